import { InputError } from '../model/errors.ts';
import type { Timed } from '../model/scan.ts';
import { isoTime } from '../model/scan.ts';
import { MINUTE_MS } from '../model/time.ts';
import type { TimeWindow } from '../model/totals.ts';

const MAX_STEPS = 200_000;

export function spanText({ fromMs, toMs }: TimeWindow): string {
  return `${isoTime(fromMs)} to ${isoTime(toMs)}`;
}

export function durationText(durationMs: number): string {
  if (durationMs < MINUTE_MS) return `${Math.ceil(durationMs / 1000)} s`;
  const minutes = Math.round(durationMs / MINUTE_MS);
  if (minutes < 60) return `${minutes} min`;
  return `${Math.floor(minutes / 60)} h${minutes % 60 ? ` ${minutes % 60} min` : ''}`;
}

export function lengthMs(window: TimeWindow): number {
  return window.toMs - window.fromMs;
}

/** Null where the two share no time. */
export function overlap(a: TimeWindow, b: TimeWindow): TimeWindow | null {
  const shared = { fromMs: Math.max(a.fromMs, b.fromMs), toMs: Math.min(a.toMs, b.toMs) };
  return shared.toMs > shared.fromMs ? shared : null;
}

/** The spans between consecutive times. */
export function intervalsOf(timesMs: readonly number[]): TimeWindow[] {
  return timesMs.slice(1).map((toMs, index) => ({ fromMs: timesMs[index], toMs }));
}

/** Of no length for a scan of a moment. */
export function periodOf({ timeMs, periodMs }: Timed): TimeWindow {
  const halfMs = (periodMs ?? 0) / 2;
  return { fromMs: timeMs - halfMs, toMs: timeMs + halfMs };
}

/** From the start of the earliest scan to the end of the latest. */
export function extentOf(scans: readonly Timed[]): TimeWindow {
  return scans
    .map(periodOf)
    .reduce((a, b) => ({ fromMs: Math.min(a.fromMs, b.fromMs), toMs: Math.max(a.toMs, b.toMs) }));
}

/** Rain is interpolated only between two moments: a depth says nothing of the time outside its period. */
export function isBridged(earlier: Timed, later: Timed, maxGapMinutes: number): boolean {
  return !earlier.periodMs && !later.periodMs && later.timeMs - earlier.timeMs <= maxGapMinutes * MINUTE_MS;
}

/** The times between scans, given in order, whose rain is unknown. */
export function gapsBetween(scans: readonly Timed[], maxGapMinutes: number): TimeWindow[] {
  const gaps: TimeWindow[] = [];
  const byStart = scans.toSorted((a, b) => periodOf(a).fromMs - periodOf(b).fromMs);
  let [latest] = byStart;
  for (const scan of byStart.slice(1)) {
    const between = { fromMs: periodOf(latest).toMs, toMs: periodOf(scan).fromMs };
    if (lengthMs(between) > 0 && !isBridged(latest, scan, maxGapMinutes)) gaps.push(between);
    if (periodOf(scan).toMs >= between.fromMs) latest = scan;
  }
  return gaps;
}

/** By time, with one of each time. */
export function inTimeOrder<T extends { timeMs: number }>(scans: readonly T[]): T[] {
  return scans
    .toSorted((a, b) => a.timeMs - b.timeMs)
    .filter((scan, index, sorted) => index === 0 || scan.timeMs !== sorted[index - 1].timeMs);
}

/** The depths, and the ends of the bridged intervals, that reach into the window: all that its total rests on. */
export function scansUsed<T extends Timed>(
  scans: readonly T[],
  window: TimeWindow,
  maxGapMinutes: number,
): T[] {
  const counts = (index: number): boolean => {
    if (index < 0 || index + 1 >= scans.length) return false;
    const interval = { fromMs: scans[index].timeMs, toMs: scans[index + 1].timeMs };
    return isBridged(scans[index], scans[index + 1], maxGapMinutes) && overlap(interval, window) !== null;
  };
  return scans.filter(
    (scan, index) => overlap(periodOf(scan), window) ?? (counts(index - 1) || counts(index)),
  );
}

/** Runs of scans that share their end scans. Each has the rain from its start to that of the next run. */
export function runOf<T extends Timed>(
  scans: readonly T[],
  first: number,
  size: number,
): { scans: T[]; span: TimeWindow } {
  const run = scans.slice(first, first + size + 1);
  const last = periodOf(run[run.length - 1]);
  return {
    scans: run,
    span: { fromMs: periodOf(run[0]).fromMs, toMs: run.length > size ? last.fromMs : last.toMs },
  };
}

/** How many of the scans have rain of their own to add: all but a last one that is of a moment. */
export function countWithRain(scans: readonly Timed[]): number {
  return scans.length - (scans.at(-1)?.periodMs ? 0 : 1);
}

/** The window asked for, or else all the time that the scans span. */
export function resolveWindow(scans: readonly Timed[], window?: TimeWindow): TimeWindow {
  if (scans.length === 0 || lengthMs(extentOf(scans)) === 0) {
    const found = scans.length ? `only the one at ${isoTime(scans[0].timeMs)}` : 'none';
    throw new InputError(`a total needs at least two scans at different times, and there is ${found}`);
  }
  const whole = extentOf(scans);
  if (!window) return whole;
  const { fromMs, toMs } = window;
  if (!(new Date(toMs) > new Date(fromMs))) throw new InputError('the window must end after it starts');
  if (!overlap(window, whole))
    throw new InputError(`the window ${spanText(window)} lies outside the scans, ${spanText(whole)}`);
  return { fromMs, toMs };
}

/** The window's ends, and every multiple of the step after `originMs` between them. */
export function stepEdges(window: TimeWindow, stepMinutes: number, originMs = 0): number[] {
  const stepMs = Math.round(stepMinutes * MINUTE_MS);
  if (!(stepMs >= 1000 && Number.isFinite(stepMs))) throw new InputError('the step must be a second or more');
  if (lengthMs(window) / stepMs > MAX_STEPS)
    throw new InputError(`that makes over ${MAX_STEPS} steps; choose a longer step or a shorter window`);
  const edgesMs = [window.fromMs];
  const firstMs = originMs + (Math.floor((window.fromMs - originMs) / stepMs) + 1) * stepMs;
  for (let edgeMs = firstMs; edgeMs < window.toMs; edgeMs += stepMs) edgesMs.push(edgeMs);
  return [...edgesMs, window.toMs];
}
