import { setImmediate } from 'node:timers/promises';
import type { Correction } from '../../../src-core/model/correction.ts';
import type { Field } from '../../../src-core/model/grid.ts';
import {
  addQuality,
  emptyQualitySums,
  hoursOfScans,
  totalQuality,
} from '../../../src-core/totals/quality.ts';
import { CancelledError } from '../../jobs/messages.ts';
import { pack, unpack } from '../../library/packing.ts';
import { packed } from './frames.ts';
import type { Total } from './maps.ts';
import type { Plan } from './plan.ts';
import { storedResult } from './stored.ts';
import type { Work } from './work.ts';

const METHOD =
  "A total's quality is the mean of its scans', weighted by their rain, times the share of the window observed.";

/** One pass over the corrections that `total` rests on, a few milliseconds each. */
export async function qualityFor(
  work: Work,
  plan: Plan,
  { grid, coverage }: Total,
): Promise<{ values: Field; assumptions: string[] }> {
  const { meta, data } = await storedResult(work, plan, 'quality', async () => {
    const sums = emptyQualitySums(grid);
    const hours = hoursOfScans(plan.used, plan.window, plan.settings.maxGap);
    const bases = new Set<string>();
    const { signal } = work.expect(plan.used.length);
    for (const [index, ref] of plan.used.entries()) {
      const scan = unpack<Correction>(await packed(work, plan, ref), ['grid', 'landingMmH', 'quality']);
      addQuality(sums, grid, scan, hours[index]);
      bases.add(scan.quality.basis);
      work.advance();
      await setImmediate();
      if (signal?.aborted) throw new CancelledError();
    }
    return { meta: { assumptions: [METHOD, ...bases] }, data: pack(totalQuality(sums, coverage)) };
  });
  return { values: unpack<Field>(data), assumptions: meta.assumptions };
}
