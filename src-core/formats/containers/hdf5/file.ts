import type { Metadata } from 'h5wasm';
import { InputError } from '../../../model/errors.ts';
import { LIMITS } from '../../../model/limits.ts';
import { discardEngine, wearEngine } from './engine.ts';
import { hasEndlessHeap, isCutOff } from './signatures.ts';
import type { Engine } from './engine.ts';
import { Attributes, decodeText, product, remembered } from '../arrays/values.ts';
import type { Slab } from '../arrays/slab.ts';
import type { NumberArray, Values } from '../arrays/values.ts';
import { toNumbers, TYPE_CLASS } from './numbers.ts';

const DAMAGED = 'the HDF5 file is damaged; fetch or copy it again';
const PATH = '/input.h5';

function libraryFault(error: unknown): InputError {
  const detail = error instanceof Error ? error.message : '';
  if (/filter.*not registered|plugin/.test(detail)) {
    return new InputError('the HDF5 file uses a compression that cannot be read; rewrite it with gzip');
  }
  return new InputError(DAMAGED);
}

/** A file that the library has open. Paths start with a slash, and the root is ''. Each lookup is made once, when asked for. */
export class Hdf5File {
  readonly #engine: Engine;
  readonly #id: bigint;
  readonly #children = new Map<string, string[]>();
  readonly #attributes = new Map<string, Attributes>();
  readonly #types = new Map<string, number>();
  readonly #metadata = new Map<string, Metadata>();
  #fault: InputError | undefined;

