const CLEAR = 256;
const END = 257;
const MAX_CODES = 4096;

/**
 * TIFF's LZW, up to `length` bytes; the result is shorter where the stream is damaged. The library's
 * decoder has no bound, and a damaged stream can send it round for ever.
 */
export function unpackLzw(packed: Uint8Array, length: number): Uint8Array {
  const out = new Uint8Array(length);
  // Every entry is a run that has been written already.
  const starts = new Int32Array(MAX_CODES);
  const lengths = new Int32Array(MAX_CODES);
  let written = 0;
  let nextCode = END + 1;
  let width = 9;
  for (let bit = 0; bit + width <= packed.length * 8 && written < length;) {
    const at = Math.floor(bit / 8);
    const window = (packed[at] << 16) | (packed[at + 1] << 8) | packed[at + 2];
    const code = (window >> (24 - (bit % 8) - width)) & ((1 << width) - 1);
    bit += width;
    if (code === CLEAR) {
      nextCode = END + 1;
      width = 9;
      continue;
    }
    if (code === END || code >= nextCode) break;
    const start = written;
    if (code < CLEAR) out[written++] = code;
    else for (let i = 0; i < lengths[code] && written < length; i++) out[written++] = out[starts[code] + i];
    if (nextCode < MAX_CODES) {
      starts[nextCode] = start;
      lengths[nextCode++] = written - start + 1;
    }
    if (nextCode === 1 << width && width < 12) width++;
  }
  return out.subarray(0, written);
}
