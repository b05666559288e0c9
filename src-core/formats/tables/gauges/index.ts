import { InputError } from '../../../model/errors.ts';
import type { Notes } from '../../../model/errors.ts';
import type { LatLon } from '../../../model/grid.ts';
import type { Gauge } from '../../../model/places.ts';
import { askFor, parseReaderOptions } from '../../../model/reader-options.ts';
import type { ReaderOptionsText } from '../../../model/reader-options.ts';
import type { NamedBytes } from '../../../model/scan.ts';
import { decodeText } from '../text/decode.ts';
import { looseFiles } from '../text/loose-files.ts';
import { hasCoordinates, positionFrom } from '../text/positions.ts';
import { quoted, someOf, startReading } from '../text/reading.ts';
import type { Reading } from '../text/reading.ts';
import type { Row } from '../text/rows.ts';
import { findTable, headingsOf } from '../text/table.ts';
import { timeSources } from '../text/time-columns.ts';
import type { TimeSource } from '../text/time-columns.ts';
import { AMOUNT, isGaugeHeader, RAIN } from './headings.ts';
import { intervalsOf } from './intervals.ts';
import { layoutOf, seriesIn } from './layouts.ts';
import type { Layout } from './layouts.ts';
import { mergeRecords } from './records.ts';
import type { GaugeRecord } from './records.ts';
import { isSamePlace } from './series.ts';
import type { Series, Station } from './series.ts';
import { readStamps } from './stamps.ts';
import { stationsByRow } from './stations.ts';

interface Sheet extends Layout {
  reading: Reading;
  sources: TimeSource[];
}

function openSheet(bytes: Uint8Array, reading: Reading): Sheet {
  const table = findTable(decodeText(bytes, reading), isGaugeHeader, reading);
  if (!table)
    throw new InputError(
      'no header was found: a gauge table needs headings such as station, lat, lon, time, rain_mm',
    );
  const layout = layoutOf(table);
  const sources = timeSources(layout.table);
  if (!sources.length && !hasCoordinates(table.columns.map(({ words }) => words)))
    throw new InputError(
      `none of its columns (${someOf(headingsOf(table))}) holds dates and times such as 2024-06-30 14:05`,
    );
  const isTimed = ({ cells }: Row): boolean =>
    sources.some(({ columns }) => columns.some(({ index }) => cells[index]));
  const hasRain = table.columns.some(({ words }) => RAIN.test(words));
  const untimed = sources.length && hasRain ? layout.table.rows.find((row) => !isTimed(row)) : undefined;
  if (untimed) reading.warn(`rows without a time were left out, from line ${untimed.line}`);
  const rows = untimed ? layout.table.rows.filter(isTimed) : layout.table.rows;
  return { ...layout, table: { ...layout.table, rows }, reading, sources };
}

/** A list of stations may give dates too, such as when each was set up, but no rain. */
function isStationList({ table, sources }: Sheet, sheets: Sheet[]): boolean {
  const headings = table.columns.map(({ words }) => words);
  const hasRain = headings.some((words) => RAIN.test(words) || AMOUNT.test(words));
  const lacksPositions = (sheet: Sheet): boolean =>
    !hasCoordinates(sheet.table.columns.map(({ words }) => words));
  return !sources.length || (hasCoordinates(headings) && !hasRain && sheets.some(lacksPositions));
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
  const { table, sources, reading } = sheet;
  const free = table.columns.filter((column) => !sources.some(({ columns }) => columns.includes(column)));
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
    throw series.length === 1 ? askFor('gaugePosition', `${cause}, or else`) : new InputError(cause);
  }
  if (unplaced) reading.warn(`left out for want of a position: ${unplaced}`);

  const owners: Series[] = [];
  for (const one of series) for (const row of one.rows) owners[row] = one;
  const stamps = readStamps(table, sources, reading, (row) => owners[row]);
  return series.flatMap((one) => {
    const { name, position } = one;
    return position ? [{ name, position, reading, intervals: intervalsOf(one, table, stamps, reading) }] : [];
  });
}

/** Any number of files of readings and of positions, in any order. */
export async function readGauges(
  files: NamedBytes[],
  options: ReaderOptionsText = {},
): Promise<{ gauges: Gauge[] } & Notes> {
  const notes: Notes = { warnings: [], assumptions: [] };
  const parsed = parseReaderOptions(options);
  const sheets = looseFiles(files).flatMap(({ name, bytes, isMember }) => {
    const reading = startReading(name, parsed, notes);
    const isAside = isMember && /\.(html?|pdf|md|xml|json)$|(readme|licen[cs]e)[^/]*$/i.test(name);
    return isAside ? [] : [reading.run(() => openSheet(bytes, reading))];
  });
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
  if (!gauges.length) throw new InputError(`${names}: every reading is missing`);
  return { gauges, ...notes };
}
