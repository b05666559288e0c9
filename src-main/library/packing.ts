// The stored form of grids and of the values that hold them. It loses nothing.
//
//   "FSP", version, header length (uint32) | header: JSON {arrays, value} | each array, padded to 4 bytes
//
// In `value`, {"$": n} stands for array n, and {"$": "NaN"} for a number that JSON lacks. A Float32Array
// is stored as runs: a uint32 of (length * 4 + kind), followed by the values unless they are all dry or
// all unknown. Other arrays are stored as they are. Everything is little-endian.

export const PACKING_VERSION = 1;

const MAGIC = 0x505346 | (PACKING_VERSION << 24);
const ARRAYS = {
  Float32Array,
  Float64Array,
  Int8Array,
  Int16Array,
  Int32Array,
  Uint8Array,
  Uint16Array,
  Uint32Array,
};
type ArrayName = keyof typeof ARRAYS;
type StoredArray = InstanceType<(typeof ARRAYS)[ArrayName]>;
type ArrayEntry = [type: ArrayName, length: number, bytes: number];

const [VALUES, DRY, UNKNOWN] = [0, 1, 2];
/** By kind. */
const FILLS = Float32Array.of(NaN, 0, NaN, NaN);
const DAMAGED_GRID = 'A stored grid is damaged';
const INFINITY_BITS = 0x7f800000;

const padded = (bytes: number): number => Math.ceil(bytes / 4) * 4;
const kindOf = (bits: number): number =>
  bits === 0 ? DRY : (bits & 0x7fffffff) > INFINITY_BITS ? UNKNOWN : VALUES;
const bytesOf = (array: ArrayBufferView): Uint8Array =>
  new Uint8Array(array.buffer, array.byteOffset, array.byteLength);

let scratch = new Int32Array(0);

/** The first cell after the run that starts at `first`. */
function endOfRun(bits: Int32Array, first: number): number {
  const isValues = kindOf(bits[first]) === VALUES;
  let cell = first + 1;
  while (cell < bits.length && (isValues ? kindOf(bits[cell]) === VALUES : bits[cell] === bits[first]))
    cell++;
  return cell;
}

/** Gives the number of words. */
function writeRuns(bits: Int32Array, words: Int32Array): number {
  let size = 0;
  for (let first = 0, end; first < bits.length; first = end) {
    end = endOfRun(bits, first);
    const kind = kindOf(bits[first]);
    words[size++] = (end - first) * 4 + kind;
    if (kind !== VALUES) continue;
    words.set(bits.subarray(first, end), size);
    size += end - first;
  }
  return size;
}

function encodeRuns(field: Float32Array): Uint8Array {
  const bits = new Int32Array(field.buffer, field.byteOffset, field.length);
  if (scratch.length < 2 * bits.length) scratch = new Int32Array(2 * bits.length);
  return bytesOf(scratch.slice(0, writeRuns(bits, scratch)));
}

/** A field that is still in its runs. */
export class Runs {
  readonly length: number;
  readonly #bytes: Uint8Array;

  constructor(bytes: Uint8Array, length: number) {
    this.#bytes = bytes;
    this.length = length;
  }

  /** The cells from `start` up to `end` hold `values[at]` and on; or where `step` is 0, all that one value. */
  forEach(visit: (start: number, end: number, values: Float32Array, at: number, step: 0 | 1) => void): void {
    const { buffer, byteOffset, length } = this.#bytes;
    const heads = new Uint32Array(buffer, byteOffset, length / 4);
    const values = new Float32Array(buffer, byteOffset, heads.length);
    let start = 0;
    let at = 0;
    while (at < heads.length) {
      const kind = heads[at] & 3;
      const end = start + (heads[at++] >>> 2);
      if (end > this.length) throw new Error(DAMAGED_GRID);
      if (kind !== VALUES) visit(start, end, FILLS, kind, 0);
      else {
        visit(start, end, values, at, 1);
        at += end - start;
      }
      start = end;
    }
    // Cells that no run covered would read as dry.
    if (start !== this.length || at !== heads.length) throw new Error(DAMAGED_GRID);
  }

