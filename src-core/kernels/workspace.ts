// Runs the kernels that index.kernel.ts lists. They work in their own memory, so arrays are copied in and out.

import { InputError } from '../model/errors.ts';
import compiled from '#kernels/correction' with { type: 'json' };
import { instantiate } from './instantiate.ts';

type Storage = Float32Array | Float64Array | Int32Array | Int16Array | Uint16Array | Uint8Array;
interface StorageType<T extends Storage> {
  new (buffer: ArrayBuffer, byteOffset: number, length: number): T;
  BYTES_PER_ELEMENT: number;
}

/** The classes of arrays.kernel.ts. */
const STORAGE: Record<string, StorageType<Storage>[]> = {
  Floats: [Float32Array],
  Doubles: [Float64Array],
  Ints: [Int32Array],
  Shorts: [Int16Array],
  Words: [Uint16Array],
  Bytes: [Uint8Array],
  Codes: [Uint8Array, Uint16Array],
};

/** What a kernel takes: a number of 4 or 8 bytes, an array of a class above, a list, or a record. */
type Shape = number | string | Shape[] | { [field: string]: Shape };
type Fields = Record<string, Shape>;

type Argument<S> = S extends number
  ? number | boolean
  : S extends string
    ? Storage | Held<Storage> | null
    : S extends (infer Item)[]
      ? Argument<Item>[]
      : Values<S> | Placed | null;
type Values<S> = { [Field in keyof S]: Argument<S[Field]> };

type Kernels = typeof compiled.kernels;
export type KernelArguments<Name extends keyof Kernels> = Values<Kernels[Name]>;

type Exports = Record<keyof Kernels | 'reserve', (...values: number[]) => number> & {
  memory: WebAssembly.Memory;
  top: { value: number };
};

/** An array in the kernels' memory. It lasts as long as the workspace that made it. */
export class Held<T extends Storage = Float32Array> {
  readonly type: StorageType<T>;
  readonly address: number;
  readonly length: number;
  readonly #memory: WebAssembly.Memory;

  constructor(memory: WebAssembly.Memory, type: StorageType<T>, address: number, length: number) {
    this.#memory = memory;
    this.type = type;
    this.address = address;
    this.length = length;
  }

  /** Good only until the workspace is next used, since its memory may move. */
  view(): T {
    return new this.type(this.#memory.buffer, this.address, this.length);
  }

  copy(): T {
    return this.view().slice() as T;
  }
}

/** A record in the kernels' memory, which many calls can share and change. */
export class Placed {
  readonly address: number;

  constructor(address: number) {
    this.address = address;
  }
}

export class Workspace {
  readonly #exports: Exports;

  constructor(exports: Exports) {
    this.#exports = exports;
  }

  #zeros<T extends Storage>(type: StorageType<T>, length: number): Held<T> {
    const held = this.room(type, length);
    held.view().fill(0);
    return held;
  }

  floats(length: number): Held {
    return this.#zeros<Float32Array>(Float32Array, length);
  }

  doubles(length: number): Held<Float64Array> {
    return this.#zeros<Float64Array>(Float64Array, length);
  }

  ints(length: number): Held<Int32Array> {
    return this.#zeros<Int32Array>(Int32Array, length);
  }

  bytes(length: number): Held<Uint8Array> {
    return this.#zeros<Uint8Array>(Uint8Array, length);
  }

  hold<T extends Storage>(values: T): Held<T> {
    const type = values instanceof Uint8Array ? Uint8Array : values.constructor;
    const held = this.room(type as StorageType<T>, values.length);
    held.view().set(values);
    return held;
  }

  /** Lays out a record as a kernel's parameter takes it. */
  place<Name extends keyof Kernels, Parameter extends keyof Kernels[Name]>(
    name: Name,
    parameter: Parameter,
    values: Values<Kernels[Name][Parameter]>,
  ): Placed {
    return new Placed(this.#place(compiled.kernels[name][parameter] as Shape, values));
  }

  /** Arrays that are not yet held are copied in for this call alone, so a kernel's changes to them are lost. */
  run<Name extends keyof Kernels>(name: Name, values: KernelArguments<Name>): number {
    const { top } = this.#exports;
    const mark = top.value;
    const result = this.#exports[name](...this.#placeFields(compiled.kernels[name], values));
    top.value = mark;
    return result;
  }

  /** An array that holds anything until it is written. */
  room<T extends Storage>(type: StorageType<T>, length: number): Held<T> {
    const address = this.#exports.reserve(length * type.BYTES_PER_ELEMENT) >>> 0;
    if (!address) throw new InputError('there is not enough memory for this scan; try a larger --cell');
    return new Held(this.#exports.memory, type, address, length);
  }

  #placeFields(fields: Fields, values: unknown): number[] {
    const placed = [];
    for (const name in fields)
      placed.push(this.#place(fields[name], (values as Record<string, unknown>)[name]));
    return placed;
  }

  /** A number as it is, and anything else by its address. */
  #place(shape: Shape, value: unknown): number {
    if (typeof shape === 'number') return Number(value);
    if (value === null) return 0;
    if (value instanceof Placed) return value.address;
    if (typeof shape === 'string') {
      const held = value instanceof Held ? value : this.hold(value as Storage);
      if (!STORAGE[shape].includes(held.type)) throw new TypeError(`a kernel expects ${shape}`);
      return held.address;
    }
    if (Array.isArray(shape))
      return this.hold(Int32Array.from(value as unknown[], (item) => this.#place(shape[0], item))).address;

    const placed = this.#placeFields(shape, value);
    const { address } = this.room<Float64Array>(Float64Array, placed.length);
    const record = new DataView(this.#exports.memory.buffer, address);
    let field = 0;
    let at = 0;
    for (const name in shape) {
      if (shape[name] === 8) record.setFloat64((at += at % 8), placed[field++], true);
      else record.setInt32(at, placed[field++], true);
      at += shape[name] === 8 ? 8 : 4;
    }
    return address;
  }
}

/** WebAssembly memory never shrinks, so kernels that a large grid has swollen are let go. */
const MAX_KEPT_BYTES = 128 * 1024 ** 2;

let kernels: Exports | undefined;
let depth = 0;

/** Whatever `work` holds is let go when it returns, so it must be synchronous. Calls may nest. */
export function inWorkspace<T>(work: (space: Workspace) => T): T {
  const exports = (kernels ??= instantiate<Exports>(compiled));
  const mark = exports.top.value;
  depth++;
  try {
    return work(new Workspace(exports));
  } finally {
    exports.top.value = mark;
    if (--depth === 0 && exports.memory.buffer.byteLength > MAX_KEPT_BYTES) kernels = undefined;
  }
}
