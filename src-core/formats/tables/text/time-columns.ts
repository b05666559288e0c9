// Which columns of a table hold its times: one, a date beside a clock time, or one for each part.

import { parseClock, parseCountedTime, parseSpeltTime } from './dates.ts';
import type { SpeltTime } from './dates.ts';
import { anyWord, fold, HEADING } from './headings.ts';
import { parseSmallNumber } from './numbers.ts';
import type { Column, Table } from './table.ts';

export interface TimeSource {
  columns: Column[];
  /** Which end of an interval the headings say that it marks. */
  marks: 'start' | 'end' | null;
  parse(cells: string[]): SpeltTime | null;
}

const START = anyWord('start\\w* begin\\w* from von anfang fran debut inicio');
const END = anyWord('end ending ended ende endtime to until stop bis till slut fin');
export const DATE_PARTS = [
  /^(年 )?(年|year|yr|yyyy|yy|jahr|ar|annee|ano|anno|jaar|vuosi|rok)$/,
  /^(月 )?(月|month|mon|mo|mm|monat|manad|mois|mes|mese|maand|kuukausi|kk|miesiac|mesic)$/,
  /^(日 )?(日|day|dy|dd|tag|dag|jour|dia|giorno|paiva|pv|dzien|den)$/,
];
const HOUR = /^((hour|hr|hh|hh24|stunde|timme|uur)( |$)|[h時时]$)/;
const MINUTE = /^(minutes?|min|mi|mn|minut)$/;
const SAMPLE_CELLS = 9;

export function namesTime(words: string): boolean {
  return HEADING.time.test(words) || ((START.test(words) || END.test(words)) && !words.includes(' '));
}

/** Whether most of the column's first values pass. */
function holds(table: Table, { index }: Column, test: (cell: string) => unknown): boolean {
  const sample = table.rows
    .slice(0, 200)
    .map(({ cells }) => cells[index])
    .filter(Boolean)
    .slice(0, SAMPLE_CELLS);
  return sample.filter(test).length * 2 > sample.length;
}

/** A bare number counts as a time only under a heading that says so. */
function parserFor({ words }: Column): (cell: string) => SpeltTime | null {
  if (!namesTime(words))
    return (cell) => (/^[\d.]+$/.test(cell) && !/\..*\./.test(cell) && words ? null : parseSpeltTime(cell));
  return (cell) => {
    const spelt = parseSpeltTime(cell.replace(/^(\d{8,14})\.0$/, '$1'));
    return spelt && (spelt.order === null || spelt.parts[1] <= 12)
      ? spelt
      : parseCountedTime(parseSmallNumber(cell));
  };
}

function marksOf(columns: Column[]): TimeSource['marks'] {
  const says = (pattern: RegExp): boolean => columns.some(({ words }) => pattern.test(words));
  return says(START) === says(END) ? null : says(START) ? 'start' : 'end';
}

/** The column or columns that give the time of day for a bare date, and their text as a clock time. */
function clockBeside(
  table: Table,
  date: Column,
  taken: Set<Column>,
): [Column[], (cells: string[]) => string] | null {
  const free = table.columns.filter((column) => !taken.has(column));
  const distance = ({ index }: Column): number => Math.abs(index - date.index - 0.1);
  const nearest = free.toSorted((a, b) => distance(a) - distance(b));
  const clock = nearest.find((column) =>
    holds(table, column, (cell) => cell.includes(':') && parseClock(fold(cell))),
  );
  if (clock) return [[clock], (cells) => cells[clock.index]];
  const whole = (cell: string): string => cell.replace(/[.,]0$/, '');
  const [hour, minute] = [HOUR, MINUTE].map((part) => free.find(({ words }) => part.test(words)));
  if (hour && minute)
    return [
      [hour, minute],
      (cells) => `${whole(cells[hour.index])}:${whole(cells[minute.index]).padStart(2, '0')}`,
    ];
  const digits =
    hour ??
    nearest.find(
      (column) => namesTime(column.words) && holds(table, column, (cell) => parseClock(fold(cell))),
    );
  if (!digits) return null;
  // Spreadsheets drop the leading zeros of 0005, which then looks like an hour.
  const isHhmm = table.rows.some(({ cells }) => Number(cells[digits.index]) > 24);
  return [[digits], (cells) => (isHhmm ? whole(cells[digits.index]).padStart(4, '0') : cells[digits.index])];
}

function withClock(
  table: Table,
  dates: Column[],
  parseDate: TimeSource['parse'],
  taken: Set<Column>,
): TimeSource {
  const isBare = table.rows.slice(0, 200).every(({ cells }) => !parseDate(cells)?.clockMs);
  const [clocks, clockText] = (isBare && clockBeside(table, dates[dates.length - 1], taken)) || [[], null];
  clocks.forEach((column) => taken.add(column));
  const columns = [...dates, ...clocks];
  const parse = (cells: string[]): SpeltTime | null => {
    const date = parseDate(cells);
    if (!date || !clockText) return date;
    const clock = parseClock(fold(clockText(cells)));
    return clock && { ...date, ...clock };
  };
  return { columns, marks: marksOf(columns), parse };
}

export function timeSources(table: Table): TimeSource[] {
  const dated = table.columns.filter((column) => holds(table, column, parserFor(column)));
  const taken = new Set(dated);
  const sources = dated.map((column) => {
    const parse = parserFor(column);
    return withClock(table, [column], (cells) => parse(cells[column.index]), taken);
  });
  const parts = DATE_PARTS.flatMap((part) => table.columns.find(({ words }) => part.test(words)) ?? []);
  if (sources.length || parts.length < 3) return sources;
  const parseParts = (cells: string[]): SpeltTime | null => {
    const [year, month, day] = parts.map(({ index }) => cells[index].replace(/[.,]0$/, ''));
    const date = parseSpeltTime(`${year}-${month}-${day}`);
    return date && { ...date, order: 'ymd' };
  };
  return [withClock(table, parts, parseParts, new Set(parts))];
}
