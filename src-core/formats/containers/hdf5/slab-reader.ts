import { copySlab, packedStrides } from '../arrays/slab.ts';
import type { Slab } from '../arrays/slab.ts';
import { product } from '../arrays/values.ts';
import type { NumberArray, Values } from '../arrays/values.ts';
import type { Hdf5File } from './file.ts';

/** At 8 bytes a cell, 64 MB. */
const MAX_BLOCK_CELLS = 8_000_000;

/**
 * Reads slabs of one dataset. The library unpacks every chunk that a slab touches, each time, and one
 * chunk may span hundreds of frames or all levels. So whole chunks are read, and the last block is kept.
 */
export function slabReader(file: Hdf5File, path: string): (slab?: Slab) => Values | undefined {
  let block: { first: number; end: number; values: NumberArray } | undefined;
  return (slab) => {
    const shape = file.shape(path);
    const [chunkRows] = file.chunkShape(path) ?? [];
    if (!slab || !chunkRows) return file.read(path, slab);
    const [from, to] = [slab.start[0], slab.start[0] + slab.count[0]];
    if (!block || from < block.first || to > block.end) {
      const mostRows = Math.floor(MAX_BLOCK_CELLS / product(shape.slice(1)));
      if (slab.count[0] > mostRows) return file.read(path, slab);
      const step = Math.min(chunkRows, mostRows);
      const [first, end] = [from - (from % step), Math.min(shape[0], Math.ceil(to / step) * step)];
      const values = file.read(path, {
        start: shape.map(() => 0).with(0, first),
        count: shape.with(0, end - first),
      });
      if (!values || Array.isArray(values)) return file.read(path, slab);
      block = { first, end, values };
    }
    const elementBytes = block.values.BYTES_PER_ELEMENT;
    const placement = { offset: 0, elementBytes, strides: packedStrides(shape, elementBytes) };
    const within = { start: slab.start.with(0, from - block.first), count: slab.count };
    const Storage = block.values.constructor as new (buffer: ArrayBuffer) => NumberArray;
    return new Storage(copySlab(new Uint8Array(block.values.buffer), placement, within).buffer);
  };
}
