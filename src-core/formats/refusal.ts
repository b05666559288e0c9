import { InputError } from '../model/errors.ts';
import type { Rejection } from '../model/errors.ts';
import type { NamedBytes } from '../model/scan.ts';

const UNPACK_FIRST = 'which is not unpacked here; unpack it first';
const CONVERT = 'which is not read; convert it to CfRadial or ODIM HDF5';

/** Files that people bring by mistake, by their first bytes as Latin-1. */
const KNOWN_STRANGERS: [RegExp, string][] = [
  [/^(.PNG|\xff\xd8\xff|GIF8)/s, 'a picture, not radar data; open the radar file that it was drawn from'],
  [/^%PDF/, 'a PDF document, not radar data'],
  [/^7z\xbc\xaf/, `a 7-Zip archive, ${UNPACK_FIRST}`],
  [/^Rar!/, `a RAR archive, ${UNPACK_FIRST}`],
  [/^\xfd7zXZ/, `compressed with xz, ${UNPACK_FIRST}`],
  [/^\(\xb5\/\xfd/, `compressed with Zstandard, ${UNPACK_FIRST}`],
  [/^.{0,64}BUFR.{3}[^ -~]/s, 'a BUFR file, which is not read; ask for the same data as ODIM HDF5'],
  // After any record marker: the record's length, then where its next header starts, which is under 256.
  [/^(.{2}|.{4})?UF(.{2}\0|.\0|[^ -~])/s, `a Universal Format radar file, ${CONVERT}`],
  [/^(SSWB|COMM|VOLD)[^ -~]/, `a DORADE radar file, ${CONVERT}`],
  [/^SQLite format 3.{53}GP/s, 'a GeoPackage, not radar data; load it as catchments'],
  [/<kml\b/, 'KML, not radar data; load it as catchments'],
  [/^\s*ncols\s+\d/i, 'an Esri ASCII grid, which is read only as terrain; give it with --ground'],
  [/^SQLite format 3/, 'an SQLite database, not radar data'],
  [/^version https:\/\/git-lfs/, 'a Git LFS pointer, not the file itself; fetch it with git lfs pull'],
  [
    /^\s*<(!doctype html|html)/i,
    'a web page, not radar data; if it should be radar data, its download failed',
  ],
  [/^\0\0'\n/, 'part of a shapefile, not radar data; load it as catchments'],
];

/** What a file that no format accepts seems to be, and what to do. */
export function strangerCause({ name, bytes: head }: NamedBytes, formatNames: string[]): string {
  if (head.length === 0) return 'it is empty';
  if (/\.hgt(\.gz)?$/i.test(name))
    return 'it is an SRTM elevation tile, not radar data; give it with --ground';
  const start = head.subarray(0, 256);
  const text = String.fromCharCode(...start);
  const known = KNOWN_STRANGERS.find(([pattern]) => pattern.test(text));
  if (known) return `it is ${known[1]}`;
  if (start.every((byte) => byte >= 32 || (byte >= 9 && byte <= 13))) {
    return 'it is text, not radar data; gauges, soundings and catchments are loaded separately';
  }
  return `it is in none of the formats that are read (${formatNames.join('; ')})`;
}

/** Any failure to read `file`, as one line that does not repeat its name. */
export function rejectionOf(file: string, error: unknown): Rejection {
  const message = error instanceof Error ? error.message : String(error);
  const [cause] = (message.startsWith(`${file}: `) ? message.slice(file.length + 2) : message).split('\n');
  return {
    file,
    reason: error instanceof InputError ? cause : `it is damaged and could not be read (${cause})`,
  };
}

/** Any failure to read `file`, as an InputError that names it. */
export function refusalOf(file: string, error: unknown): InputError {
  const message = `${file}: ${rejectionOf(file, error).reason}`;
  return error instanceof InputError
    ? Object.assign(error, { message })
    : new InputError(message, { cause: error });
}

/** Puts the file's name before the cause of an InputError. */
export async function namingFile<T>(name: string, work: () => T | Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof InputError) error.message = `${name}: ${error.message}`;
    throw error;
  }
}
