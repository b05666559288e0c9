// Radars write ODIM in the oldest and plainest of HDF5's layouts. Reading that directly is several times quicker
// than the library, which also takes a fifth of a second to load. On anything else, or any doubt, this throws.

import { Attributes, remembered } from '../../arrays/values.ts';
import type { Values } from '../../arrays/values.ts';
import { toNumbers, TYPE_CLASS } from '../numbers.ts';
import type { Hdf5Tree } from '../tree.ts';
import { need } from './cursor.ts';
import type { Cursor, Source } from './cursor.ts';
import { datasetBytes } from './dataset.ts';
import { MESSAGE, readMembers, readMessages, readSuperblock } from './structure.ts';
import type { Message } from './structure.ts';
import { attributeValues, readAttribute, readShape, readType } from './values.ts';

const NO_ATTRIBUTES = new Attributes(() => undefined);

export class ClassicHdf5File implements Hdf5Tree {
  readonly #source: Source;
  readonly #rootAddress: number;
  readonly #messages = new Map<string, Message[]>();
  readonly #members = new Map<string, Map<string, number>>();

  constructor(bytes: Uint8Array) {
    ({ source: this.#source, rootAddress: this.#rootAddress } = readSuperblock(bytes));
  }

  children(path: string): string[] {
    return [...this.#membersOf(path).keys()];
  }

  exists(path: string): boolean {
    return this.#addressOf(path) !== undefined;
  }

  attributes(path: string): Attributes {
    if (!this.exists(path)) return NO_ATTRIBUTES;
    let stored: Map<string, ReturnType<typeof readAttribute>[1]> | undefined;
    const found = new Map<string, Values>();
    return new Attributes((name) => {
      stored ??= new Map(this.#all(path, MESSAGE.attribute).map(readAttribute));
      const attribute = stored.get(name);
      return attribute && remembered(found, name, () => attributeValues(attribute));
    });
  }

  shape(path: string): number[] {
    return readShape(this.#only(path, MESSAGE.dataspace));
  }

  read(path: string): Values | undefined {
    const type = readType(this.#only(path, MESSAGE.datatype));
    need(type.type === TYPE_CLASS.integer || type.type === TYPE_CLASS.float);
    const filters = this.#all(path, MESSAGE.filters).at(0);
    return toNumbers(
      datasetBytes(this.#only(path, MESSAGE.layout), filters, this.shape(path), type.size),
      type,
    );
  }

  #addressOf(path: string): number | undefined {
    if (!path) return this.#rootAddress;
    const cut = path.lastIndexOf('/');
    const parent = path.slice(0, cut);
    const members = this.#members.get(parent) ?? (this.exists(parent) ? this.#membersOf(parent) : undefined);
    return members?.get(path.slice(cut + 1));
  }

  #membersOf(path: string): Map<string, number> {
    return remembered(this.#members, path, () => readMembers(this.#only(path, MESSAGE.symbolTable)));
  }

  #all(path: string, type: number): Cursor[] {
    const messages = remembered(this.#messages, path, () =>
      readMessages(this.#source, this.#addressOf(path) ?? NaN),
    );
    return messages.filter((message) => message.type === type).map(({ body }) => body.copy());
  }

  #only(path: string, type: number): Cursor {
    const bodies = this.#all(path, type);
    need(bodies.length === 1);
    return bodies[0];
  }
}
