// A NetCDF-4 file, written by the HDF5 library straight into a store, so that none of it gathers in memory.

import type { Dataset, File, Group } from 'h5wasm';

/** Numbers are written as doubles, unless they come in a typed array. Undefined ones are left out. */
export type Attributes = Record<string, string | number | number[] | Float32Array | undefined>;

/** Where a file's bytes go. They come in no set order, and some are read back. */
export interface ByteStore {
  write(bytes: Uint8Array, at: number): void;
  read(into: Uint8Array, at: number): void;
  resize(length: number): void;
}

export interface VariableSpec {
  dimensions: string[];
  type: 'float' | 'double' | 'int';
  attributes: Attributes;
}

/** The hooks of a file in Emscripten's file system. */
interface FileNode {
  usedBytes: number;
  node_ops: object;
  stream_ops: object;
}

type Transfer = (stream: unknown, heap: Int8Array, offset: number, length: number, at: number) => number;

const TYPES = { float: '<f', double: '<d', int: '<i' };
const CHUNK_SIDE = 512;
/** Rain hardly shrinks further with more effort. */
const DEFLATE_LEVEL = 1;
const BARE_DIMENSION = 'This is a netCDF dimension but not a netCDF variable.';

let filesOpened = 0;

function redirect(node: FileNode, store: ByteStore, guarded: (work: () => void) => void): void {
  const transfer =
    (way: 'read' | 'write'): Transfer =>
    (_stream, heap, offset, length, at) => {
      if (way === 'write') node.usedBytes = Math.max(node.usedBytes, at + length);
      const count = Math.max(0, Math.min(length, node.usedBytes - at));
      guarded(() => store[way](new Uint8Array(heap.buffer, heap.byteOffset + offset, count), at));
      return count;
    };
  const setattr = (_node: unknown, { size }: { size?: number }): void => {
    if (size !== undefined) guarded(() => store.resize((node.usedBytes = size)));
  };
  node.stream_ops = { ...node.stream_ops, read: transfer('read'), write: transfer('write') };
  node.node_ops = { ...node.node_ops, setattr };
}

function setAttributes(owner: Group | Dataset, attributes: Attributes): void {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === 'string') {
      // Text of a fixed length is NetCDF's `char`, which older programs insist on.
      const text = value.replaceAll('\0', ' ');
      owner.create_attribute(name, text, null, `A${new TextEncoder().encode(text).length + 1}`);
    } else if (value instanceof Float32Array) owner.create_attribute(name, value);
    else if (value !== undefined) owner.create_attribute(name, Float64Array.from([value].flat()));
  }
}

export class NetcdfFile {
  readonly #file: File;
  readonly #lengths: Record<string, number>;
  readonly #throwFault: () => void;

  private constructor(file: File, lengths: Record<string, number>, throwFault: () => void) {
    [this.#file, this.#lengths, this.#throwFault] = [file, lengths, throwFault];
  }

  /** `lengths` are the dimensions'. The file is whole once this resolves. */
  static async write(
    store: ByteStore,
    lengths: Record<string, number>,
    work: (file: NetcdfFile) => Promise<void>,
  ): Promise<void> {
    const h5wasm = await import('h5wasm');
    const { FS } = await h5wasm.ready;
    const path = `/export-${filesOpened++}.nc`;
    // An exception would unwind the library without its clean-up, so the store's faults wait outside it.
    const faults: unknown[] = [];
    const throwFault = (): void => {
      if (faults.length > 0) throw faults[0];
    };
    FS.writeFile(path, '');
    redirect(FS.lookupPath(path, {}).node as unknown as FileNode, store, (transfer) => {
      try {
        if (faults.length === 0) transfer();
      } catch (error) {
        faults.push(error);
      }
    });
    const file = new h5wasm.File(path, 'w', { track_order: true, libver: ['v108', 'v108'] });
    try {
      await work(new NetcdfFile(file, lengths, throwFault));
    } finally {
      file.close();
      FS.unlink(path);
    }
    throwFault();
  }

  /** They are stored at once, so that the first ones lie in the head of the file. */
  describe(attributes: Attributes): void {
    setAttributes(this.#file, attributes);
    this.#file.flush();
  }

  /** A variable that has its dimension's name is its coordinate, and must come before the others on it. */
  define(name: string, { dimensions, type, attributes }: VariableSpec): void {
    const isCoordinate = dimensions[0] === name;
    for (const bare of isCoordinate ? [] : dimensions.filter((one) => !this.#file.keys().includes(one)))
      this.#create(bare, [bare], 'float').make_scale(
        BARE_DIMENSION + String(this.#lengths[bare]).padStart(10),
      );
    const dataset = this.#create(name, dimensions, type);
    if (isCoordinate) dataset.make_scale(name);
    else dimensions.forEach((dimension, axis) => dataset.attach_scale(axis, `/${dimension}`));
    setAttributes(dataset, attributes);
  }

  #create(name: string, dimensions: string[], type: VariableSpec['type']): Dataset {
    const shape = dimensions.map((dimension) => this.#lengths[dimension]);
    const common = { name, dtype: TYPES[type], track_order: true };
    if (shape.length === 0) return this.#file.create_dataset({ ...common, data: [0], shape: [] });
    // The library takes a dataset only with all its values, so each starts empty and is then stretched.
    const dataset = this.#file.create_dataset({
      ...common,
      data: [],
      shape: [0, ...shape.slice(1)],
      maxshape: shape,
      chunks: shape.map((length, axis) => (axis < shape.length - 2 ? 1 : Math.min(length, CHUNK_SIDE))),
      compression: 'gzip',
      compression_opts: DEFLATE_LEVEL,
    });
    dataset.resize(shape);
    return dataset;
  }

  /** All of a variable, or one index of its first dimension. */
  put(name: string, values: Float32Array | Float64Array, index?: number): void {
    (this.#file.get(name) as Dataset).write_slice(index === undefined ? [] : [[index, index + 1]], values);
    this.#throwFault();
  }
}
