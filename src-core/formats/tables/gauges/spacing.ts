// Readings that each cover an interval of their own: how long that is, and what lies between them.

import { askFor } from '../../../model/reader-options.ts';
import { MINUTE_MS } from '../../../model/time.ts';
import { parseSmallNumber } from '../text/numbers.ts';
import { quoted } from '../text/reading.ts';
import type { GaugeReading } from './gauge-reading.ts';
import { JITTER, oneForEachTime, stepsOf, timesOf, usualStep } from './samples.ts';
import type { Log, Span } from './samples.ts';
import type { Stamps } from './stamps.ts';
import { spendSteps } from './tips.ts';
import { statedIntervalMs } from './units.ts';

/** This many equal steps in a row are a change of interval rather than gaps. */
const STEADY_STEPS = 6;

export function givenIntervalMs({ options: { interval } }: GaugeReading): number | undefined {
  if (interval && !(parseSmallNumber(interval) > 0))
    throw askFor('interval', `${quoted(interval)} is not a number of minutes`);
  return interval ? parseSmallNumber(interval) * MINUTE_MS : undefined;
}

export const declaredIntervalMs = ({ series: { declared } }: Log): number | undefined =>
  declared?.minutes && declared.minutes * MINUTE_MS;

/** For each step, whether it lies in a run of equal ones. */
function steadiness(steps: number[]): boolean[] {
  const steady = steps.map(() => false);
  for (let start = 0, end = 1; start < steps.length; end++) {
    if (steps[end] === steps[start]) continue;
    steady.fill(end - start >= STEADY_STEPS, start, end);
    start = end;
  }
  return steady;
}

/** Where dry rows are left out, most steps are several intervals long, and only the shortest shows the interval. */
function shortestStep(steps: number[]): number | undefined {
  const shortest = steps.reduce((least, step) => Math.min(least, step), Infinity);
  return steps.length > 2 && steps.every((step) => step % shortest === 0) ? shortest : undefined;
}

/** The length of each reading's interval, which lies before its time or after it. */
function lengthsMs(log: Log, times: number[], marks: Stamps['marks']): number[] {
  const { series, stamps, reading } = log;
  const steps = stepsOf(times);
  const declared = declaredIntervalMs(log);
  const stated =
    givenIntervalMs(reading) ??
    declared ??
    statedIntervalMs(series.label) ??
    (reading.options.omittedRows === 'dry' ? shortestStep(steps) : undefined);
  const usual = stated ?? usualStep(times) ?? usualStep([...new Set(stamps.timesMs)].sort((a, b) => a - b));
  if (!usual)
    throw askFor('interval', 'its readings are all at one time, so the time that each covers cannot be told');

  const steady = stated ? [] : steadiness(steps);
  const isWhole = (step: number): boolean =>
    step > usual / 2 && Math.abs(step / usual - Math.round(step / usual)) <= JITTER;
  const uneven = steps.filter((step, index) => !steady[index] && !isWhole(step)).length;
  const exact = steps.filter((step, index) => steady[index] || Math.abs(step / usual - 1) <= JITTER).length;
  if (!stated && (uneven > steps.length * 0.1 || exact < steps.length / 3))
    throw askFor(
      'interval',
      `the readings of ${quoted(series.name)} are not evenly spaced; say what they are with --readings, or if rows are only left out (see --omitted-rows)`,
    );
  if (stated && stated !== declared && steps.some((step) => step < usual * (1 - JITTER)))
    throw askFor(
      'readings',
      `readings of ${quoted(series.name)} lie closer than the ${usual / MINUTE_MS} minutes that each is said to cover; change --gauge-interval, or if they overlap`,
    );
  if (steps.some((step, index) => steady[index] && Math.abs(step / usual - 1) > JITTER))
    reading.warn(
      'the spacing of its readings changes, and their intervals were taken to change with it',
      'interval',
    );

  const side = marks(usual) === 'end' ? -1 : 0;
  return times.map((_, index) => {
    const at = index + side;
    const step = times[at + 1] - times[at];
    if (steady[at] || step <= usual * (1 + JITTER)) return step;
    const inner = side ? at + 1 : at - 1;
    return steady[inner] ? Math.min(steps[inner], step || Infinity) : usual;
  });
}

/** Time between rows stays unknown, unless the user or the source says that dry rows are left out. */
function withOmittedRows(spans: Span[], reading: GaugeReading): Span[] {
  const { omittedRows } = reading.options;
  const heartbeatMs = omittedRows ? 0 : (reading.source?.heartbeatMinutes ?? 0) * MINUTE_MS;
  const longestDryMs = omittedRows === 'dry' ? Infinity : heartbeatMs;
  if (heartbeatMs)
    reading.assume('rows that are left out between its hourly reports were dry', 'omittedRows');
  let unknownMs = 0;
  const filled = spans.flatMap((span, index) => {
    const fromMs = spans[index - 1]?.endMs ?? span.startMs;
    const gapMs = span.startMs - fromMs;
    if (gapMs > longestDryMs) unknownMs += gapMs;
    if (gapMs <= 0 || gapMs > longestDryMs || span.endMs <= span.startMs) return span;
    const count = spendSteps(Math.max(1, Math.round(gapMs / (span.endMs - span.startMs))), reading);
    const edge = (step: number): number => fromMs + Math.round((gapMs * step) / count);
    const dry = Array.from({ length: count }, (_, step) => ({
      ...span,
      startMs: edge(step),
      endMs: edge(step + 1),
      value: 0,
    }));
    return [...dry, span];
  });
  if (!omittedRows && spans.length && unknownMs > 0.1 * (spans[spans.length - 1].endMs - spans[0].endMs))
    reading.warn(
      'there are gaps between its rows, which count as not measured rather than dry',
      'omittedRows',
    );
  return filled;
}

export function ownIntervals(log: Log): Span[] {
  const { series, stamps, reading } = log;
  const samples = oneForEachTime(log);
  const { startsMs } = stamps;
  if (startsMs) {
    const spans = samples.map(({ timeMs, value, row }) => ({
      startMs: startsMs[row],
      endMs: timeMs,
      value,
      row,
    }));
    return withOmittedRows(spans, reading);
  }
  const endsAfter = reading.options.stamp || stamps.hasClock ? undefined : series.declared?.endsAfterMinutes;
  const isKnownEnd = !reading.options.stamp && (endsAfter ?? series.declared?.minutes);
  const marks = isKnownEnd ? (): 'end' => 'end' : stamps.marks;
  const times = timesOf(samples).map((timeMs) => timeMs + (endsAfter ?? 0) * MINUTE_MS);
  const spans = lengthsMs(log, times, marks).map((lengthMs, index) => {
    const startMs = times[index] - (marks(lengthMs) === 'end' ? lengthMs : 0);
    return { startMs, endMs: startMs + lengthMs, value: samples[index].value, row: samples[index].row };
  });
  return withOmittedRows(spans, reading);
}

/** The first row has no start, and so no part. */
export function sinceLastRow(log: Log): Span[] {
  const samples = oneForEachTime(log);
  const rows = log.series.declared ? samples.filter(({ value }, index) => !index || value >= 0) : samples;
  return rows
    .slice(1)
    .map(({ timeMs, value, row }, index) => ({ startMs: rows[index].timeMs, endMs: timeMs, value, row }));
}
