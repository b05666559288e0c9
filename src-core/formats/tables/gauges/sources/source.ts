import type { ParsedReaderOptions } from '../../../../model/reader-options.ts';
import type { Table } from '../../text/table.ts';

export type Meaning = NonNullable<ParsedReaderOptions['readings']>;
export type UnitName = NonNullable<ParsedReaderOptions['rainUnit']> | 'mm/day' | 'mm/min' | 'mm/s';

/** A column of rain as its provider defines it. What is not declared is guessed, as for any file. */
export interface SourceColumn {
  heading: RegExp;
  meaning?: Meaning;
  /** The meaning where the values rise as a counter's do. */
  ifRising?: Meaning;
  /** `tips` and a function yield to the heading. A function judges by the readings, and gives nothing in doubt. */
  unit?: UnitName | 'tips' | ((values: number[], table: Table) => UnitName | undefined);
  /** The time that a reading covers. */
  minutes?: number;
  /** For bare dates: how long after the date's first midnight its reading ends. */
  endsAfterMinutes?: number;
}

/** The export of one service or logger. Patterns are tried against headings as `wordsOf` gives them. */
export interface Source {
  name: string;
  /** Each matches some heading. */
  signature: RegExp[];
  /** The best first. */
  rain: SourceColumn[];
  /** The columns of times, and of names, where others would pass for them. */
  time?: RegExp;
  names?: RegExp;
  /** A station's name, from the title block. */
  title?(table: Table): string | undefined;
  /** The zone of its times, where the layout or the rows tell it. */
  zone?: string | ((table: Table) => string | undefined);
  /** Failing that: `logger` is however the owner set it, and `standard` is local time without summer time. */
  clock?: 'logger' | 'local' | 'standard';
  dateOrder?: ParsedReaderOptions['dateOrder'];
  /** Two-digit years come last. */
  isYearLast?: boolean;
  /** Rows whose cell in this column does not match are not readings. */
  rows?: { heading: RegExp; cell: RegExp };
  /** The value of a cell that is not a plain reading; NaN for a gap. */
  code?(cell: string): number | undefined;
  /** Readings that the provider doubts. */
  suspect?: RegExp;
  /** Outside North America its stations send no rain, and it writes zero for that. */
  isZeroAbroad?: boolean;
  /** It leaves out dry rows, but writes one at least this often while it works. */
  heartbeatMinutes?: number;
  /** Its counter is written at each tip, so that the time between rows is dry. */
  logsTips?: boolean;
  /** The plain tables in a text that is not one; null for any other text. */
  tables?(text: string): string[] | null;
}

export const DAY_MINUTES = 1440;

/** The cells under the first heading that matches. */
export function cellsUnder({ columns, rows }: Table, heading: RegExp): string[] {
  const column = columns.find(({ words }) => heading.test(words));
  return column ? rows.map(({ cells }) => cells[column.index]) : [];
}
