// The times at which a mosaic stands, and the scan that each radar lends to each.

import { quantile } from '../model/quantile.ts';
import { MINUTE_MS } from '../model/time.ts';

/** Steps lie on the clock, so that a radar which joins or leaves moves none of them. */
const STEPS_MS = [1, 2, 5, 10, 15, 30].map((minutes) => minutes * MINUTE_MS);
const LONE_SCAN_MS = 10 * MINUTE_MS;
/** Of a radar's usual interval. Past a half, for a late scan; well short of one, so that a missed scan is missed. */
const CARRIED_SHARE = 0.6;
const FARTHEST_CARRIED_MS = 15 * MINUTE_MS;

export interface CommonTime {
  timeMs: number;
  /** For each radar, the index of its scan; null where it has none near enough. */
  lent: (number | null)[];
}

function usualIntervalMs(timesMs: readonly number[]): number {
  const intervalsMs = timesMs.slice(1).map((timeMs, index) => timeMs - timesMs[index]);
  return intervalsMs.length > 0 ? quantile(intervalsMs, 0.49) : LONE_SCAN_MS;
}

/** Each radar's times are in order. */
export function commonTimes(timesByRadar: readonly (readonly number[])[]): CommonTime[] {
  const intervalsMs = timesByRadar.map(usualIntervalMs);
  const quickestMs = Math.min(...intervalsMs);
  const stepMs = STEPS_MS.findLast((step) => step <= 1.25 * quickestMs) ?? STEPS_MS[0];
  const steps = timesByRadar.flat().map((timeMs) => Math.round(timeMs / stepMs));
  const [first, last] = [Math.min, Math.max].map((pick) => steps.reduce((a, b) => pick(a, b), steps[0]));

  const times = new Map<number, CommonTime>();
  timesByRadar.forEach((timesMs, radar) => {
    const reachMs = Math.min(FARTHEST_CARRIED_MS, CARRIED_SHARE * Math.max(stepMs, intervalsMs[radar]));
    timesMs.forEach((scanMs, index) => {
      const end = Math.min(last, Math.floor((scanMs + reachMs) / stepMs));
      for (let step = Math.max(first, Math.ceil((scanMs - reachMs) / stepMs)); step <= end; step++) {
        const time = times.get(step) ?? { timeMs: step * stepMs, lent: timesByRadar.map(() => null) };
        times.set(step, time);
        const rival = time.lent[radar];
        if (rival === null || Math.abs(scanMs - time.timeMs) < Math.abs(timesMs[rival] - time.timeMs))
          time.lent[radar] = index;
      }
    });
  });
  return [...times.values()].sort((a, b) => a.timeMs - b.timeMs);
}
