// Finds the table in a text file as people save it: under a title block, with a row of units, with
// notes and totals below, set out with separators or with spaces.

import { InputError } from '../../../model/errors.ts';
import { wordsOf } from './headings.ts';
import { quoted } from './reading.ts';
import type { Reading } from './reading.ts';
import { alignedCells, likelySeparators, SPACES, splitRows, withoutOuterCells } from './rows.ts';
import type { Row } from './rows.ts';

export interface Column {
  index: number;
  heading: string;
  /** The heading as `wordsOf` gives it. */
  words: string;
  /** The heading, with whatever the rows of units below it say. */
  label: string;
}

export interface Table {
  columns: Column[];
  /** Each has a cell for every column. */
  rows: Row[];
  /** The rows above the header. */
  titleBlock: Row[];
  separator: string;
}

/** Whether a row is the header that a reader is looking for, given the row after it. */
export type HeaderTest = (cells: string[], next: string[]) => boolean;

const HEADER_SEARCH_ROWS = 5000;
const UNIT_ROWS = 3;
const MAX_CELLS = 10_000_000;
const NUMERIC = /^[-+−(]?[.,]?\d[\d.,:/\s-]*(?:[eT][-+\d:.Z]+)?\)?$/i;
const SUMMARY = /^(grand )?(totals?|sum|summ[ae]|gesamt|mean|average|max(imum)?|min(imum)?)$/;

const filled = (cells: string[]): string[] => cells.filter(Boolean);
const isNumeric = (cell: string): boolean => NUMERIC.test(cell);
const hasDigit = ({ cells }: Row): boolean => cells.some((cell) => /\d/.test(cell));
const sameCells = (a: Row, b: Row): boolean => a.cells[0] === b.cells[0] && a.cells.join() === b.cells.join();

/** Whether a row repeats the header above it, or gives its units. */
function addsNothing(rows: Row[], index: number, header: number | undefined): boolean {
  if (header === undefined) return false;
  const isNoFuller = filled(rows[index].cells).length <= filled(rows[header].cells).length;
  const givesUnits =
    index - header <= UNIT_ROWS && isNoFuller && rows.slice(header + 1, index + 1).every(isUnitRow);
  return givesUnits || sameCells(rows[index], rows[header]);
}

/** Small tables in a title block may pass the test too, so the header is the one with the most rows below it. */
function headerIndex(rows: Row[], isHeader: HeaderTest): number | undefined {
  const candidates: number[] = [];
  for (let index = 0; index < Math.min(rows.length, HEADER_SEARCH_ROWS); index++) {
    const { cells } = rows[index];
    if (cells.length < 2 || addsNothing(rows, index, candidates.at(-1))) continue;
    if (isHeader(cells, rows.at(index + 1)?.cells ?? [])) candidates.push(index);
  }
  const sizes = candidates.map((index, order) => (candidates.at(order + 1) ?? rows.length) - index);
  return candidates[sizes.lastIndexOf(Math.max(...sizes))];
}

/** A row of units holds no number, though it may hold `0.1 mm` or `m s-1`. */
function isUnitRow({ cells }: Row): boolean {
  return !cells.some((cell) => isNumeric(cell) || /\d:\d\d|\d{4}/.test(cell.replace(/(UTC|GMT)\S*/, '')));
}

function spacedCells(rows: Row[], header: Row, reading: Reading): Row[] {
  const isWhole = (row: Row): boolean => row.cells.length === header.cells.length;
  const isLinedUp = rows
    .filter(isWhole)
    .slice(0, 20)
    .every((row) => alignedCells(row, header));
  const lost: Row[] = [];
  const kept = rows.flatMap((row) => {
    // A date and a time under two headings run together where only one space parts them.
    const parted = row.cells.flatMap((cell) => cell.split(/(?<=^\d+[-/.]\w+[-/.]\d+) /));
    const isParted = /^date,time,/i.test(header.cells.join()) && parted.length === header.cells.length;
    const cells = isParted ? parted : isWhole(row) ? row.cells : isLinedUp ? alignedCells(row, header) : null;
    if (!cells && hasDigit(row)) lost.push(row);
    return cells ? [{ line: row.line, cells }] : [];
  });
  if (lost.length > kept.length)
    throw new InputError(`line ${lost[0].line} does not line up with the header: save the table as CSV`);
  if (lost.length)
    reading.warn(
      `left out ${lost.length} lines that do not line up with the header, from line ${lost[0].line}`,
    );
  return kept;
}

function separatedCells(rows: Row[], header: Row, separator: string): Row[] {
  const width = header.cells.findLastIndex(Boolean) + 1;
  for (const { line, cells } of rows) {
    const extra =
      cells.length > width && cells.slice(width).find((cell) => (separator === ',' ? cell : isNumeric(cell)));
    if (extra)
      throw new InputError(`line ${line} has more values than the header has columns (${quoted(extra)})`);
    while (cells.length < header.cells.length) cells.push('');
  }
  return rows;
}