  constructor(engine: Engine, bytes: Uint8Array) {
    if (isCutOff(bytes)) throw new InputError('the HDF5 file is cut off; fetch or copy it again');
    if (hasEndlessHeap(bytes)) throw new InputError(DAMAGED);
    this.#engine = engine;
    this.#id = this.#call(() => {
      engine.FS.writeFile(PATH, bytes, { canOwn: true } as object);
      return engine.open(PATH, engine.H5F_ACC_RDONLY, false, -1, -1);
    });
  }

  close(): void {
    if (this.#fault) return;
    this.#call(() => {
      this.#engine.close_file(this.#id);
      this.#engine.FS.unlink(PATH);
    });
  }

  children(path: string): string[] {
    return remembered(this.#children, path, () =>
      this.#call(() => this.#engine.get_names(this.#id, path || '/', false)),
    );
  }

  kind(path: string): 'group' | 'dataset' | 'other' {
    const type = remembered(this.#types, path, () => this.#call(() => this.#engine.get_type(this.#id, path)));
    return type === this.#engine.H5G_GROUP
      ? 'group'
      : type === this.#engine.H5G_DATASET
        ? 'dataset'
        : 'other';
  }

  attributes(path: string): Attributes {
    return remembered(this.#attributes, path, () => {
      if (!this.exists(path)) return new Attributes(() => undefined);
      const own = path || '/';
      const found = new Map<string, Values | undefined>();
      let names: string[] | undefined;
      const find = (name: string): Values | undefined => {
        names ??= this.#call(() => this.#engine.get_attribute_names(this.#id, own));
        if (names.length === 0) return this.#confirmAbsent(own, name);
        return names.includes(name) ? this.#attribute(own, name) : undefined;
      };
      return new Attributes((name) => remembered(found, name, () => find(name)));
    });
  }

  exists(path: string): boolean {
    if (!path) return true;
    const cut = path.lastIndexOf('/');
    const parent = path.slice(0, cut);
    return this.exists(parent) && this.children(parent).includes(path.slice(cut + 1));
  }

  shape(path: string): number[] {
    return this.#describe(path).shape ?? [0];
  }

  chunkShape(path: string): number[] | null {
    return this.#describe(path).chunks;
  }

  /** The NetCDF dimensions of a dataset, by name; '' for one that has none. */
  dimensionNames(path: string): string[] {
    return this.shape(path).map((_, axis) => {
      const [scale = ''] = this.#call(() => this.#engine.get_attached_scales(this.#id, path, axis));
      return scale.slice(scale.lastIndexOf('/') + 1);
    });
  }

  read(path: string, slab?: Slab): Values | undefined {
    const metadata = this.#describe(path);
    if (metadata.virtual_sources?.length) throw new InputError('its data are kept in other HDF5 files');
    const [start, count] = [slab?.start, slab?.count].map((list) => list?.map(BigInt) ?? null);
    return this.#fetch(metadata, product(slab?.count ?? this.shape(path)), (pointer) =>
      this.#engine.get_dataset_data(this.#id, path, count, start, count?.map(() => 1n) ?? null, pointer),
    );
  }

  numbers(path: string, slab?: Slab): NumberArray {
    const values = this.exists(path) ? this.read(path, slab) : undefined;
    if (!values || Array.isArray(values)) throw new InputError(`it has no array of numbers at ${path}`);
    return values;
  }

  /** The numbers of a table, by the names of its columns. */
  columns(path: string): Record<string, NumberArray | undefined> {
    const metadata = this.#describe(path);
    const members = metadata.compound_type?.members ?? [];
    const rows = product(this.shape(path));
    const table = this.#bytes(rows * metadata.size, (pointer) =>
      this.#engine.get_dataset_data(this.#id, path, null, null, null, pointer),
    );
    const column = (member: (typeof members)[number]): NumberArray | undefined => {
      const { size, offset } = member;
      const bytes = new Uint8Array(rows * size).map(
        (_, k) =>
          table[
            Math.floor(k / size) * metadata.size +
              offset +
              (member.littleEndian ? k % size : size - 1 - (k % size))
          ],
      );
      return toNumbers(bytes, member);
    };
    const numeric = members.filter(({ type }) => type === TYPE_CLASS.integer || type === TYPE_CLASS.float);
    return Object.fromEntries(numeric.map((member) => [member.name, column(member)]));
  }

  #describe(path: string): Metadata {
    return remembered(this.#metadata, path, () =>
      this.#call(() => this.#engine.get_dataset_metadata(this.#id, path)),
    );
  }

  /** Damaged attributes list as none at all, with no error. Asking for one by name tells the two apart. */
  #confirmAbsent(path: string, name: string): undefined {
    this.#call(() => {
      try {
        this.#engine.get_attribute_metadata(this.#id, path, name);
      } catch (error) {
        if (String(error).includes('name not defined')) return wearEngine(this.#engine);
      }
      throw new Error('unlisted attribute');
    });
  }

  #attribute(path: string, name: string): Values | undefined {
    const metadata = this.#call(() => this.#engine.get_attribute_metadata(this.#id, path, name));
    if (!metadata.shape) return undefined;
    return this.#fetch(metadata, product(metadata.shape), (pointer) =>
      this.#engine.get_attribute_data(this.#id, path, name, pointer),
    );
  }

  #fetch(metadata: Metadata, length: number, fill: (pointer: bigint) => void): Values | undefined {
    if (!Object.values(TYPE_CLASS).includes(metadata.type)) return undefined;
    const bytes = this.#bytes(length * metadata.size, fill);
    return this.#call(() =>
      metadata.type === TYPE_CLASS.string ? this.#toTexts(bytes, metadata) : toNumbers(bytes, metadata),
    );
  }

  #bytes(byteCount: number, fill: (pointer: bigint) => void): Uint8Array {
    const engine = this.#engine;
    if (byteCount > LIMITS.fileBytes) throw new InputError('it holds an array that is too large to read');
    return this.#call(() => {
      const pointer = engine._malloc(byteCount + 1);
      if (!pointer) throw new RangeError('out of memory');
      if (byteCount) fill(BigInt(pointer));
      const bytes = engine.HEAPU8.slice(pointer, pointer + byteCount);
      engine._free(pointer);
      return bytes;
    });
  }

  #toTexts(bytes: Uint8Array, { size, vlen }: Metadata): string[] {
    if (!vlen) {
      return Array.from({ length: bytes.length / size }, (_, i) =>
        decodeText(bytes.subarray(i * size, (i + 1) * size)),
      );
    }
    return Array.from(new Uint32Array(bytes.buffer), (pointer) => {
      const text = pointer ? decodeText(this.#engine.HEAPU8.subarray(pointer)) : '';
      this.#engine._free(pointer);
      return text;
    });
  }

  #call<T>(action: () => T): T {
    if (this.#fault) throw this.#fault;
    try {
      return action();
    } catch (error) {
      discardEngine(this.#engine);
      this.#fault = libraryFault(error);
      throw this.#fault;
    }
  }
}
