import { cellCount } from '../model/grid.ts';
import type { Field, Grid } from '../model/grid.ts';
import type { TimeWindow } from '../model/totals.ts';
import type { Frame, Level, TotalSettings } from './frame.ts';
import { bridgedIntervals } from './interval.ts';
import type { Depths } from './interval.ts';
import { allTiles } from './tiles.ts';
import { lengthMs } from './timeline.ts';

/** A partial sum. Those of adjoining windows add up to that of the whole. */
export type Accumulation = Record<Level, Depths>;

export interface TotalFields {
  surfaceMm: Field;
  aloftMm: Field;
  /** The share of the window for which each cell of the surface total was observed. */
  coverage: Field;
}

/** Sums of Float32 seconds miss the whole by about this share. */
const ROUNDING = 1e-5;

function emptyDepths(grid: Grid): Depths {
  return { depthMm: new Float32Array(cellCount(grid)), observedS: new Float32Array(cellCount(grid)) };
}

export function emptyAccumulation(grid: Grid): Accumulation {
  return { surface: emptyDepths(grid), aloft: emptyDepths(grid) };
}

/** `frames` are in order of time, and on the accumulation's grid. */
export function addFrames(
  into: Accumulation,
  grid: Grid,
  frames: Iterable<Frame>,
  settings: TotalSettings,
  window: TimeWindow,
): void {
  for (const interval of bridgedIntervals(frames, settings, allTiles(grid))) interval.add(window, into);
}

/** A copy that is unknown wherever nothing was observed. */
export function whereObserved(values: Field, observedS: Field): Field {
  const known = new Float32Array(values.length);
  for (let cell = 0; cell < known.length; cell++) known[cell] = observedS[cell] > 0 ? values[cell] : NaN;
  return known;
}

export function wholeIfRounded(share: number): number {
  return share > 1 - ROUNDING ? 1 : share;
}

export function totalFields({ surface, aloft }: Accumulation, window: TimeWindow): TotalFields {
  const coverage = new Float32Array(surface.observedS.length);
  const windowS = lengthMs(window) / 1000;
  for (let cell = 0; cell < coverage.length; cell++)
    coverage[cell] = wholeIfRounded(surface.observedS[cell] / windowS);
  return {
    surfaceMm: whereObserved(surface.depthMm, surface.observedS),
    aloftMm: whereObserved(aloft.depthMm, aloft.observedS),
    coverage,
  };
}
