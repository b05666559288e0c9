// When each row of a gauge table was measured, and which end of its interval that is.

import { askFor } from '../../../model/reader-options.ts';
import { DAY_MS, onTheMinute } from '../../../model/time.ts';
import type { Table } from '../text/table.ts';
import type { TimeSource } from '../text/time-columns.ts';
import { readTimes } from '../text/times.ts';
import type { Times } from '../text/times.ts';
import { titleLines } from '../text/title-block.ts';
import { standardTime, zoneMentioned } from '../text/zones.ts';
import type { GaugeReading } from './gauge-reading.ts';

export interface Stamps {
  timesMs: Float64Array;
  /** Where the table gives both ends of each interval; `timesMs` are then the ends. */
  startsMs: Float64Array | null;
  hasClock: boolean;
  isZoneAssumed: boolean;
  /** A function, since a running total has no use for the answer and must not raise the question. */
  marks(lengthMs: number): 'start' | 'end';
}

function titleMarks(table: Table): 'start' | 'end' | null {
  const pattern =
    /\b(start|beginning|end)(?:ing)? of (?:the |each |its )?(?:\S+ )?(?:interval|period|hour)|\b(?:interval|period|hour)[- ](start|beginning|end)/i;
  const words = new Set(
    titleLines(table).flatMap((line) =>
      /\d{4}/.test(line) ? [] : (pattern.exec(line)?.slice(1).filter(Boolean) ?? []),
    ),
  );
  return words.size === 1 ? (/end/i.test([...words][0]) ? 'end' : 'start') : null;
}

/** Of several columns of times, the one that varies most, as a reading's does; UTC before local time. */
function likeliest(table: Table, sources: TimeSource[]): TimeSource {
  const score = ({ columns }: TimeSource): number => {
    const texts = table.rows
      .slice(0, 5000)
      .map(({ cells }) => columns.map(({ index }) => cells[index]).join());
    const isUtc =
      /utc|gmt/i.test(columns.map(({ label }) => label).join()) || /(z|[-+]\d\d:\d\d)$/i.test(texts[0]);
    return new Set(texts).size * (isUtc ? 1.5 : 1);
  };
  const scores = sources.map(score);
  return sources[scores.indexOf(Math.max(...scores))];
}

/** The columns of each interval's start and end: by their headings, or since one row ends where the next starts. */
function bothEnds({ rows }: Table, sources: TimeSource[]): (TimeSource | undefined)[] {
  const named = ['start', 'end'].map((marks) => sources.find((source) => source.marks === marks));
  if (named.every(Boolean) || sources.length !== 2) return named;
  const [starts, ends] = sources.map(({ columns }) =>
    rows.slice(0, 200).map(({ cells }) => columns.map(({ index }) => cells[index]).join()),
  );
  // A time in UTC beside the same in a zone one step ahead would run on in this way too.
  const [first, second] = sources.map(({ columns }) =>
    zoneMentioned(columns.map(({ label }) => label).join()),
  );
  const joined = ends.filter((end, row) => end !== starts[row] && end === starts[row + 1]);
  const isOneClock = first === second && (first ?? sources[0].parse(rows[0].cells)?.zone);
  return isOneClock && joined.length * 2 > ends.length ? sources : named;
}

/** The user's zone, or else the source's. */
function zoneOf(table: Table, reading: GaugeReading): string | undefined {
  const { source, options } = reading;
  if (options.timeZone)
    return source?.clock === 'standard' ? standardTime(options.timeZone) : options.timeZone;
  if (typeof source?.zone !== 'function') return source?.zone;
  const shown = source.zone(table);
  if (shown && source.clock === 'local')
    reading.assume(`its times are in ${shown}, to judge by its rows`, 'timeZone');
  return shown;
}

function noteAssumedZone({ isYearFirst, hasClock }: Times, reading: GaugeReading): void {
  const clock = reading.source?.clock;
  if (clock === 'local' || clock === 'standard')
    reading.doubt(
      'timeZone',
      `its times are in local ${clock === 'standard' ? 'standard ' : ''}time, and it does not say which`,
    );
  // Services write the year first and often keep UTC, though not often enough to rely on.
  const isOfService = isYearFirst && !clock;
  (isOfService ? reading.assume : reading.warn)(
    'its times name no time zone, and were taken as UTC',
    'timeZone',
  );
  if (isOfService && hasClock && !reading.source)
    reading.warn('if its times are local, its rain was put at the wrong hours', 'timeZone');
}

export function readStamps(
  table: Table,
  sources: TimeSource[],
  reading: GaugeReading,
  seriesOf: (row: number) => unknown,
): Stamps {
  const main = likeliest(table, sources);
  const [start, end] = bothEnds(table, sources);
  const hasBothEnds = start && end && (main === start || main === end);
  const source = hasBothEnds ? end : main;
  reading.uses('time', hasBothEnds ? [...start.columns, ...end.columns] : source.columns);
  const zoned = { ...reading, options: { ...reading.options, timeZone: zoneOf(table, reading) } };
  const read = (from: TimeSource): Times =>
    readTimes(table, from, zoned, seriesOf, reading.source?.isYearLast);
  const times = read(source);
  if (sources.length > 1 && !hasBothEnds)
    reading.assume(`its times were taken from the column "${source.columns[0].words}"`, 'timeColumn');
  if (times.isZoneAssumed) noteAssumedZone(times, reading);
  return {
    timesMs: hasBothEnds ? times.instantsMs.map(onTheMinute) : times.instantsMs,
    startsMs: hasBothEnds ? read(start).instantsMs.map(onTheMinute) : null,
    hasClock: times.hasClock,
    isZoneAssumed: times.isZoneAssumed,
    marks: (lengthMs) => {
      const stated = reading.options.stamp ?? source.marks ?? titleMarks(table);
      if (stated && !times.hasClock)
        reading.warn(
          'its days were taken from midnight to midnight, though many services read their gauges in the morning',
          'timeZone',
        );
      if (stated) return stated;
      if (!times.hasClock)
        throw askFor('stamp', 'its dates have no time of day, so midnight could start or end each reading');
      reading.assume("each time marks the end of its reading's interval, as is usual", 'stamp');
      if (lengthMs >= DAY_MS)
        reading.warn(
          'daily sums are also stamped at their start or at noon, so its days may be misplaced',
          'stamp',
        );
      return 'end';
    },
  };
}
