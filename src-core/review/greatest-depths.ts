import type { GreatestDepth } from '../model/review.ts';
import { REVIEW_MINUTES } from '../model/review.ts';
import { MINUTE_MS } from '../model/time.ts';
import type { PlaceSeries } from '../model/totals.ts';
import { slideMinutesOf } from '../totals/extremes.ts';
import { ENOUGH_PERIODS } from '../totals/layers.ts';
import { durationText } from '../totals/timeline.ts';

export type TimedDepth = Pick<GreatestDepth, 'minutes' | 'depthMm' | 'fromMs' | 'toMs' | 'lowerBound'>;
/** At steps of a minute from its start; the last may be shorter. */
export type MinuteSeries = Pick<PlaceSeries, 'edgesMs' | 'surfaceMm' | 'coverage'>;

export const WELL_COVERED = 0.99;
/** One gap longer than this, or gaps over such a share of the window, could hide a storm of its own. */
const LONG_GAP = { minutes: 20, share: 0.05 };
/** A shorter one is tried at the heaviest rate within these minutes, and counts if it then adds this share. */
const SHORT_GAP = { reachMinutes: 15, share: 0.05 };
/** Of spans that differ by rounding alone, the first is kept. */
const SAME_MM = 1e-9;

/** One longer than the values, from 0. */
export function runningSums(values: readonly (number | null)[]): number[] {
  let sum = 0;
  return [0, ...values.map((value) => (sum += value ?? 0))];
}

/** A minute counts by the share of the place that it misses. */
function longestGapMinutes(coverage: number[], fullCoverage: number): number {
  let [longest, running] = [0, 0];
  for (const share of coverage) {
    running = share < WELL_COVERED * fullCoverage ? running + 1 - share / fullCoverage : 0;
    longest = Math.max(longest, running);
  }
  return longest;
}

/** The depths, had it rained in each unobserved moment as hard as in any minute near it. */
function filledIn({ surfaceMm, coverage }: MinuteSeries, fullCoverage: number): number[] {
  const { reachMinutes } = SHORT_GAP;
  return surfaceMm.map((depthMm, k) => {
    const missed = 1 - coverage[k] / fullCoverage;
    const near = missed > 0 ? surfaceMm.slice(Math.max(0, k - reachMinutes), k + reachMinutes + 1) : [];
    return (depthMm ?? 0) + missed * Math.max(0, ...near.map((nearMm) => nearMm ?? 0));
  });
}

function greatestWithin(soFarMm: number[], minutes: number): number {
  const slide = slideMinutesOf(minutes);
  const last = soFarMm.length - 1;
  let mostMm = 0;
  for (let start = 0; start < last; start += slide)
    mostMm = Math.max(mostMm, soFarMm[Math.min(start + minutes, last)] - soFarMm[start]);
  return mostMm;
}

/**
 * Spans slide as they do for the maps of greatest depths, so that a point has the map's own value.
 * `periodMs` is that of files which hold depths, or 0; shorter durations cannot be had from them.
 */
export function greatestDepths(
  { edgesMs, surfaceMm, coverage }: MinuteSeries,
  periodMs: number,
): TimedDepth[] {
  if (surfaceMm.every((depthMm) => depthMm === null)) return [];
  const steps = surfaceMm.length;
  const soFarMm = runningSums(surfaceMm);
  const observedMs = runningSums(coverage.map((share, k) => share * (edgesMs[k + 1] - edgesMs[k])));
  const spannedMs = edgesMs[steps] - edgesMs[0];
  const fullCoverage = coverage.reduce((a, b) => Math.max(a, b));
  const missedMs = spannedMs - observedMs[steps] / fullCoverage;
  const isLongGap =
    longestGapMinutes(coverage, fullCoverage) > LONG_GAP.minutes || missedMs >= LONG_GAP.share * spannedMs;
  const filledMm = runningSums(filledIn({ edgesMs, surfaceMm, coverage }, fullCoverage));
  const couldHide = (minutes: number, depthMm: number): boolean =>
    isLongGap || greatestWithin(filledMm, minutes) > (1 + SHORT_GAP.share) * depthMm;

  function lowerBound(minutes: number, start: number, end: number): string | null {
    const share = (observedMs[end] - observedMs[start]) / (edgesMs[end] - edgesMs[start]);
    if (minutes * MINUTE_MS > spannedMs)
      return `the scans in the window span only ${durationText(spannedMs)}`;
    if (share < WELL_COVERED) return `only ${Math.floor(100 * share)}% of that time and place was observed`;
    if (missedMs >= MINUTE_MS && couldHide(minutes, soFarMm[end] - soFarMm[start]))
      return `more may have fallen in the ${durationText(missedMs)} not observed there`;
    if (minutes * MINUTE_MS < ENOUGH_PERIODS * periodMs)
      return `the files hold depths over ${durationText(periodMs)}, and a burst can straddle two`;
    return null;
  }

  // A coarser slide can miss what a finer one found, but a longer span never holds less.
  let best = { depthMm: 0, start: 0, end: 0 };
  return REVIEW_MINUTES.filter((minutes) => minutes * MINUTE_MS >= periodMs).map((minutes) => {
    best = { ...best, depthMm: best.depthMm - 2 * SAME_MM };
    for (let start = 0, end = 0; end < steps; start += slideMinutesOf(minutes)) {
      end = Math.min(start + minutes, steps);
      const depthMm = soFarMm[end] - soFarMm[start];
      if (depthMm > best.depthMm + SAME_MM) best = { depthMm, start, end };
    }
    const { start, end } = best;
    best.depthMm = soFarMm[end] - soFarMm[start];
    const span = { fromMs: edgesMs[start], toMs: edgesMs[end] };
    return { minutes, depthMm: best.depthMm, ...span, lowerBound: lowerBound(minutes, start, end) };
  });
}
