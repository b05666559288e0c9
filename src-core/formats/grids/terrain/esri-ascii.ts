// Esri's ASCII grid: a few lines of keys, then the values row by row from the north-west. A .prj file
// beside it may name its coordinate system.

import { crsFromWkt } from '../../../geo/crs.ts';
import { InputError } from '../../../model/errors.ts';
import { quoted } from '../../tables/text/reading.ts';
import { checkGridSize } from '../layout.ts';
import type { RawTile } from './tile.ts';

const HEAD_BYTES = 2000;
const CHUNK_BYTES = 1024 ** 2;
const KEY = /^(ncols|nrows|[xy]ll(corner|center)|cellsize|d[xy]|nodata_value)$/i;
const USUAL_NO_DATA = -9999;

export function isEsriAscii(bytes: Uint8Array): boolean {
  const head = new TextDecoder().decode(bytes.subarray(0, HEAD_BYTES));
  return /^\s*ncols\s+\d/im.test(head) && /^\s*nrows\s+\d/im.test(head);
}

/** A piece at a time, since a grid's text can be longer than a string may be. */
function* wordsOf(bytes: Uint8Array): Generator<string> {
  let unfinished = '';
  for (let at = 0; at < bytes.length; at += CHUNK_BYTES) {
    const words = (unfinished + new TextDecoder().decode(bytes.subarray(at, at + CHUNK_BYTES))).split(/\s+/);
    unfinished = at + CHUNK_BYTES < bytes.length ? (words.pop() ?? '') : '';
    if (unfinished.length > HEAD_BYTES) throw new InputError('its values are not set apart by spaces');
    for (const word of words) if (word && word !== '\x1a') yield word;
  }
}

/** ArcGIS writes the decimal mark of the computer's own language. */
function numberOf(word: string): number {
  const value = Number(word.includes(',') ? word.replace(',', '.') : word);
  if (Number.isNaN(value) && !/^-?nan$/i.test(word)) throw new InputError(`${quoted(word)} is not a number`);
  return value;
}

function systemOf(prj = ''): Pick<RawTile, 'crs' | 'unitM'> {
  const vertical = /VERT_?CS\[.*?UNIT\["[^"]*",\s*([\d.]+)/s.exec(prj);
  // ArcInfo's older .prj is a list of keys, of which only the unit of height is read.
  const unitM = vertical ? Number(vertical[1]) : /^Zunits\s+FEET/im.test(prj) ? 0.3048 : null;
  return { crs: prj.includes('[') ? crsFromWkt(prj.replace(/,\s*VERTCS\[.*/s, '').trim()) : null, unitM };
}

export function readEsriAscii(bytes: Uint8Array, prj: string | undefined): RawTile {
  const words = wordsOf(bytes);
  const header = new Map<string, number>();
  let word = words.next();
  for (; !word.done && KEY.test(word.value); word = words.next())
    header.set(word.value.toLowerCase(), numberOf(words.next().value ?? 'nan'));
  const given = (...keys: string[]): number => {
    const value = keys.map((key) => header.get(key)).find(Number.isFinite);
    if (value === undefined) throw new InputError(`its header lacks ${keys[0]}`);
    return value;
  };
  const [columns, rows] = [Math.floor(given('ncols')), Math.floor(given('nrows'))];
  checkGridSize(columns, rows);
  const [width, height] = [given('cellsize', 'dx'), given('cellsize', 'dy')];
  if (!(width > 0 && height > 0)) throw new InputError('its cell size is not valid');
  const west = given('xllcorner', 'xllcenter') - (header.has('xllcorner') ? 0 : width / 2);
  const south = given('yllcorner', 'yllcenter') - (header.has('yllcorner') ? 0 : height / 2);

  const noData = header.get('nodata_value') ?? USUAL_NO_DATA;
  const values = new Float32Array(columns * rows);
  let count = 0;
  for (; !word.done; word = words.next()) {
    const value = numberOf(word.value);
    values[count++] = value === noData ? NaN : value;
  }
  if (count !== values.length)
    throw new InputError(`it holds ${count} values, but its header promises ${columns} x ${rows}`);
  const layout = {
    x: { edge: west, step: width, length: columns },
    y: { edge: south + rows * height, step: -height, length: rows },
  };
  return { layout, ...systemOf(prj), values };
}
