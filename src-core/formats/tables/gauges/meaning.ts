// What a column's numbers are: as the user says, as the source declares, or as its heading and values show.

import { MINUTE_MS } from '../text/dates.ts';
import { anyWord, wordsOf } from '../text/headings.ts';
import { quoted } from '../text/reading.ts';
import { RUNNING } from './headings.ts';
import { HOUR_MS, JITTER, measured, stepsOf, timesOf, usualStep } from './samples.ts';
import type { Log, Sample } from './samples.ts';
import type { Meaning } from './sources/source.ts';
import { statedIntervalMs } from './units.ts';
import type { RainUnit } from './units.ts';

const SINCE_RESET = anyWord(
  'daily\\w* today midnight day heute tages\\w* dygn\\w* week\\w* month\\w* year\\w* ytd season\\w* storm event since(?!.(the.)?(last|prev))',
);
const MAY_RUN = anyWord('a[c]+um\\w* acc ackum\\w* akkum\\w* totals? summe');
const HOURLY = anyWord('hourly\\w* hour');
const BUCKETS_MM = [0.1, 0.2, 0.25, 0.254, 0.5, 1];

/** How readings follow one another while they are above zero. */
interface Course {
  changes: number;
  rises: number;
  rests: number;
  falls: number;
  /** Falls that keep over half the value, which no reset does. */
  slips: number;
  /** Rests at several times the smallest change, which steady drizzle does not give. */
  highRests: number;
  /** From zero. */
  starts: number;
  /** The first reading is many times all that is gained after it. */
  startsHigh: boolean;
}

function courseOf(values: number[]): Course {
  const pairs = values.slice(1).map((value, index) => [values[index], value]);
  const smallest = pairs.reduce((least, [a, b]) => Math.min(least, Math.abs(b - a) || Infinity), Infinity);
  const count = (test: (before: number, after: number) => boolean): number =>
    pairs.filter(([before, after]) => before > 0 && test(before, after)).length;
  return {
    changes: count(() => true),
    rises: count((before, after) => after > before),
    rests: count((before, after) => after === before),
    falls: count((before, after) => after < before),
    slips: count((before, after) => after < before && after > before / 2),
    highRests: count((before, after) => after === before && before > 3.5 * smallest),
    starts: pairs.filter(([before, after]) => before === 0 && after > 0).length,
    startsHigh: values[0] > 5 * (values[values.length - 1] - values[0]),
  };
}

/** A counter seldom falls, and rests at what it has reached whenever the rain stops. */
function isLikeCounter({
  changes,
  rises,
  rests,
  falls,
  slips,
  highRests,
  starts,
  startsHigh,
}: Course): boolean {
  if (!falls) return rises >= 3 ? rests > 0 || startsHigh || rises >= 24 : rises + starts > 0 && rests >= 6;
  if (changes >= 6 && falls <= 0.03 * changes && falls * 3 <= rises) return true;
  // One that resets, or a weighing gauge's that wavers about a high level.
  return (
    highRests >= 4 &&
    highRests >= 0.4 * changes &&
    (slips <= 0.03 * changes ? falls <= 0.2 * changes : !starts)
  );
}

/** Sums over the last `count` rows hold each shower `count` times, so every such row of a wet spell adds up alike. */
function isLikeRollingSum(values: number[], count: number): boolean {
  const spells: number[][] = [];
  for (
    let start = values.indexOf(0), end;
    start >= 0 && (end = values.indexOf(0, start + 1)) > 0;
    start = end
  )
    if (end > start + 1) spells.push(values.slice(start + 1, end));
  const alike = spells.filter((spell) => {
    const sums = new Array<number>(count).fill(0);
    spell.forEach((value, index) => (sums[index % count] += value));
    return Math.min(...sums) >= 0.98 * Math.max(...sums);
  });
  return alike.length * 2 > spells.length && alike.some((spell) => new Set(spell).size > 1);
}

/** Every row holds one bucketful, at whatever time it tipped. */
function isLikeTips(samples: Sample[], unit: RainUnit): boolean {
  const wet = samples.filter(({ value }) => value > 0);
  const isBucket = (value: number): boolean =>
    unit.isCount ? value === 1 : BUCKETS_MM.some((mm) => Math.abs(value * unit.mm - mm) < 1e-6);
  if (wet.length < 2 || !isBucket(wet[0].value) || wet.some(({ value }) => value !== wet[0].value))
    return false;
  const repeats = wet.filter(
    (one, at) => at && one.timeMs === wet[at - 1].timeMs && Math.abs(one.row - wet[at - 1].row) === 1,
  );
  const steps = stepsOf(timesOf(samples));
  const isRagged =
    new Set(steps).size * 2 > Math.min(steps.length, 20) && steps.some((step) => step % (5 * MINUTE_MS));
  return wet.length * 2 > samples.length && (repeats.length > 0 || (steps.length > 2 && isRagged));
}

function byHeading({ series, reading }: Log, course: Course, stepMs: number): Meaning | undefined {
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
    reading.assume('each row is one tip of the bucket, and the time between them was dry', 'readings');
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
