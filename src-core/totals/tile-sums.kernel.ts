// At a fraction f of the way between two scans, with the echo displaced by d, the rate is
//
//   R(x) = (1 - f) R0(x - f d) + f R1(x + (1 - f) d)
//
// Summed over time, that is a weighted sum of the cells along a line in each scan: the taps. The cells of
// a tile share their taps, and are summed four at a time.

import { inside } from '../kernels/bounds.kernel';
import { DRY, TILE, UNKNOWN, WET } from './tile.constants';

/** Beyond a path of this many cells, a sub-step spans more than one. */
const MAX_SUB_STEPS = 256;
/** Short paths need a few sub-steps of their own. */
const EXTRA_SUB_STEPS = 3;
/** A sub-step shares cells only with the last few taps. */
const RECENT_TAPS: usize = 6;

// A list of taps is its end address, then {column: i32, row: i32, hours: f32, offset in bytes: i32} for each.
const TAP: usize = 16;
const LIST: usize = TAP * (4 * MAX_SUB_STEPS + 1);

// The memory map. A path is a list for the earlier scan and a list for the later.
export const DEPTHS: usize = 0x100;
export const OBSERVED: usize = 0x200;
const SUMS_BYTES = 4 * TILE * TILE;
const PATH: usize = 0x400;
const FIRST_HALF: usize = PATH + 2 * LIST;
const SECOND_HALF: usize = PATH + 4 * LIST;
const FIELDS: usize = 0x20000;

let columns = 0;
let rows = 0;
let tilesAcross = 0;
let tilesDown = 0;
/** A field's rates, then a byte for each of its tiles, then slack for loads that run past the last cell. */
let fieldBytes: usize = 0;

let shiftX: f64 = 0;
let shiftY: f64 = 0;
let from: f64 = 0;
let to: f64 = 0;
let seconds: f64 = 0;
let isTraced = false;

/** Makes room for four fields: the earlier and the later scan, at each of two levels. False if there is none. */
export function setGrid(gridColumns: i32, gridRows: i32): bool {
  columns = gridColumns;
  rows = gridRows;
  tilesAcross = (columns + TILE - 1) / TILE;
  tilesDown = (rows + TILE - 1) / TILE;
  fieldBytes = <usize>((4 * columns * rows + tilesAcross * tilesDown + 79) & ~15);
  const pages = <i32>((FIELDS + 4 * fieldBytes) >> 16) + 1 - memory.size();
  return pages <= 0 || memory.grow(pages) >= 0;
}

/** Forgets the field in this slot, and gives the address for the next one's rates. */
export function openField(slot: i32): usize {
  const field = FIELDS + <usize>slot * fieldBytes;
  memory.fill(field + 4 * columns * rows, 0, tilesAcross * tilesDown);
  return field;
}

/** The fractions of the interval to sum over, and its length. */
export function setSpan(fromFraction: f64, toFraction: f64, intervalS: f64): void {
  from = fromFraction;
  to = toFraction;
  seconds = intervalS;
}

/** In columns and rows, over the whole interval. */
export function setDisplacement(x: f64, y: f64): void {
  shiftX = x;
  shiftY = y;
  isTraced = false;
}

// ---- Taps

function addTap(list: usize, column: i32, row: i32, hours: f64): void {
  if (!(hours > 0)) return;
  const end = load<usize>(list);
  for (let tap = end - TAP; tap > list && tap + RECENT_TAPS * TAP >= end; tap -= TAP) {
    if (load<i32>(inside(tap, 4, list, LIST)) !== column || load<i32>(inside(tap, 8, list, LIST), 4) !== row)
      continue;
    store<f32>(inside(tap, 12, list, LIST), load<f32>(inside(tap, 12, list, LIST), 8) + <f32>hours, 8);
    return;
  }
  store<i32>(inside(end, 4, list, LIST), column);
  store<i32>(inside(end, 8, list, LIST), row, 4);
  store<f32>(inside(end, 12, list, LIST), <f32>hours, 8);
  store<i32>(inside(end, 16, list, LIST), 4 * (row * columns + column), 12);
  store<usize>(list, end + TAP);
}

/** Shares a sample between the four cells around it. */
function addSample(list: usize, x: f64, y: f64, hours: f64): void {
  const column = <i32>floor(x);
  const row = <i32>floor(y);
  const across = x - floor(x);
  const down = y - floor(y);
  addTap(list, column, row, hours * (1 - across) * (1 - down));
  addTap(list, column + 1, row, hours * across * (1 - down));
  addTap(list, column, row + 1, hours * (1 - across) * down);
  addTap(list, column + 1, row + 1, hours * across * down);
}

