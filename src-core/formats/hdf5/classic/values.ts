// Datatypes, dataspaces, and the values of attributes.

import { decodeText, product } from '../../arrays/values.ts';
import type { Values } from '../../arrays/values.ts';
import { toNumbers, TYPE_CLASS } from '../numbers.ts';
import type { NumberType } from '../numbers.ts';
import { Cursor, need } from './cursor.ts';

const VARIABLE_LENGTH = 9;
/** By size: the bit fields and the properties of a little-endian IEEE float. */
const IEEE: Record<number, number[] | undefined> = {
  4: [0x20, 31, 0, 4, 0, 0, 0, 0, 0, 32, 0, 23, 8, 0, 23, 127, 0, 0, 0],
  8: [0x20, 63, 0, 8, 0, 0, 0, 0, 0, 64, 0, 52, 11, 0, 52, 255, 3, 0, 0],
};
const SIGNED_BIT = 8;

export function readType(cursor: Cursor): NumberType {
  const first = cursor.number(1);
  const [type, version] = [first & 15, first >> 4];
  const fields = cursor.copy();
  const [bits, size] = [cursor.number(1), cursor.skip(2).number(4)];
  need(version >= 1 && version <= 3 && size > 0);
  if (type === TYPE_CLASS.integer)
    need(!(bits & ~SIGNED_BIT) && cursor.number(2) === 0 && cursor.number(2) === 8 * size);
  else if (type === TYPE_CLASS.float) need(IEEE[size]?.every((byte) => fields.number(1) === byte));
  else need(type === TYPE_CLASS.string || (type === VARIABLE_LENGTH && (bits & 15) === 1));
  return { type, size, signed: (bits & SIGNED_BIT) !== 0 };
}

export function readShape(cursor: Cursor): number[] {
  need(cursor.number(1) === 1);
  const [rank, flags] = [cursor.number(1), cursor.number(1)];
  cursor.skip(5);
  const shape: number[] = [];
  while (shape.length < rank) shape.push(cursor.length());
  need(flags === 0 || (flags === 1 && shape.every((length) => length <= cursor.length())));
  return shape;
}

function heapText(reference: Cursor): string {
  const { source } = reference;
  const [length, address, wanted] = [reference.number(4), reference.address(), reference.number(4)];
  const heapLength = new Cursor(source, address).signature('GCOL\x01').skip(3).length();
  const heap = new Cursor(source, address, heapLength).skip(16);
  for (;;) {
    const header = heap.part(16);
    const index = header.number(2);
    need(index > 0);
    const object = heap.part(header.skip(6).length());
    if (index !== wanted) continue;
    need(object.end - object.at === length);
    return decodeText(object.bytes(length));
  }
}

export interface Attribute {
  type: Cursor;
  space: Cursor;
  data: Cursor;
}

export function readAttribute(data: Cursor): [string, Attribute] {
  need(data.number(1) === 1);
  const [nameBytes, typeBytes, spaceBytes] = [data.skip(1).number(2), data.number(2), data.number(2)];
  const name = data.part(nameBytes);
  const text = name.name();
  need(name.at === name.end);
  return [text, { type: data.part(typeBytes), space: data.part(spaceBytes), data }];
}

export function attributeValues(attribute: Attribute): Values {
  const type = readType(attribute.type.copy());
  const length = product(readShape(attribute.space.copy()));
  const data = attribute.data.copy();
  // All that may follow the values is padding.
  const spareBytes = data.end - data.at - length * type.size;
  need(spareBytes >= 0 && spareBytes < 8);
  if (type.type === VARIABLE_LENGTH) return Array.from({ length }, () => heapText(data));
  if (type.type === TYPE_CLASS.string) return Array.from({ length }, () => decodeText(data.bytes(type.size)));
  const numbers = toNumbers(new Uint8Array(data.bytes(length * type.size)), type);
  need(numbers);
  return numbers;
}
