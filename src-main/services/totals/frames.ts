// The main thread's side of a storm's corrections: it hands them to the workers still packed.

import type { Correction } from '../../../src-core/model/correction.ts';
import type { Grid } from '../../../src-core/model/grid.ts';
import type { TimeWindow } from '../../../src-core/model/totals.ts';
import { summariseWindow } from '../../../src-core/totals/notes.ts';
import type { ScanNotes, WindowSummary } from '../../../src-core/totals/notes.ts';
import { scansUsed } from '../../../src-core/totals/timeline.ts';
import { unpack } from '../../library/packing.ts';
import type { ScanRef } from '../scans/scan-refs.ts';
import type { FrameBatch } from './frame-batch.ts';
import type { Plan } from './plan.ts';
import type { Work } from './work.ts';

export async function packed(work: Work, { recipe }: Plan, scan: ScanRef): Promise<Uint8Array> {
  return work.corrections.stored(recipe, scan) ?? work.corrections.packed(recipe, scan.id, work.urgent);
}

/** Corrects, in order of time, the scans that the window needs, and gives the grid of the storm's totals. */
export async function prepareFrames(work: Work, plan: Plan): Promise<Grid> {
  const { corrections, library } = work;
  const [first] = plan.all;
  const missing = [...new Set([first, ...plan.used])]
    .filter((scan) => !library.results.has(corrections.address(plan.recipe, scan)))
    .map(({ id }) => id);
  await corrections.ensure(plan.recipe, missing, work.expect(missing.length), work.advance);
  return unpack<Correction>(await packed(work, plan, first), ['grid']).grid;
}

/** The frames, of those among `scans`, that the rain within the window rests on. */
export async function frameBatch(
  work: Work,
  plan: Plan,
  grid: Grid,
  window: TimeWindow,
  scans: readonly ScanRef[] = plan.used,
): Promise<FrameBatch<Uint8Array>> {
  const { maxGap, interpolation } = plan.settings;
  const frames: Uint8Array[] = [];
  const used = scansUsed(scans, window, maxGap);
  for (const scan of used) frames.push(await packed(work, plan, scan));
  return {
    grid,
    frames,
    periodsMs: used.map(({ periodMs }) => periodMs),
    settings: { maxGap, interpolation },
  };
}

/** After `prepareFrames`. */
export async function windowSummary(work: Work, plan: Plan): Promise<WindowSummary> {
  const reports: ScanNotes[] = [];
  for (const scan of plan.used) {
    const meta = work.library.results.meta<Pick<Correction, 'report'>>(
      work.corrections.address(plan.recipe, scan),
    );
    reports.push((meta ?? unpack<Correction>(await packed(work, plan, scan), ['report'])).report);
  }
  return summariseWindow(plan.window, { all: plan.all, booked: plan.scans }, reports, plan.settings);
}
