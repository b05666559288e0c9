// A depth is booked evenly over its own period. Rain between two scans of a moment is interpolated instead.

import { InputError } from '../model/errors.ts';
import type { Notes } from '../model/errors.ts';
import type { Timed } from '../model/scan.ts';
import type { TimeWindow } from '../model/totals.ts';
import { durationText, lengthMs, overlap, periodOf } from './timeline.ts';

/** The rain of a period that the window cuts is only estimated, so one that fits is preferred. */
const WORTH_IF_CUT = 0.99;

interface Chain<T> {
  worth: number;
  last?: { depth: T; before: Chain<T> };
}

/** The depths that cover most of the window without overlapping; of equal choices, the one with the most. */
function bestDepths<T extends Timed>(depths: readonly T[], window: TimeWindow): T[] {
  const byEnd = depths.toSorted((a, b) => periodOf(a).toMs - periodOf(b).toMs);
  const best: Chain<T>[] = [{ worth: 0 }];
  for (const [index, depth] of byEnd.entries()) {
    const period = periodOf(depth);
    let earlier = index;
    while (earlier > 0 && periodOf(byEnd[earlier - 1]).toMs > period.fromMs) earlier--;
    const inside = overlap(period, window);
    const insideMs = inside ? lengthMs(inside) : 0;
    const worth = best[earlier].worth + 1 + insideMs * (insideMs < lengthMs(period) ? WORTH_IF_CUT : 1);
    best.push(worth > best[index].worth ? { worth, last: { depth, before: best[earlier] } } : best[index]);
  }
  const chosen: T[] = [];
  for (let link = best[byEnd.length].last; link; link = link.before.last) chosen.push(link.depth);
  return chosen;
}

/** Of scans by time, those that count no rain twice: services publish an hour's depth every few minutes. */
export function withoutOverlaps<T extends Timed>(scans: readonly T[], window: TimeWindow): T[] {
  const depths = new Set(
    bestDepths(
      scans.filter(({ periodMs }) => periodMs),
      window,
    ),
  );
  const periods = [...depths].map(periodOf);
  const isCovered = ({ timeMs }: Timed): boolean =>
    periods.some(({ fromMs, toMs }) => timeMs > fromMs && timeMs < toMs);
  return scans.filter((scan) => (scan.periodMs ? depths.has(scan) : !isCovered(scan)));
}

/** 0 where none of the scans is a depth. */
export function longestPeriodMs(scans: readonly Timed[]): number {
  return scans.reduce((longest, { periodMs }) => Math.max(longest, periodMs ?? 0), 0);
}

/** `used` are the scans that the window's total rests on, out of `all`. */
export function periodNotes(all: readonly Timed[], used: readonly Timed[], window: TimeWindow): Notes {
  const isUsed = new Set(used);
  const isWithin = (scan: Timed): boolean =>
    periodOf(scan).fromMs >= window.fromMs && periodOf(scan).toMs <= window.toMs;
  const depths = used.filter(({ periodMs }) => periodMs);
  if (depths.length === 0) return { warnings: [], assumptions: [] };
  const spare = all.filter((scan) => !isUsed.has(scan) && isWithin(scan)).length;
  const cutMs = longestPeriodMs(depths.filter((depth) => !isWithin(depth)));
  return {
    warnings: [
      cutMs > 0 &&
        `The window cuts through a depth over ${durationText(cutMs)}, whose rain is shared out evenly in time.`,
      spare > 0 && `${spare} of the files would count the same rain twice, and are left out.`,
    ].filter((warning) => warning !== false),
    assumptions: ['Each depth is booked evenly over its own period.'],
  };
}

/** `used` and `edgesMs` are in order of time. */
export function stepWarnings(edgesMs: readonly number[], used: readonly Timed[]): string[] {
  let next = 1;
  const cut = used.filter((scan) => {
    while (edgesMs[next] <= periodOf(scan).fromMs) next++;
    return next < edgesMs.length - 1 && edgesMs[next] < periodOf(scan).toMs;
  });
  if (cut.length === 0) return [];
  const period = durationText(longestPeriodMs(cut));
  return [
    `The steps cut through depths over ${period}, whose rain is shared out evenly in time; peaks may be low.`,
  ];
}

export function requireResolved(durationMs: number, periodMs: number): void {
  if (periodMs <= durationMs) return;
  const [duration, period] = [durationMs, periodMs].map(durationText);
  throw new InputError(
    `the greatest depth in ${duration} cannot be had from depths over ${period}; use files of a shorter period`,
  );
}
