import { askFor } from '../../../model/reader-options.ts';
import { quoted } from './reading.ts';
import type { Reading } from './reading.ts';
import type { Row } from './rows.ts';
import type { Column, Table } from './table.ts';
import { titleFacts } from './title-block.ts';

type Mark = 'point' | 'comma';

const PLAIN = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;
/** 1.234 or 1,234: a fraction to some, and thousands to others. */
const EITHER = /^[-+]?[1-9]\d{0,2}[.,]\d{3}$/;
const GROUPED = {
  point: /^[-+]?[1-9]\d{0,2}([, ']\d{3})+(\.\d*)?$/,
  comma: /^[-+]?[1-9]\d{0,2}([. ']\d{3})+(,\d*)?$/,
};
const WITH_UNIT = /^([-+]?[\d.,][\d., ']*(?:e[-+]?\d+)?) ?([a-z°%"][a-z°%/ ]*(?:-1)?)$/i;
const MISSING =
  /^([-–—/*?.x_]*|n\/?[ad]|n\.[ad]\.?|nan|null|nulo|unavailable|unknown|none|nil|m|mm|mq|msg|miss(ing)?|no ?data|fehlt|[-+]?inf(inity)?|err(or)?|#.*)$/i;
const EVIDENCE_ROWS = 5000;

function plainSigns(cell: string): string {
  return cell
    .normalize('NFKC')
    .replace(/[−–]/g, '-')
    .replace(/’/g, "'")
    .replace(/^\((.+)\)$|^(\d[\d.,]*)-$/, '-$1$2');
}

/** The decimal mark that a cell proves, if any. */
function markShownBy(cell: string): Mark | undefined {
  if (EITHER.test(cell) || !/^[-+]?[\d., ]*\d(e[-+]?\d+)?$/i.test(cell) || !/[.,]/.test(cell))
    return undefined;
  if (PLAIN.test(cell) || GROUPED.point.test(cell)) return 'point';
  return PLAIN.test(cell.replace(',', '.')) || GROUPED.comma.test(cell) ? 'comma' : undefined;
}

function soleMark(cells: string[]): Mark | undefined {
  const marks = new Set(cells.map((cell) => markShownBy(plainSigns(cell).replace(WITH_UNIT, '$1').trim())));
  marks.delete(undefined);
  return marks.size === 1 ? [...marks][0] : undefined;
}

/** NaN for text that is no number. `markOf` is asked only where the text could be read both ways. */
function parseNumber(cell: string, markOf: (text: string) => Mark): number {
  const text = plainSigns(cell);
  const mark = EITHER.test(text) ? markOf(text) : (markShownBy(text) ?? 'point');
  const digits = GROUPED[mark].test(text) ? text.replace(mark === 'point' ? /[, ']/g : /[. ']/g, '') : text;
  const plain = mark === 'comma' ? digits.replace(',', '.') : digits;
  return PLAIN.test(plain) && Number.isFinite(Number(plain)) ? Number(plain) : NaN;
}

/** For a value in which thousands cannot occur, such as degrees. */
export function parseSmallNumber(cell: string): number {
  return parseNumber(cell, (text) => (text.includes(',') ? 'comma' : 'point'));
}

/** Settles 1,234 by the rest of its column, then by the rest of the table. */
function decimalMark(table: Table, column: Column, reading: Reading): (text: string) => Mark {
  let mark = reading.options.decimal;
  return (text) => {
    mark ??=
      soleMark(table.rows.map(({ cells }) => cells[column.index])) ??
      soleMark(table.rows.slice(0, EVIDENCE_ROWS).flatMap(({ cells }) => cells));
    if (!mark && text.includes(','))
      throw askFor('decimal', `${quoted(text)} could be a fraction or thousands`);
    return (mark ??= 'point');
  };
}

export interface NumberColumn {
  /** NaN where nothing was measured. */
  values: Float64Array;
  /** The column's label, or the unit that is typed beside its numbers. */
  unitText: string;
}

/** `fromWord` gives the values of cells such as "trace". */
export function readNumbers(
  table: Table,
  column: Column,
  reading: Reading,
  fromWord?: (cell: string) => number | undefined,
): NumberColumn {
  const markOf = decimalMark(table, column, reading);
  const declared = titleFacts(table, /missing|no ?data|fill ?value|fehlwert/);
  const codes = [...(reading.options.missing?.split(';') ?? []), ...declared].map((code) => code.trim());
  const numericCodes = codes.map(parseSmallNumber).filter((code) => !Number.isNaN(code));
  const known = new Map<string, number>();
  let typedUnit: string | undefined;

  function read(cell: string, { line }: Row): number {
    if (codes.includes(cell) || MISSING.test(cell)) return NaN;
    const spelt = fromWord?.(cell);
    if (spelt !== undefined) return spelt;
    const [, digits = cell, unit] =
      (!PLAIN.test(cell.replace(',', '.')) && WITH_UNIT.exec(plainSigns(cell))) || [];
    const value = parseNumber(digits.trim(), markOf);
    if (unit) typedUnit ??= unit;
    // A letter after a number may be a flag, such as "accumulated", that changes its meaning.
    if (Number.isNaN(value) || (unit && (unit !== typedUnit || /^[abd-jln-z]$/i.test(unit))))
      throw askFor(
        'missing',
        `line ${line}: ${quoted(cell)} under ${quoted(column.heading)} is not a number; mend it, or if it marks a gap`,
      );
    return numericCodes.includes(value) ? NaN : value;
  }

  const values = Float64Array.from(table.rows, (row) => {
    const cell = row.cells[column.index];
    const value = known.get(cell) ?? read(cell, row);
    if (known.size < EVIDENCE_ROWS) known.set(cell, value);
    return value;
  });
  return { values, unitText: typedUnit ?? column.label };
}

/** The runs of nines and eights that stand for a gap: -9999, 999.9, -8888. */
export function isGapCode(value: number): boolean {
  return /^-?(9{2,}(\.9+)?|8{4,}|32768|32767)$/.test(String(value));
}
