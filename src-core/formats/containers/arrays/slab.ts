import { product } from './values.ts';

/** A block of an array: the first index and the length along each dimension. */
export interface Slab {
  start: number[];
  count: number[];
}

/** Where an array's elements lie among bytes. */
export interface Placement {
  offset: number;
  elementBytes: number;
  /** In bytes, per dimension. */
  strides: number[];
}

export function packedStrides(shape: number[], elementBytes: number): number[] {
  return shape.map((_, axis) => product(shape.slice(axis + 1)) * elementBytes);
}

export function copySlab(
  bytes: Uint8Array,
  placement: Placement,
  { start, count }: Slab,
): Uint8Array<ArrayBuffer> {
  const { elementBytes: size, strides } = placement;
  const out = new Uint8Array(product(count) * size);
  let written = 0;
  const copy = (axis: number, from: number): void => {
    const isRun = axis === count.length - 1 && strides[axis] === size;
    if (axis < count.length && !isRun) {
      for (let i = 0; i < count[axis]; i++) copy(axis + 1, from + (start[axis] + i) * strides[axis]);
      return;
    }
    const [first, length] = isRun ? [from + start[axis] * size, count[axis] * size] : [from, size];
    out.set(bytes.subarray(first, first + length), written);
    written += length;
  };
  if (out.length) copy(0, placement.offset);
  return out;
}
