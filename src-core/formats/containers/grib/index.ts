// GRIB edition 2, from bytes to fields. Listing them reads only their headers.

import { InputError } from '../../../model/errors.ts';
import type { Patch } from '../arrays/patch.ts';
import { geometryOf } from './geometry.ts';
import type { GribGeometry } from './geometry.ts';
import { productOf } from './product.ts';
import type { GribProduct } from './product.ts';
import { damaged, Section } from './section.ts';
import { valuesOf } from './values.ts';

export type { GribGeometry };

export interface GribField extends GribProduct {
  /** By code table 0.0: 0 is meteorology, and 209 is MRMS's own. */
  discipline: number;
  /** The time of the analysis or the observation. */
  referenceMs: number;
  /** This and `values` throw for a kind that is not read, so that such a field does not spoil the others. */
  geometry(): GribGeometry;
  /** In the order stored, and NaN where missing. */
  values(patch?: Patch): Promise<Float32Array>;
}

const MARK = [...'GRIB'].map((letter) => letter.charCodeAt(0));
const END_MARK = 0x37373737;
const INDICATOR_BYTES = 16;
/** A bulletin's heading may come first. */
const MOST_HEADING_BYTES = 128;
const BITMAP = { follows: 0, asBefore: 254, none: 255 };

function nextMessage(bytes: Uint8Array, from: number): number {
  for (let at = bytes.indexOf(MARK[0], from); at >= 0; at = bytes.indexOf(MARK[0], at + 1))
    if (MARK.every((byte, k) => bytes[at + k] === byte) && [1, 2].includes(bytes[at + 7])) return at;
  return -1;
}

export function isGrib(bytes: Uint8Array): boolean {
  return nextMessage(bytes.subarray(0, MOST_HEADING_BYTES), 0) >= 0;
}

/** A message may repeat its later sections, for more fields. */
function* fieldsIn(message: Section): Generator<GribField> {
  const latest: Record<number, Section | undefined> = {};
  let lastBitmap: Uint8Array | undefined;
  for (let at = INDICATOR_BYTES; at < message.bytes.length - 4;) {
    const [length, number] = [message.unsigned(at + 1, 4), message.unsigned(at + 5)];
    if (length < 5 || at + length > message.bytes.length - 4) throw damaged('message');
    const section = (latest[number] = new Section(message.bytes.subarray(at, (at += length))));
    if (number === 6 && section.unsigned(6) === BITMAP.follows) lastBitmap = section.bytes.subarray(6);
    if (number !== 7) continue;
    const { 1: identity, 3: grid, 4: product, 5: packing, 6: marks } = latest;
    if (!identity || !grid || !product || !packing || !marks) throw damaged('message');
    const isGiven = [BITMAP.follows, BITMAP.asBefore].includes(marks.unsigned(6));
    const bitmap = marks.unsigned(6) === BITMAP.none ? null : isGiven ? lastBitmap : undefined;
    const referenceMs = identity.timeMs(13);
    yield {
      discipline: message.unsigned(7),
      referenceMs,
      ...productOf(product, referenceMs),
      geometry: () => geometryOf(grid),
      async values(patch) {
        if (bitmap === undefined) throw new InputError('its GRIB bitmap is not in the file');
        return valuesOf({ packing, bitmap, data: section.bytes.subarray(5) }, geometryOf(grid), patch);
      },
    };
  }
}

/** Every field of every message. Errors give the cause, and name no file. */
export function gribFields(bytes: Uint8Array): GribField[] {
  const fields: GribField[] = [];
  for (let at = nextMessage(bytes, 0); at >= 0;) {
    if (bytes[at + 7] === 1)
      throw new InputError('it is GRIB edition 1, which is not read; ask for GRIB2 or NetCDF');
    const length = new Section(bytes.subarray(at)).unsigned(9, 8);
    const message = new Section(bytes.subarray(at, at + length));
    if (length < INDICATOR_BYTES + 4 || message.unsigned(length - 3, 4) !== END_MARK)
      throw damaged('message');
    for (const field of fieldsIn(message)) fields.push(field);
    at = nextMessage(bytes, at + length);
  }
  return fields;
}
