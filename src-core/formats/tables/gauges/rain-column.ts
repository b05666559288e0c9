// Which column holds the rain, and what its cells say.

import { askFor } from '../../../model/reader-options.ts';
import { wordsOf } from '../text/headings.ts';
import { readNumbers } from '../text/numbers.ts';
import type { NumberColumn } from '../text/numbers.ts';
import { quoted, someOf } from '../text/reading.ts';
import { columnNamed, headingsOf } from '../text/table.ts';
import type { Column, Table } from '../text/table.ts';
import type { GaugeReading } from './gauge-reading.ts';
import { ABOUT_RAIN, AMOUNT, OTHER_WEATHER, RAIN, RATE, RUNNING, TIPS } from './headings.ts';
import { titleOnRain } from './legend.ts';
import { DAYS_COVERED } from './rain-rows.ts';
import type { SourceColumn } from './sources/source.ts';

const DRY = /^(t|tr|trace( of \w+)?|spur|ip|< ?0[.,]\d+|dry|no (rain|precip)\w*)$/i;

export const declaredFor = ({ heading }: Column, { source }: GaugeReading): SourceColumn | undefined =>
  source?.rain.find((declared) => declared.heading.test(wordsOf(heading)));

/** The source's best kind of column that has readings, or else those whose headings name rain. */
function candidatesIn(table: Table, free: Column[], reading: GaugeReading): Column[] {
  const hasReadings = ({ index }: Column): boolean => table.rows.some(({ cells }) => /\d/.test(cells[index]));
  const declared = (reading.source?.rain ?? []).map((kind) =>
    free.filter((column) => declaredFor(column, reading) === kind),
  );
  const usable = free.filter(({ words }) => !ABOUT_RAIN.test(words) && !OTHER_WEATHER.test(words));
  const named = [RAIN, TIPS, AMOUNT].map((pattern) => usable.filter(({ words }) => pattern.test(words)));
  // Under a title that speaks of rain, a lone column is headed by its gauge's name.
  if (usable.length === 1 && titleOnRain(table).some((line) => RAIN.test(wordsOf(line)))) named.push(usable);
  const found =
    declared.find((kind) => kind.some(hasReadings)) ??
    [...declared, ...named].find(({ length }) => length) ??
    [];
  return found.some(hasReadings) ? found.filter(hasReadings) : found;
}

export function rainColumn(table: Table, free: Column[], reading: GaugeReading): Column {
  const { rainColumn: typed } = reading.options;
  const chosen = typed ? columnNamed(table, typed) : undefined;
  if (chosen) return chosen;
  const candidates = candidatesIn(table, free, reading);
  const plain = candidates.filter(
    ({ words }) => ![RUNNING, RATE, DAYS_COVERED].some((other) => other.test(words)),
  );
  const metric = plain.filter(
    ({ words }) =>
      !plain.some(
        (other) => other.words === words.replace(/ in(ch|ches)?\b/, ' mm') && other.words !== words,
      ),
  );
  const found = metric.length ? metric : candidates;
  if (found.length === 1 && !typed) return found[0];
  const cause = typed
    ? `it has no column ${quoted(typed)}`
    : `${found.length ? 'several columns' : 'no column'} could be told to hold the rain`;
  throw askFor(
    'rainColumn',
    `${cause}, among ${someOf(headingsOf({ ...table, columns: found.length > 1 ? found : free }))}`,
  );
}

/** Some services, and many people, write nothing where it did not rain. */
function areBlanksDry({ rows }: Table, { index }: Column, reading: GaugeReading): boolean {
  const written = rows.map(({ cells }) => cells[index]).filter(Boolean);
  const isWetOnly = written.length > 0 && !written.some((cell) => /^0*[.,]?0+$/.test(cell));
  if (reading.source || !isWetOnly || written.length * 2 > rows.length) return false;
  const { omittedRows } = reading.options;
  if (omittedRows === 'dry') reading.assume('blank readings were dry, like rows left out', 'omittedRows');
  else if (!omittedRows)
    reading.warn(
      'most readings are blank and none is zero; blanks count as not measured rather than dry',
      'omittedRows',
    );
  return omittedRows === 'dry';
}

/** A trace is dry. */
export function readRain(table: Table, column: Column, reading: GaugeReading): NumberColumn {
  const { source } = reading;
  const traceCode = /(-\d+) (?:for|voor|=|is|means) (?:a )?(?:<|trace)/i.exec(column.label)?.[1];
  reading.uses('rain', [column]);
  const numbers = readNumbers(table, column, reading, (cell) => {
    if (source?.suspect?.test(cell)) reading.warn('readings that it flags as suspect were kept');
    return DRY.test(cell) || cell === traceCode ? 0 : source?.code?.(cell);
  });
  if (!areBlanksDry(table, column, reading)) return numbers;
  return {
    ...numbers,
    values: numbers.values.map((value, row) => (table.rows[row].cells[column.index] ? value : 0)),
  };
}
