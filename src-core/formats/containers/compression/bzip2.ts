import { instantiate } from '../../../kernels/instantiate.ts';
import compiled from '#kernels/bzip2' with { type: 'json' };
import type { Ending, Take } from './stream.ts';

interface BlockDecoder {
  memory: WebAssembly.Memory;
  INPUT: { value: number };
  INPUT_BYTES: { value: number };
  OUTPUT: { value: number };
  bitPosition: { value: number };
  prepare(): void;
  decodeBlock(inputBytes: number, startBit: number): number;
}

const BLOCK_MARK = 0x314159265359;
const END_MARK = 0x177245385090;
const MARK_BITS = 48;
const CHECKSUM_BITS = 32;

let instance: BlockDecoder | null = null;

function blockDecoder(): BlockDecoder {
  if (!instance) {
    instance = instantiate<BlockDecoder>(compiled);
    instance.prepare();
  }
  return instance;
}

function markAt(bytes: Uint8Array, bit: number): number {
  if (bit + MARK_BITS > bytes.length * 8) return NaN;
  let mark = 0;
  for (let at = bit; at < bit + MARK_BITS; at++) {
    mark = mark * 2 + ((bytes[Math.floor(at / 8)] >> (7 - (at % 8))) & 1);
  }
  return mark;
}

export function isBzip2(bytes: Uint8Array, at = 0): boolean {
  if (bytes[at] !== 0x42 || bytes[at + 1] !== 0x5a || bytes[at + 2] !== 0x68) return false;
  const mark = markAt(bytes, (at + 4) * 8);
  return mark === BLOCK_MARK || mark === END_MARK;
}

/** Follows one or more joined bzip2 streams. Each block has passed its checksum when it is handed on. */
export function streamBzip2(bytes: Uint8Array, take: Take): Ending {
  if (!isBzip2(bytes)) return 'damaged';
  const decoder = blockDecoder();
  const memory = new Uint8Array(decoder.memory.buffer);
  let bit = 32;
  for (;;) {
    const mark = markAt(bytes, bit);
    bit += MARK_BITS;
    if (mark === END_MARK) {
      const next = Math.ceil((bit + CHECKSUM_BITS) / 8);
      if (!isBzip2(bytes, next)) return 'whole';
      bit = (next + 4) * 8;
      continue;
    }
    if (mark !== BLOCK_MARK) return 'cut';
    const start = Math.floor(bit / 8);
    const input = bytes.subarray(start, start + decoder.INPUT_BYTES.value);
    memory.set(input, decoder.INPUT.value);
    const length = decoder.decodeBlock(input.length, bit % 8);
    if (length < 0) return 'cut';
    bit = start * 8 + decoder.bitPosition.value;
    if (!take(memory.subarray(decoder.OUTPUT.value, decoder.OUTPUT.value + length))) return 'cut';
  }
}
