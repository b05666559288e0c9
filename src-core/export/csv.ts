import Papa from 'papaparse';
import { MM_PER_INCH } from '../display/colour-scales.ts';
import { M3_PER_ACRE_FOOT, M_PER_FOOT, M_PER_MILE } from '../display/us-units.ts';

/** Null, NaN and infinities are unknown, and become empty cells. */
export type CsvCell = string | number | null;

const FORMULA_START = /^(?:[\t\r]|\s*[=+\-@＝＋－＠])/;

/** Drops the noise of binary fractions, without touching large whole numbers such as times. */
function tidy(value: number): number | null {
  if (!Number.isFinite(value)) return null;
  return Number.isInteger(value) ? value : Number(value.toPrecision(Math.fround(value) === value ? 7 : 12));
}

/** A header, and the rows under it. */
export type Table = [string[], CsvCell[][]];

/** By the ending of a column's name. */
const US_COLUMNS: [RegExp, string, number][] = [
  [/_mm$/, '_in', MM_PER_INCH],
  [/_mm_h$/, '_in_h', MM_PER_INCH],
  [/_m$/, '_ft', M_PER_FOOT],
  [/_km$/, '_mi', M_PER_MILE / 1000],
  [/_km2$/, '_mi2', (M_PER_MILE / 1000) ** 2],
  [/_m3$/, '_acre_ft', M3_PER_ACRE_FOOT],
];

/** With `inches`, each column whose name ends in a metric unit takes the US one, in its name and its cells. */
export function inUnits(inches: boolean | undefined, header: string[], rows: CsvCell[][]): Table {
  const units = header.map((name) => US_COLUMNS.find(([ending]) => inches && ending.test(name)));
  const converted = (cell: CsvCell, column: number): CsvCell =>
    units[column] && typeof cell === 'number' ? Number((cell / units[column][2]).toPrecision(6)) : cell;
  return [
    header.map((name, column) => (units[column] ? name.replace(units[column][0], units[column][1]) : name)),
    rows.map((row) => row.map(converted)),
  ];
}

/**
 * RFC 4180 in UTF-8, with the byte-order mark by which Excel knows it. Text that a spreadsheet would
 * run as a formula gets a leading apostrophe; numbers, negative ones too, stay numbers.
 * `warnings` go in the first row of a last column, since comment lines would break most readers.
 */
export function encodeCsv(header: string[], rows: CsvCell[][], warnings?: string[]): Uint8Array {
  const cells = rows.map((row) => row.map((cell) => (typeof cell === 'number' ? tidy(cell) : cell)));
  if (warnings) cells.forEach((row, index) => row.push(index === 0 ? warnings.join(' | ') : null));
  const text = Papa.unparse([warnings ? [...header, 'warnings'] : header, ...cells], {
    escapeFormulae: FORMULA_START,
    // A spreadsheet that splits at semicolons or tabs must not find a formula after one.
    quotes: (cell: unknown) => typeof cell === 'string' && /[;\t]/.test(cell),
  });
  return new TextEncoder().encode(`\ufeff${text}\r\n`);
}
