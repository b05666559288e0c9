// Sections 5 to 7: a value is (reference + code * 2^E) / 10^D, at the points that the bitmap marks.

import { InputError } from '../../../model/errors.ts';
import { LIMITS } from '../../../model/limits.ts';
import { cutPatch } from '../arrays/patch.ts';
import type { Patch } from '../arrays/patch.ts';
import { complexCodes } from './complex.ts';
import type { GribGeometry } from './geometry.ts';
import { jpeg2000Codes } from './jpeg2000.ts';
import { pngCodes, pngWidth } from './png.ts';
import { BitReader, damaged } from './section.ts';
import type { Section } from './section.ts';

export interface Packed {
  packing: Section;
  /** Null where every point has a value. */
  bitmap: Uint8Array | null;
  data: Uint8Array;
}

type Codes = ArrayLike<number>;

const FLOAT_TEMPLATE = 4;
const PNG_TEMPLATES = [41, 40010];
const UNREAD: Record<number, string | undefined> = {
  42: 'CCSDS',
  50: 'spectral',
  51: 'spectral',
  61: 'logarithmic',
  200: 'run-length',
};

async function codesOf({ packing, data }: Packed, count: number): Promise<Codes> {
  const template = packing.unsigned(10, 2);
  if (template === 2 || template === 3) return complexCodes(packing, data, count);
  const isJpeg = template === 40 || template === 40000;
  if (template !== 0 && !isJpeg && !PNG_TEMPLATES.includes(template)) {
    const kind = `${UNREAD[template] ?? 'of a rare kind'} (template 5.${template})`;
    throw new InputError(`its GRIB packing is ${kind}, which is not read; repack it as complex or simple`);
  }
  const bits = packing.unsigned(20);
  if (template === 0 || bits === 0) return new BitReader(data).list(count, bits);
  return isJpeg ? jpeg2000Codes(data, count) : pngCodes(data, count);
}

function scaled(codes: Codes, packing: Section): Float32Array {
  const [reference, step, divisor] = [
    packing.float(12),
    2 ** packing.signed(16, 2),
    10 ** packing.signed(18, 2),
  ];
  const values = new Float32Array(codes.length);
  for (let k = 0; k < values.length; k++) values[k] = (reference + codes[k] * step) / divisor;
  return values;
}

function floats({ packing, data }: Packed, count: number): Float32Array {
  const size = 4 * packing.unsigned(12);
  if ((size !== 4 && size !== 8) || data.length < size * count) throw damaged('data');
  const view = new DataView(data.buffer, data.byteOffset, data.length);
  return new Float32Array(count).map((_, k) =>
    size === 4 ? view.getFloat32(4 * k) : view.getFloat64(8 * k),
  );
}

function spread(values: Float32Array, bitmap: Uint8Array, points: number): Float32Array {
  const all = new Float32Array(points);
  let taken = 0;
  for (let k = 0; k < points; k++) all[k] = bitmap[k >> 3] & (0x80 >> (k & 7)) ? values[taken++] : NaN;
  if (taken !== values.length || 8 * bitmap.length < points) throw damaged('bitmap');
  return all;
}

export async function valuesOf(packed: Packed, geometry: GribGeometry, patch?: Patch): Promise<Float32Array> {
  const { packing, bitmap, data } = packed;
  const [points, count] = [geometry.columns * geometry.rows, packing.unsigned(6, 4)];
  if (points > LIMITS.storedGridCells)
    throw new InputError(`its grid has ${points} points, more than the limit of ${LIMITS.storedGridCells}`);
  if (bitmap ? count > points : count !== points) throw damaged('packing');
  const width = geometry.transposed ? geometry.rows : geometry.columns;
  const isImage = PNG_TEMPLATES.includes(packing.unsigned(10, 2)) && packing.unsigned(20) > 0;
  if (isImage && !bitmap && !geometry.alternating && pngWidth(data) === width)
    return scaled(await pngCodes(data, count, patch), packing);

  const present =
    packing.unsigned(10, 2) === FLOAT_TEMPLATE
      ? floats(packed, count)
      : scaled(await codesOf(packed, count), packing);
  const values = bitmap ? spread(present, bitmap, points) : present;
  for (let at = width; geometry.alternating && at < points; at += 2 * width)
    values.subarray(at, at + width).reverse();
  return patch ? cutPatch(values, width, patch) : values;
}
