// The instants that a table's times stand for: the order of day and month, then the time zone.

import { InputError } from '../../../model/errors.ts';
import { askFor } from '../../../model/reader-options.ts';
import { DAY_MS } from '../../../model/time.ts';
import { midnightMs } from './dates.ts';
import type { DateOrder, SpeltTime } from './dates.ts';
import { HEADING } from './headings.ts';
import { quoted } from './reading.ts';
import type { Reading } from './reading.ts';
import type { Row } from './rows.ts';
import type { Table } from './table.ts';
import type { TimeSource } from './time-columns.ts';
import { titleFacts, titleLines } from './title-block.ts';
import { parseZone, saysStandardTime, standardTime, zoneMentioned } from './zones.ts';
import type { Zone } from './zones.ts';

export interface Times {
  /** For each row. */
  instantsMs: Float64Array;
  hasClock: boolean;
  /** Nothing named a zone, so the times were taken as UTC. */
  isZoneAssumed: boolean;
  /** Whether the dates are spelt year first, as machines write them. */
  isYearFirst: boolean;
}

const ORDERS: DateOrder[] = ['dmy', 'mdy', 'ymd'];
const ABOUT_ZONE =
  /time ?zone|\btz\b|zeitzone|tidszon|fuseau|\btimes?(stamps?)? (is|are|in)\b|all times|zeit(en|angaben)? in/i;

const BESIDE_ZONE = /\btimes?\b.*\b(local|utc|gmt)|\blocal (standard )?time|ortszeit/i;

/** Readings that come several times a day run on from day to day, and do not leap by months or years. */
function runsOn(dates: SpeltTime[], order: DateOrder): boolean {
  const days = dates.map((date) => midnightMs(date, order) / DAY_MS).sort((a, b) => a - b);
  return days.length > 1 && days.every((day, index) => !index || day - days[index - 1] < 20);
}

function dateOrder(
  times: SpeltTime[],
  example: string,
  label: string,
  reading: Reading,
  isYearLast: boolean,
): DateOrder {
  const open = [
    ...new Map(times.filter(({ order }) => !order).map((time) => [time.parts.join(), time])).values(),
  ];
  if (!open.length) return 'ymd';
  const spelt = /(dd?|tt|jj)\W?(mm?)\W?(y|j|a)|(mm?)\W?dd?\W?y/i.exec(label);
  const given = reading.options.dateOrder ?? (spelt ? (spelt[1] ? 'dmy' : 'mdy') : undefined);
  if (given) return given;
  const possible = ORDERS.filter((order) =>
    open.every((time) => !Number.isNaN(midnightMs(time, order)) && (order !== 'ymd' || time.hasShortYear)),
  );
  if (!possible.length)
    throw askFor('dateOrder', `no one order of day and month fits all its dates, such as ${example}`);
  if (
    possible.every((order) => open.every((time) => midnightMs(time, order) === midnightMs(time, possible[0])))
  )
    return possible[0];
  const running = times.length > 3 * open.length ? possible.filter((order) => runsOn(open, order)) : [];
  const likely = running.length || !isYearLast ? running : possible.filter((order) => order !== 'ymd');
  if (likely.length === 1) {
    reading.assume(`its dates, such as ${example}, were read as ${likely[0]}`, 'dateOrder');
    return likely[0];
  }
  if (!possible.includes('dmy') || !open.every(({ hasDots }) => hasDots))
    throw askFor('dateOrder', `its dates, such as ${example}, can be read in more than one order`);
  reading.assume('dates with dots were read as day.month.year', 'dateOrder');
  return 'dmy';
}

function zoneOf(text: string): Zone {
  const zone = parseZone(text);
  if (!zone)
    throw askFor('timeZone', `the time zone ${quoted(text)} does not say how far its clocks are from UTC`);
  return zone;
}

