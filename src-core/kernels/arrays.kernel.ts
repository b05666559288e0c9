// Arrays as the kernels see them: bare addresses. The checked build notes which array owns each page of memory.
// As in JavaScript, 32-bit floats are stored as such and reckoned with in 64 bits.

import { inside } from './bounds.kernel';

/** 60 MB. Each growth may set off a full garbage collection, while a page costs nothing until it is touched. */
const GROWTH_PAGES = 960;

const PAGE_BITS = 12;
const ALIGNMENT: usize = CHECKED ? 1 << PAGE_BITS : 16;
/** An array owns a page on either side too, so that an address just outside it is still known as its own. */
const MARGIN: usize = CHECKED ? ALIGNMENT : 0;
/** For each page, the start and the length of its array. */
const OWNERS = memory.data(CHECKED ? 8 << (32 - PAGE_BITS) : 8, 8);

/** The first free byte. The caller puts it back when its work is done. */
export let top: usize = (__heap_base + ALIGNMENT - 1) & ~(ALIGNMENT - 1);

// @inline
function ownerOf(address: usize): usize {
  return OWNERS + ((address >> PAGE_BITS) << 3);
}

/** The address of `bytes` that hold anything, or 0 if there is no room. */
export function reserve(bytes: f64): usize {
  const end = <f64>top + bytes + <f64>(2 * MARGIN + ALIGNMENT);
  if (!(bytes >= 0 && end < 0xffff0000)) return 0;
  const pages = <i32>(end / 65536) + 1 - memory.size();
  if (pages > 0 && memory.grow(max(pages, GROWTH_PAGES)) < 0 && memory.grow(pages) < 0) return 0;
  const start = top + MARGIN;
  top = (<usize>end) & ~(ALIGNMENT - 1);
  if (CHECKED) {
    for (let page = start - MARGIN; page < top; page += ALIGNMENT) {
      store<usize>(ownerOf(page), start);
      store<usize>(ownerOf(page), <usize>bytes, 4);
    }
  }
  return start;
}

/** Zeros, which last until the kernel returns. */
export function scratch<T>(count: i32, bytesEach: i32): T {
  const start = reserve(<f64>count * bytesEach);
  if (!start) unreachable();
  memory.fill(start, 0, count * bytesEach);
  return changetype<T>(start);
}

/** The address of some bytes of the array that `base` points into. */
// @inline
function reach(base: usize, offset: i32, bytes: i32): usize {
  if (CHECKED) inside(base + offset, bytes, load<usize>(ownerOf(base)), load<usize>(ownerOf(base), 4));
  return base + offset;
}

// @inline
function moved(base: usize, offset: i32): usize {
  if (CHECKED) {
    if (load<usize>(ownerOf(base + offset)) !== load<usize>(ownerOf(base))) unreachable();
  }
  return base + offset;
}

// `at` gives the address of `count` items, for vector and raw access. `from` gives the same array from an index on.

@unmanaged
export class Floats {
  @inline at(index: i32, count: i32): usize {
    return reach(changetype<usize>(this), index << 2, count << 2);
  }
  @inline from(index: i32): Floats {
    return changetype<Floats>(moved(changetype<usize>(this), index << 2));
  }
  @inline @operator('[]') get(index: i32): f64 {
    return <f64>load<f32>(this.at(index, 1));
  }
  @inline @operator('[]=') set(index: i32, value: f64): void {
    store<f32>(this.at(index, 1), <f32>value);
  }
  /** This value and the next. */
  @inline pair(index: i32): v128 {
    return f64x2.promote_low_f32x4(v128.load64_zero(this.at(index, 2)));
  }
  @inline setPair(index: i32, values: v128): void {
    v128.store64_lane(this.at(index, 2), f32x4.demote_f64x2_zero(values), 0);
  }
}

@unmanaged
export class Doubles {
  @inline at(index: i32, count: i32): usize {
    return reach(changetype<usize>(this), index << 3, count << 3);
  }
  @inline from(index: i32): Doubles {
    return changetype<Doubles>(moved(changetype<usize>(this), index << 3));
  }
  @inline @operator('[]') get(index: i32): f64 {
    return <f64>load<f64>(this.at(index, 1));
  }
  @inline @operator('[]=') set(index: i32, value: f64): void {
    store<f64>(this.at(index, 1), value);
  }
  @inline pair(index: i32): v128 {
    return v128.load(this.at(index, 2));
  }
  @inline setPair(index: i32, values: v128): void {
    v128.store(this.at(index, 2), values);
  }
}

@unmanaged
export class Ints {
  @inline at(index: i32, count: i32): usize {
    return reach(changetype<usize>(this), index << 2, count << 2);
  }
  @inline @operator('[]') get(index: i32): i32 {
    return <i32>load<i32>(this.at(index, 1));
  }
  @inline @operator('[]=') set(index: i32, value: i32): void {
    store<i32>(this.at(index, 1), value);
  }
}

