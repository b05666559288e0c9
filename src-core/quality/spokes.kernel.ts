// The sun and other transmitters draw a spoke: echo a few degrees wide that keeps its width far along a ray.

import { Floats, Ints, scratch } from '../kernels/arrays.kernel';
import { quantile } from '../kernels/quantile.kernel';
import { Evidence, peakAbove } from './evidence.kernel';
import { INTERFERENCE, Layer, placeOf, SECTORS, turned } from './layer.kernel';

export const SPOKE_FLANK_DEG = 3;
const CONTRAST_DB = 8.0;
const LEAST_LENGTH_M = 30000.0;
/** A band of rain that happens to point at the radar does not stay this narrow as the range grows. */
const LEAST_RANGE_RATIO = 1.8;
/** Of the cells along it that no other echo hides. */
const LEAST_SHARE = 0.5;
/** Interference is a steady power, which reads stronger with range. This bounds its quartiles' spread. */
const GREATEST_SCATTER_DB = 5.0;
const RAIN_CORRELATION = 0.95;

function trendDb(values: Floats, count: i32): f64 {
  const half = count >> 1;
  return abs(quantile(values.from(half), count - half, 0.5) - quantile(values, half, 0.5));
}

function isSteady(rayDbz: Floats, rings: Ints, count: i32): bool {
  const dbz = scratch<Floats>(count, 4),
    powersDb = scratch<Floats>(count, 4);
  for (let k = 0; k < count; k++) {
    dbz[k] = rayDbz[rings[k]];
    powersDb[k] = dbz[k] - 20 * Math.log10(0.5 + rings[k]);
  }
  // The trend comes first, since quantiles reorder the values.
  return (
    trendDb(powersDb, count) < trendDb(dbz, count) &&
    quantile(powersDb, count, 0.75) - quantile(powersDb, count, 0.25) < GREATEST_SCATTER_DB
  );
}

export function markSpokes(layer: Layer, evidence: Evidence): void {
  const rings = layer.rings,
    dbz = layer.dbz;
  const suspects = scratch<Ints>(rings, 4);
  for (let sector = 0; sector < SECTORS; sector++) {
    const row = sector * rings;
    const left = turned(sector, -SPOKE_FLANK_DEG) * rings,
      right = turned(sector, SPOKE_FLANK_DEG) * rings;
    let narrow = 0;
    for (let ring = 0; ring < rings; ring++) {
      const flankLimit = dbz[row + ring] - CONTRAST_DB;
      suspects[narrow] = ring;
      narrow += (<i32>(dbz[left + ring] < flankLimit)) & (<i32>(dbz[right + ring] < flankLimit));
    }
    if (layer.ringM * narrow < LEAST_LENGTH_M) continue;
    let count = 0;
    for (let k = 0; k < narrow; k++) {
      const ring = suspects[k];
      const isRain =
        evidence.correlation[row + ring] >= RAIN_CORRELATION ||
        peakAbove(evidence, placeOf(sector, ring)) > dbz[row + ring] - CONTRAST_DB;
      if (!isRain) suspects[count++] = ring;
    }
    if (layer.ringM * count < LEAST_LENGTH_M || 2 * count < narrow) continue;
    const near = suspects[<i32>(0.05 * count)],
      far = suspects[<i32>(0.95 * count)];
    let open = 0;
    for (let ring = near; ring <= far; ring++)
      open += <i32>(layer.cover[left + ring] + layer.cover[right + ring] === 0);
    if (
      far < LEAST_RANGE_RATIO * near ||
      count < LEAST_SHARE * open ||
      !isSteady(dbz.from(row), suspects, count)
    )
      continue;
    for (let k = 0; k < count; k++) layer.classes[row + suspects[k]] = INTERFERENCE;
  }
}