/** Sub-steps depend on the displacement alone and weights are exact integrals, so parts add up to the whole. */
function trace(path: usize, start: f64, end: f64): void {
  const length = ceil(sqrt(shiftX * shiftX + shiftY * shiftY));
  const steps: f64 = length === 0 ? 1 : min(length + EXTRA_SUB_STEPS, MAX_SUB_STEPS);
  store<usize>(path, path + TAP);
  store<usize>(path + LIST, path + LIST + TAP);
  for (let step = floor(start * steps); step < end * steps; step += 1) {
    const first = max(step / steps, start);
    const last = min((step + 1) / steps, end);
    const hours = ((last - first) * seconds) / 3600;
    const laterShare = (first + last) / 2;
    const f = (step + 0.5) / steps;
    addSample(path, -f * shiftX, -f * shiftY, hours * (1 - laterShare));
    addSample(path + LIST, (1 - f) * shiftX, (1 - f) * shiftY, hours * laterShare);
  }
}

// ---- Reading the fields

// @inline
function isKnown(rates: v128): v128 {
  return f32x4.ge(rates, f32x4.splat(0));
}

// @inline
function knownOr(rates: v128, fallback: v128): v128 {
  return v128.bitselect(rates, fallback, isKnown(rates));
}

/** Four cells of a row; those off the grid are unknown. Up to three lie in the padding round the rates, and are masked. */
// @inline
function fourAt(field: usize, column: i32, row: i32): v128 {
  const unknown = f32x4.splat(NaN);
  if (<u32>row >= <u32>rows || <u32>(column + 3) >= <u32>(columns + 3)) return unknown;
  const onGrid = i32x4.lt_u(i32x4.add(i32x4.splat(column), i32x4(0, 1, 2, 3)), i32x4.splat(columns));
  return v128.bitselect(
    v128.load(inside(field + 4 * (row * columns + column), 16, field - 12, 4 * columns * rows + 24)),
    unknown,
    onGrid,
  );
}

/** Cells off the grid count as unknown. */
function contents(field: usize, tileX: i32, tileY: i32): i32 {
  if (<u32>tileX >= <u32>tilesAcross || <u32>tileY >= <u32>tilesDown) return UNKNOWN;
  const address = field + 4 * columns * rows + tileY * tilesAcross + tileX;
  let found: i32 = load<u8>(inside(address, 1, field + 4 * columns * rows, tilesAcross * tilesDown));
  if (found) return found;
  for (let k = 0; k < 2 * TILE; k++) {
    const rates = fourAt(field, tileX * TILE + 4 * (k & 1), tileY * TILE + (k >> 1));
    if (v128.any_true(f32x4.eq(rates, f32x4.splat(0)))) found |= DRY;
    if (v128.any_true(f32x4.gt(rates, f32x4.splat(0)))) found |= WET;
    if (!i32x4.all_true(isKnown(rates))) found |= UNKNOWN;
  }
  store<u8>(inside(address, 1, field + 4 * columns * rows, tilesAcross * tilesDown), found);
  return found;
}

/** Of the tiles from this one to the far end of a path, give or take a cell. */
function contentsAlong(field: usize, left: i32, top: i32, x: f64, y: f64): i32 {
  const west = max((left + <i32>floor(min(x, 0)) - 1) >> 3, -1);
  const east = min((left + TILE + <i32>ceil(max(x, 0))) >> 3, tilesAcross);
  const south = min((top + TILE + <i32>ceil(max(y, 0))) >> 3, tilesDown);
  let found = 0;
  for (let tileY = max((top + <i32>floor(min(y, 0)) - 1) >> 3, -1); tileY <= south; tileY++)
    for (let tileX = west; tileX <= east; tileX++) found |= contents(field, tileX, tileY);
  return found;
}

// ---- Sums

/** Adds to two rows of a tile, where every tap is known. */
function addKnownRows(field: usize, offset: usize, list: usize, depths: usize): void {
  const below = <usize>(4 * columns);
  let a = v128.load(inside(depths, 16, DEPTHS, SUMS_BYTES));
  let b = v128.load(inside(depths, 32, DEPTHS, SUMS_BYTES), 16);
  let c = v128.load(inside(depths, 48, DEPTHS, SUMS_BYTES), 32);
  let d = v128.load(inside(depths, 64, DEPTHS, SUMS_BYTES), 48);
  for (let tap = list + TAP, end = load<usize>(list); tap < end; tap += TAP) {
    const source = field + offset + load<usize>(inside(tap, 16, list, LIST), 12);
    const hours = v128.load32_splat(inside(tap, 12, list, LIST), 8);
    a = f32x4.add(a, f32x4.mul(hours, v128.load(inside(source, 16, field, 4 * columns * rows))));
    b = f32x4.add(b, f32x4.mul(hours, v128.load(inside(source, 32, field, 4 * columns * rows), 16)));
    c = f32x4.add(c, f32x4.mul(hours, v128.load(inside(source + below, 16, field, 4 * columns * rows))));
    d = f32x4.add(d, f32x4.mul(hours, v128.load(inside(source + below, 32, field, 4 * columns * rows), 16)));
  }
  v128.store(inside(depths, 16, DEPTHS, SUMS_BYTES), a);
  v128.store(inside(depths, 32, DEPTHS, SUMS_BYTES), b, 16);
  v128.store(inside(depths, 48, DEPTHS, SUMS_BYTES), c, 32);
  v128.store(inside(depths, 64, DEPTHS, SUMS_BYTES), d, 48);
}

