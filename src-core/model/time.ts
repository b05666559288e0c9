/** Times and durations are in milliseconds throughout; a time counts from 1970 in UTC. */
export const MINUTE_MS = 60_000;
export const HOUR_MS = 60 * MINUTE_MS;
export const DAY_MS = 24 * HOUR_MS;

/** Files keep periods apart by a second: from 06:00:01, or to 05:59:59. */
export function onTheMinute(timeMs: number): number {
  const nearestMs = Math.round(timeMs / MINUTE_MS) * MINUTE_MS;
  return Math.abs(timeMs - nearestMs) <= 1000 ? nearestMs : timeMs;
}
