// A moved cell is a square of the grid's own size, so its shares of the four cells under it are their
// exact areas of overlap. Rain lands on a grid with a border of one cell, which catches what hangs over the edge.

import {
  between,
  both,
  Doubles,
  first,
  firsts,
  Floats,
  indexOf,
  integers,
  minus,
  pair,
  plus,
  second,
  seconds,
  times,
  Words,
} from '../kernels/arrays.kernel';

/** A cell is unknown once this share of what lands on it comes from unknown cells; a dry one, at far less. */
const UNKNOWN_SHARE_IF_WET = 0.1;
const UNKNOWN_SHARE_IF_DRY = 0.001;

@unmanaged
export class Landing {
  columns: i32;
  rows: i32;
  /** The rain before it moves. */
  source: Floats;
  /** Columns and rows, cell by cell: how far the rain moves; for dry and unknown cells, how far light rain would. */
  moved: Floats;
  bordered: Floats;
  /** Of cell values, in the order below. */
  sums: Doubles;
}

export const ALOFT = 0,
  LANDED = 1,
  LEFT = 2,
  EVAPORATED = 3;

// @inline
function addSquare(corner: Floats, width: i32, upper: v128, lower: v128): void {
  corner.setPair(0, plus(corner.pair(0), upper));
  corner.setPair(width, plus(corner.pair(width), lower));
}

/** False where the square misses the grid, whose columns and rows, each plus one, are `limits`. */
// @inline
export function land(bordered: Floats, width: i32, limits: v128, place: v128, amount: f64): bool {
  const at = plus(place, f64x2(1, 1));
  if (!between(at, f64x2(0, 0), limits)) return false;
  const corner = f64x2.floor(at);
  const past = minus(at, corner);
  const lower = amount * second(past);
  const halves = pair(amount - lower, lower);
  const rights = times(halves, firsts(past, past));
  const lefts = minus(halves, rights);
  addSquare(bordered.from(indexOf(corner, width)), width, firsts(lefts, rights), seconds(lefts, rights));
  return true;
}

/** As `land` for two drops, at nearly half the work. False, with neither landed, where either misses the grid. */
// @inline
export function landTwo(
  bordered: Floats,
  width: i32,
  limits: v128,
  columns: v128,
  rows: v128,
  amounts: v128,
): bool {
  const ones = f64x2(1, 1);
  const xs = plus(columns, ones),
    ys = plus(rows, ones);
  const isShort = v128.and(f64x2.lt(xs, firsts(limits, limits)), f64x2.lt(ys, seconds(limits, limits)));
  if (i64x2.bitmask(v128.and(isShort, f64x2.gt(f64x2.pmin(xs, ys), f64x2(0, 0)))) !== 3) return false;
  const lefts = f64x2.floor(xs),
    tops = f64x2.floor(ys);
  const cells = integers(plus(times(tops, both(width)), lefts));
  const lower = times(amounts, minus(ys, tops)),
    upper = minus(amounts, lower);
  const upperRight = times(upper, minus(xs, lefts)),
    upperLeft = minus(upper, upperRight);
  const lowerRight = times(lower, minus(xs, lefts)),
    lowerLeft = minus(lower, lowerRight);
  addSquare(
    bordered.from(i32x4.extract_lane(cells, 0)),
    width,
    firsts(upperLeft, upperRight),
    firsts(lowerLeft, lowerRight),
  );
  addSquare(
    bordered.from(i32x4.extract_lane(cells, 2)),
    width,
    seconds(upperLeft, upperRight),
    seconds(lowerLeft, lowerRight),
  );
  return true;
}

export function landWhole(landing: Landing, movedColumns: Floats, movedRows: Floats): void {
  const columns = landing.columns;
  const limits = pair(columns + 1, landing.rows + 1);
  for (let row = 0, cell = 0; row < landing.rows; row++) {
    for (let column = 0; column < columns; column++, cell++) {
      const moved = pair(movedColumns[cell], movedRows[cell]);
      landing.moved.setPair(2 * cell, moved);
      const amount = landing.source[cell];
      if (!(amount > 0)) continue;
      landing.sums[ALOFT] += amount;
      if (!land(landing.bordered, columns + 2, limits, plus(pair(column, row), moved), amount))
        landing.sums[LEFT] += amount;
    }
  }
}

/** The share of the square centred at (x, y) that is unknown or off the grid. */
function unknownShare(values: Floats, columns: i32, rows: i32, x: f64, y: f64): f64 {
  if (!(x > -1 && y > -1 && x < columns && y < rows)) return x + y === x + y ? 1 : NaN;
  const i = <i32>floor(x);
  const j = <i32>floor(y);
  let share: f64 = 0;
  for (let down = 0; down < 2; down++) {
    for (let across = 0; across < 2; across++) {
      const inside = i + across >= 0 && i + across < columns && j + down >= 0 && j + down < rows;
      if (inside && !isNaN(values[(j + down) * columns + i + across])) continue;
      share += (across ? x - i : 1 - x + i) * (down ? y - j : 1 - y + j);
    }
  }
  return share;
}

/**
 * Fills `field`, with unknown wherever rain from an unseen place may be part of it, and where `ringOf` reaches `rings`.
 * `masked` keeps wet cells known: otherwise every small shower of a masked grid would vanish, along with its water.
 */
export function settle(
  landing: Landing,
  aloftMmH: Floats,
  ringOf: Words,
  rings: i32,
  masked: i32,
  field: Floats,
): void {
  const columns = landing.columns,
    rows = landing.rows;
  const source = landing.source,
    moved = landing.moved,
    bordered = landing.bordered;
  const shareIfWet = masked ? Infinity : UNKNOWN_SHARE_IF_WET;
  const lastCorner = pair(columns - 1, rows - 1);
  let landed: f64 = 0,
    left: f64 = 0;
  for (let row = 0, cell = 0; row < rows; row++) {
    let place = pair(0, row);
    const line = bordered.from((row + 1) * (columns + 2) + 1);
    left += line[-1] + line[columns];
    for (let column = 0; column < columns; column++, cell++, place = plus(place, f64x2(1, 0))) {
      const value = line[column];
      let known = (!ringOf || ringOf[cell] < rings) && (aloftMmH[cell] >= 0 || value > 0);
      if (known) {
        const from = minus(place, moved.pair(2 * cell));
        const at = indexOf(f64x2.floor(from), columns);
        known =
          (between(from, f64x2(0, 0), lastCorner) &&
            i64x2.bitmask(f64x2.ge(plus(source.pair(at), source.pair(at + columns)), both(0))) === 3) ||
          unknownShare(source, columns, rows, first(from), second(from)) <=
            (value > 0 ? shareIfWet : UNKNOWN_SHARE_IF_DRY);
      }
      if (known) landed += value;
      else left += value;
      field[cell] = known ? value : NaN;
    }
  }
  for (let column = 0; column < columns + 2; column++)
    left += bordered[column] + bordered[(rows + 1) * (columns + 2) + column];
  landing.sums[LANDED] = landed;
  landing.sums[LEFT] += left;
}