/**
 * Rain that one scan did not see is taken from where the other saw the same rain, and failing that from the
 * cell itself, so that totals do not thin out towards the edge of the cover.
 */
function guardedSum(own: usize, other: usize, towardsOther: f64, list: usize, column: i32, row: i32): v128 {
  const inPlace = knownOr(fourAt(own, column, row), fourAt(other, column, row));
  const otherX = <i32>nearest(towardsOther * shiftX);
  const otherY = <i32>nearest(towardsOther * shiftY);
  let sum = f32x4.splat(0);
  for (let tap = list + TAP, end = load<usize>(list); tap < end; tap += TAP) {
    const x = column + load<i32>(inside(tap, 4, list, LIST));
    const y = row + load<i32>(inside(tap, 8, list, LIST), 4);
    let rates = fourAt(own, x, y);
    if (!i32x4.all_true(isKnown(rates)))
      rates = knownOr(rates, knownOr(fourAt(other, x + otherX, y + otherY), inPlace));
    sum = f32x4.add(sum, f32x4.mul(v128.load32_splat(inside(tap, 12, list, LIST), 8), rates));
  }
  return sum;
}

/** Adds the sum along a path, and its time, to the cells that `mask` picks out of four. */
function addGuarded(
  earlier: usize,
  path: usize,
  share: f64,
  isWet: bool,
  mask: v128,
  k: i32,
  left: i32,
  top: i32,
): void {
  if (!(share > 0) || !v128.any_true(mask)) return;
  v128.store(
    inside(OBSERVED + 16 * k, 16, OBSERVED, SUMS_BYTES),
    v128.bitselect(
      f32x4.splat(<f32>(share * seconds)),
      v128.load(inside(OBSERVED + 16 * k, 16, OBSERVED, SUMS_BYTES)),
      mask,
    ),
  );
  if (!isWet) return;
  const later = earlier + fieldBytes;
  const column = left + 4 * (k & 1);
  const row = top + (k >> 1);
  const sum = f32x4.add(
    guardedSum(earlier, later, 1, path, column, row),
    guardedSum(later, earlier, -1, path + LIST, column, row),
  );
  v128.store(
    inside(DEPTHS + 16 * k, 16, DEPTHS, SUMS_BYTES),
    v128.bitselect(sum, v128.load(inside(DEPTHS + 16 * k, 16, DEPTHS, SUMS_BYTES)), mask),
  );
}

/**
 * Puts a tile's depths in mm at DEPTHS and its observed seconds at OBSERVED. Gives UNKNOWN if it was not
 * observed, DRY if it has no depths, and else WET. A cell that only one scan saw counts for the half of the
 * interval next to that scan.
 */
export function sumTile(level: i32, left: i32, top: i32): i32 {
  const earlier = FIELDS + <usize>(2 * level) * fieldBytes;
  const later = earlier + fieldBytes;
  const here = contents(earlier, left >> 3, top >> 3) | contents(later, left >> 3, top >> 3);
  if (here === UNKNOWN) return UNKNOWN;
  const near =
    contentsAlong(earlier, left, top, -shiftX, -shiftY) | contentsAlong(later, left, top, shiftX, shiftY);
  const isWet = (near & WET) !== 0;
  if (isWet && !isTraced) trace(PATH, from, to);
  isTraced = isTraced || isWet;
  for (let k = 0; k < 2 * TILE; k++) {
    v128.store(inside(DEPTHS + 16 * k, 16, DEPTHS, SUMS_BYTES), f32x4.splat(0));
    v128.store(
      inside(OBSERVED + 16 * k, 16, OBSERVED, SUMS_BYTES),
      f32x4.splat(near & UNKNOWN ? 0 : <f32>((to - from) * seconds)),
    );
  }

  if (near & UNKNOWN) {
    if (isWet && here & UNKNOWN) {
      trace(FIRST_HALF, from, min(to, 0.5));
      trace(SECOND_HALF, max(from, 0.5), to);
    }
    for (let k = 0; k < 2 * TILE; k++) {
      const first = isKnown(fourAt(earlier, left + 4 * (k & 1), top + (k >> 1)));
      const second = isKnown(fourAt(later, left + 4 * (k & 1), top + (k >> 1)));
      addGuarded(earlier, PATH, to - from, isWet, v128.and(first, second), k, left, top);
      addGuarded(earlier, FIRST_HALF, min(to, 0.5) - from, isWet, v128.andnot(first, second), k, left, top);
      addGuarded(earlier, SECOND_HALF, to - max(from, 0.5), isWet, v128.andnot(second, first), k, left, top);
    }
  } else if (isWet) {
    for (let row = 0; row < TILE; row += 2) {
      const offset = <usize>(4 * ((top + row) * columns + left));
      addKnownRows(earlier, offset, PATH, DEPTHS + 4 * TILE * row);
      addKnownRows(later, offset, PATH + LIST, DEPTHS + 4 * TILE * row);
    }
  }
  return isWet ? WET : DRY;
}
