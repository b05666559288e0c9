// The sweeps of a volume are seen minutes apart, and the echo moves meanwhile. So its shifts between them show their
// order and pace where a file gives no times, and check the times where it does.

import type { Lesson } from '../model/correction.ts';
import type { Sweep, Volume } from '../model/scan.ts';
import type { Settings } from '../model/settings.ts';
import { SAME_ELEVATION_DEG } from '../rain/polar-to-grid.ts';
import { hasSweepTimes } from '../wind/sweep-shifts.ts';
import type { SweepShift } from '../wind/sweep-shifts.ts';
import { rainShifts, shaftsOfScan } from './scan-shafts.ts';
import type { SeriesScan } from './series.ts';
import { fitPace, fitSteps } from './sweep-pace.ts';

interface InferredTimes {
  kind: 'inferred';
  /** Lowest first, each with its time after the lowest. */
  sweeps: { elevationDeg: number; afterS: number }[];
  /** From one elevation to the next above it; negative where the antenna works downwards. */
  paceS: number;
  paceErrorS: number;
  /** Where no motion was tracked, the Doppler wind stood in for it, so the other sign would give the other order. */
  restsOnSign: boolean;
}

/** The echo shows only this share of the travel that the files' times predict: they are wrong, or it is held in place. */
interface DoubtedTimes {
  kind: 'doubted';
  share: number;
  error: number;
}

export type SweepTimes = InferredTimes | DoubtedTimes | { kind: 'stated' } | { kind: 'unknown' };

/** An antenna takes 10 to 60 s over a turn, and may work up or down. */
const USUAL_PACE_S = 45;
const GREATEST_PACE_ERROR_S = 12;
/** Stated times stand unless the echo shows under this share of them, and falls short by so many errors. */
const DOUBT = { share: 0.5, errors: 3 };

function inferTimes(untimed: readonly SeriesScan[], freezingLevelM: number | null): SweepTimes {
  const elevationsDeg = untimed
    .flatMap(({ analysis }) => analysis.untimedDeg)
    .sort((a, b) => a - b)
    .filter((degrees, k, all) => k === 0 || degrees - all[k - 1] >= SAME_ELEVATION_DEG);
  const placeOf = (degrees: number): number => elevationsDeg.findLastIndex((other) => other <= degrees);
  const spans = untimed.flatMap((scan) => {
    const shifts = rainShifts(scan.analysis, freezingLevelM).map((shift) => ({ ...shift, elapsedS: 0 }));
    return shaftsOfScan(scan, shifts, freezingLevelM).map((shaft, k) => ({
      shaft,
      lower: placeOf(shifts[k].lowerDeg),
      upper: placeOf(shifts[k].upperDeg),
    }));
  });
  const { paceS, paceErrorS, lean } = fitPace(spans, 0, USUAL_PACE_S);
  if (paceErrorS > GREATEST_PACE_ERROR_S) return { kind: 'unknown' };
  const afterS = fitSteps(spans, elevationsDeg.length, paceS, lean);
  const sweeps = elevationsDeg.map((elevationDeg, place) => ({ elevationDeg, afterS: afterS[place] }));
  return { kind: 'inferred', sweeps, paceS, paceErrorS, restsOnSign: !untimed.some((scan) => scan.motion) };
}

/** Only a motion tracked between scans is independent of the times. */
function checkTimes(series: readonly SeriesScan[], freezingLevelM: number | null): SweepTimes {
  const spans = series
    .flatMap((scan) =>
      scan.motion ? shaftsOfScan(scan, rainShifts(scan.analysis, freezingLevelM), freezingLevelM) : [],
    )
    .map((shaft) => ({ shaft, lower: shaft.elapsedS, upper: 0 }));
  const { paceS: share, paceErrorS: error } = fitPace(spans, 1, 1);
  return share < DOUBT.share && share + DOUBT.errors * error < 1
    ? { kind: 'doubted', share: Math.max(0, share), error }
    : { kind: 'stated' };
}

export function learnSweepTimes(series: readonly SeriesScan[], freezingLevelM: number | null): SweepTimes {
  const untimed = series.filter(({ analysis }) => analysis.untimedDeg.length > 1);
  return untimed.length > 0 ? inferTimes(untimed, freezingLevelM) : checkTimes(series, freezingLevelM);
}

/** What was learned, unless it rests on a velocity sign that the user has overruled. */
export function sweepTimesUnder(
  { velocitySign }: Settings,
  { sweepTimes, sign }: { sweepTimes: SweepTimes; sign: { reversed: boolean } },
): SweepTimes {
  const isOverruled = velocitySign !== 'auto' && (velocitySign === 'toward') !== sign.reversed;
  return isOverruled && sweepTimes.kind === 'inferred' && sweepTimes.restsOnSign
    ? { kind: 'unknown' }
    : sweepTimes;
}

function afterLowestS({ sweeps }: InferredTimes, elevationDeg: number): number {
  return sweeps.findLast((sweep) => sweep.elevationDeg < elevationDeg + SAME_ELEVATION_DEG / 2)?.afterS ?? 0;
}

/** The lowest sweep keeps the scan's time. */
export function withSweepTimes(volume: Volume, times: SweepTimes): Volume {
  const retimed = (afterS: (sweep: Sweep) => number): Volume => ({
    ...volume,
    sweeps: volume.sweeps.map((sweep) => ({
      ...sweep,
      timed: false,
      startMs: volume.timeMs + 1000 * afterS(sweep),
    })),
  });
  if (times.kind === 'doubted')
    return retimed(({ startMs }) => (times.share * (startMs - volume.timeMs)) / 1000);
  return times.kind === 'inferred' && !hasSweepTimes(volume)
    ? retimed(({ elevationDeg }) => afterLowestS(times, elevationDeg))
    : volume;
}

export function withShiftTimes(shifts: SweepShift[], times: SweepTimes): SweepShift[] {
  return shifts.map((shift) => {
    const { elapsedS, lowerDeg, upperDeg } = shift;
    if (times.kind === 'doubted' && elapsedS !== null) return { ...shift, elapsedS: times.share * elapsedS };
    return times.kind === 'inferred' && elapsedS === null
      ? { ...shift, elapsedS: afterLowestS(times, lowerDeg) - afterLowestS(times, upperDeg) }
      : shift;
  });
}

/** None where the files' own times stand. */
export function sweepTimesLessons(times: SweepTimes): Lesson[] {
  const lesson = (finding: string, strength: number): Lesson[] => [
    { subject: 'Sweep times', finding, strength },
  ];
  if (times.kind === 'stated') return [];
  if (times.kind === 'unknown') return lesson('The files give none, and the echo does not show them', 0);
  if (times.kind === 'doubted') {
    const percent = Math.round(100 * times.share);
    return lesson(
      `Between sweeps the echo moves ${percent}% as far as the files' times predict, so only that is allowed for`,
      1 - DOUBT.errors * times.error,
    );
  }
  const { paceS, paceErrorS, restsOnSign } = times;
  const order = paceS < 0 ? 'from the top down' : 'from the bottom up';
  const shown =
    Math.abs(paceS) > 2 * paceErrorS
      ? `sweeps ${order}, about ${Math.round(Math.abs(paceS))} s apart`
      : 'no steady order';
  const finding = `The files give none; the echo shows ${shown}`;
  const strength = 1 - paceErrorS / GREATEST_PACE_ERROR_S;
  return restsOnSign
    ? lesson(`${finding}, if the velocities' sign is right`, strength / 2)
    : lesson(finding, strength);
}
