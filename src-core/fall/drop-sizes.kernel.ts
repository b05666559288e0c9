import { Floats } from '../kernels/arrays.kernel';

/** The tables of drop-sizes.ts. */
@unmanaged
export class Drops {
  slownessSPerM: Floats;
  /** The leading bits of the lowest bin's rate. */
  firstBin: i32;
  bins: i32;
  /** Of all sizes merged and apart: the length of a bin's part of a table. */
  binLength: i32;
}

/** Where the classes of a rate start, in a table laid out as `mergedClasses` says. */
// @inline
export function classesOf(drops: Drops, rateMmH: f64): i32 {
  return (
    drops.binLength * min(drops.bins - 1, max(0, (reinterpret<i32>(<f32>rateMmH) >> 21) - drops.firstBin))
  );
}
