import { InputError } from '../../../model/errors.ts';
import { askFor } from '../../../model/reader-options.ts';
import { quoted } from './reading.ts';
import type { Reading } from './reading.ts';

/** A year of 5-minute readings from ten gauges, a row each. Text costs many times its size once split. */
const MAX_TEXT_BYTES = 64 * 1024 ** 2;
const SNIFF_BYTES = 4096;
const UTF8_LETTER = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}/g;

/** As a stream, since otherwise some versions of Node 22 take windows-1252 for Latin-1, and lose Š, œ and €. */
function decodeAs(bytes: Uint8Array, encoding: string): string {
  const decoder = new TextDecoder(encoding, { fatal: true });
  return encoding === 'utf-8'
    ? decoder.decode(bytes)
    : decoder.decode(bytes, { stream: true }) + decoder.decode();
}

function strictly(bytes: Uint8Array, encoding: string): string | null {
  try {
    return decodeAs(bytes, encoding);
  } catch {
    return null;
  }
}

/** By its byte-order mark, or by the zero in every other byte of mostly Latin text. */
function utf16Kind(bytes: Uint8Array): string | null {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const head = bytes.subarray(0, SNIFF_BYTES);
  const zeros = [0, 0];
  head.forEach((byte, index) => (zeros[index % 2] += byte ? 0 : 1));
  const [even, odd] = zeros.map((count) => (2 * count) / head.length);
  if (odd > 0.6 && even < 0.05) return 'utf-16le';
  return even > 0.6 && odd < 0.05 ? 'utf-16be' : null;
}

/** Western European text, or UTF-8 with stray letters of it. Other scripts give no clue to their code page. */
function guessLegacy(bytes: Uint8Array, reading: Reading): string {
  const text = decodeAs(bytes, 'windows-1252');
  let [words, unicodeWords] = [0, 0];
  let foreign: string | undefined;
  // The code page maps bytes to characters one to one, so offsets in the text are offsets in the bytes.
  const mended = text.replace(/[^\0-\x7f]+/g, (run: string, at: number) => {
    const runBytes = bytes.subarray(at, at + run.length);
    const asBytes = Array.from(runBytes, (byte) => String.fromCharCode(byte)).join('');
    words++;
    if (asBytes.replace(UTF8_LETTER, '')) {
      if (run.length > 3) foreign ??= run;
      return run;
    }
    unicodeWords++;
    return new TextDecoder().decode(runBytes);
  });
  if (foreign) throw askFor('encoding', `its text is in an unknown encoding (${quoted(foreign)})`);
  reading.assume('its text is not UTF-8, and was read as Western European (windows-1252)', 'encoding');
  return unicodeWords * 2 >= words ? mended : text;
}

/** `declared` is an encoding that the file's format names. */
export function decodeLetters(bytes: Uint8Array, reading: Reading, declared?: string): string {
  const { encoding } = reading.options;
  const isMarked = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  // One answer covers every file of a set, so it must not spoil those that are Unicode.
  const unicode = declared && !isMarked && !encoding ? strictly(bytes, declared) : strictly(bytes, 'utf-8');
  if (unicode !== null) return unicode;
  if (!encoding) return guessLegacy(isMarked ? bytes.subarray(3) : bytes, reading);
  const text = strictly(bytes, encoding.replace(/^cp(125\d)$/i, 'windows-$1'));
  if (text === null) throw askFor('encoding', `its text is not ${quoted(encoding)}`);
  return text;
}

/** The file's text, with `\n` for every kind of line end. */
export function decodeText(bytes: Uint8Array, reading: Reading): string {
  if (bytes.length > MAX_TEXT_BYTES)
    throw new InputError(
      `it is over the limit of ${MAX_TEXT_BYTES / 1024 ** 2} MB for text: keep only the days needed`,
    );
  if (bytes[0] === 0xd0 && bytes[1] === 0xcf)
    throw new InputError('it is an Excel workbook: save the sheet as CSV');
  const utf16 = utf16Kind(bytes);
  const controls = bytes.subarray(0, SNIFF_BYTES).filter((byte) => byte > 0 && byte < 9).length;
  if (!utf16 && controls > 2) throw new InputError('it is not a text file');
  const declared = /<meta[^>]+charset=["']?([\w-]+)/i.exec(
    new TextDecoder().decode(bytes.subarray(0, SNIFF_BYTES)),
  );
  const raw = utf16 ? new TextDecoder(utf16).decode(bytes) : decodeLetters(bytes, reading, declared?.[1]);
  const text = raw
    .replace(/\r+\n|\r/g, '\n')
    .replace(/^```\w*$|\ufeff/gm, '')
    .replaceAll('\0', '')
    .replaceAll('\x1a', '');
  if (!text.trim()) throw new InputError('it is empty');
  return text;
}
