// Template 5.41. An image library would unfilter and copy all of a continent's 25 million codes to give a
// small part of them.

import type { Patch } from '../arrays/patch.ts';
import { inflate } from '../codecs.ts';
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
    joined.set(chunk, length);
    length += chunk.length;
  }
  return joined.subarray(0, length);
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

export function pngCodes(bytes: Uint8Array, count: number, patch?: Patch): Uint32Array {
  const png = new Section(bytes);
  const [width, height] = [pngWidth(bytes), png.unsigned(21, 4)];
  const bits = png.unsigned(25) * (CHANNELS[png.unsigned(26)] ?? 0);
  const isInterlaced = png.unsigned(29) !== 0;
  if (width * height !== count || !(bits >= 1 && bits <= 32) || isInterlaced) throw damaged('data');
  const stride = 1 + Math.ceil((width * bits) / 8);
  const lines = inflate(compressedOf(png), stride * height);
  if (lines.length < stride * height) throw damaged('data');

  const { left, top, columns, rows } = patch ?? { left: 0, top: 0, columns: width, rows: height };
  const codes = new Uint32Array(columns * rows);
  // A filter looks only up and to the left, and some do not look up.
  let row = top;
  while (row > 0 && lines[row * stride] > FILTER.left) row--;
  let above: Uint8Array = new Uint8Array(Math.ceil(((left + columns) * bits) / 8));
  for (; row < top + rows; row++) {
    const line = lines.subarray(row * stride + 1, row * stride + 1 + above.length);
    unfilter(lines[row * stride], line, above, Math.ceil(bits / 8));
    above = line;
    if (row < top) continue;
    const reader = new BitReader(line.subarray((left * bits) >> 3));
    reader.next((left * bits) % 8);
    for (let column = 0; column < columns; column++)
      codes[(row - top) * columns + column] = reader.next(bits);
  }
  return codes;
}
