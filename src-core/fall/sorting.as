import { both, Doubles, first, Floats, Ints, List, pair, plus, scratch, times, total } from '../kernels/arrays.as';
import { GridVectors, Lattice, pairRow } from '../model/lattice.as';
import { classesOf, Drops } from './drop-sizes.as';
import { ALOFT, EVAPORATED, land, Landing, LEFT } from './landing.as';

/** As many classes as it takes for neighbouring ones to land within about a cell of each other. */
@inline function classCount(sortedCells: f64, scatterCells: f64): i32 {
  if (sortedCells > 4 || scatterCells > 1.5) return 16;
  if (sortedCells > 2 || scatterCells > 0.7) return 8;
  return sortedCells > 0.3 || scatterCells > 0.15 ? 4 : 1;
}

/**
 * `scatterPattern` holds an x and a y for each class. Where rain evaporates, `survivals[tableOf[cell]]` gives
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
  scatterPattern: Doubles,
  survivals: List<Floats>,
  tableOf: Ints,
): void {
  const columns = landing.columns;
  const source = landing.source, moved = landing.moved, bordered = landing.bordered;
  const limits = pair(columns + 1, landing.rows + 1);
  const fixedRow = scratch<Floats>(columns, 8), slowRow = scratch<Floats>(columns, 8), scatterRow = scratch<Floats>(columns, 8);
  const lightSlowness = both(drops.slownessSPerM[classesOf(drops, lightMmH) + 1]);
  let aloft: f64 = 0, left: f64 = 0, evaporated: f64 = 0;
  for (let row = 0, cell = 0; row < landing.rows; row++) {
    pairRow(lattice, fixed.columns, fixed.rows, row, columns, fixedRow);
    pairRow(lattice, perSlowness.columns, perSlowness.rows, row, columns, slowRow);
    let hasScatter = false;
    for (let column = 0; column < columns; column++, cell++) {
      const rate = source[cell];
      const shift = fixedRow.pair(2 * column), slow = slowRow.pair(2 * column);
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
      const share = rate / count;
      const start = plus(pair(column, row), shift);
      for (let size = count; size < 2 * count; size++) {
        const place = plus(plus(start, times(both(slowness[size]), slow)), times(scatter, scatterPattern.pair(2 * size)));
        const amount = survival ? share * survival[size] : share;
        if (!land(bordered, columns + 2, limits, place, amount)) left += amount;
      }
      aloft += rate;
      if (survival) evaporated += rate * (1 - survival[1]);
    }
  }
  landing.sums[ALOFT] = aloft;
  landing.sums[LEFT] = left;
  landing.sums[EVAPORATED] = evaporated;
}
