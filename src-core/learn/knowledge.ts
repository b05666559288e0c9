// What a radar's scans show together that one shows poorly. It is a plain value, and depends on nothing but them.

import type { Lesson } from '../model/correction.ts';
import type { ScanAnalysis } from '../wind/analysis.ts';
import { trackSeries } from './series.ts';
import { learnStandingEcho, standingEchoLesson } from './standing-echo.ts';
import type { StandingEcho } from './standing-echo.ts';
import { learnSign, signLesson } from './velocity-sign.ts';
import type { VelocitySign } from './velocity-sign.ts';
import { learnWindRecord, windLesson } from './wind-record.ts';
import type { WindRecord } from './wind-record.ts';

export interface Knowledge {
  scanCount: number;
  sign: VelocitySign;
  wind: WindRecord;
  /** Null where the scans are too few. */
  standingEcho: StandingEcho | null;
}

/** `evidence` is one radar's, in any order. One scan will do. */
export function learn(evidence: readonly ScanAnalysis[]): Knowledge {
  const byTime = evidence.toSorted((a, b) => a.timeMs - b.timeMs);
  const tracked = trackSeries(byTime);
  // What rests on the wind is learned from `signedSeries(tracked, sign.reversed)`.
  const sign = learnSign(tracked);
  return {
    scanCount: byTime.length,
    sign,
    wind: learnWindRecord(byTime),
    standingEcho: learnStandingEcho(byTime),
  };
}

/** For people. */
export function lessonsOf(knowledge: Knowledge): Lesson[] {
  const { scanCount, sign, wind } = knowledge;
  return [
    {
      subject: 'Evidence',
      finding: scanCount === 1 ? 'One scan' : `${scanCount} scans`,
      strength: 1 - 1 / scanCount,
    },
    standingEchoLesson(knowledge.standingEcho),
    ...(wind.withVelocity > 0 ? [windLesson(wind)] : []),
    ...(wind.withWind > 0 || sign.reversed ? [signLesson(sign)] : []),
  ];
}
