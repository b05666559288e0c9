// Tips of a bucket, added up in even steps. The time between the first row and the last is otherwise dry.

import { InputError } from '../../../model/errors.ts';
import { MINUTE_MS } from '../../../model/time.ts';
import type { GaugeReading } from './gauge-reading.ts';
import type { Log, Span } from './samples.ts';

export const TIP_STEP_MS = 5 * MINUTE_MS;
/** For all the gauges of a set together: 19 years of one gauge's 5-minute steps. */
export const MAX_FILLED_STEPS = 2_000_000;

export function spendSteps(count: number, { attempt }: GaugeReading): number {
  attempt.stepsLeft -= count;
  if (attempt.stepsLeft < 0)
    throw new InputError(
      `its dry steps come to over the limit of ${MAX_FILLED_STEPS}: check its dates, and keep only the days needed`,
    );
  return count;
}

/** Each tip falls in the step that holds its end. One that is NaN makes all its time unknown. */
export function inEvenSteps(tips: Span[], stepMs: number, { samples, reading }: Log): Span[] {
  if (!samples.length) return [];
  reading.assume('the time between its tips counts as dry, and so would any time when its logger was off');
  const stepOf = (timeMs: number): number => Math.ceil(timeMs / stepMs);
  const firstMs = samples[0].timeMs;
  const startsWet = tips.some(({ endMs, value }) => endMs === firstMs && value > 0);
  const first = startsWet ? stepOf(firstMs) : Math.floor(firstMs / stepMs) + 1;
  const length = spendSteps(stepOf(samples[samples.length - 1].timeMs) - first + 1, reading);
  const steps = Array.from({ length }, (_, index) => {
    const endMs = (first + index) * stepMs;
    return { startMs: endMs - stepMs, endMs, value: 0, row: samples[0].row };
  });
  for (const { startMs, endMs, value } of tips)
    for (
      let step = Math.max(first, stepOf(Number.isNaN(value) ? startMs : endMs));
      step <= stepOf(endMs);
      step++
    )
      steps[step - first].value = Number((steps[step - first].value + value).toFixed(6));
  return steps;
}
