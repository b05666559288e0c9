// Which rows hold the rain.

import { InputError } from '../../../model/errors.ts';
import { parseSpeltTime } from '../text/dates.ts';
import { HEADING, wordsOf } from '../text/headings.ts';
import { quoted, someOf } from '../text/reading.ts';
import { columnNamed } from '../text/table.ts';
import type { Column, Table } from '../text/table.ts';
import type { GaugeReading } from './gauge-reading.ts';
import { AMOUNT, RAIN } from './headings.ts';

const QUANTITY = /^(param\w*|variable|element|sensor|datatype|measure\w*|quantity)( name| code)?$/;
export const DAYS_COVERED = /^period .*days$/;

/** Where a table lists several quantities by codes, the user names the code as if it headed a column. */
function rowsOfCode(table: Table, codes: Column, named: string[], reading: GaugeReading): Table {
  const { rainColumn: typed = '', nameField } = reading.options;
  const value = table.columns.find(({ words, index }) => AMOUNT.test(words) && index > codes.index);
  if (!value || nameField || (typed && columnNamed(table, typed))) return table;
  if (named.includes(typed))
    return {
      ...table,
      columns: table.columns.map((column) => (column === value ? { ...value, heading: typed } : column)),
      rows: table.rows.filter(({ cells }) => cells[codes.index] === typed),
    };
  const keys = table.rows.map(({ cells }) => cells.slice(0, value.index));
  const count = (lists: string[][]): number => new Set(lists.map(String)).size;
  const isShared = count(keys.map((key) => key.toSpliced(codes.index, 1))) * 1.5 < count(keys);
  const isAfterTime = keys[0].some((cell) => parseSpeltTime(cell));
  if (isShared && isAfterTime && !HEADING.name.test(codes.words))
    reading.doubt(
      'rainColumn',
      `${quoted(codes.heading)} lists several quantities; say which of ${someOf(named)} is the rain`,
    );
  return table;
}

/** Without the rows that hold other reports, other weather, or the sum of several days. */
export function rowsOfRain(table: Table, reading: GaugeReading): Table {
  const only = ({ index }: Column, isKept: (cell: string) => boolean): Table => ({
    ...table,
    rows: table.rows.filter(({ cells }) => isKept(cells[index])),
  });
  const rule = reading.source?.rows;
  const column = table.columns.find(({ words }) => (rule?.heading ?? QUANTITY).test(words));
  const days = table.columns.find(({ words }) => DAYS_COVERED.test(words));
  if (days && table.rows.some(({ cells }) => Number(cells[days.index]) > 1)) {
    reading.assume('readings that cover several days were left out');
    return only(days, (cell) => !(Number(cell) > 1));
  }
  if (!column) return table;
  if (rule) {
    const kept = only(column, (cell) => rule.cell.test(cell));
    if (!kept.rows.length) throw new InputError('it holds summaries, but no hourly reports');
    return kept;
  }
  const named = [...new Set(table.rows.map(({ cells }) => cells[column.index]))];
  const ofRain = named.filter((cell) => RAIN.test(wordsOf(cell)));
  if (named.length === 1) return table;
  if (ofRain.length !== 1) return rowsOfCode(table, column, named, reading);
  reading.assume(`only the rows of ${quoted(ofRain[0])} were read`);
  return only(column, (cell) => cell === ofRain[0]);
}
