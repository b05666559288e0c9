// Compression around a single file: gzip, bzip2 and Unix compress, in any nesting.

import { InputError } from '../../../model/errors.ts';
import { LIMITS } from '../../../model/limits.ts';
import { gzipHead, unpackDeflate } from '../codecs.ts';
import { isBzip2, streamBzip2 } from '../compression/bzip2.ts';
import { isGzip, streamGzip } from '../compression/deflate.ts';
import { collect, collectHead } from '../compression/stream.ts';
import type { Decompressor } from '../compression/stream.ts';
import { isUnixCompress, streamUnixCompress } from '../compression/unix-compress.ts';

interface Wrapper {
  name: string;
  sniff(bytes: Uint8Array): boolean;
  stream: Decompressor;
}

const WRAPPERS: Wrapper[] = [
  { name: 'gzip', sniff: isGzip, stream: streamGzip },
  { name: 'bzip2', sniff: isBzip2, stream: streamBzip2 },
  { name: 'Unix compress', sniff: isUnixCompress, stream: streamUnixCompress },
];

/** Enough to hold a whole bzip2 block, so that the start of an inner wrapper can be unpacked in turn. */
const INNER_HEAD_BYTES = 1024 ** 2;

export interface Unwrapped {
  bytes: Uint8Array;
  /** The compressed data ended early, and `bytes` is what came before. */
  cut: boolean;
  layers: number;
}

function wrapperOf(bytes: Uint8Array): Wrapper | undefined {
  return WRAPPERS.find((wrapper) => wrapper.sniff(bytes));
}

export function isWrapped(bytes: Uint8Array): boolean {
  return wrapperOf(bytes) !== undefined;
}

export function checkDepth(layers: number): void {
  if (layers > LIMITS.archiveDepth) {
    throw new InputError(`it is packed more than the limit of ${LIMITS.archiveDepth} layers deep`);
  }
}

/** A file that is not compressed comes back as it is. */
export function unwrap(packed: Uint8Array, maxBytes: number): Unwrapped {
  const result = { bytes: packed, cut: false, layers: 0 };
  for (let wrapper = wrapperOf(packed); wrapper; wrapper = wrapperOf(result.bytes)) {
    checkDepth(++result.layers);
    const { bytes, ending } =
      wrapper.stream === streamGzip
        ? unpackDeflate(result.bytes, 'gzip', maxBytes)
        : collect(wrapper.stream, result.bytes, maxBytes);
    if (ending === 'damaged' || (ending === 'cut' && bytes.length === 0)) {
      throw new InputError(`its ${wrapper.name} data is damaged or cut off; fetch the file again`);
    }
    result.bytes = bytes;
    result.cut ||= ending === 'cut';
  }
  return result;
}

function headOf({ stream }: Wrapper, bytes: Uint8Array, length: number): Uint8Array {
  return stream === streamGzip ? gzipHead(bytes, length) : collectHead(stream, bytes, length);
}

/** The start of what `unwrap` would give, unchecked; shorter than `length` where that is all there is. */
export function unwrapHead(packed: Uint8Array, length: number): Uint8Array {
  let bytes = packed;
  for (let layers = 1, wrapper = wrapperOf(bytes); wrapper; layers++, wrapper = wrapperOf(bytes)) {
    checkDepth(layers);
    const head = headOf(wrapper, bytes, length);
    bytes = isWrapped(head) ? headOf(wrapper, bytes, length + INNER_HEAD_BYTES) : head;
  }
  return bytes.subarray(0, length);
}
