// fflate's unzip neither checks a member's checksum nor unpacks one member at a time.

import { InputError } from '../../../model/errors.ts';
import { bunzip2, inflateRaw } from '../codecs.ts';
import { crc32 } from '../compression/checksums.ts';
import type { Entry } from './entry.ts';

const SIGNATURE = {
  local: 0x04034b50,
  central: 0x02014b50,
  end: 0x06054b50,
  end64: 0x06064b50,
  locator64: 0x07064b50,
};
const END_BYTES = 22;
const CENTRAL_BYTES = 46;
const LOCAL_BYTES = 30;
const IN_ZIP64 = 0xffffffff;
const UNPACKERS: Partial<Record<number, (packed: Uint8Array, size: number) => Uint8Array>> = {
  0: (packed) => packed,
  8: inflateRaw,
  12: bunzip2,
};

const damaged = (): InputError => new InputError('this zip archive is cut off or damaged; fetch it again');

export function isZip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x50 && bytes[1] === 0x4b && [0x0304, 0x0506].includes(bytes[2] * 256 + bytes[3]);
}

function isRecord(view: DataView, at: number, signature: number, length: number): boolean {
  return at >= 0 && at + length <= view.byteLength && view.getUint32(at, true) === signature;
}

const uint64 = (view: DataView, at: number): number => Number(view.getBigUint64(at, true));

function directory(view: DataView): { start: number; count: number } {
  let end = view.byteLength - END_BYTES;
  while (!isRecord(view, end, SIGNATURE.end, END_BYTES)) {
    if (--end < Math.max(0, view.byteLength - END_BYTES - 0xffff)) throw damaged();
  }
  const end64 = isRecord(view, end - 20, SIGNATURE.locator64, 20) ? uint64(view, end - 12) : -1;
  return isRecord(view, end64, SIGNATURE.end64, 56)
    ? { start: uint64(view, end64 + 48), count: uint64(view, end64 + 32) }
    : { start: view.getUint32(end + 16, true), count: view.getUint16(end + 10, true) };
}

/** Unpacked size, packed size and place. Any that is marked so lies in the Zip64 extra field. */
function extents(view: DataView, central: number, extraStart: number, extraEnd: number): number[] {
  const values = [24, 20, 42].map((field) => view.getUint32(central + field, true));
  for (let at = extraStart; at + 4 <= extraEnd; at += 4 + view.getUint16(at + 2, true)) {
    if (view.getUint16(at, true) !== 1) continue;
    let next = at - 4;
    return values.map((value) =>
      value === IN_ZIP64 && (next += 8) + 8 <= extraEnd ? uint64(view, next) : value,
    );
  }
  return values;
}

function openEntry(
  bytes: Uint8Array,
  view: DataView,
  central: number,
  [size, packedSize, local]: number[],
): Uint8Array {
  if (view.getUint16(central + 8, true) & 1)
    throw new InputError('it is locked with a password; unzip it first');
  const unpack = UNPACKERS[view.getUint16(central + 10, true)];
  if (!unpack) throw new InputError('it is zipped in a way that is not read here; unzip it first');
  if (!isRecord(view, local, SIGNATURE.local, LOCAL_BYTES)) throw damaged();
  const start = local + LOCAL_BYTES + view.getUint16(local + 26, true) + view.getUint16(local + 28, true);
  const contents = size === 0 ? new Uint8Array(0) : unpack(bytes.subarray(start, start + packedSize), size);
  if (contents.length !== size || crc32(contents) !== view.getUint32(central + 16, true)) throw damaged();
  return contents;
}

export function* zipEntries(bytes: Uint8Array): Generator<Entry> {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const { start, count } = directory(view);
  for (let index = 0, at = start; index < count; index++) {
    const central = at;
    if (!isRecord(view, central, SIGNATURE.central, CENTRAL_BYTES)) throw damaged();
    const nameEnd = central + CENTRAL_BYTES + view.getUint16(central + 28, true);
    const extraEnd = nameEnd + view.getUint16(central + 30, true);
    if (extraEnd > bytes.length) throw damaged();
    at = extraEnd + view.getUint16(central + 32, true);
    const path = new TextDecoder().decode(bytes.subarray(central + CENTRAL_BYTES, nameEnd));
    const place = extents(view, central, nameEnd, extraEnd);
    if (!/[/\\]$/.test(path))
      yield { path, size: place[0], open: () => openEntry(bytes, view, central, place) };
  }
}
