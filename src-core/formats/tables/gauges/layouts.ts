// The ways in which a table holds several gauges: a row per reading (long), a column per gauge (wide),
// or a row per gauge with times across the top.

import { InputError } from '../../../model/errors.ts';
import { parseSpeltTime } from '../text/dates.ts';
import { HEADING } from '../text/headings.ts';
import { isCoordinateHeading, nameKey, readPositions, titlePosition } from '../text/positions.ts';
import { quoted, stemOf, tidyName } from '../text/reading.ts';
import type { Row } from '../text/rows.ts';
import { columnsOf } from '../text/table.ts';
import type { Column, Table } from '../text/table.ts';
import { titleFacts } from '../text/title-block.ts';
import type { GaugeReading } from './gauge-reading.ts';
import { ABOUT_RAIN, AMOUNT, OTHER_WEATHER, RAIN, TIPS } from './headings.ts';
import { declaredFor, rainColumn, readRain } from './rain-column.ts';
import type { Series, Station } from './series.ts';
import { isOfOneGauge, stationColumns, stationsByRow } from './stations.ts';

const UNIT = /^((rain|precip)\w* )?(units?|einheit|enhet)$/;
/** In lower case, since IN is a state and MM a gap. */
const DEPTH_UNIT = /^(mm|in|inch|inches)(\/hr?)?$/;
const INTERVAL = /^(interval|period|time ?step) min(utes)?$/;

