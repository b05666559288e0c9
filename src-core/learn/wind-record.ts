// How well a series' velocities gave the wind.

import type { Lesson } from '../model/correction.ts';
import { quantile } from '../model/quantile.ts';
import type { ScanAnalysis } from '../wind/analysis.ts';
import { distanceMs } from '../wind/profile.ts';

export interface WindRecord {
  /** Counts of scans. */
  withVelocity: number;
  withWind: number;
  withBirdsOrNoise: number;
  /** The median change of a level from one scan to the next; null without two profiles. */
  changeMs: number | null;
}

export function learnWindRecord(byTime: readonly ScanAnalysis[]): WindRecord {
  const changesMs = byTime.slice(1).flatMap(({ levels }, index) =>
    levels.flatMap((level) => {
      const before = byTime[index].levels.find(({ heightM }) => heightM === level.heightM);
      return before ? [distanceMs(level, before)] : [];
    }),
  );
  return {
    withVelocity: byTime.filter(({ hasVelocity }) => hasVelocity).length,
    withWind: byTime.filter(({ levels }) => levels.length > 0).length,
    withBirdsOrNoise: byTime.filter(({ hasBirdsOrNoise }) => hasBirdsOrNoise).length,
    changeMs: changesMs.length > 0 ? quantile(changesMs, 0.5) : null,
  };
}

/** A wind that changes this much from scan to scan is half believed. */
const UNSTEADY_MS = 3;

export function windLesson({ withVelocity, withWind, withBirdsOrNoise, changeMs }: WindRecord): Lesson {
  const where = (count: number): string =>
    withVelocity === 1 ? '' : ` in ${count} of ${withVelocity} scans`;
  const parts = [
    withWind > 0
      ? `Measured${where(withWind)}`
      : 'None: the velocities are too few, too noisy, or those of the ground',
    changeMs !== null && `it changes by about ${changeMs.toFixed(1)} m/s from one to the next`,
    withBirdsOrNoise > 0 && `birds or noise were left out${where(withBirdsOrNoise)}`,
  ];
  return {
    subject: 'Doppler wind',
    finding: parts.filter(Boolean).join('; '),
    strength: withWind / withVelocity / (1 + ((changeMs ?? UNSTEADY_MS) / UNSTEADY_MS) ** 2),
  };
}