function withoutAsides(rows: Row[], header: Row, isCutShort: boolean, reading: Reading): Row[] {
  const width = filled(header.cells).length;
  const isComment = ({ cells }: Row): boolean =>
    /^(#|\/\/)/.test(cells[0]) && filled(cells).length < width && !/^#(\d|\w+\/|\w+[!?])/.test(cells[0]);
  const body = rows.filter((row) => !isComment(row) && !sameCells(row, header));
  const last = (): Row => body[body.length - 1];
  const isFootnote = ({ cells }: Row): boolean => {
    const first = cells.findIndex(Boolean);
    const isUnderNumbers = /^\d/.test(body[0].cells[first] ?? '');
    if (/^(grand )?totals?$/.test(wordsOf(cells[first])) && !cells.some((cell) => /\d:\d/.test(cell)))
      return true;
    // A gauge may be called Max, but then its row is as full as any.
    if (SUMMARY.test(wordsOf(cells[first])))
      return isUnderNumbers || filled(cells).length < filled(body[0].cells).length;
    return (
      /^(sources?|notes?|quelle|copyright)\s*:|^©/i.test(cells[first]) ||
      (!cells.some(isNumeric) && filled(cells).length * 2 <= width)
    );
  };
  while (body.length && isFootnote(last())) body.pop();
  if (
    isCutShort &&
    body.length > 1 &&
    last() === rows.at(-1) &&
    last().cells.length < body[body.length - 2].cells.length
  ) {
    reading.warn(`its last line, ${last().line}, is cut short and was left out`);
    body.pop();
  }
  return body;
}

/** Where the line that passed for the header gives only a column's unit, its name stands above. */
function headingsAt(rows: Row[], at: number): string[] {
  const [header, above] = [rows[at], rows[at - 1] as Row | undefined];
  if (above?.line !== header.line - 1) return header.cells;
  const names = above.spans ? alignedCells(above, header) : above.cells;
  if (names?.length !== header.cells.length) return header.cells;
  return header.cells.map((cell, index) =>
    /^[([].*[)\]]$/.test(cell) ? `${names[index]} ${cell}`.trim() : cell,
  );
}

function tableAt(rows: Row[], at: number, separator: string, isCutShort: boolean, reading: Reading): Table {
  const header = rows[at];
  if (header.cells.length * rows.length > MAX_CELLS)
    throw new InputError(`it is over the limit of ${MAX_CELLS} cells: keep only the days needed`);
  let first = at + 1;
  while (first < rows.length && first <= at + UNIT_ROWS && isUnitRow(rows[first])) first++;
  const units = rows
    .slice(at + 1, first)
    .map((row) =>
      row.spans && row.cells.length !== header.cells.length ? alignedCells(row, header) : row.cells,
    );
  const columns = headingsAt(rows, at).map((cell, index) => {
    const heading = index ? cell : cell.replace(/^#\s*/, '');
    const label = [heading, ...units.map((cells) => cells?.[index] ?? '')].join(' ').trim();
    return { index, heading, words: wordsOf(heading), label };
  });
  const body = withoutAsides(rows.slice(first), header, isCutShort, reading);
  if (!body.length) throw new InputError('it has a header but no rows of values');
  const cells =
    separator === SPACES ? spacedCells(body, header, reading) : separatedCells(body, header, separator);
  return { columns, rows: cells, titleBlock: rows.slice(0, at), separator };
}

/** Null where no row passes as the header. */
export function findTable(saved: string, isHeader: HeaderTest, reading: Reading): Table | null {
  const text = withoutOuterCells(saved);
  for (const separator of likelySeparators(text)) {
    const rows = splitRows(text, separator);
    const at = headerIndex(rows, isHeader);
    // A header that is a list with commas or semicolons, split at its spaces, is no header.
    if (
      at === undefined ||
      (separator === SPACES && /[,;]\S.*[,;]\S|^(\S+[,;] ){2}/.test(rows[at].cells.join(' ')))
    )
      continue;
    return tableAt(rows, at, separator, !text.endsWith('\n'), reading);
  }
  return null;
}

export function columnsOf(headings: string[]): Column[] {
  return headings.map((heading, index) => ({ index, heading, words: wordsOf(heading), label: heading }));
}

/** The column whose heading the user typed. */
export function columnNamed(table: Table, name: string): Column | undefined {
  return (
    table.columns.find(({ heading }) => heading === name) ??
    table.columns.find(({ heading }) => wordsOf(heading) === wordsOf(name)) ??
    // A stored answer may be only the unit, from the lower line of a heading.
    table.columns.find(({ heading }) => /^[([]/.test(name) && heading.endsWith(name))
  );
}

export function headingsOf(table: Table): string[] {
  return filled(table.columns.map(({ heading }) => heading));
}
