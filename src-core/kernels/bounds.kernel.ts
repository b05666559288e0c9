// The checked build traps on an access outside its array. In the fast build these compile to nothing.

/** Gives `address`, whose `bytes` must lie within the `length` bytes from `start`. */
// @inline
export function inside(address: usize, bytes: usize, start: usize, length: usize): usize {
  if (CHECKED) {
    if (bytes > length || address - start > length - bytes) unreachable();
  }
  return address;
}

/** The same for an offset from an array's start. */
// @inline
export function within(offset: usize, bytes: usize, length: usize): usize {
  return inside(offset, bytes, 0, length);
}
