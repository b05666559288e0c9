// A shapefile's attributes, in dBASE III.

import { InputError } from '../../model/errors.ts';
import { decodeLetters } from '../tables/text/decode.ts';
import type { Reading } from '../tables/text/reading.ts';

const DESCRIPTOR_BYTES = 32;
const END_OF_FIELDS = 0x0d;
const DELETED = 0x2a;

/** By the header's language driver. */
const CODE_PAGES = new Map([
  [0x03, 'windows-1252'],
  [0x13, 'shift_jis'],
  [0x4d, 'gbk'],
  [0x4e, 'euc-kr'],
  [0x4f, 'big5'],
  [0xc8, 'windows-1250'],
  [0xc9, 'windows-1251'],
  [0xca, 'windows-1254'],
  [0xcb, 'windows-1253'],
]);

/** A .cpg holds names such as `UTF-8`, `1252`, `ANSI 1251` or `88591`. */
function encodingNamed(cpg: string): string {
  const name = cpg.trim().replace(/^(ANSI |CP)/i, '');
  const others: Record<string, string | undefined> = {
    932: 'shift_jis',
    936: 'gbk',
    949: 'euc-kr',
    950: 'big5',
    65001: 'utf-8',
  };
  return (
    (/^\d+$/.test(name) && others[name]) ||
    name.replace(/^(125\d)$/, 'windows-$1').replace(/^8859-?(\d+)$/, 'iso-8859-$1')
  );
}

/** Null for a record that has been deleted. */
export function readDbf(
  bytes: Uint8Array,
  cpg: string | undefined,
  reading: Reading,
): (Map<string, string> | null)[] {
  const damaged = (): InputError => new InputError('its .dbf file is damaged or cut off');
  if (bytes.length < DESCRIPTOR_BYTES) throw damaged();
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const [count, headerBytes, recordBytes] = [
    view.getUint32(4, true),
    view.getUint16(8, true),
    view.getUint16(10, true),
  ];
  if (!recordBytes || headerBytes + count * recordBytes > bytes.length) throw damaged();

  const encoding = cpg ? encodingNamed(cpg) : CODE_PAGES.get(bytes[29]);
  const text = (start: number, length: number): string => {
    const padded = bytes.subarray(start, start + length);
    const field = padded.subarray(0, padded.includes(0) ? padded.indexOf(0) : undefined);
    return field.every((byte) => byte < 128)
      ? String.fromCharCode(...field).trim()
      : decodeLetters(field, reading, encoding).trim();
  };
  const fields: { name: string; offset: number; length: number }[] = [];
  let offset = 1;
  for (
    let at = DESCRIPTOR_BYTES;
    at + DESCRIPTOR_BYTES <= headerBytes && bytes[at] !== END_OF_FIELDS;
    at += DESCRIPTOR_BYTES
  ) {
    fields.push({ name: text(at, 11), offset, length: bytes[at + 16] });
    offset += bytes[at + 16];
  }
  if (offset > recordBytes || fields.some(({ length }) => !length)) throw damaged();
  return Array.from({ length: count }, (_, record) => {
    const start = headerBytes + record * recordBytes;
    return bytes[start] === DELETED
      ? null
      : new Map(fields.map((field) => [field.name, text(start + field.offset, field.length)]));
  });
}
