// A run of a storm's corrections, on its way to a worker.

import { cellCount, gridKey } from '../../../src-core/model/grid.ts';
import type { Grid } from '../../../src-core/model/grid.ts';
import { MINUTE_MS } from '../../../src-core/model/time.ts';
import type { Frame, TotalSettings } from '../../../src-core/totals/frame.ts';
import { frameOnGrid } from '../../../src-core/totals/regrid.ts';
import { cellsFeeding } from '../../../src-core/totals/tiles.ts';
import { intervalsOf, lengthMs } from '../../../src-core/totals/timeline.ts';
import { unpack } from '../../library/packing.ts';

export interface FrameBatch<Form = Uint8Array | Frame> {
  /** Of the totals. */
  grid: Grid;
  /** By time: packed corrections, or a few rows of each. */
  frames: Form[];
  /** For each frame, as in `Timed`. */
  periodsMs: Frame['periodMs'][];
  settings: TotalSettings;
}

const FRAME_KEYS = ['grid', 'timeMs', 'motion', 'landingMmH', 'aloftMmH'] as const;

export function isRegridded({ grid, frames }: FrameBatch): boolean {
  return frames.some(
    (frame) => frame instanceof Uint8Array && gridKey(unpack<Frame>(frame, ['grid']).grid) !== gridKey(grid),
  );
}

/** Keeps only the rows that bear on these tiles, which for a point costs far less than sending the rest. */
export function cropped(batch: FrameBatch<Uint8Array>, tiles: readonly number[]): FrameBatch {
  const { grid, frames, settings } = batch;
  const heads = frames.map((frame) => unpack<Frame>(frame, ['grid', 'timeMs', 'motion']));
  if (heads.some((head) => gridKey(head.grid) !== gridKey(grid))) return batch;
  const bridged = intervalsOf(heads.map(({ timeMs }) => timeMs)).filter(
    (span) => lengthMs(span) <= settings.maxGap * MINUTE_MS,
  );
  const motions = heads.flatMap(({ motion }) => motion ?? []);
  const range = {
    cells: cellCount(grid),
    ...cellsFeeding(tiles, grid, motions, Math.max(0, ...bridged.map(lengthMs))),
  };
  const crop = (packed: Uint8Array): Frame => ({
    ...unpack<Frame>(packed, FRAME_KEYS, range),
    firstCell: range.from,
  });
  return { ...batch, frames: frames.map(crop) };
}

/** Unpacks one frame at a time. */
export function* framesOf({ frames, periodsMs, grid }: FrameBatch): Generator<Frame> {
  for (const [index, form] of frames.entries()) {
    const frame = form instanceof Uint8Array ? frameOnGrid(unpack<Frame>(form, FRAME_KEYS), grid) : form;
    yield { ...frame, periodMs: periodsMs[index] };
  }
}
