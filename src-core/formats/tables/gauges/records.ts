import { InputError } from '../../../model/errors.ts';
import type { ReadGauge } from '../../../model/gauge-preview.ts';
import type { LatLon } from '../../../model/grid.ts';
import { nameKey } from '../text/positions.ts';
import { quoted, uniqueNames } from '../text/reading.ts';
import type { Reading } from '../text/reading.ts';
import { isSamePlace } from './series.ts';
import type { Interval } from './series.ts';

/** What one file holds of one gauge. */
export interface GaugeRecord {
  name: string;
  position: LatLon;
  intervals: Interval[];
  readAs: string;
  reading: Reading;
}

/** A reading that two files share counts once. */
function joinedIntervals(records: GaugeRecord[]): Interval[] {
  const joined: Interval[] = [];
  for (const next of records.flatMap(({ intervals }) => intervals).sort((a, b) => a.startMs - b.startMs)) {
    const last = joined.at(-1);
    if (!last || next.startMs >= last.endMs) joined.push(next);
    else if (next.startMs !== last.startMs || next.endMs !== last.endMs || next.depthMm !== last.depthMm) {
      const files = [...new Set(records.map(({ reading }) => reading.file))].join(', ');
      const time = new Date(next.startMs).toISOString();
      throw new InputError(
        `${files}: two different readings of ${quoted(records[0].name)} overlap at ${time}`,
      );
    }
  }
  return joined;
}

/** Records with one name at one place are one gauge. */
export function mergeRecords(records: GaugeRecord[]): ReadGauge[] {
  const byName = new Map<string, GaugeRecord[][]>();
  for (const record of records) {
    const namesakes = byName.get(nameKey(record.name)) ?? [];
    byName.set(nameKey(record.name), namesakes);
    const same = namesakes.find(([first]) => isSamePlace(first.position, record.position));
    if (same) same.push(record);
    else if (namesakes.push([record]) > 1 && record.name)
      record.reading.warn(
        `${quoted(record.name)} is at more than one position, and counts as a gauge at each`,
      );
  }
  const gauges = [...byName.values()].flat().flatMap((parts): ReadGauge[] => {
    const { name, position, readAs, reading } = parts[0];
    const intervals = joinedIntervals(parts);
    if (!intervals.length) reading.warn(`${quoted(name)} has no readings, and was left out`);
    const column = (key: keyof Interval): Float64Array =>
      Float64Array.from(intervals, (interval) => interval[key]);
    const record = { startsMs: column('startMs'), endsMs: column('endMs'), depthsMm: column('depthMm') };
    return intervals.length
      ? [
          {
            name: name || `${position.lat.toFixed(4)}, ${position.lon.toFixed(4)}`,
            ...position,
            file: reading.file,
            readAs,
            ...record,
          },
        ]
      : [];
  });
  return uniqueNames(gauges);
}