/** A column such as "value" has its unit in the one column that holds units, whatever that is called. */
function unitBeside({ columns, rows }: Table, { words, label }: Column): Column | undefined {
  if (RAIN.test(words) || /[([]/.test(label)) return undefined;
  const found = columns.filter(
    ({ index, words }) =>
      !OTHER_WEATHER.test(words) && rows.slice(0, 200).every(({ cells }) => DEPTH_UNIT.test(cells[index])),
  );
  return found.length === 1 ? found[0] : undefined;
}

function longSeries(table: Table, free: Column[], reading: GaugeReading): Series[] {
  const column = rainColumn(table, free, reading);
  const { values, unitText } = readRain(table, column, reading);
  const heading = unitText === column.label ? unitText : `${column.heading} ${unitText}`;
  const details = [
    table.columns.find(({ words }) => INTERVAL.test(words)),
    table.columns.find(({ words }) => UNIT.test(words)) ?? unitBeside(table, column),
  ].filter((detail) => detail !== undefined);
  const about = { heading: column.heading, declared: declaredFor(column, reading) };
  const series = new Map<Station, Series>();
  stationsByRow(table, reading).forEach((station, row) => {
    const { cells, line } = table.rows[row];
    const label = [
      heading,
      ...details.map(({ index, words }) => cells[index] + (/ min/.test(words) ? ' min' : '')),
    ].join(' ');
    const one = series.get(station) ?? { ...station, ...about, rows: [], values: [], label };
    series.set(station, one);
    if (values[row] >= 0 && label !== one.label && !one.values.some((value) => value >= 0)) one.label = label;
    if (values[row] >= 0 && label !== one.label)
      throw new InputError(
        `line ${line}: the unit or interval of ${quoted(station.name)} changes; give each its own file`,
      );
    one.rows.push(row);
    one.values.push(values[row]);
  });
  const [first, ...others] = series.values();
  if (others.length) return [first, ...others];
  const titles = [HEADING.name, HEADING.id].flatMap((key) => titleFacts(table, key)).map(tidyName);
  const names = [tidyName(reading.source?.title?.(table) ?? ''), ...titles]
    .filter(Boolean)
    .concat(stemOf(reading.file));
  const position = first.position ?? titlePosition(table, reading);
  return [
    {
      ...first,
      name: first.name || names[0],
      keys: first.keys.length ? first.keys : names.map(nameKey),
      position,
    },
  ];
}

/** "Rain Askim (mm)" may be listed among the positions as that, or as "Askim". */
function headingStation({ heading }: Column): Station {
  const name = tidyName(heading).replace(
    /\s*[([（][^()[\]]*(mm|\bin|inch\w*|\/h)\b[^()[\]]*[)\]）]$|[_ ](mm|in)$/i,
    '',
  );
  const bare = nameKey(name)
    .split(' ')
    .filter((word) => !RAIN.test(word))
    .join(' ');
  return {
    name,
    keys: [...new Set([nameKey(heading), nameKey(name), nameKey(bare)])].filter(Boolean),
    position: null,
  };
}

/** Rows of a wide table such as "lat, 57.6, 57.7", turned so that each gauge has a row. */
function positionsAcross(
  table: Table,
  rows: Row[],
  gauges: Column[],
  reading: GaugeReading,
): Station['position'][] | null {
  if (!rows.length) return null;
  const turned = gauges.map(({ index }) => ({
    line: rows[0].line,
    cells: rows.map(({ cells }) => cells[index] ?? ''),
  }));
  return readPositions(
    { ...table, columns: columnsOf(rows.map(({ cells }) => cells[0])), rows: turned },
    reading,
  );
}

export interface Layout {
  table: Table;
  /** Rows of coordinates, one value for each gauge of a wide table. */
  coordinateRows: Row[];
}

/** A row per gauge becomes a row per reading; rows that describe a wide table's gauges are set aside. */
export function layoutOf(table: Table): Layout {
  const times = table.columns.filter(({ heading }) => /\D/.test(heading) && parseSpeltTime(heading));
  if (times.length > 2) {
    const others = table.columns.filter((column) => !times.includes(column));
    const rows = table.rows.flatMap(({ line, cells }) =>
      times.map(({ heading, index }) => ({
        line,
        cells: [...others.map((other) => cells[other.index]), heading, cells[index]],
      })),
    );
    const columns = columnsOf([...others.map(({ heading }) => heading), 'time', 'rain']);
    return { table: { ...table, columns, rows }, coordinateRows: [] };
  }
  const firstDated = table.rows.findIndex(
    ({ cells }) => /\d{2}/.test(cells[0]) && !isCoordinateHeading(cells[0]),
  );
  const described = table.rows.slice(0, Math.max(0, firstDated));
  const isCoordinateRow = ({ cells }: Row): boolean =>
    isCoordinateHeading(cells[0]) && cells.length >= table.columns.length;
  const below = described.filter(isCoordinateRow);
  if (below.length < 2)
    return {
      table,
      coordinateRows: table.titleBlock.filter(
        (row) => isCoordinateRow(row) && row.cells.filter(Boolean).length > 2,
      ),
    };
  return { table: { ...table, rows: table.rows.slice(firstDated) }, coordinateRows: below };
}

/** `free` are the columns that do not hold times; `listed` tells whether a file of positions knows a station. */
export function seriesIn(
  { table, coordinateRows }: Layout,
  free: Column[],
  listed: (station: Station) => boolean,
  reading: GaugeReading,
): Series[] {
  if (reading.source) return longSeries(table, free, reading);
  const sample = ({ index }: Column): string[] => table.rows.slice(0, 200).map(({ cells }) => cells[index]);
  const isWordy = (column: Column): boolean =>
    sample(column).every((cell) => !cell || (/\p{L}/u.test(cell) && !/^[\d.,]+ ?(mm|in)/i.test(cell))) &&
    sample(column).some((cell) => /\p{L}{5}/u.test(cell));
  const numeric = free.filter(
    (column) => column.heading && (!isWordy(column) || listed(headingStation(column))),
  );
  const known = numeric.filter((column) => listed(headingStation(column)));
  const hasRain = numeric.some(({ words }) => RAIN.test(words) || AMOUNT.test(words));
  // "Gauge 2" heads a gauge's readings, and "gauge" a column of codes, which are neither zero nor fractions.
  const isLong =
    stationColumns(table, reading).some(
      (column) => !sample(column).some((cell) => /^(0|\d+[.,]\d*[1-9]|0[.,]0+)$/.test(cell)),
    ) || free.some(({ heading }) => isCoordinateHeading(heading));
  const isWeatherStation = hasRain && free.some(({ words }) => OTHER_WEATHER.test(words));
  const isSingle = Boolean(reading.options.rainColumn) || isWeatherStation || isOfOneGauge(table, reading);
  const rainCount = numeric.filter(
    ({ words }) => [RAIN, AMOUNT, TIPS].some((pattern) => pattern.test(words)) && !ABOUT_RAIN.test(words),
  ).length;
  const isWide =
    coordinateRows.length > 1 ||
    known.length > (hasRain && isLong ? 1 : 0) ||
    (!isLong &&
      !isSingle &&
      rainCount !== 1 &&
      numeric.filter(({ words }) => !ABOUT_RAIN.test(words)).length > 1);
  if (!isWide || !numeric.length) return longSeries(table, free, reading);

  const positions = positionsAcross(table, coordinateRows, numeric, reading);
  const rows = table.rows.map((_, row) => row);
  return numeric.map((column, index) => {
    const station = {
      ...headingStation(column),
      heading: column.heading,
      position: positions?.[index] ?? null,
    };
    // A column without a position will be left out, so what it holds must not stop the file.
    if (!station.position && !known.includes(column)) return { ...station, rows: [], values: [], label: '' };
    const { values, unitText } = readRain(table, column, reading);
    return { ...station, rows, values: [...values], label: unitText.replace(station.name, '') };
  });
}
