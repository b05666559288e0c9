// Template 5.41. An image library would hold all of a continent's 25 million codes to give a
// small part of them.

import type { Patch } from '../arrays/patch.ts';
import { inflatePieces } from '../codecs.ts';
import { crc32 } from '../compression/checksums.ts';
import { BitReader, damaged, Section } from './section.ts';

const SIGNATURE_BYTES = 8;
/** By colour type. A wide code is spread over the channels. */
const CHANNELS: Record<number, number | undefined> = { 0: 1, 2: 3, 4: 2, 6: 4 };
const FILTER = { none: 0, left: 1, above: 2, mean: 3, paeth: 4 };

function compressedOf(png: Section): Uint8Array {
  const joined = new Uint8Array(png.bytes.length);
  let length = 0;
  for (let at = SIGNATURE_BYTES; at + 12 <= png.bytes.length; at += 12 + png.unsigned(at + 1, 4)) {
    if (String.fromCharCode(...png.bytes.subarray(at + 4, at + 8)) !== 'IDAT') continue;
    const chunk = png.bytes.subarray(at + 8, at + 8 + png.unsigned(at + 1, 4));
    // The stream's own checksum lies at its end, which is seldom reached.
    const sum = png.unsigned(at + 9 + png.unsigned(at + 1, 4), 4);
    if (crc32(png.bytes.subarray(at + 4, at + 8 + chunk.length)) !== sum) throw damaged('data');
    joined.set(chunk, length);
    length += chunk.length;
  }
  return joined.subarray(0, length);
}

/** Hands on the first `count` lines as they are unpacked. Each lasts only for the call. */
async function eachLine(
  packed: Uint8Array,
  stride: number,
  count: number,
  take: (line: Uint8Array, row: number) => void,
): Promise<void> {
  const line = new Uint8Array(stride);
  let [filled, row] = [0, 0];
  await inflatePieces(packed, (piece) => {
    for (let at = 0; at < piece.length && row < count;) {
      const part = piece.subarray(at, at + stride - filled);
      line.set(part, filled);
      at += part.length;
      filled = (filled + part.length) % stride;
      if (filled === 0) take(line, row++);
    }
    return row < count;
  });
  if (row < count) throw damaged('data');
}

function paeth(left: number, above: number, corner: number): number {
  const offLeft = Math.abs(above - corner);
  const offAbove = Math.abs(left - corner);
  const offCorner = Math.abs(left + above - 2 * corner);
  return offLeft <= offAbove && offLeft <= offCorner ? left : offAbove <= offCorner ? above : corner;
}

function unfilter(filter: number, line: Uint8Array, above: Uint8Array, step: number): void {
  if (filter > FILTER.paeth) throw damaged('data');
  if (filter === FILTER.none) return;
  for (let k = 0; k < line.length; k++) {
    const left = k < step ? 0 : line[k - step];
    if (filter === FILTER.left) line[k] += left;
    else if (filter === FILTER.above) line[k] += above[k];
    else if (filter === FILTER.mean) line[k] += (left + above[k]) >> 1;
    else line[k] += paeth(left, above[k], k < step ? 0 : above[k - step]);
  }
}

export function pngWidth(bytes: Uint8Array): number {
  return new Section(bytes).unsigned(17, 4);
}

export async function pngCodes(bytes: Uint8Array, count: number, patch?: Patch): Promise<Uint32Array> {
  const png = new Section(bytes);
  const [width, height] = [pngWidth(bytes), png.unsigned(21, 4)];
  const bits = png.unsigned(25) * (CHANNELS[png.unsigned(26)] ?? 0);
  const isInterlaced = png.unsigned(29) !== 0;
  if (width * height !== count || !(bits >= 1 && bits <= 32) || isInterlaced) throw damaged('data');
  const { left, top, columns, rows } = patch ?? { left: 0, top: 0, columns: width, rows: height };
  const codes = new Uint32Array(columns * rows);
  // A filter looks only up and to the left, so a line is needed only that far, and only until one does not look up.
  const neededBytes = Math.ceil(((left + columns) * bits) / 8);
  let above: Uint8Array = new Uint8Array(neededBytes);
  let waiting: Uint8Array[] = [];
  await eachLine(compressedOf(png), 1 + Math.ceil((width * bits) / 8), top + rows, (line, row) => {
    if (line[0] <= FILTER.left) waiting = [];
    waiting.push(line.slice(0, 1 + neededBytes));
    if (row < top) return;
    for (const filtered of waiting.splice(0)) {
      unfilter(filtered[0], filtered.subarray(1), above, Math.ceil(bits / 8));
      above = filtered.subarray(1);
    }
    const reader = new BitReader(above.subarray((left * bits) >> 3));
    reader.next((left * bits) % 8);
    for (let column = 0; column < columns; column++)
      codes[(row - top) * columns + column] = reader.next(bits);
  });
  return codes;
}
