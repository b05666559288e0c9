// The bytes of a two-dimensional dataset, stored whole or in chunks that may be shuffled and deflated.

import { LIMITS } from '../../../model/limits.ts';
import { inflate } from '../../codecs.ts';
import { Cursor, need } from './cursor.ts';
import { walkTree } from './structure.ts';

const LAYOUT = { version: 3, contiguous: 1, chunked: 2 };
const FILTER = { deflate: 1, shuffle: 2 };
/** A chunk's size, its filter mask, and three offsets. */
const KEY_BYTES = 32;

/** In the order that undoes them. */
function readFilters(cursor: Cursor): number[] {
  need(cursor.number(1) === 1);
  const length = cursor.number(1);
  cursor.skip(6);
  return Array.from({ length }, () => {
    const [id, nameBytes, values] = [cursor.number(2), cursor.number(2), cursor.skip(2).number(2)];
    need(id === FILTER.deflate || id === FILTER.shuffle);
    cursor.part(nameBytes);
    cursor.part(4 * values);
    return id;
  }).reverse();
}

function unshuffle(bytes: Uint8Array, size: number): Uint8Array {
  const result = new Uint8Array(bytes.length);
  for (let byte = 0, from = 0; byte < size; byte++) {
    for (let to = byte; to < result.length; to += size) result[to] = bytes[from++];
  }
  return result;
}

/** The result shares nothing with the file. Every chunk must be there, so no fill value is needed. */
export function datasetBytes(
  layout: Cursor,
  filters: Cursor | undefined,
  shape: number[],
  size: number,
): Uint8Array {
  const { source } = layout;
  const [rows, columns] = shape;
  const byteCount = rows * columns * size;
  need(shape.length === 2 && byteCount <= LIMITS.fileBytes && layout.number(1) === LAYOUT.version);
  const kind = layout.number(1);
  if (kind === LAYOUT.contiguous) {
    const data = new Cursor(source, layout.address());
    need(!filters && layout.length() === byteCount);
    return new Uint8Array(data.bytes(byteCount));
  }

  need(kind === LAYOUT.chunked && layout.number(1) === 3);
  const tree = new Cursor(source, layout.address());
  const [chunkRows, chunkColumns] = [layout.number(4), layout.number(4)];
  need(layout.number(4) === size && chunkRows <= rows && chunkColumns <= columns);
  const chunkBytes = chunkRows * chunkColumns * size;
  const undo = filters ? readFilters(filters) : [];
  let result: Uint8Array | undefined;
  let [top, left] = [0, 0];
  walkTree(tree, 'chunks', KEY_BYTES, (key, address) => {
    let chunk = new Cursor(source, address).bytes(key.number(4));
    need(key.number(4) === 0 && key.number(8) === top && key.number(8) === left && top < rows);
    for (const id of undo)
      chunk = id === FILTER.deflate ? inflate(chunk, chunkBytes) : unshuffle(chunk, size);
    need(chunk.length === chunkBytes);
    if (chunkBytes === byteCount && undo.length > 0 && chunk.byteOffset % 8 === 0) result = chunk;
    else {
      result ??= new Uint8Array(byteCount);
      const rowBytes = Math.min(chunkColumns, columns - left) * size;
      for (let row = 0, from = 0; row < Math.min(chunkRows, rows - top); row++, from += chunkColumns * size)
        result.set(chunk.subarray(from, from + rowBytes), ((top + row) * columns + left) * size);
    }
    left += chunkColumns;
    if (left >= columns) [top, left] = [top + chunkRows, 0];
  });
  need(result && top >= rows);
  return result;
}
