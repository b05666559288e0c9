import Papa from 'papaparse';
import { InputError } from '../../../model/errors.ts';

export interface Row {
  /** Counted from 1, as an editor does. */
  line: number;
  /** Trimmed. */
  cells: string[];
  /** In a table set out with spaces, where each cell starts and ends on its line. */
  spans?: [number, number][];
}

export const SPACES = ' ';
const SEPARATORS = ['\t', ';', '|', ','];
const SAMPLE_LINES = 400;
/** No name or number is this long, and the patterns that cells are tried against slow down on more. */
const LONGEST_CELL = 1000;

/** Separators that most lines hold, likeliest first. A comma comes late, since it may be a decimal mark. */
export function likelySeparators(text: string): string[] {
  const lines = text
    .slice(0, 200_000)
    .split('\n', SAMPLE_LINES)
    .filter((line) => /\d/.test(line) && !/^#\s/.test(line))
    .map((line) => line.replace(/"[^"]*"/g, ''));
  const share = (separator: string): number =>
    lines.filter((line) => line.includes(separator)).length / lines.length;
  const common = SEPARATORS.filter((separator) => share(separator) >= 0.5);
  // Under a long title block, the table itself may be a small part of the file.
  const rare = SEPARATORS.filter((separator) => !common.includes(separator) && text.includes(separator));
  return [...common, SPACES, ...rare];
}

/** A cell runs on over a bracketed unit, a clock time after a date, and AM or PM. */
const SPACED_CELL = /"[^"]*"|\d+[-/.]\w+[-/.]\d+ \d\d?:\S+(?: [AP]M\b)?|\S+(?: [([][^\])]{1,20}[)\]])?/g;

function spacedRows(text: string): Row[] {
  return text.split('\n').map((line, index) => {
    const matches = [...line.replace(/^#(?=\s)/, ' ').matchAll(SPACED_CELL)];
    return {
      line: index + 1,
      cells: matches.map(([cell]) => cell.replace(/^"(.*)"$/, '$1').slice(0, LONGEST_CELL)),
      spans: matches.map(({ 0: cell, index: start }) => [start, start + cell.length]),
    };
  });
}

/** A spreadsheet that split at another separator saves each line as one quoted cell, padded with commas. */
export function withoutOuterCells(text: string): string {
  return text
    .replace(/^"((?:[^"\n]|""){1,5000})",*$/gm, (line, inner: string) =>
      /[,;\t]/.test(inner) ? inner.replaceAll('""', '"') : line,
    )
    .replace(/(?<!,),+$/gm, (commas, at: number, all: string) =>
      all.slice(all.lastIndexOf('\n', at), at).includes(';') ? '' : commas,
    );
}

function separatedRows(text: string, separator: string): Row[] {
  // Papa Parse knows a quote only straight after a separator.
  const tight = separator === '\t' ? text : text.replace(new RegExp(`(^|[${separator}]) +"`, 'gm'), '$1"');
  const { data, errors } = Papa.parse<string[]>(tight, { delimiter: separator, newline: '\n' });
  let nextLine = 1;
  const rows = data.map((cells) => {
    const line = nextLine++;
    for (let column = 0; column < cells.length; column++) {
      if (cells[column].includes('\n')) nextLine += cells[column].split('\n').length - 1;
      cells[column] = cells[column].trim().slice(0, LONGEST_CELL);
    }
    return { line, cells };
  });
  // A stray quote swallows the rows that follow it.
  const swallowing = errors
    .map(({ row = 0 }) => rows[row])
    .find((row) => row?.cells.some((cell) => cell.includes('\n')));
  if (swallowing) throw new InputError(`line ${swallowing.line}: a quotation mark is not closed`);
  return rows;
}

/** Without empty rows, and without rules drawn in dashes. */
export function splitRows(text: string, separator: string): Row[] {
  const rows = separator === SPACES ? spacedRows(text) : separatedRows(text, separator);
  return rows.filter(({ cells }) => cells.some((cell) => /[^-=_+:|\s]/.test(cell)));
}

/**
 * Puts each cell under the heading that it overlaps most, so that blanks keep their place.
 * Null where the row does not line up with the header.
 */
export function alignedCells(row: Row, header: Row): string[] | null {
  const cells = header.cells.map(() => '');
  for (const [index, [start, end]] of (row.spans ?? []).entries()) {
    const overlaps = (header.spans ?? []).map(([from, to]) => Math.min(end, to) - Math.max(start, from));
    const most = overlaps.reduce((best, overlap) => Math.max(best, overlap), 0);
    const column = overlaps.indexOf(most);
    if (most === 0 || cells[column]) return null;
    cells[column] = row.cells[index];
  }
  return cells;
}
