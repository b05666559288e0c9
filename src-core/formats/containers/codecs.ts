import { zlibSync } from 'fflate';
import { InputError } from '../../model/errors.ts';
import { LIMITS } from '../../model/limits.ts';
import { streamBzip2 } from './compression/bzip2.ts';
import { streamGzip, streamRawDeflate, streamZlib } from './compression/deflate.ts';
import { collect, collectHead, tooLarge, trustedBytes } from './compression/stream.ts';
import type { Take, Unpacked } from './compression/stream.ts';

export type DeflateWrapping = 'zlib' | 'gzip' | 'raw';

/** Throws on damage, and a RangeError where the output would pass `maxBytes`. With `isStart`, the stream may stop short. */
export type Inflater = (
  bytes: Uint8Array,
  wrapping: DeflateWrapping,
  maxBytes: number,
  isStart?: boolean,
) => Uint8Array;

const PORTABLE = { zlib: streamZlib, gzip: streamGzip, raw: streamRawDeflate };

const BEST_USUAL_RATIO = 64;
const HEAD_ROOM_BYTES = 1024 ** 2;

let nativeInflater: Inflater | null = null;

/** Lets a host put its own zlib in the place of the portable one. */
export function setInflater(inflater: Inflater | null): void {
  nativeInflater = inflater;
}

/** Gives a zlib stream's output piece by piece, and throws on damage. */
export type PieceInflater = (bytes: Uint8Array) => AsyncIterable<Uint8Array>;

let nativePieceInflater: PieceInflater | null = null;

export function setPieceInflater(inflater: PieceInflater | null): void {
  nativePieceInflater = inflater;
}

/** For output that is too large to hold. It stops in silence at damage, so the caller checks what it got. */
export async function inflatePieces(bytes: Uint8Array, take: Take): Promise<void> {
  if (!nativePieceInflater) return void streamZlib(bytes, take);
  try {
    for await (const piece of nativePieceInflater(bytes)) if (!take(piece)) break;
  } catch {
    // As the portable decoder does.
  }
}

export type Deflater = (bytes: Uint8Array) => Uint8Array;

let nativeDeflater: Deflater | null = null;

export function setDeflater(deflater: Deflater | null): void {
  nativeDeflater = deflater;
}

/** A zlib stream, packed for speed: rain rates hardly shrink further with more effort. */
export function deflate(bytes: Uint8Array): Uint8Array {
  return nativeDeflater?.(bytes) ?? zlibSync(bytes, { level: 1 });
}

/** Gives what came before the cut in a stream that is cut off. */
export function unpackDeflate(bytes: Uint8Array, wrapping: DeflateWrapping, maxBytes: number): Unpacked {
  const cap = Math.min(maxBytes, trustedBytes(bytes));
  try {
    if (nativeInflater) return { bytes: nativeInflater(bytes, wrapping, cap), ending: 'whole' };
  } catch (error) {
    // Otherwise the portable decoder finds out how large the output is, or how much of it is sound.
    if (error instanceof RangeError && (cap === maxBytes || declaredBytes(bytes, wrapping) > maxBytes)) {
      throw tooLarge(maxBytes);
    }
  }
  return collect(PORTABLE[wrapping], bytes, maxBytes);
}

/** The first `length` bytes of a gzip stream, unchecked, or all that can be had. */
export function gzipHead(bytes: Uint8Array, length: number): Uint8Array {
  try {
    for (
      let packed = Math.ceil(length / BEST_USUAL_RATIO);
      nativeInflater && packed < 4 * length;
      packed *= 2
    ) {
      const head = nativeInflater(bytes.subarray(0, packed), 'gzip', HEAD_ROOM_BYTES + 2 * length, true);
      if (head.length >= length) return head.subarray(0, length);
      if (packed >= bytes.length) break;
    }
  } catch {
    // The portable decoder stops where it is told to, and keeps what came before any damage.
  }
  return collectHead(streamGzip, bytes, length);
}

function declaredBytes(bytes: Uint8Array, wrapping: DeflateWrapping): number {
  if (wrapping !== 'gzip') return 0;
  return new DataView(bytes.buffer, bytes.byteOffset).getUint32(bytes.length - 4, true);
}

function wholly({ bytes, ending }: Unpacked): Uint8Array {
  if (ending !== 'whole') throw new InputError('its compressed data is damaged or cut off');
  return bytes;
}

/** A zlib stream. Like the other codecs it throws an InputError that gives the cause but names no file. */
export function inflate(bytes: Uint8Array, maxBytes: number = LIMITS.unpackedBytes): Uint8Array {
  return wholly(unpackDeflate(bytes, 'zlib', maxBytes));
}

export function inflateRaw(bytes: Uint8Array, maxBytes: number = LIMITS.unpackedBytes): Uint8Array {
  return wholly(unpackDeflate(bytes, 'raw', maxBytes));
}

export function bunzip2(bytes: Uint8Array, maxBytes: number = LIMITS.unpackedBytes): Uint8Array {
  return wholly(collect(streamBzip2, bytes, maxBytes));
}
