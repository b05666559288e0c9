// What `info` says was learned of each radar, hour by hour.

import { hourOf } from '../../src-core/dependencies.ts';
import { evidenceWord } from '../../src-core/model/correction.ts';
import type { Lesson } from '../../src-core/model/correction.ts';
import type { Api, StoredScan } from '../api/contract.ts';
import { printLines } from './terminal.ts';

export interface LearnedHour {
  site: string;
  /** Of the first and last scan that it applies to. */
  from: string;
  to: string;
  lessons: Lesson[];
}

/** `scans` are by time. Nothing is learned of grids. */
export function learnedHours(api: Api, scans: StoredScan[]): Promise<LearnedHour[]> {
  const volumes = scans.filter(({ grid }) => !grid);
  const hours = Map.groupBy(volumes, ({ stormId, timeMs }) => `${stormId} ${hourOf(timeMs)}`);
  return Promise.all(
    [...hours.values()].map(async (hour) => ({
      site: hour[0].site.id,
      from: hour[0].time,
      to: hour[hour.length - 1].time,
      lessons: await api.scanLessons({ scanId: hour[0].id }),
    })),
  );
}

export function printLearned({ site, from, to, lessons }: LearnedHour): void {
  if (lessons.length === 0) return;
  printLines(
    '',
    `Learned of ${site}, ${from === to ? from : `${from} to ${to}`}`,
    ...lessons.map((lesson) => `  ${lesson.subject}: ${lesson.finding} (${evidenceWord(lesson)})`),
  );
}
