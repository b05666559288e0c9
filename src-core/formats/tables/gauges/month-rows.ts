// A row for each month, with a column for each day. Its total for the month must not pass for the readings.

import { midnightMs, parseSpeltTime } from '../text/dates.ts';
import { columnsOf } from '../text/table.ts';
import type { Column, Table } from '../text/table.ts';
import { DATE_PARTS, timeSources } from '../text/time-columns.ts';
import { AMOUNT, RAIN } from './headings.ts';

const DAYS = 31;

/** The columns 1 to 31, bare or after a word for rain or for a day: not gauges with numbers. */
function dayColumns({ columns }: Table): Column[] | null {
  const numbered = columns.filter(({ words }) => {
    const stem = /^(\p{L}*) ?\d\d?$/u.exec(words)?.[1];
    return stem !== undefined && (/^d?$/.test(stem) || DATE_PARTS[2].test(stem) || RAIN.test(stem));
  });
  const isInOrder = numbered.every(({ words }, at) => Number(words.replace(/\D/g, '')) === at + 1);
  return numbered.length === DAYS && isInOrder ? numbered : null;
}

/** The columns that tell each row's month, and its year and month as numbers. Null unless the rows are months. */
function monthsOf(table: Table): { columns: Column[]; months: number[][] } | null {
  const [year, month, day] = DATE_PARTS.map((part) => table.columns.find(({ words }) => part.test(words)));
  const columns = year && month && !day ? [year, month] : (timeSources(table).at(0)?.columns ?? []);
  const months = table.rows.map(({ cells }) => {
    if (columns[0] === year) return columns.map(({ index }) => Number(cells[index]));
    const date = parseSpeltTime(columns.map(({ index }) => cells[index]).join(' '));
    if (!date || date.clockMs || date.hasShortYear) return [];
    // A month is dated by its first day, which settles the order of day and month.
    const [a, b, c] = date.parts;
    if (date.order) return c === 1 ? [a, b] : [];
    return Math.min(a, b) === 1 ? [c, Math.max(a, b)] : [];
  });
  const isMonthly = months.every((parts) => parts.length === 2 && parts[0] > 1800 && parts[1] <= 12);
  return isMonthly ? { columns, months } : null;
}

/** The same table with a row for each day; any other table as it is. */
export function withDayRows(table: Table): Table {
  const days = dayColumns(table);
  const found = days && monthsOf(table);
  if (!days || !found) return table;
  const others = table.columns.filter(
    (column) =>
      ![...days, ...found.columns].includes(column) && !RAIN.test(column.words) && !AMOUNT.test(column.words),
  );
  const rows = table.rows.flatMap(({ line, cells }, row) =>
    days.flatMap(({ index }, at) => {
      const [year, month] = found.months[row];
      if (Number.isNaN(midnightMs({ parts: [year, month, at + 1], order: 'ymd' }, 'ymd'))) return [];
      return {
        line,
        cells: [...others.map((other) => cells[other.index]), `${year}-${month}-${at + 1}`, cells[index]],
      };
    }),
  );
  return { ...table, columns: columnsOf([...others.map(({ heading }) => heading), 'date', 'rain']), rows };
}
