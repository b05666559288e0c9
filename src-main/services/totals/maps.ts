import { setImmediate } from 'node:timers/promises';
import type { Field, Grid } from '../../../src-core/model/grid.ts';
import type { TotalSummary } from '../../../src-core/model/totals.ts';
import type { TotalFields } from '../../../src-core/totals/accumulation.ts';
import { ExtremesBuilder, stretchesOf } from '../../../src-core/totals/extremes.ts';
import type { Extremes, Stretch, StretchExtremes } from '../../../src-core/totals/extremes.ts';
import { inOrder } from '../../jobs/in-order.ts';
import { pack, unpack } from '../../library/packing.ts';
import { frameBatch, prepareFrames, windowSummary } from './frames.ts';
import { PartialSums } from './partial-sums.ts';
import type { Plan } from './plan.ts';
import { storedResult } from './stored.ts';
import type { Work } from './work.ts';

export interface Total extends TotalFields {
  grid: Grid;
  summary: TotalSummary;
}

export async function totalFor(work: Work, plan: Plan): Promise<Total> {
  const { meta, data } = await storedResult(work, plan, 'accumulation', async () => {
    const grid = await prepareFrames(work, plan);
    const [sums, notes] = await Promise.all([
      new PartialSums(work, plan, grid).ofWindow(),
      // By then the workers are busy.
      setImmediate().then(() => windowSummary(work, plan)),
    ]);
    return work.pool.run('totals', 'finishTotal', { grid, sums, notes }, work.urgent);
  });
  return { ...unpack<Omit<Total, 'summary'>>(data), summary: meta };
}

async function computeExtremes(work: Work, plan: Plan, factors?: Field): Promise<Extremes> {
  const grid = await prepareFrames(work, plan);
  const stretches = stretchesOf(plan.scanned);
  const urgency = work.expect(stretches.length);
  const find = async (stretch: Stretch): Promise<StretchExtremes | null> => {
    const batch = await frameBatch(work, plan, grid, { fromMs: stretch.leadInMs, toMs: stretch.toMs });
    return batch.frames.length > 0
      ? work.pool.run('totals', 'findExtremes', { ...batch, stretch }, urgency)
      : null;
  };
  const builder = new ExtremesBuilder(grid, plan.scanned, factors);
  let added = Promise.resolve();
  await inOrder(stretches, work.pool.threads, (stretch) => {
    // Stretches are found side by side, but each joins only after the one before it.
    added = Promise.all([find(stretch), added]).then(([found]) => {
      builder.add(stretch, found);
      work.advance();
    });
    return added;
  });
  return builder.finish();
}

/** An adjustment bears on the volumes alone. */
export async function extremesFor(
  work: Work,
  plan: Plan,
  adjustment?: { key: string; factors: Field },
): Promise<Extremes> {
  const { data } = await storedResult(
    work,
    plan,
    'extremes',
    async () => ({
      meta: { window: plan.scanned },
      data: pack(await computeExtremes(work, plan, adjustment?.factors)),
    }),
    adjustment?.key,
  );
  return unpack<Extremes>(data);
}
