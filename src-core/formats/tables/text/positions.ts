// Names and positions of the gauges or points in a table.

import { InputError } from '../../../model/errors.ts';
import type { LatLon } from '../../../model/grid.ts';
import { askFor } from '../../../model/reader-options.ts';
import { anyWord, HEADING, wordsOf } from './headings.ts';
import { locator } from './locate.ts';
import type { Xy } from './locate.ts';
import { isGapCode, parseSmallNumber, readNumbers } from './numbers.ts';
import { quoted, someOf, tidyName } from './reading.ts';
import type { Reading } from './reading.ts';
import { columnNamed, headingsOf } from './table.ts';
import type { Column, Table } from './table.ts';
import { titleFacts, titleLines } from './title-block.ts';

const SEXAGESIMAL =
  /^([NSEW-]?) ?(\d+(?:[.,]\d+)?) ?[°ºod:]? ?(?:(?<![\d.,])(\d+(?:[.,]\d+)?) ?['′’:]? ?(?:(?<![\d.,])(\d+(?:[.,]\d+)?) ?(?:["″”]|'')?)?)? ?([NSEW]?)$/i;
const NOT_A_NAME = anyWord(
  'height hohe elev\\w* alt\\w* type typ quality qc flag status param\\w* variable element unit owner operator country county state region file product',
);

/** Decimal degrees, or degrees, minutes and seconds, with a sign or a side. NaN for anything else. */
function parseDegrees(cell: string): number {
  const plain = parseSmallNumber(cell);
  const parts = Number.isNaN(plain) && cell.length < 40 ? SEXAGESIMAL.exec(cell) : null;
  if (!parts) return plain;
  const [degrees, minutes, seconds] = parts.slice(2, 5).map((part = '0') => Number(part.replace(',', '.')));
  const size = minutes < 60 && seconds <= 60 ? degrees + minutes / 60 + seconds / 3600 : NaN;
  return /[-SW]/i.test(parts[1] + parts[5]) ? -size : size;
}

/** Whether headings, as `wordsOf` gives them, hold a pair of coordinates. */
export function hasCoordinates(headings: string[]): boolean {
  const apart = (a: RegExp, b: RegExp): boolean =>
    headings.some((words) => a.test(words) && !b.test(words)) &&
    headings.some((words) => b.test(words) && !a.test(words));
  return apart(HEADING.lat, HEADING.lon) || apart(HEADING.x, HEADING.y);
}

/** The shortest heading that matches: "long" is a longitude, and "long name" is not. */
function bestColumn(table: Table, pattern: RegExp): Column | undefined {
  const matches = table.columns.filter(({ words }) => pattern.test(words) && !/name|term/.test(words));
  return matches.toSorted((a, b) => a.words.length - b.words.length).at(0);
}

function degreesIn(table: Table, column: Column, reading: Reading): Float64Array {
  const { rows } = table;
  const known = new Map<string, number>();
  for (const { cells } of rows)
    if (!known.has(cells[column.index])) known.set(cells[column.index], parseDegrees(cells[column.index]));
  // What is not degrees must be a mark for a gap, which the reader of numbers knows.
  const others = rows.filter(({ cells }) => Number.isNaN(known.get(cells[column.index])));
  readNumbers({ ...table, rows: others }, column, reading);
  const sign = /\b(west|w|south|s)$/.test(column.words) ? -1 : 1;
  return Float64Array.from(rows, ({ cells }) => {
    const degrees = known.get(cells[column.index]) ?? NaN;
    return isGapCode(degrees) && Math.abs(degrees) > 360 ? NaN : degrees < 0 ? degrees : sign * degrees;
  });
}

function statedCrs(table: Table, pair: Column[]): string | undefined {
  const column = table.columns.find(({ words }) => HEADING.crs.test(words));
  const named = new Set(column ? table.rows.map(({ cells }) => cells[column.index]).filter(Boolean) : []);
  if (named.size > 1)
    throw new InputError(
      `its rows are in several coordinate systems (${someOf([...named])}): give each its own file`,
    );
  const text = [...pair.map(({ label }) => label), ...titleLines(table)].join('\n');
  return [...named].at(0) ?? /epsg[\W_]{0,3}(\d{4,5})/i.exec(text)?.[1];
}

/** A position for each row, null where it has none. Null for a table without coordinates. */
export function readPositions(table: Table, reading: Reading): (LatLon | null)[] | null {
  const [lon, lat, x, y] = [HEADING.lon, HEADING.lat, HEADING.x, HEADING.y].map((pattern) =>
    bestColumn(table, pattern),
  );
  const inDegrees = lon && lat && lon !== lat;
  const pair = inDegrees ? [lon, lat] : x && y && x !== y ? [x, y] : null;
  if (!pair) return null;
  const [xs, ys] = pair.map((column) =>
    inDegrees ? degreesIn(table, column, reading) : readNumbers(table, column, reading).values,
  );

  const distinct = new Map<string, Xy>();
  const keys = table.rows.map((_, row) => {
    // Loggers write 0, 0 for a position that was never set.
    if (Number.isNaN(xs[row] + ys[row]) || (xs[row] === 0 && ys[row] === 0)) return '';
    const key = `${xs[row]} ${ys[row]}`;
    if (!distinct.has(key)) distinct.set(key, [xs[row], ys[row]]);
    return key;
  });
  const points = [...distinct.values()];
  // A CRS that is meant for another file's eastings does not apply to latitudes and longitudes.
  const isPlain =
    inDegrees && points.every(([east, north]) => Math.abs(east) <= 360 && Math.abs(north) <= 90);
  const options = isPlain ? { ...reading.options, fileCrs: undefined } : reading.options;
  const locate = locator(inDegrees ? 'EPSG:4326' : statedCrs(table, pair), points, { ...reading, options });
  if (!inDegrees && pair[0].words === 'x')
    reading.assume('x is the easting or longitude, and y the northing or latitude');
  const located = new Map([...distinct].map(([key, point]) => [key, locate(point)]));
  return keys.map((key) => located.get(key) ?? null);
}

export function positionFrom(latText: string, lonText: string): LatLon | null {
  const [lat, lon] = [parseDegrees(latText.trim()), parseDegrees(lonText.trim())];
  return Math.abs(lat) <= 90 && lon >= -180 && lon <= 360 ? { lat, lon: lon > 180 ? lon - 360 : lon } : null;
}

/** The position that a title block gives to the whole table. */
export function titlePosition(table: Table, reading: Reading): LatLon | null {
  const lons = titleFacts(table, HEADING.lon);
  const found = titleFacts(table, HEADING.lat).flatMap(
    (lat, index) => positionFrom(lat, lons.at(index) ?? '') ?? [],
  );
  if (new Set(found.map(({ lat, lon }) => `${lat} ${lon}`)).size > 1)
    reading.warn('its title block gives several positions, and the last was used', 'gaugePosition');
  return found.at(-1) ?? null;
}

/** The columns that tell one station from another: the one to show first, then codes and other names. */
export function nameColumns(table: Table, reading: Reading): Column[] {
  const reserved = [
    HEADING.time,
    HEADING.lat,
    HEADING.lon,
    HEADING.x,
    HEADING.y,
    HEADING.crs,
    NOT_A_NAME,
    /^unnamed/,
  ];
  const rank = ({ words }: Column): number =>
    /name|namn|navn|naam|nom/.test(words) ? 0 : HEADING.id.test(words) ? 2 : 1;
  const found = table.columns
    .filter(
      ({ words }) =>
        (HEADING.name.test(words) || HEADING.id.test(words)) && !reserved.some((other) => other.test(words)),
    )
    .sort((a, b) => rank(a) - rank(b));
  const { nameField } = reading.options;
  const chosen = nameField ? columnNamed(table, nameField) : undefined;
  if (nameField && !chosen && !found.length)
    throw askFor('nameField', `it has no column ${quoted(nameField)}, only ${someOf(headingsOf(table))}`);
  return chosen ? [chosen, ...found.filter((column) => column !== chosen)] : found;
}

/** Equal for the spellings of one name or code: case, spacing, punctuation and leading zeros aside. */
export function nameKey(name: string): string {
  const plain = tidyName(name).normalize('NFKC').toLowerCase();
  const words = plain
    .replace(/^0*(\d+)([.,]0)?$/, '$1')
    .replace(/[^\p{L}\p{N}\p{M}]+/gu, ' ')
    .trim();
  return words || plain;
}

export const isCoordinateHeading = (cell: string): boolean =>
  [HEADING.lat, HEADING.lon, HEADING.x, HEADING.y].some((pattern) => pattern.test(wordsOf(cell)));
