// Object headers, groups and B-trees, as in version 1 of each in the HDF5 file format specification.

import { Cursor, need } from './cursor.ts';
import type { Source } from './cursor.ts';

export const MESSAGE = {
  dataspace: 1,
  datatype: 3,
  layout: 8,
  filters: 11,
  attribute: 12,
  continuation: 16,
  symbolTable: 17,
};
const NIL = 0;
const READ = new Set([NIL, ...Object.values(MESSAGE)]);
/** Fill values and times. A long one is something else, whose type is damaged. */
const IGNORED = { types: [4, 5, 14, 18], longestBytes: 24 };
const SHARED_FLAG = 2;
const NO_FREE_BLOCK = 1;

export interface Message {
  type: number;
  body: Cursor;
}

/** Gives the file's sizes, and the address of its root group. */
export function readSuperblock(bytes: Uint8Array): { source: Source; rootAddress: number } {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const source = { bytes, view, addressBytes: bytes[13], lengthBytes: bytes[14] };
  const cursor = new Cursor(source, 0).signature('\x89HDF\r\n\x1a\n');
  const version = cursor.number(1);
  need(version <= 1 && [4, 8].includes(source.addressBytes) && [4, 8].includes(source.lengthBytes));
  const baseAddress = cursor.skip(15 + 4 * version).address();
  const endAddress = cursor.skip(source.addressBytes).address();
  need(baseAddress === 0 && endAddress <= bytes.length);
  need(cursor.bytes(source.addressBytes).every((byte) => byte === 0xff));
  return { source, rootAddress: cursor.skip(source.lengthBytes).address() };
}

export function readMessages(source: Source, address: number): Message[] {
  const prefix = new Cursor(source, address);
  need(prefix.number(1) === 1);
  const count = prefix.skip(1).number(2);
  const blocks = [new Cursor(source, address + 16, prefix.skip(4).number(4))];
  const messages: Message[] = [];
  for (const block of blocks) {
    while (block.at < block.end) {
      const [type, length, flags] = [block.number(2), block.number(2), block.number(1)];
      need(READ.has(type) || (IGNORED.types.includes(type) && length <= IGNORED.longestBytes));
      need(length % 8 === 0 && !(flags & SHARED_FLAG) && messages.length < count);
      const body = block.skip(3).part(length);
      messages.push({ type, body });
      if (type === MESSAGE.continuation) blocks.push(new Cursor(source, body.address(), body.length()));
    }
  }
  need(count > 0 && messages.length === count);
  return messages;
}

/** Calls `visit` with the key before each leaf, and the leaf's address. It must throw on meeting a leaf twice. */
export function walkTree(
  node: Cursor,
  kind: 'group' | 'chunks',
  keyBytes: number,
  visit: (key: Cursor, address: number) => void,
  expectedLevel?: number,
): void {
  const { source } = node;
  need(node.signature('TREE').number(1) === (kind === 'group' ? 0 : 1));
  const [level, entries] = [node.number(1), node.number(2)];
  need(expectedLevel === undefined || (level === expectedLevel && entries > 0));
  node.skip(2 * source.addressBytes);
  for (let entry = 0; entry < entries; entry++) {
    const key = new Cursor(source, node.at, keyBytes);
    const address = node.skip(keyBytes).address();
    if (level === 0) visit(key, address);
    else walkTree(new Cursor(source, address), kind, keyBytes, visit, level - 1);
  }
}

function readNameHeap(heap: Cursor): Cursor {
  const length = heap.signature('HEAP\0').skip(3).length();
  const freeAt = heap.length();
  const names = new Cursor(heap.source, heap.address(), length);
  // A sound free block shows that the address is this heap's own.
  if (freeAt !== NO_FREE_BLOCK) {
    const free = names.copy().skip(freeAt);
    const [nextAt, freeBytes] = [free.length(), free.length()];
    need(nextAt < length && freeBytes > 0 && freeAt + freeBytes <= length);
  }
  return names;
}

/** The address of each member of a group, by name. */
export function readMembers(symbolTable: Cursor): Map<string, number> {
  const { source } = symbolTable;
  const tree = new Cursor(source, symbolTable.address());
  const names = readNameHeap(new Cursor(source, symbolTable.address()));
  const members = new Map<string, number>();
  let last = '';
  walkTree(tree, 'group', source.lengthBytes, (key, address) => {
    need(names.copy().skip(key.length()).name() === last);
    const node = new Cursor(source, address).signature('SNOD\x01');
    const count = node.skip(1).number(2);
    need(count > 0);
    for (let entry = 0; entry < count; entry++) {
      // A NUL comes before each name too, unless damage has shifted them.
      const offset = node.length();
      const text = names.copy().skip(offset - 1);
      need(offset > 0 && text.number(1) === 0);
      const name = text.name();
      need(name > last);
      members.set((last = name), node.address());
      const isSoftLink = node.number(4) > 1;
      need(!isSoftLink);
      node.skip(20);
    }
  });
  return members;
}
