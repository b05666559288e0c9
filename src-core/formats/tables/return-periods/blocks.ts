// Finds the blocks of values in a file: durations down and periods across, the reverse, or a row for each value.

import { InputError } from '../../../model/errors.ts';
import { quoted } from '../text/reading.ts';
import type { Row } from '../text/rows.ts';
import { minutesOf, yearsOf } from './labels.ts';

export interface Entry {
  minutes: number;
  years: number;
  text: string;
  line: number;
}

export interface Block {
  /** The lines between the last block and this one's values. */
  title: string[];
  entries: Entry[];
}

type Layout = (row: Row) => Omit<Entry, 'line'>[];

const PERIOD_HEADING = /return|period|year|\bari\b|recurrence|^t$|^rp/i;
const allNumbers = (values: number[]): boolean => values.length > 0 && values.every((value) => value > 0);
const filled = (cells: string[]): string[] => cells.slice(0, cells.findLastIndex(Boolean) + 1);

function layoutUnder(cells: string[]): Layout | null {
  const [corner, ...headings] = filled(cells);
  const across = { minutes: headings.map((cell) => minutesOf(cell)), years: headings.map(yearsOf) };
  const valuesOf = (row: Row): string[] => {
    if (filled(row.cells).length > headings.length + 1)
      throw new InputError(`line ${row.line}: it has more values than there are headings`);
    return headings.map((_, k) => row.cells[k + 1] ?? '');
  };
  if (allNumbers(across.minutes))
    return (row) =>
      valuesOf(row).map((text, k) => ({ minutes: across.minutes[k], years: yearsOf(row.cells[0]), text }));
  if (allNumbers(across.years) && !/^\d/.test(corner) && (headings.length > 1 || /dur/i.test(corner)))
    return (row) =>
      valuesOf(row).map((text, k) => ({
        minutes: minutesOf(row.cells[0], corner),
        years: across.years[k],
        text,
      }));
  const duration = cells.findIndex((cell) => /^dur|^dauer/i.test(cell));
  const period = cells.findIndex((cell, k) => k !== duration && PERIOD_HEADING.test(cell));
  const depth = cells.findIndex(
    (cell, k) => k !== duration && k !== period && /depth|rain|precip|intens|mm|inch/i.test(cell),
  );
  if (Math.min(duration, period, depth) < 0) return null;
  return ({ cells: row }) => [
    {
      minutes: minutesOf(row[duration] ?? '', cells[duration]),
      years: yearsOf(row[period] ?? ''),
      text: row[depth] ?? '',
    },
  ];
}

export function findBlocks(rows: Row[]): Block[] {
  const blocks: Block[] = [];
  const isUsed = (column: number): boolean => rows.some(({ cells }) => cells[column]);
  let title: string[] = [];
  let layout: Layout | null = null;
  for (const { line, cells: all } of rows) {
    const cells = all.filter((cell, column) => cell || isUsed(column));
    const numbers = cells.filter((cell) => /^[\d.,]+$/.test(cell)).length;
    // Under a header, a row of numbers is values, unless it starts as a header does.
    const isValues = numbers > (/\d/.test(cells[0]) ? 0 : 1) && !/^$|dur|return|period/i.test(cells[0]);
    if (layout && isValues) {
      const entries = layout({ line, cells });
      if (!allNumbers(entries.flatMap(({ minutes, years }) => [minutes, years])))
        throw new InputError(
          `line ${line}: ${quoted(filled(cells).join(' '))} needs a duration with its unit, such as "15 min" or "6 h", and a return period in years`,
        );
      if (title.length > 0) blocks.push({ title, entries: [] });
      title = [];
      blocks[blocks.length - 1].entries.push(...entries.map((entry) => ({ ...entry, line })));
    } else {
      title.push(filled(cells).join(', '));
      layout = layoutUnder(cells) ?? layout;
    }
  }
  return blocks;
}
