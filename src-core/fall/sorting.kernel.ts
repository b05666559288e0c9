import {
  both,
  Doubles,
  first,
  firsts,
  Floats,
  Ints,
  List,
  pair,
  plus,
  scratch,
  second,
  seconds,
  times,
  total,
} from '../kernels/arrays.kernel';
import { GridVectors, Lattice, pairRow } from '../kernels/lattice.kernel';
import { classesOf, Drops } from './drop-sizes.kernel';
import { ALOFT, EVAPORATED, land, Landing, landTwo, LEFT } from './landing.kernel';

/** As many classes as it takes for neighbouring ones to land within about a cell of each other. */
// @inline
function classCount(sortedCells: f64, scatterCells: f64): i32 {
  if (sortedCells > 4 || scatterCells > 1.5) return 16;
  if (sortedCells > 2 || scatterCells > 0.7) return 8;
  return sortedCells > 0.3 || scatterCells > 0.15 ? 4 : 1;
}

/**
 * `scatterXs` and `scatterYs` hold each class's offset. Where rain evaporates, `survivals[tableOf[cell]]` gives
 * the share of each class that reaches the ground.
 */
export function landSorted(
  landing: Landing,
  lattice: Lattice,
  drops: Drops,
  lightMmH: f64,
  fixed: GridVectors,
  perSlowness: GridVectors,
  scatterCells: Floats,
  scatterXs: Doubles,
  scatterYs: Doubles,
  survivals: List<Floats>,
  tableOf: Ints,
): void {
  const columns = landing.columns;
  const source = landing.source,
    moved = landing.moved,
    bordered = landing.bordered;
  const limits = pair(columns + 1, landing.rows + 1);
  const fixedRow = scratch<Floats>(columns, 8),
    slowRow = scratch<Floats>(columns, 8),
    scatterRow = scratch<Floats>(columns, 8);
  const lightSlowness = both(drops.slownessSPerM[classesOf(drops, lightMmH) + 1]);
  let aloft: f64 = 0,
    left: f64 = 0,
    evaporated: f64 = 0;
  for (let row = 0, cell = 0; row < landing.rows; row++) {
    pairRow(lattice, fixed.columns, fixed.rows, row, columns, fixedRow);
    pairRow(lattice, perSlowness.columns, perSlowness.rows, row, columns, slowRow);
    let hasScatter = false;
    for (let column = 0; column < columns; column++, cell++) {
      const rate = source[cell];
      const shift = fixedRow.pair(2 * column),
        slow = slowRow.pair(2 * column);
      if (!(rate > 0)) {
        moved.setPair(2 * cell, plus(shift, times(lightSlowness, slow)));
        continue;
      }
      if (!hasScatter) pairRow(lattice, scatterCells, scatterCells, row, columns, scatterRow);
      hasScatter = true;
      const classes = classesOf(drops, rate);
      const slowness = drops.slownessSPerM.from(classes);
      moved.setPair(2 * cell, plus(shift, times(both(slowness[1]), slow)));

      const scatter = scatterRow.pair(2 * column);
      const count = classCount((slowness[4] - slowness[7]) * sqrt(total(times(slow, slow))), first(scatter));
      const survival = tableOf ? survivals[tableOf[cell]].from(classes) : changetype<Floats>(0);
      const shares = both(rate / count);
      const start = plus(pair(column, row), shift);
      const startX = firsts(start, start),
        startY = seconds(start, start),
        slowX = firsts(slow, slow),
        slowY = seconds(slow, slow);
      for (let size = count; size < 2 * count; size += 2) {
        const slownesses = slowness.pair(size);
        const xs = plus(plus(startX, times(slownesses, slowX)), times(scatter, scatterXs.pair(size)));
        const ys = plus(plus(startY, times(slownesses, slowY)), times(scatter, scatterYs.pair(size)));
        const amounts = survival ? times(shares, survival.pair(size)) : shares;
        if (count > 1 && landTwo(bordered, columns + 2, limits, xs, ys, amounts)) continue;
        if (!land(bordered, columns + 2, limits, firsts(xs, ys), first(amounts))) left += first(amounts);
        if (count > 1 && !land(bordered, columns + 2, limits, seconds(xs, ys), second(amounts)))
          left += second(amounts);
      }
      aloft += rate;
      if (survival) evaporated += rate * (1 - survival[1]);
    }
  }
  landing.sums[ALOFT] = aloft;
  landing.sums[LEFT] = left;
  landing.sums[EVAPORATED] = evaporated;
}
