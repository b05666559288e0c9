import type { Field } from '../model/grid.ts';
import type { Footprint } from '../totals/footprint.ts';

/** That it was dry is a measurement too, and weighs as much as this rain. */
const DRY_MM = 0.1;

/** The mean of its cells', weighted by their rain, times the share of the place that is known. */
export function placeQuality({ cells, shares }: Footprint, quality: Field, totalMm: Field): number | null {
  let [weighted, weights, known] = [0, 0, 0];
  cells.forEach((cell, k) => {
    if (!(totalMm[cell] >= 0)) return;
    const weight = shares[k] * (DRY_MM + totalMm[cell]);
    weighted += weight * quality[cell];
    weights += weight;
    known += shares[k];
  });
  return known > 0 ? (known * weighted) / weights : null;
}
