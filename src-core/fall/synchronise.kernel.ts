import {
  between,
  both,
  first,
  firsts,
  Floats,
  indexOf,
  minus,
  mix,
  pair,
  plus,
  scratch,
  second,
  seconds,
  times,
  total,
} from '../kernels/arrays.kernel';
import { GridVectors, Lattice, pairRow } from '../kernels/lattice.kernel';

/** Smaller shifts are not worth the blur of interpolating. */
const LEAST_SHIFT_CELLS = 0.02;

/** Bilinear where all four cells are known; otherwise the nearest one, which may be unknown. */
// @inline
function fetch(values: Floats, columns: i32, size: v128, place: v128): f64 {
  const half = f64x2(0.5, 0.5);
  const isInner = v128.and(f64x2.ge(place, f64x2(0, 0)), f64x2.lt(place, minus(size, f64x2(1, 1))));
  if (i64x2.bitmask(isInner) === 3) {
    const corner = f64x2.floor(place);
    const past = minus(place, corner);
    const at = indexOf(corner, columns);
    const upper = values.pair(at),
      lower = values.pair(at + columns);
    const lines = mix(firsts(upper, lower), seconds(upper, lower), firsts(past, past));
    const value = first(lines) + second(past) * (second(lines) - first(lines));
    if (value === value) return value;
  } else if (!between(place, f64x2(-0.5, -0.5), minus(size, half))) return NaN;
  return values[indexOf(f64x2.floor(plus(place, half)), columns)];
}

/** `seenS` is absent where all was seen at the scan's time, and `wantedS` where the rain is wanted then. */
export function synchronise(
  columns: i32,
  rows: i32,
  lattice: Lattice,
  rateMmH: Floats,
  seenS: Floats,
  wantedS: Floats,
  depthM: Floats,
  smoothDepthM: Floats,
  perS: GridVectors,
  perM: GridVectors,
  result: Floats,
): void {
  const size = pair(columns, rows);
  const perSRow = scratch<Floats>(columns, 8),
    perMRow = scratch<Floats>(columns, 8),
    depthRow = scratch<Floats>(columns, 8);
  for (let row = 0, cell = 0; row < rows; row++) {
    pairRow(lattice, perS.columns, perS.rows, row, columns, perSRow);
    pairRow(lattice, perM.columns, perM.rows, row, columns, perMRow);
    pairRow(lattice, smoothDepthM, smoothDepthM, row, columns, depthRow);
    let place = pair(0, row);
    for (let column = 0; column < columns; column++, cell++, place = plus(place, f64x2(1, 0))) {
      const waitS: f64 = !seenS ? 0 : wantedS ? <f64>(<f32>(wantedS[cell] - seenS[cell])) : -seenS[cell];
      const metres = minus(both(depthM[cell]), depthRow.pair(2 * column));
      const shift = plus(
        times(both(waitS), perSRow.pair(2 * column)),
        times(metres, perMRow.pair(2 * column)),
      );
      const stays = total(times(shift, shift)) < LEAST_SHIFT_CELLS * LEAST_SHIFT_CELLS;
      result[cell] = stays ? rateMmH[cell] : fetch(rateMmH, columns, size, minus(place, shift));
    }
  }
}