/** For times that carry no zone of their own. */
function statedZone(table: Table, label: string, reading: Reading): string | undefined {
  const lines = titleLines(table).filter(
    (line) => ABOUT_ZONE.test(line) || (BESIDE_ZONE.test(line) && !/\d{4}/.test(line)),
  );
  const { timeZone } = reading.options;
  if (timeZone) {
    const zone = [label, ...lines].some(saysStandardTime) ? standardTime(timeZone) : timeZone;
    if (zone !== timeZone) reading.assume(`it keeps standard time, ${zone}, all year round`, 'timeZone');
    return zone;
  }
  const facts = titleFacts(table, HEADING.zone).filter(parseZone);
  const stated =
    [label, ...facts, ...lines].map(zoneMentioned).find(Boolean) ?? lines.at(0)?.replace(/^.*?[:=;,]\s*/, '');
  if (stated && /^[a-z]{3,4}$/.test(stated) && !/utc|gmt/.test(stated) && parseZone(stated))
    reading.assume(`its times are in ${stated.toUpperCase()} all year round`, 'timeZone');
  return stated;
}

/** `seriesOf` tells rows of one instrument from another's: within one, an hour that repeats is read in order. */
export function readTimes(
  table: Table,
  source: TimeSource,
  reading: Reading,
  seriesOf: (row: number) => unknown,
  isYearLast = false,
): Times {
  const { rows } = table;
  const textOf = ({ cells }: Row): string => source.columns.map(({ index }) => cells[index]).join(' ');
  const refuse = (row: Row, cause: string): never => {
    throw new InputError(`line ${row.line}: ${quoted(textOf(row))} ${cause}`);
  };
  const parsed = new Map<string, SpeltTime>();
  const times = rows.map((row) => {
    const text = textOf(row);
    const time = parsed.get(text) ?? source.parse(row.cells) ?? refuse(row, 'is not a date and time');
    parsed.set(text, time);
    return time;
  });
  const label = source.columns.map((column) => column.label).join(' ');
  const order = dateOrder([...parsed.values()], quoted(textOf(rows[0])), label, reading, isYearLast);
  const wallsMs = times.map((time, row) => {
    const ms = midnightMs(time, order) + (time.clockMs ?? 0);
    return Number.isNaN(ms) ? refuse(rows[row], 'is not a date that exists') : ms;
  });

  const zoneColumn = table.columns.find(({ words }) => HEADING.zone.test(words));
  const ownZone = (row: number): string => {
    const own = times[row].zone || (zoneColumn ? rows[row].cells[zoneColumn.index] : '');
    return own && reading.options.timeZone && !parseZone(own) ? '' : own;
  };
  const needsZone = rows.some((_, row) => !ownZone(row));
  const stated = needsZone ? statedZone(table, label, reading) : undefined;
  const zones = new Map<string, Zone>();
  const latestMs = new Map<unknown, number>();
  const instantsMs = new Float64Array(rows.length);
  const isNewestFirst = wallsMs[0] > wallsMs[rows.length - 1];
  for (let step = 0; step < rows.length; step++) {
    const row = isNewestFirst ? rows.length - 1 - step : step;
    const name = ownZone(row) || (stated ?? 'utc');
    const zone = zones.get(name) ?? zoneOf(name);
    zones.set(name, zone);
    const instants = zone(wallsMs[row]);
    if (!instants.length)
      throw askFor(
        'timeZone',
        `line ${rows[row].line}: clocks in ${name} skip ${quoted(textOf(rows[row]))}, so the file may keep a fixed offset`,
      );
    const series = seriesOf(row);
    instantsMs[row] = instants.find((ms) => ms > (latestMs.get(series) ?? -Infinity)) ?? instants[0];
    latestMs.set(series, instantsMs[row]);
  }
  return {
    instantsMs,
    hasClock: times.some(({ clockMs }) => clockMs),
    isZoneAssumed: needsZone && !stated,
    isYearFirst: /^\d{4}\D?\d\d\D?\d\d/.test(textOf(rows[0])),
  };
}