@unmanaged
export class Shorts {
  @inline at(index: i32, count: i32): usize {
    return reach(changetype<usize>(this), index << 1, count << 1);
  }
  @inline @operator('[]') get(index: i32): i32 {
    return <i32>load<i16>(this.at(index, 1));
  }
  @inline @operator('[]=') set(index: i32, value: i32): void {
    store<i16>(this.at(index, 1), value);
  }
}

@unmanaged
export class Words {
  @inline at(index: i32, count: i32): usize {
    return reach(changetype<usize>(this), index << 1, count << 1);
  }
  @inline from(index: i32): Words {
    return changetype<Words>(moved(changetype<usize>(this), index << 1));
  }
  @inline @operator('[]') get(index: i32): i32 {
    return <i32>load<u16>(this.at(index, 1));
  }
  @inline @operator('[]=') set(index: i32, value: i32): void {
    store<u16>(this.at(index, 1), value);
  }
}

@unmanaged
export class Bytes {
  @inline at(index: i32, count: i32): usize {
    return reach(changetype<usize>(this), index, count);
  }
  @inline @operator('[]') get(index: i32): i32 {
    return <i32>load<u8>(this.at(index, 1));
  }
  @inline @operator('[]=') set(index: i32, value: i32): void {
    store<u8>(this.at(index, 1), value);
  }
}

/** Of 8 or 16 bits. */
@unmanaged
export class Codes {
  /** `wide` is 1 for 16 bits. */
  @inline from(index: i32, wide: i32): Codes {
    return changetype<Codes>(moved(changetype<usize>(this), index << wide));
  }
  @inline read(index: i32, wide: i32): i32 {
    return wide ? changetype<Words>(this)[index] : changetype<Bytes>(this)[index];
  }
}

@unmanaged
export class List<T> {
  @inline @operator('[]') get(index: i32): T {
    return changetype<T>(changetype<Ints>(this)[index]);
  }
}

// Pairs of 64-bit floats, most often an x and a y.

// @inline
export function both(value: f64): v128 {
  return f64x2.splat(value);
}
// @inline
export function pair(x: f64, y: f64): v128 {
  return f64x2.replace_lane(f64x2.splat(x), 1, y);
}
// @inline
export function first(values: v128): f64 {
  return f64x2.extract_lane(values, 0);
}
// @inline
export function second(values: v128): f64 {
  return f64x2.extract_lane(values, 1);
}
// @inline
export function total(values: v128): f64 {
  return first(values) + second(values);
}
// @inline
export function plus(a: v128, b: v128): v128 {
  return f64x2.add(a, b);
}
// @inline
export function minus(a: v128, b: v128): v128 {
  return f64x2.sub(a, b);
}
// @inline
export function times(a: v128, b: v128): v128 {
  return f64x2.mul(a, b);
}
// @inline
export function over(a: v128, b: v128): v128 {
  return f64x2.div(a, b);
}
// @inline
export function firsts(a: v128, b: v128): v128 {
  return f64x2.shuffle(a, b, 0, 2);
}
// @inline
export function seconds(a: v128, b: v128): v128 {
  return f64x2.shuffle(a, b, 1, 3);
}
// @inline
export function mix(a: v128, b: v128, share: v128): v128 {
  return plus(a, times(share, minus(b, a)));
}

// @inline
export function pairAt(xs: Floats, ys: Floats, index: i32): v128 {
  return f64x2.promote_low_f32x4(v128.load32_lane(ys.at(index, 1), v128.load32_zero(xs.at(index, 1)), 1));
}

/** Whether low < value < high holds for both. */
// @inline
export function between(values: v128, low: v128, high: v128): bool {
  return i64x2.bitmask(v128.and(f64x2.gt(values, low), f64x2.lt(values, high))) === 3;
}

/** Two whole numbers, as lanes 0 and 2 of 32-bit integers: adding 1.5 * 2^52 leaves them in a float's low bits. */
// @inline
export function integers(whole: v128): v128 {
  return plus(whole, f64x2(6755399441055744, 6755399441055744));
}

/** The index of a whole column and row. */
// @inline
export function indexOf(whole: v128, width: i32): i32 {
  const lanes = integers(whole);
  return i32x4.extract_lane(lanes, 2) * width + i32x4.extract_lane(lanes, 0);
}

/** Rounds down a number that is known to fit, without the checks of a cast. */
// @inline
export function whole(value: f64): i32 {
  return <i32>reinterpret<i64>(floor(value) + 6755399441055744);
}

/** NaN gives `low`, so that the result is always safe to index with. */
// @inline
export function clamp(value: f64, low: f64, high: f64): f64 {
  return first(f64x2.pmin(both(high), f64x2.pmax(both(low), both(value))));
}

/** Gives `a` where either is NaN. */
// @inline
export function greater(a: f64, b: f64): f64 {
  return first(f64x2.pmax(both(a), both(b)));
}
