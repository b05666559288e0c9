// When each row of a gauge table was measured, and which end of its interval that is.

import { askFor } from '../../../model/reader-options.ts';
import type { Reading } from '../text/reading.ts';
import type { Table } from '../text/table.ts';
import type { TimeSource } from '../text/time-columns.ts';
import { readTimes } from '../text/times.ts';
import { titleLines } from '../text/title-block.ts';

export interface Stamps {
  timesMs: Float64Array;
  /** Where the table gives both ends of each interval; `timesMs` are then the ends. */
  startsMs: Float64Array | null;
  /** A function, since a running total has no use for the answer and must not raise the question. */
  marks(): 'start' | 'end';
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

export function readStamps(
  table: Table,
  sources: TimeSource[],
  reading: Reading,
  seriesOf: (row: number) => unknown,
): Stamps {
  const main = likeliest(table, sources);
  const [start, end] = ['start', 'end'].map((marks) => sources.find((source) => source.marks === marks));
  const hasBothEnds = start && end && (main === start || main === end);
  const source = hasBothEnds ? end : main;
  const times = readTimes(table, source, reading, seriesOf);
  if (sources.length > 1 && !hasBothEnds)
    reading.assume(`its times were taken from the column "${source.columns[0].words}"`);
  if (times.isZoneAssumed) {
    // Machines write the year first, and mostly keep UTC; people write dates their own way, and often keep local time.
    const note = times.isYearFirst ? reading.assume : reading.warn;
    note('its times name no time zone, and were taken as UTC', 'timeZone');
  }
  return {
    timesMs: times.instantsMs,
    startsMs: hasBothEnds ? readTimes(table, start, reading, seriesOf).instantsMs : null,
    marks: () => {
      const stated = reading.options.stamp ?? source.marks ?? titleMarks(table);
      if (stated) return stated;
      if (!times.hasClock)
        throw askFor('stamp', 'its dates have no time of day, so midnight could start or end each reading');
      reading.assume("each time marks the end of its reading's interval, as is usual", 'stamp');
      return 'end';
    },
  };
}
