// From files to tables, each with its source, its columns of times, and only the rows that are readings.

import { InputError } from '../../../model/errors.ts';
import type { TablePreview } from '../../../model/gauge-preview.ts';
import { askFor } from '../../../model/reader-options.ts';
import type { NamedBytes } from '../../../model/scan.ts';
import { parseSpeltTime } from '../text/dates.ts';
import { decodeText } from '../text/decode.ts';
import { HEADING, wordsOf } from '../text/headings.ts';
import { looseFiles } from '../text/loose-files.ts';
import { hasCoordinates } from '../text/positions.ts';
import { quoted, someOf, startReading } from '../text/reading.ts';
import type { Reading } from '../text/reading.ts';
import type { Row } from '../text/rows.ts';
import { columnNamed, findTable, headingsOf } from '../text/table.ts';
import type { Table } from '../text/table.ts';
import { timeSources } from '../text/time-columns.ts';
import type { TimeSource } from '../text/time-columns.ts';
import type { Attempt, GaugeReading } from './gauge-reading.ts';
import { isGaugeHeader, RAIN } from './headings.ts';
import { layoutOf } from './layouts.ts';
import type { Layout } from './layouts.ts';
import { withLegends } from './legend.ts';
import { withDayRows } from './month-rows.ts';
import { rowsOfRain } from './rain-rows.ts';
import { sourceOf } from './sources/index.ts';
import { isWorkbook, workbookSheets } from './workbook.ts';

export interface Sheet extends Layout {
  reading: GaugeReading;
  times: TimeSource[];
}

const PREVIEW_ROWS = 6;
/** What archives of readings hold besides. */
const ASIDE = /\.(html?|pdf|md|xml|json)$|(readme|licen[cs]e|Metadaten_(?!Geographie))[^/]*$/i;
const NO_HEADER =
  'no header was found: a gauge table needs headings such as station, lat, lon, time, rain_mm';

/** A bare list of times is a log of tips, and gets a column that counts them. */
function withTipColumn(text: string): string {
  const lines = text.trim().split('\n');
  // What follows a comma would pass for a fraction of a second, but is a reading.
  const isTime = (line: string): boolean => /:[^,]*$/.test(line) && parseSpeltTime(line.trim()) !== null;
  if (lines.length < 3 || !lines.slice(1).every(isTime)) return text;
  return ['time\train tips', ...lines.filter(isTime).map((line) => `${line.trim()}\t1`), ''].join('\n');
}

function startTable(table: Table, reading: Reading, attempt: Attempt): GaugeReading {
  const source = sourceOf(table, attempt.sources);
  const preview: TablePreview = {
    file: reading.file,
    source: source?.name ?? null,
    columns: table.columns.map(({ heading }) => ({ heading, role: null })),
    firstRows: table.rows.slice(0, PREVIEW_ROWS).map(({ cells }) => cells.slice(0, table.columns.length)),
  };
  attempt.tables.push(preview);
  return {
    ...reading,
    attempt,
    source,
    options: { dateOrder: source?.dateOrder, ...reading.options },
    doubt(option, cause) {
      if (!attempt.isKept) throw askFor(option, cause);
      reading.warn(`${cause}; load the file again to settle this`);
    },
    uses(role, columns) {
      for (const { index, heading } of columns)
        if (preview.columns.at(index)?.heading === heading) preview.columns[index].role = role;
    },
  };
}

function timesIn(table: Table, { options: { timeColumn }, source }: GaugeReading): TimeSource[] {
  if (!timeColumn)
    return timeSources({
      ...table,
      columns: table.columns.filter(({ words }) => source?.time?.test(words) ?? true),
    });
  const column = columnNamed(table, timeColumn);
  const chosen = timeSources(table).filter(({ columns }) => column && columns.includes(column));
  if (!chosen.length && !hasCoordinates(table.columns.map(({ words }) => words)))
    throw askFor(
      'timeColumn',
      `it has no column of times ${quoted(timeColumn)}, among ${someOf(headingsOf(table))}`,
    );
  return chosen;
}

function sheetOf(found: Table, plain: Reading, attempt: Attempt): Sheet {
  const reading = startTable(found, plain, attempt);
  const { table, coordinateRows } = layoutOf(rowsOfRain(withDayRows(withLegends(found)), reading));
  const times = timesIn(table, reading);
  if (!times.length && !hasCoordinates(found.columns.map(({ words }) => words)))
    throw new InputError(
      `none of its columns (${someOf(headingsOf(found))}) holds dates and times such as 2024-06-30 14:05`,
    );
  const isTimed = ({ cells }: Row): boolean =>
    times.some(({ columns }) => columns.some(({ index }) => cells[index]));
  const hasRain = found.columns.some(({ heading }) => RAIN.test(wordsOf(heading)));
  const untimed = times.length && hasRain ? table.rows.find((row) => !isTimed(row)) : undefined;
  if (untimed) reading.warn(`rows without a time were left out, from line ${untimed.line}`);
  const rows = untimed ? table.rows.filter(isTimed) : table.rows;
  return { table: { ...table, rows }, coordinateRows, reading, times };
}

/** None where the text holds no table. */
function sheetsIn(text: string, reading: Reading, attempt: Attempt): Sheet[] {
  const texts = attempt.sources.map((source) => source.tables?.(text)).find(Boolean) ?? [withTipColumn(text)];
  return texts.flatMap((one) => {
    const table = findTable(one, isGaugeHeader, reading);
    return table ? [sheetOf(table, reading, attempt)] : [];
  });
}

/** Notes on a sheet of their own may pass for a table, but give neither positions nor a run of readings. */
function isNotes(text: string): boolean {
  const rowsOfNumbers = text.split('\n', 5000).filter((line) => /\t-?[\d.,]+(\t|$)/.test(line)).length;
  return rowsOfNumbers < 2 && !HEADING.lat.test(wordsOf(text));
}

async function sheetsOfBook(book: NamedBytes, attempt: Attempt): Promise<Sheet[]> {
  const sheets = (await workbookSheets(book, attempt.options.sheet)).flatMap(({ name, text }, _, all) => {
    const reading = startReading(name, attempt.options, attempt.notes);
    const found = all.length > 1 && isNotes(text) ? [] : reading.run(() => sheetsIn(text, reading, attempt));
    if (!found.length) reading.assume('this sheet holds no table of gauges, and was left out');
    return found;
  });
  if (!sheets.length) throw new InputError(`${book.name}: ${NO_HEADER}`);
  return sheets;
}

export async function openSheets(files: NamedBytes[], attempt: Attempt): Promise<Sheet[]> {
  const books = files.filter(isWorkbook);
  const others = files.filter((file) => !books.includes(file));
  const loose = books.length && !others.length ? [] : looseFiles(others);
  const sheets = loose.flatMap(({ name, bytes, isMember }) => {
    if (isMember && ASIDE.test(name)) return [];
    const reading = startReading(name, attempt.options, attempt.notes);
    const found = reading.run(() => sheetsIn(decodeText(bytes, reading), reading, attempt));
    if (!found.length) throw new InputError(`${name}: ${NO_HEADER}`);
    return found;
  });
  for (const book of books) sheets.push(...(await sheetsOfBook(book, attempt)));
  return sheets;
}
