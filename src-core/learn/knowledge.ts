// What a radar's scans show together that one shows poorly. It is a plain value, and depends on nothing but them.

import type { Lesson } from '../model/correction.ts';
import type { ScanAnalysis } from '../wind/analysis.ts';
import { learnStandingEcho, standingEchoLesson } from './standing-echo.ts';
import type { StandingEcho } from './standing-echo.ts';
import { leanLesson, learnLean } from './lean.ts';
import type { StormLean } from './lean.ts';
import { learnMeltingLevel, meltingLesson } from './melting-level.ts';
import type { MeltingLevel } from './melting-level.ts';
import { signedSeries, trackSeries } from './series.ts';
import { learnShadows, shadowsLesson } from './shadows.ts';
import type { Shadows } from './shadows.ts';
import { learnSweepTimes, sweepTimesLessons } from './sweep-times.ts';
import type { SweepTimes } from './sweep-times.ts';
import { learnSign, signLesson } from './velocity-sign.ts';
import type { VelocitySign } from './velocity-sign.ts';
import { learnVerticalProfile, profileLesson } from './vertical-profile.ts';
import type { VerticalProfile } from './vertical-profile.ts';
import { learnWindRecord, windLesson } from './wind-record.ts';
import type { WindRecord } from './wind-record.ts';

export interface Knowledge {
  scanCount: number;
  sign: VelocitySign;
  wind: WindRecord;
  /** Null where the scans are too few. */
  standingEcho: StandingEcho | null;
  /** Null where the scans hold too little widespread rain. */
  profile: VerticalProfile | null;
  melting: MeltingLevel | null;
  shadows: Shadows;
  sweepTimes: SweepTimes;
  lean: StormLean | null;
}

/** `evidence` is one radar's, in any order. One scan will do. */
export function learn(evidence: readonly ScanAnalysis[]): Knowledge {
  const byTime = evidence.toSorted((a, b) => a.timeMs - b.timeMs);
  const tracked = trackSeries(byTime);
  const sign = learnSign(tracked);
  const series = signedSeries(tracked, sign.reversed);
  const rings = byTime.flatMap((scan) => scan.rings ?? []);
  const profile = learnVerticalProfile(rings);
  const melting = profile && learnMeltingLevel(rings, profile, byTime[0].site.altitudeM);
  const freezingLevelM = melting?.freezingLevelM ?? null;
  const sweepTimes = learnSweepTimes(series, freezingLevelM);
  return {
    scanCount: byTime.length,
    sign,
    wind: learnWindRecord(byTime),
    standingEcho: learnStandingEcho(byTime),
    profile,
    melting,
    shadows: learnShadows(byTime),
    sweepTimes,
    lean: learnLean(series, sweepTimes, freezingLevelM),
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
    shadowsLesson(knowledge.shadows),
    profileLesson(knowledge.profile),
    ...(knowledge.profile ? [meltingLesson(knowledge.melting)] : []),
    ...(wind.withVelocity > 0 ? [windLesson(wind)] : []),
    ...(wind.withWind > 0 || sign.reversed ? [signLesson(sign)] : []),
    ...sweepTimesLessons(knowledge.sweepTimes),
    leanLesson(knowledge.lean),
  ];
}
