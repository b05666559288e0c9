// A product may come bare, behind a WMO header, or as the satellite feed sends it: a WMO header,
// then a chain of zlib streams that hold a control block, the header again, and the product.

import { InputError } from '../../../model/errors.ts';
import { unpackDeflate } from '../../containers/codecs.ts';
import { adler32 } from '../../containers/compression/checksums.ts';
import { concatBytes, tooLarge } from '../../containers/compression/stream.ts';

/** The largest real product unpacks to under 2 MB. */
export const MAX_PRODUCT_BYTES = 32 * 1024 ** 2;
const HEADER_SEARCH_BYTES = 160;
const FIRST_WINDOW_BYTES = 8192;
const MAX_FRAMES = 10_000;
const WMO_HEADER = /[A-Z]{4}\d\d [A-Z]{4} \d{6}(?: [A-Z]{3})? *\r*\n(?:([A-Z0-9]{3})([A-Z0-9]{1,3}) *\r*\n)?/;

export interface Message {
  bytes: Uint8Array;
  /** From the header's last line, such as N0Q and BMX. */
  mnemonic: string | null;
  station: string | null;
}

function behindHeader(bytes: Uint8Array): Message {
  const match = WMO_HEADER.exec(String.fromCharCode(...bytes.subarray(0, HEADER_SEARCH_BYTES)));
  const start = match ? match.index + match[0].length : 0;
  return { bytes: bytes.subarray(start), mnemonic: match?.[1] ?? null, station: match?.[2] ?? null };
}

function startsZlib(bytes: Uint8Array): boolean {
  return bytes[0] === 0x78 && (bytes[0] * 256 + bytes[1]) % 31 === 0;
}

/** The block that follows the header starts with a divider; a product's then repeats its code. */
function startsMessage(bytes: Uint8Array, headed: boolean): boolean {
  const divided = bytes[0] <= 1 && bytes[18] === 0xff && bytes[19] === 0xff;
  return divided && (headed || (bytes[1] >= 16 && bytes[0] === bytes[30] && bytes[1] === bytes[31]));
}

export function isLevel3(file: Uint8Array): boolean {
  const { bytes } = behindHeader(file);
  const headed = bytes.length < file.length;
  return startsMessage(bytes, headed) || (headed && startsZlib(bytes));
}

/** A stream does not give its packed length, so its end is found by its checksum. */
function firstFrame(packed: Uint8Array, maxBytes: number): { bytes: Uint8Array; packedBytes: number } {
  for (let length = FIRST_WINDOW_BYTES; ; length *= 4) {
    const { bytes, ending } = unpackDeflate(packed.subarray(0, length), 'zlib', maxBytes);
    const view = new DataView(packed.buffer, packed.byteOffset, Math.min(length, packed.length));
    const checksum = adler32(bytes);
    for (let at = 2; ending === 'whole' && at + 4 <= view.byteLength; at++)
      if (view.getUint32(at) === checksum) return { bytes, packedBytes: at + 4 };
    if (length >= packed.length) throw new InputError('its compressed data is damaged or cut off');
  }
}

function inflateFrames(packed: Uint8Array): Uint8Array {
  const frames: Uint8Array[] = [];
  let total = 0;
  for (let rest = packed; startsZlib(rest);) {
    const { bytes, packedBytes } = firstFrame(rest, MAX_PRODUCT_BYTES);
    total += bytes.length;
    if (total > MAX_PRODUCT_BYTES || frames.push(bytes) > MAX_FRAMES) throw tooLarge(MAX_PRODUCT_BYTES);
    rest = rest.subarray(packedBytes);
  }
  return concatBytes(frames);
}

export function unwrap(file: Uint8Array): Message {
  const outer = behindHeader(file);
  if (!startsZlib(outer.bytes)) return outer;
  const { bytes } = behindHeader(inflateFrames(outer.bytes));
  if (!startsMessage(bytes, true))
    throw new InputError('it is a compressed WMO bulletin, but no radar product');
  return { ...outer, bytes };
}