  decode(from = 0, to = this.length): Float32Array {
    const field = new Float32Array(to - from);
    this.forEach((start, end, values, at, step) => {
      const first = Math.max(start - from, 0);
      const last = Math.max(Math.min(end, to) - from, 0);
      if (step === 1)
        for (let cell = first; cell < last; cell++) field[cell] = values[at + cell + from - start];
      else if (values[at] !== 0) field.fill(values[at], first, last);
    });
    return field;
  }
}

/** Packs plain objects, arrays, numbers and typed arrays. An array that appears twice is stored once. */
export function pack(value: unknown): Uint8Array {
  const indices = new Map<StoredArray, number>();
  const json = JSON.stringify(value, (_key, item: unknown) => {
    if (typeof item === 'number') return Number.isFinite(item) ? item : { $: String(item) };
    if (typeof item !== 'object' || item === null || Array.isArray(item)) return item;
    const type = item.constructor?.name ?? 'Object';
    if (type === 'Object') return item;
    if (!(type in ARRAYS)) throw new TypeError(`A ${type} cannot be stored`);
    const array = item as StoredArray;
    if (!indices.has(array)) indices.set(array, indices.size);
    return { $: indices.get(array) };
  });
  const arrays = [...indices.keys()];
  const bodies = arrays.map((array) => (array instanceof Float32Array ? encodeRuns(array) : bytesOf(array)));
  const entries = arrays.map((array, index) => [array.constructor.name, array.length, bodies[index].length]);
  const header = new TextEncoder().encode(`{"arrays":${JSON.stringify(entries)},"value":${json}}`);

  const parts = [bytesOf(Uint32Array.of(MAGIC, header.length)), header, ...bodies];
  const packed = new Uint8Array(parts.reduce((size, part) => size + padded(part.length), 0));
  let offset = 0;
  for (const part of parts) {
    packed.set(part, offset);
    offset += padded(part.length);
  }
  return packed;
}

function restore(item: unknown, array: (index: number) => unknown): unknown {
  if (typeof item !== 'object' || item === null) return item;
  const record = item as Record<string, unknown>;
  if ('$' in record) return typeof record.$ === 'number' ? array(record.$) : Number(record.$);
  for (const key of Object.keys(record)) record[key] = restore(record[key], array);
  return record;
}

/** In fields of `cells` cells, those from `from` up to `to`. */
export interface CellRange {
  cells: number;
  from: number;
  to: number;
}

function unpackWith<T>(
  stored: Uint8Array,
  keys: readonly (keyof T)[] | undefined,
  fieldOf: (runs: Runs) => unknown,
): T {
  const packed = stored.byteOffset % 4 === 0 ? stored : new Uint8Array(stored);
  const [magic, headerBytes] = packed.length < 8 ? [] : new Uint32Array(packed.buffer, packed.byteOffset, 2);
  if (magic !== MAGIC) throw new Error('A stored result is damaged, or comes from another version');
  const header = new TextDecoder().decode(packed.subarray(8, 8 + headerBytes));
  const { arrays, value } = JSON.parse(header) as { arrays: ArrayEntry[]; value: T };

  let offset = 8 + padded(headerBytes);
  const bodies = arrays.map(([, , bytes]) => {
    const body = packed.subarray(offset, offset + bytes);
    offset += padded(bytes);
    return body;
  });
  if (offset !== packed.length) throw new Error('A stored result is damaged');

  const decoded: unknown[] = [];
  const array = (index: number): unknown => {
    const [type, length] = arrays[index];
    return (decoded[index] ??=
      type === 'Float32Array'
        ? fieldOf(new Runs(bodies[index], length))
        : new ARRAYS[type](new Uint8Array(bodies[index]).buffer));
  };
  return restore(keys ? Object.fromEntries(keys.map((key) => [key, value[key]])) : value, array) as T;
}

/** With `keys`, only those properties of the value are unpacked. With `range`, fields hold only those cells. */
export function unpack<T>(stored: Uint8Array, keys?: readonly (keyof T)[], range?: CellRange): T {
  return unpackWith(stored, keys, (runs) =>
    range?.cells === runs.length ? runs.decode(range.from, range.to) : runs.decode(),
  );
}

/** Leaves each field as `Runs`, for adding up without the room that it would take. */
export function unpackRuns<T>(stored: Uint8Array): T {
  return unpackWith(stored, undefined, (runs) => runs);
}
