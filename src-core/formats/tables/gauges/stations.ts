import { HEADING } from '../text/headings.ts';
import { isCoordinateHeading, nameColumns, nameKey, readPositions } from '../text/positions.ts';
import { tidyName } from '../text/reading.ts';
import { columnNamed } from '../text/table.ts';
import type { Column, Table } from '../text/table.ts';
import { titleFacts } from '../text/title-block.ts';
import type { GaugeReading } from './gauge-reading.ts';
import { AMOUNT, OTHER_WEATHER, RAIN } from './headings.ts';
import { isSamePlace } from './series.ts';
import type { Station } from './series.ts';

export function stationColumns(table: Table, reading: GaugeReading): Column[] {
  // Such as "pressure at the level of the station", in any language.
  const isMeasured = ({ words, index }: Column): boolean =>
    words.split(' ').length > 3 &&
    table.rows.slice(0, 200).some(({ cells }) => /^-?\d*[.,]\d*[1-9]$/.test(cells[index]));
  const isGaugeValue = ({ words }: Column): boolean =>
    AMOUNT.test(words) ||
    OTHER_WEATHER.test(words) ||
    (RAIN.test(words) && !/gau?ge|station|name|id$/.test(words));
  const { nameField } = reading.options;
  const chosen = nameField && columnNamed(table, nameField);
  const isName = (column: Column): boolean =>
    reading.source?.names?.test(column.words) ?? !(isGaugeValue(column) || isMeasured(column));
  return nameColumns(table, reading).filter(
    (column) => (column === chosen && !RAIN.test(column.words)) || isName(column),
  );
}

/** Whether one position has been given for the whole table. */
export function isOfOneGauge(table: Table, reading: GaugeReading): boolean {
  return Boolean(reading.options.gaugePosition) || titleFacts(table, HEADING.lat).length > 0;
}

/** Leaves out a column such as `id` that numbers the rows, where something else shows that stations repeat. */
function withoutRowCounters(table: Table, columns: Column[], placeCount: number | undefined): Column[] {
  const count = table.rows.length;
  const varieties = columns.map(({ index }) => new Set(table.rows.map(({ cells }) => cells[index])).size);
  const fewest = Math.min(...varieties.filter((variety) => variety > 1), placeCount ?? count);
  const isCounter = ({ words }: Column, index: number): boolean =>
    varieties[index] === count && !HEADING.name.test(words) && fewest * 2 <= count;
  return count > 1 ? columns.filter((column, index) => !isCounter(column, index)) : columns;
}

/** The station of each row. A row that names none belongs to the one above, as under a merged cell. */
export function stationsByRow(table: Table, reading: GaugeReading): Station[] {
  const positions = readPositions(table, reading);
  const isLone = isOfOneGauge(table, reading);
  const columns = withoutRowCounters(
    table,
    stationColumns(table, reading),
    positions ? new Set(positions).size : isLone ? 1 : undefined,
  );
  reading.uses('name', columns);
  if (positions)
    reading.uses(
      'position',
      table.columns.filter(({ heading }) => isCoordinateHeading(heading)),
    );
  const keyColumns = columns.toSorted(
    (a, b) => Number(HEADING.id.test(b.words)) - Number(HEADING.id.test(a.words)),
  );
  const byIdentity = new Map<string, Station[]>();
  const keysByText = new Map<string, string[]>();
  let previous: Station | undefined;
  return table.rows.map(({ cells }, row) => {
    const texts = keyColumns.map(({ index }) => cells[index]).filter(Boolean);
    const keys = keysByText.get(texts.join('\n')) ?? texts.map(nameKey);
    keysByText.set(texts.join('\n'), keys);
    const position = positions?.[row] ?? null;
    if (!keys.length && previous && isSamePlace(previous.position, position)) {
      if (previous.keys.length) reading.assume('rows that name no gauge belong to the gauge above them');
      return previous;
    }
    // With a position to confirm it, a code is enough, however the name is spelt from row to row.
    const identity = (positions ? keys.at(0) : keys.join('\n')) || `${position?.lat} ${position?.lon}`;
    const namesakes = byIdentity.get(identity) ?? [];
    byIdentity.set(identity, namesakes);
    previous = namesakes.find((station) => isSamePlace(station.position, position));
    if (!previous) {
      const shown = columns.map(({ index }) => tidyName(cells[index])).find(Boolean);
      previous = { name: shown?.replace(/^(\d+)\.0$/, '$1') ?? '', keys, position };
      namesakes.push(previous);
    }
    previous.position ??= position;
    return previous;
  });
}
