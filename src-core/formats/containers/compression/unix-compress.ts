import type { Ending, Take } from './stream.ts';

const HEADER_BYTES = 3;
const CLEAR = 256;
const FIRST_WIDTH = 9;
const MAX_WIDTH = 16;
const PIECE_BYTES = 1 << 18;

export function isUnixCompress(bytes: Uint8Array): boolean {
  return bytes[0] === 0x1f && bytes[1] === 0x9d;
}

/** The LZW of `.Z` files. They have neither an end mark nor a checksum, so a cut one looks whole. */
export function streamUnixCompress(bytes: Uint8Array, take: Take): Ending {
  const maxWidth = bytes[2] & 0x1f;
  const clears = (bytes[2] & 0x80) !== 0;
  if (maxWidth < FIRST_WIDTH || maxWidth > MAX_WIDTH) return 'damaged';
  const prefixes = new Uint16Array(1 << MAX_WIDTH);
  const suffixes = new Uint8Array(1 << MAX_WIDTH);
  const lengths = new Uint32Array(1 << MAX_WIDTH).fill(1);
  const output = new Uint8Array(PIECE_BYTES + (1 << MAX_WIDTH));
  const firstFree = clears ? CLEAR + 1 : CLEAR;
  let filled = 0;
  let free = firstFree;
  let width = FIRST_WIDTH;
  let previous = -1;
  let previousFirst = 0;

  // Codes come in groups of eight; a change of width leaves the rest of its group unused.
  for (let group = HEADER_BYTES; group < bytes.length;) {
    const groupBytes = width;
    const groupBits = Math.min(groupBytes, bytes.length - group) * 8;
    for (let bit = 0; bit + width <= groupBits; bit += width) {
      const at = group + (bit >> 3);
      const code =
        ((bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16)) >> (bit & 7)) & ((1 << width) - 1);
      if (clears && code === CLEAR) {
        [free, width, previous] = [firstFree, FIRST_WIDTH, -1];
        break;
      }
      if (code > free || (code === free && previous < 0)) return 'damaged';
      const adds = previous >= 0 && free < 1 << maxWidth;
      if (adds) {
        prefixes[free] = previous;
        suffixes[free] = previousFirst;
        lengths[free] = lengths[previous] + 1;
      }
      let link = code;
      for (let to = filled + lengths[code] - 1; to > filled; to--, link = prefixes[link])
        output[to] = suffixes[link];
      output[filled] = link;
      if (adds) suffixes[free++] = link;
      filled += lengths[code];
      previous = code;
      previousFirst = link;
      if (filled >= PIECE_BYTES) {
        if (!take(output.subarray(0, filled))) return 'cut';
        filled = 0;
      }
      if (free === 1 << width && width < maxWidth) {
        width++;
        break;
      }
    }
    group += groupBytes;
  }
  return take(output.subarray(0, filled)) ? 'whole' : 'cut';
}
