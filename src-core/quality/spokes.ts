// The sun and other transmitters draw a spoke: echo a few degrees wide that keeps its width far along a ray.

import { quantile } from '../model/quantile.ts';
import { INTERFERENCE, placeOf, SECTORS, turned } from './cells.ts';
import type { Layer } from './cells.ts';
import { peakAbove, RAIN_CORRELATION } from './evidence.ts';
import type { Evidence } from './evidence.ts';

export const SPOKE_FLANK_DEG = 3;
const CONTRAST_DB = 8;
const LEAST_LENGTH_M = 30000;
/** A band of rain that happens to point at the radar does not stay this narrow as the range grows. */
const LEAST_RANGE_RATIO = 1.8;
/** Of the cells along it that no other echo hides. */
const LEAST_SHARE = 0.5;
/** Interference is a steady power, which reads stronger with range. This bounds its quartiles' spread. */
const GREATEST_SCATTER_DB = 5;

function trendDb(values: Float32Array): number {
  const half = values.length >> 1;
  return Math.abs(quantile(values.subarray(half), 0.5) - quantile(values.subarray(0, half), 0.5));
}

function isSteady(rayDbz: Float32Array, rings: Int32Array): boolean {
  const dbz = Float32Array.from(rings, (ring) => rayDbz[ring]);
  const powersDb = dbz.map((value, k) => value - 20 * Math.log10(0.5 + rings[k]));
  return (
    trendDb(powersDb) < trendDb(dbz) &&
    quantile(powersDb, 0.75) - quantile(powersDb, 0.25) < GREATEST_SCATTER_DB
  );
}

/** In the `recurring` sectors, a spoke need not be long or steady. */
export function markSpokes(layer: Layer, evidence: Evidence, recurring: number[]): void {
  const rings = layer.rings,
    dbz = layer.dbz;
  const suspects = new Int32Array(rings);
  for (let sector = 0; sector < SECTORS; sector++) {
    const row = sector * rings;
    const left = turned(sector, -SPOKE_FLANK_DEG) * rings,
      right = turned(sector, SPOKE_FLANK_DEG) * rings;
    const recurs = recurring.includes(sector);
    const leastLengthM = recurs ? LEAST_LENGTH_M / 3 : LEAST_LENGTH_M;
    let narrow = 0;
    for (let ring = 0; ring < rings; ring++) {
      const flankLimit = dbz[row + ring] - CONTRAST_DB;
      if (dbz[left + ring] < flankLimit && dbz[right + ring] < flankLimit) suspects[narrow++] = ring;
    }
    if (layer.ringM * narrow < leastLengthM) continue;
    let count = 0;
    for (let k = 0; k < narrow; k++) {
      const ring = suspects[k];
      const isRain =
        evidence.correlation[row + ring] >= RAIN_CORRELATION ||
        peakAbove(evidence, placeOf(sector, ring)) > dbz[row + ring] - CONTRAST_DB;
      if (!isRain) suspects[count++] = ring;
    }
    if (layer.ringM * count < leastLengthM || 2 * count < narrow) continue;
    const near = suspects[Math.floor(0.05 * count)],
      far = suspects[Math.floor(0.95 * count)];
    let open = 0;
    for (let ring = near; ring <= far; ring++)
      open += Number(layer.cover[left + ring] + layer.cover[right + ring] === 0);
    const isWhole = far >= LEAST_RANGE_RATIO * near && count >= LEAST_SHARE * open;
    if (!recurs && !(isWhole && isSteady(dbz.subarray(row), suspects.subarray(0, count)))) continue;
    for (let k = 0; k < count; k++) layer.classes[row + suspects[k]] = INTERFERENCE;
  }
}
