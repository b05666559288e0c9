// How far a storm's shafts lean, and how much they spread. One volume shows both poorly, so a series is pooled.

import type { Lesson } from '../model/correction.ts';
import { fitShafts, USUAL_LEAN_ERROR } from '../wind/shaft-fit.ts';
import { rainShifts, shaftsOfScan } from './scan-shafts.ts';
import type { SeriesScan } from './series.ts';
import { withShiftTimes } from './sweep-times.ts';
import type { SweepTimes } from './sweep-times.ts';

export interface StormLean {
  /** Of the drift relative to the echo that the radar's wind predicts. */
  share: number;
  error: number;
  /** How fast the shafts stray from where that puts them, along each axis. */
  spreadMs: number;
}

/** The scans of a series share the faults of their wind and motion, which no number of them averages out. */
const LEAST_ERROR = 0.05;

/** Null where no shaft could be followed between timed sweeps. */
export function learnLean(
  series: readonly SeriesScan[],
  times: SweepTimes,
  freezingLevelM: number | null,
): StormLean | null {
  const shafts = series.flatMap((scan) =>
    shaftsOfScan(scan, withShiftTimes(rainShifts(scan.analysis, freezingLevelM), times), freezingLevelM),
  );
  if (shafts.length === 0) return null;
  const { lean, leanError, spreadMs } = fitShafts(shafts, 0);
  return { share: lean, error: Math.min(USUAL_LEAN_ERROR, Math.hypot(leanError, LEAST_ERROR)), spreadMs };
}

export function leanLesson(lean: StormLean | null): Lesson {
  const subject = 'Lean of the rain';
  if (!lean) return { subject, finding: 'No shaft of rain could be followed between sweeps', strength: 0 };
  return {
    subject,
    finding: `The shafts lean ${Math.round(100 * lean.share)}% as far as the wind predicts, and spread at ${lean.spreadMs.toFixed(1)} m/s`,
    strength: 1 - lean.error / USUAL_LEAN_ERROR,
  };
}
