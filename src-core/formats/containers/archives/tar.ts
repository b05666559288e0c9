import { InputError } from '../../../model/errors.ts';
import type { Entry } from './entry.ts';

const BLOCK_BYTES = 512;
const MAX_NAME_BYTES = 4096;
const FILE_TYPES = ['', '0', '7'];

function textAt(bytes: Uint8Array, at: number, length: number): string {
  return new TextDecoder().decode(bytes.subarray(at, at + length)).split('\0')[0];
}

/** The oldest tars have no magic word, so a header is known by its checksum. */
export function isTar(bytes: Uint8Array): boolean {
  if (bytes.length < BLOCK_BYTES) return false;
  let sum = 0;
  for (let at = 0; at < BLOCK_BYTES; at++) sum += at >= 148 && at < 156 ? 32 : bytes[at];
  return sum === parseInt(textAt(bytes, 148, 8), 8);
}

/** Gives a file that the archive's end cuts short as far as it goes, and then throws. */
export function* tarEntries(bytes: Uint8Array): Generator<Entry> {
  let longPath: string | undefined;
  for (let at = 0; at < bytes.length;) {
    const header = bytes.subarray(at, at + BLOCK_BYTES);
    if (header.every((byte) => byte === 0)) return;
    const size = parseInt(textAt(header, 124, 12), 8) || 0;
    if (!isTar(header) || size < 0) break;
    const start = at + BLOCK_BYTES;
    const contents = bytes.subarray(start, start + size);
    const type = textAt(header, 156, 1);
    if (type === 'L') longPath = textAt(contents, 0, MAX_NAME_BYTES);
    else if (type === 'x') longPath = /\d path=(.*)\n/.exec(textAt(contents, 0, MAX_NAME_BYTES))?.[1];
    else {
      const folder = textAt(header, 257, 6) === 'ustar' ? textAt(header, 345, 155) : '';
      const path = longPath ?? [folder, textAt(header, 0, 100)].filter(Boolean).join('/');
      longPath = undefined;
      if (FILE_TYPES.includes(type) && !path.endsWith('/'))
        yield { path, size: contents.length, open: () => contents };
    }
    if (contents.length < size) break;
    at = start + Math.ceil(size / BLOCK_BYTES) * BLOCK_BYTES;
    if (at >= bytes.length) return;
  }
  throw new InputError('this tar archive is cut off or damaged, and any later files in it are lost');
}
