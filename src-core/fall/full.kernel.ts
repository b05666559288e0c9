import { both, Doubles, Floats, plus, times, total, whole } from '../kernels/arrays.kernel';
import { Lattice, NodeVectors, vectorAt } from '../kernels/lattice.kernel';
import { classesOf, Drops } from './drop-sizes.kernel';

/** Over every third cell, by its nearest node, `sums` gets the rain, and the rain times its drift and its fall time. */
export function weighFalls(
  columns: i32,
  rows: i32,
  lattice: Lattice,
  rateMmH: Floats,
  drops: Drops,
  fixed: NodeVectors,
  perSlowness: NodeVectors,
  snowS: Floats,
  rainM: Floats,
  sums: Doubles,
): void {
  const step: f64 = lattice.stepCells;
  for (let row = 0; row < rows; row++) {
    const firstNode = whole(row / step + 0.5) * lattice.columns;
    for (let column = row % 3; column < columns; column += 3) {
      const rate = rateMmH[row * columns + column];
      if (!(rate > 0)) continue;
      const node = firstNode + whole(column / step + 0.5);
      const slowness = drops.slownessSPerM[classesOf(drops, rate) + 1];
      const driftM = plus(vectorAt(fixed, node), times(both(slowness), vectorAt(perSlowness, node)));
      sums[0] += rate;
      sums[1] += rate * sqrt(total(times(driftM, driftM)));
      sums[2] += rate * (snowS[node] + slowness * rainM[node]);
    }
  }
}
