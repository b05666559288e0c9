// Arrays as the kernels see them: bare addresses, with no length and no check of an index.
// As in JavaScript, 32-bit floats are stored as such and reckoned with in 64 bits.

/** Vector loads and stores may run this far past an array's end. */
const SLACK: usize = 32;
/** 60 MB. Each growth may set off a full garbage collection, while a page costs nothing until it is touched. */
const GROWTH_PAGES = 960;

/** The first free byte. The caller puts it back when its work is done. */
export let top: usize = (__heap_base + 15) & ~15;

/** The address of `bytes` that hold anything, or 0 if there is no room. */
export function reserve(bytes: f64): usize {
  const end = <f64>top + bytes + <f64>(SLACK + 15);
  if (!(bytes >= 0 && end < 0xffff0000)) return 0;
  const pages = <i32>(end / 65536) + 1 - memory.size();
  if (pages > 0 && memory.grow(max(pages, GROWTH_PAGES)) < 0 && memory.grow(pages) < 0) return 0;
  const start = top;
  top = (<usize>end) & ~15;
  return start;
}

/** Zeros, which last until the kernel returns. */
export function scratch<T>(count: i32, bytesEach: i32): T {
  const start = reserve(<f64>count * bytesEach);
  if (!start) unreachable();
  memory.fill(start, 0, top - start);
  return changetype<T>(start);
}

@unmanaged
export class Floats {
  @inline at(index: i32): usize {
    return changetype<usize>(this) + ((<usize>index) << 2);
  }
  @inline from(index: i32): Floats {
    return changetype<Floats>(this.at(index));
  }
  @inline @operator('[]') get(index: i32): f64 {
    return <f64>load<f32>(this.at(index));
  }
  @inline @operator('[]=') set(index: i32, value: f64): void {
    store<f32>(this.at(index), <f32>value);
  }
  /** This value and the next. */
  @inline pair(index: i32): v128 {
    return f64x2.promote_low_f32x4(v128.load64_zero(this.at(index)));
  }
  @inline setPair(index: i32, values: v128): void {
    v128.store64_lane(this.at(index), f32x4.demote_f64x2_zero(values), 0);
  }
}

@unmanaged
export class Doubles {
  @inline at(index: i32): usize {
    return changetype<usize>(this) + ((<usize>index) << 3);
  }
  @inline from(index: i32): Doubles {
    return changetype<Doubles>(this.at(index));
  }
  @inline @operator('[]') get(index: i32): f64 {
    return load<f64>(this.at(index));
  }
  @inline @operator('[]=') set(index: i32, value: f64): void {
    store<f64>(this.at(index), value);
  }
  @inline pair(index: i32): v128 {
    return v128.load(this.at(index));
  }
  @inline setPair(index: i32, values: v128): void {
    v128.store(this.at(index), values);
  }
}

@unmanaged
export class Ints {
  @inline @operator('[]') get(index: i32): i32 {
    return load<i32>(changetype<usize>(this) + ((<usize>index) << 2));
  }
  @inline @operator('[]=') set(index: i32, value: i32): void {
    store<i32>(changetype<usize>(this) + ((<usize>index) << 2), value);
  }
}

@unmanaged
export class Shorts {
  @inline @operator('[]=') set(index: i32, value: i32): void {
    store<i16>(changetype<usize>(this) + ((<usize>index) << 1), value);
  }
  @inline @operator('[]') get(index: i32): i32 {
    return load<i16>(changetype<usize>(this) + ((<usize>index) << 1));
  }
}

@unmanaged
export class Words {
  @inline from(index: i32): Words {
    return changetype<Words>(changetype<usize>(this) + ((<usize>index) << 1));
  }
  @inline @operator('[]=') set(index: i32, value: i32): void {
    store<u16>(changetype<usize>(this) + ((<usize>index) << 1), value);
  }
  @inline @operator('[]') get(index: i32): i32 {
    return load<u16>(changetype<usize>(this) + ((<usize>index) << 1));
  }
}

@unmanaged
export class Bytes {
  @inline @operator('[]') get(index: i32): i32 {
    return load<u8>(changetype<usize>(this) + index);
  }
  @inline @operator('[]=') set(index: i32, value: i32): void {
    store<u8>(changetype<usize>(this) + index, value);
  }
}

/** Of 8 or 16 bits. */
@unmanaged
export class Codes {
  /** `wide` is 1 for 16 bits. */
  @inline from(index: i32, wide: i32): Codes {
    return changetype<Codes>(changetype<usize>(this) + ((<usize>index) << wide));
  }
  @inline read(index: i32, wide: i32): i32 {
    return load<u16>(changetype<usize>(this) + ((<usize>index) << wide)) & (0xff | -wide);
  }
  @inline write(index: i32, wide: i32, code: i32): void {
    if (wide) store<u16>(changetype<usize>(this) + ((<usize>index) << 1), code);
    else store<u8>(changetype<usize>(this) + index, code);
  }
}

@unmanaged
export class List<T> {
  @inline @operator('[]') get(index: i32): T {
    return load<T>(changetype<usize>(this) + ((<usize>index) << 2));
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
  return f64x2.promote_low_f32x4(v128.load32_lane(ys.at(index), v128.load32_zero(xs.at(index)), 1));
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

// These give `a` where either is NaN.
// @inline
export function greater(a: f64, b: f64): f64 {
  return first(f64x2.pmax(both(a), both(b)));
}
// @inline
export function lesser(a: f64, b: f64): f64 {
  return first(f64x2.pmin(both(a), both(b)));
}
