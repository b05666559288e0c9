// Of readings that overlap, only one a period is taken, so that no rain counts twice.

import { MINUTE_MS } from '../../../model/time.ts';
import { measured } from './samples.ts';
import type { Sample, Span } from './samples.ts';

/**
 * The readings at one minute of each period. Of the minutes that are nearly always reported, it is the one
 * with the most rain: a sum that restarts at each routine report is whole only there.
 */
function atRoutineMinute(samples: Sample[], periodMs: number): Sample[] {
  const minuteOf = ({ timeMs }: Sample): number => Math.floor((timeMs % periodMs) / MINUTE_MS);
  const groups = [...Map.groupBy(samples, minuteOf).values()];
  const most = groups.reduce((count, { length }) => Math.max(count, length), 0);
  const total = (group: Sample[]): number =>
    Number(group.reduce((sum, { value }) => sum + value, 0).toFixed(6));
  const regular = groups.filter(({ length }) => length >= Math.min(0.8 * most, most > 2 ? most - 1 : most));
  return (
    regular
      .sort((a, b) => total(b) - total(a) || b.length - a.length || minuteOf(a[0]) - minuteOf(b[0]))
      .at(0) ?? []
  );
}

function endToEnd(samples: Sample[], periodMs: number): Span[] {
  const spans: Span[] = [];
  const slackMs = Math.min(MINUTE_MS, periodMs / 5);
  for (const { timeMs, value, row } of samples) {
    const lastMs = spans.at(-1)?.endMs ?? -Infinity;
    const startMs = timeMs - periodMs;
    if (startMs > lastMs - slackMs)
      spans.push({ startMs: startMs < lastMs + slackMs ? lastMs : startMs, endMs: timeMs, value, row });
  }
  return spans;
}

/** The reports between the routine ones hold only part of their period. */
export function routineReports(samples: Sample[], periodMs: number): Span[] {
  return endToEnd(atRoutineMinute(measured(samples), periodMs), periodMs);
}

/** Any reading of a rolling sum is whole, so one whose times drift needs no routine minute. */
export function rollingSums(samples: Sample[], periodMs: number): Span[] {
  const [routine, any] = [routineReports(samples, periodMs), endToEnd(measured(samples), periodMs)];
  return routine.length >= 0.6 * any.length ? routine : any;
}
