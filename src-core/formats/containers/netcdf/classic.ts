// Classic NetCDF: CDF-1, CDF-2 (64-bit offsets) and CDF-5 (64-bit sizes). netcdfjs cannot read part
// of a variable, boxes every number and trusts every count.

import { InputError } from '../../../model/errors.ts';
import { Attributes, decodeText, product } from '../arrays/values.ts';
import { copySlab, packedStrides } from '../arrays/slab.ts';
import type { Slab } from '../arrays/slab.ts';
import type { NumberArray, Values } from '../arrays/values.ts';
import type { Group, Variable } from './group.ts';

const CHAR = 2;
const TAG = { dimensions: 10, variables: 11, attributes: 12 };
const STREAMING = 0xffffffff;
/** By NetCDF type number, from 1. */
const ARRAYS = [
  ...[Int8Array, Uint8Array, Int16Array, Int32Array, Float32Array, Float64Array],
  ...[Uint8Array, Uint16Array, Uint32Array, BigInt64Array, BigUint64Array],
];

interface Stored {
  name: string;
  dimensionIds: number[];
  attributes: Attributes;
  type: number;
  offset: number;
}

function damaged(): InputError {
  return new InputError('the NetCDF file is damaged or cut off; fetch or copy it again');
}

export function isClassicNetcdf(bytes: Uint8Array): boolean {
  return String.fromCharCode(...bytes.subarray(0, 3)) === 'CDF' && [1, 2, 5].includes(bytes[3]);
}

function sizeOf(type: number): number {
  if (!ARRAYS[type - 1]) throw damaged();
  return ARRAYS[type - 1].BYTES_PER_ELEMENT;
}

const padded = (length: number): number => Math.ceil(length / 4) * 4;

/** Takes over `bytes`, which are big-endian. */
function toNumbers(bytes: Uint8Array<ArrayBuffer>, type: number): NumberArray {
  const size = sizeOf(type);
  for (let low = 0; low < size / 2; low++) {
    for (let a = low, b = size - 1 - low; b < bytes.length; a += size, b += size) {
      const byte = bytes[a];
      bytes[a] = bytes[b];
      bytes[b] = byte;
    }
  }
  const array = new ARRAYS[type - 1](bytes.buffer);
  return array instanceof BigInt64Array || array instanceof BigUint64Array
    ? Float64Array.from(array, Number)
    : array;
}

class HeaderReader {
  readonly #bytes: Uint8Array;
  #at = 4;

  constructor(bytes: Uint8Array) {
    this.#bytes = bytes;
  }

  #take(length: number): Uint8Array {
    if (this.#at + length > this.#bytes.length) throw damaged();
    const taken = this.#bytes.subarray(this.#at, this.#at + length);
    this.#at += padded(length);
    return taken;
  }

  integer(size = 4): number {
    return this.#take(size).reduce((value, byte) => value * 256 + byte, 0);
  }

  count(): number {
    return this.integer(this.#bytes[3] === 5 ? 8 : 4);
  }

  name(): string {
    return decodeText(this.#take(this.count()));
  }

  repeat<T>(item: () => T): T[] {
    const items: T[] = [];
    for (let left = this.count(); left > 0; left--) items.push(item());
    return items;
  }

  list<T>(tag: number, item: () => T): T[] {
    if (![0, tag].includes(this.integer())) throw damaged();
    return this.repeat(item);
  }

  attributes(): Attributes {
    const entries = this.list(TAG.attributes, (): [string, Values] => {
      const [name, type] = [this.name(), this.integer()];
      const bytes = this.#take(this.count() * sizeOf(type));
      return [name, type === CHAR ? [decodeText(bytes)] : toNumbers(new Uint8Array(bytes), type)];
    });
    const byName = new Map(entries);
    return new Attributes((name) => byName.get(name));
  }

  variable(): Stored {
    const name = this.name();
    const dimensionIds = this.repeat(() => this.count());
    const [attributes, type] = [this.attributes(), this.integer()];
    // The stated size overflows for large variables, so it is worked out from the shape instead.
    this.count();
    return { name, dimensionIds, attributes, type, offset: this.integer(this.#bytes[3] === 1 ? 4 : 8) };
  }
}

function readSlab(bytes: Uint8Array, stored: Stored, strides: number[], slab: Slab): Values {
  const out = copySlab(bytes, { offset: stored.offset, elementBytes: sizeOf(stored.type), strides }, slab);
  if (stored.type !== CHAR) return toNumbers(out, stored.type);
  return Array.from(out, (byte) => (byte ? String.fromCharCode(byte) : ''));
}

export function classicGroup(bytes: Uint8Array): Group {
  const header = new HeaderReader(bytes);
  const statedRecords = header.count();
  const dimensions = header.list(TAG.dimensions, () => ({ name: header.name(), length: header.count() }));
  const attributes = header.attributes();
  const stored = header.list(TAG.variables, () => header.variable());
  if (stored.some(({ dimensionIds: ids }) => ids.length > 32 || ids.some((id) => !dimensions[id])))
    throw damaged();

  // The variables along the unlimited dimension, whose length is given as 0, are interleaved by record.
  const lengthsOf = (variable: Stored): number[] => variable.dimensionIds.map((id) => dimensions[id].length);
  const inRecords = stored.filter((variable) => lengthsOf(variable)[0] === 0);
  const shares = inRecords.map((variable) => product(lengthsOf(variable).slice(1)) * sizeOf(variable.type));
  const recordBytes = shares.length === 1 ? shares[0] : shares.reduce((sum, share) => sum + padded(share), 0);
  const records =
    statedRecords === STREAMING
      ? Math.floor((bytes.length - inRecords[0]?.offset) / recordBytes)
      : statedRecords;

  const variables = stored.map((variable): Variable => {
    const shape = lengthsOf(variable);
    const strides = packedStrides(shape, sizeOf(variable.type));
    if (shape[0] === 0) [shape[0], strides[0]] = [records, recordBytes];
    const last = shape.reduce((at, length, axis) => at + (length - 1) * strides[axis], variable.offset);
    if (!shape.includes(0) && !(last + sizeOf(variable.type) <= bytes.length)) throw damaged();
    return {
      name: variable.name,
      shape,
      attributes: variable.attributes,
      dimensions: () => variable.dimensionIds.map((id) => dimensions[id].name),
      read: (slab = { start: shape.map(() => 0), count: shape }) => readSlab(bytes, variable, strides, slab),
    };
  });
  return {
    attributes,
    variables: () => variables,
    variable: (...names) =>
      names.map((name) => variables.find((variable) => variable.name === name)).find(Boolean),
    groups: () => [],
  };
}
