// A total's quality: the mean of its scans', each weighted by the rain that it adds, times the share of the window seen.

import { resample } from '../geo/resample.ts';
import type { Correction } from '../model/correction.ts';
import { cellCount, gridKey } from '../model/grid.ts';
import type { Field, Grid } from '../model/grid.ts';
import { qualityField } from '../model/quality.ts';
import type { Timed } from '../model/scan.ts';
import { HOUR_MS } from '../model/time.ts';
import type { TimeWindow } from '../model/totals.ts';
import { isBridged, lengthMs, overlap, periodOf } from './timeline.ts';

/** That it was dry is a measurement too, and weighs as much as this rain. */
const DRY_MM_H = 0.1;

/** Those of a window's scans add up. */
export interface QualitySums {
  weighted: Field;
  weights: Field;
}

export const emptyQualitySums = (grid: Grid): QualitySums => ({
  weighted: new Float32Array(cellCount(grid)),
  weights: new Float32Array(cellCount(grid)),
});

/** How much of the window each scan stands for. Between two scans, each gives way steadily to the other. */
export function hoursOfScans(scans: readonly Timed[], window: TimeWindow, maxGapMinutes: number): number[] {
  const towardsMs = (scan: Timed, other?: Timed): number => {
    const [earlier, later] = other && other.timeMs < scan.timeMs ? [other, scan] : [scan, other];
    if (!later || !isBridged(earlier, later, maxGapMinutes)) return 0;
    const part = overlap({ fromMs: earlier.timeMs, toMs: later.timeMs }, window);
    if (!part) return 0;
    const awayMs = Math.abs((part.fromMs + part.toMs) / 2 - scan.timeMs);
    return lengthMs(part) * (1 - awayMs / (later.timeMs - earlier.timeMs));
  };
  return scans.map((scan, index) => {
    const own = overlap(periodOf(scan), window);
    return (
      (own ? lengthMs(own) : towardsMs(scan, scans[index - 1]) + towardsMs(scan, scans[index + 1])) / HOUR_MS
    );
  });
}

export function addQuality(
  { weighted, weights }: QualitySums,
  grid: Grid,
  scan: Pick<Correction, 'grid' | 'landingMmH' | 'quality'>,
  hours: number,
): void {
  const [trust, rateMmH] = [qualityField(scan.quality), scan.landingMmH].map((values) =>
    gridKey(scan.grid) === gridKey(grid) ? values : resample({ grid: scan.grid, values }, grid),
  );
  for (let cell = 0; cell < weights.length; cell++) {
    if (Number.isNaN(trust[cell])) continue;
    const weight = hours * (DRY_MM_H + (rateMmH[cell] || 0));
    weighted[cell] += weight * trust[cell];
    weights[cell] += weight;
  }
}

/** Unknown where the total is. Where rain was only carried in between the scans, none of them vouches for it. */
export function totalQuality({ weighted, weights }: QualitySums, coverage: Field): Field {
  return coverage.map((share, cell) => (share > 0 ? (share * weighted[cell]) / weights[cell] || 0 : NaN));
}
