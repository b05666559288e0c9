import { InputError } from '../../../model/errors.ts';
import type { Notes } from '../../../model/errors.ts';
import type { ReadGauge } from '../../../model/gauge-preview.ts';
import type { LatLon } from '../../../model/grid.ts';
import { askFor, parseReaderOptions } from '../../../model/reader-options.ts';
import type { ReaderOptionsText } from '../../../model/reader-options.ts';
import type { NamedBytes } from '../../../model/scan.ts';
import { hasCoordinates, positionFrom } from '../text/positions.ts';
import { quoted, someOf } from '../text/reading.ts';
import type { Reading } from '../text/reading.ts';
import type { Attempt } from './gauge-reading.ts';
import { AMOUNT, RAIN } from './headings.ts';
import { intervalsOf } from './intervals.ts';
import { seriesIn } from './layouts.ts';
import { mergeRecords } from './records.ts';
import type { GaugeRecord } from './records.ts';
import { isSamePlace } from './series.ts';
import type { Series, Station } from './series.ts';
import { openSheets } from './sheets.ts';
import type { Sheet } from './sheets.ts';
import { SOURCES } from './sources/index.ts';
import { readStamps } from './stamps.ts';
import { stationsByRow } from './stations.ts';
import { MAX_FILLED_STEPS } from './tips.ts';

/** A list of stations may give dates too, such as when each was set up, but no rain. */
function isStationList({ table, times, reading }: Sheet, sheets: Sheet[]): boolean {
  const headings = table.columns.map(({ words }) => words);
  const hasRain = headings.some((words) => RAIN.test(words) || AMOUNT.test(words));
  const lacksPositions = (sheet: Sheet): boolean =>
    !hasCoordinates(sheet.table.columns.map(({ words }) => words));
  return (
    !times.length || (!reading.source && hasCoordinates(headings) && !hasRain && sheets.some(lacksPositions))
  );
}

/** Finds a station in the files of positions by any of its names and codes. */
function stationFinder(lists: Sheet[]): (station: Station) => Station | undefined {
  const byKey = new Map<string, Station[]>();
  for (const { table, reading } of lists)
    for (const station of new Set(reading.run(() => stationsByRow(table, reading))))
      for (const key of station.position ? station.keys : [])
        byKey.set(key, [...(byKey.get(key) ?? []), station]);
  return ({ keys }) => {
    const matches = keys.map((key) => byKey.get(key) ?? []).filter((found) => found.length);
    const sure = matches.find((found) =>
      found.every(({ position }) => isSamePlace(position, found[0].position)),
    );
    if (matches.length && !sure)
      throw new InputError(`the file of positions puts ${quoted(matches[0][0].name)} in two places`);
    return sure?.[0];
  };
}

function givenPosition({ options }: Reading, gauges: number): LatLon | null {
  if (!options.gaugePosition) return null;
  const [lat, lon = '', ...rest] = options.gaugePosition.split(',');
  const position = rest.length ? null : positionFrom(lat, lon);
  if (!position)
    throw askFor('gaugePosition', `${quoted(options.gaugePosition)} is not a position such as 57.7,11.9`);
  if (gauges > 1)
    throw new InputError(`one position was given, but it holds ${gauges} gauges: add a file of positions`);
  return position;
}

function recordsIn(sheet: Sheet, find: (station: Station) => Station | undefined): GaugeRecord[] {
  const { table, times, reading } = sheet;
  const free = table.columns.filter((column) => !times.some(({ columns }) => columns.includes(column)));
  const found = seriesIn(sheet, free, (station) => find(station) !== undefined, reading);
  const given = givenPosition(reading, found.length);
  const series = found.map((one): Series => {
    const listed = one.position ? undefined : find(one);
    return {
      ...one,
      name: listed?.name ?? one.name,
      position: given ?? one.position ?? listed?.position ?? null,
    };
  });
  const unplaced = someOf(series.filter(({ position }) => !position).map(({ name }) => name));
  if (series.every(({ position }) => !position)) {
    const cause = `no position is known for ${unplaced}; add a second file with the columns station, lat and lon`;
    // Columns that passed for gauges were left unread, and may be one station's codes and other weather.
    if (series.length > 1 && series[0].rows.length) throw new InputError(cause);
    throw askFor(
      'gaugePosition',
      `${cause}, or ${series.length > 1 ? 'if it holds just one gauge' : 'else'}`,
    );
  }
  if (unplaced) reading.warn(`left out for want of a position: ${unplaced}`);

  const owners: Series[] = [];
  for (const one of series) for (const row of one.rows) owners[row] = one;
  const stamps = readStamps(table, times, reading, (row) => owners[row]);
  return series.flatMap((one) => {
    const { name, position } = one;
    return position ? [{ name, position, reading, ...intervalsOf(one, table, stamps, reading) }] : [];
  });
}

export function newAttempt(options: ReaderOptionsText, isKept = false): Attempt {
  const notes = { warnings: [], assumptions: [] };
  return {
    options: parseReaderOptions(options),
    sources: SOURCES,
    isKept,
    notes,
    tables: [],
    stepsLeft: MAX_FILLED_STEPS,
  };
}

export async function gaugesIn(files: NamedBytes[], attempt: Attempt): Promise<ReadGauge[]> {
  const sheets = await openSheets(files, attempt);
  const lists = sheets.filter((sheet) => isStationList(sheet, sheets));
  const names = files.map(({ name }) => name).join(', ');
  if (lists.length === sheets.length)
    throw new InputError(
      `${names}: there are positions but no column of dates and times such as 2024-06-30 14:05; add the file of readings`,
    );
  const find = stationFinder(lists);
  const records = sheets.flatMap((sheet) =>
    lists.includes(sheet) ? [] : sheet.reading.run(() => recordsIn(sheet, find)),
  );
  const gauges = mergeRecords(records);
  const causes = attempt.notes.warnings.filter((note) => !note.includes('--time-zone'));
  if (!gauges.length)
    throw new InputError([`${names}: every reading is missing`, ...causes.slice(0, 1)].join('; '));
  return gauges;
}

/**
 * Any number of files of readings and of positions, in any order. Files that the library has kept must go on
 * opening: a doubt about them is a warning, and one that only resembles a known source is read like any other.
 */
export async function readGauges(
  files: NamedBytes[],
  options: ReaderOptionsText = {},
  isKept = false,
): Promise<{ gauges: ReadGauge[] } & Notes> {
  const read = async (attempt: Attempt): Promise<{ gauges: ReadGauge[] } & Notes> => ({
    gauges: await gaugesIn(files, attempt),
    ...attempt.notes,
  });
  return read(newAttempt(options, isKept)).catch((error) => {
    if (!isKept || !(error instanceof InputError)) throw error;
    const notes = { warnings: [`${error.message}; it was read as a plain table instead`], assumptions: [] };
    return read({ ...newAttempt(options, isKept), sources: [], notes });
  });
}
