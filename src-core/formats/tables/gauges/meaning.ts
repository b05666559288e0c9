// What a column's numbers are: as the user says, as the source declares, or as its heading and values show.

import { HOUR_MS, MINUTE_MS } from '../../../model/time.ts';
import { anyWord, wordsOf } from '../text/headings.ts';
import { quoted } from '../text/reading.ts';
import { RUNNING } from './headings.ts';
import { JITTER, measured, timesOf, usualStep } from './samples.ts';
import type { Log } from './samples.ts';
import type { Meaning } from './sources/source.ts';
import { statedIntervalMs } from './units.ts';
import type { RainUnit } from './units.ts';
import { courseOf, isLikeCounter, isLikeRollingSum, isLikeTips } from './value-patterns.ts';
import type { Course } from './value-patterns.ts';

const SINCE_RESET = anyWord(
  'daily\\w* today midnight day heute tages\\w* dygn\\w* week\\w* month\\w* year\\w* ytd season\\w* storm event since(?!.(the.)?(last|prev))',
);
const MAY_RUN = anyWord('a[c]+um\\w* acc ackum\\w* akkum\\w* totals? summe');
const HOURLY = anyWord('hourly\\w* hour');

function byHeading({ series, stamps, reading }: Log, course: Course, stepMs: number): Meaning | undefined {
  const words = wordsOf(series.label);
  const heading = quoted(series.label);
  const isOftenFalling = course.falls > 2 && course.falls > 0.2 * course.changes;
  const isResetting = SINCE_RESET.test(words) && stepMs <= 3 * HOUR_MS && !statedIntervalMs(series.label);
  if (RUNNING.test(words) || (isResetting && course.changes > 0)) {
    if (
      !isOftenFalling &&
      (RUNNING.test(words) || isLikeCounter(course) || !course.falls || (course.rests > 0 && !course.slips))
    ) {
      reading.assume('its readings are running totals, as their heading says', 'readings');
      return isResetting ? 'resetting-total' : 'running-total';
    }
    // Between a start and an end of its own, "cumulated" means summed over that interval.
    if (!stamps.startsMs)
      reading.doubt('readings', `${heading} suggests a running total, but its readings often fall`);
    return 'per-interval';
  }
  if (reading.options.interval) return undefined;
  if (stepMs < (statedIntervalMs(series.label) ?? 0) * (1 - JITTER)) {
    reading.assume(
      `${heading} covers more time than lies between its rows, so it is a rolling sum`,
      'readings',
    );
    return 'rolling-sum';
  }
  if (HOURLY.test(words) && !/\bper hour\b/.test(words) && stepMs <= HOUR_MS / 2 && course.changes > 0)
    reading.doubt('readings', `${heading} speaks of an hour, but its rows are closer than that`);
  return undefined;
}

function guessed(log: Log, unit: RainUnit): Meaning {
  const { series, samples, stamps, reading } = log;
  const known = measured(samples);
  const values = known.filter((one, at) => one.timeMs !== known[at - 1]?.timeMs).map(({ value }) => value);
  const course = courseOf(values);
  const stepMs = usualStep(timesOf(known)) ?? Infinity;
  const { ifRising } = series.declared ?? {};
  if (ifRising && course.rises + course.starts > 2 * course.falls && new Set(values).size > 2)
    return ifRising;
  const { interval } = reading.options;
  const isAsSaid =
    interval &&
    known.every((one, at) => !at || one.timeMs - known[at - 1].timeMs >= Number(interval) * MINUTE_MS);
  if (!stamps.startsMs && !isAsSaid && isLikeTips(known, unit)) {
    reading.assume('each row is one tip of the bucket', 'readings');
    return 'tips';
  }
  const stated = byHeading(log, course, stepMs);
  if (stated) return stated;

  const whose = `the readings of ${quoted(series.name)}`;
  const mayRun = MAY_RUN.test(wordsOf(series.label)) && course.changes >= 3 && !course.falls;
  const perHour = HOUR_MS / stepMs;
  if (isLikeCounter(course) || mayRun)
    reading.doubt('readings', `${whose} hardly ever fall, as in a running total`);
  else if (Number.isInteger(perHour) && perHour >= 4 && perHour <= 60 && isLikeRollingSum(values, perHour))
    reading.doubt('readings', `${whose} rise and fall as the sum of the last hour would`);
  else if (!course.falls && course.changes >= 4)
    reading.warn(
      'some readings never fall, as in a running total, but each was taken as the rain of its own interval',
      'readings',
    );
  return 'per-interval';
}

export function meaningOf(log: Log, unit: RainUnit): Meaning {
  if (unit.perMs) return 'rate';
  return log.reading.options.readings ?? log.series.declared?.meaning ?? guessed(log, unit);
}
