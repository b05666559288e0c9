// What a column's values look like, whatever its heading says.

import { MINUTE_MS } from '../../../model/time.ts';
import { stepsOf, timesOf } from './samples.ts';
import type { Sample } from './samples.ts';
import type { RainUnit } from './units.ts';

const BUCKETS_MM = [0.1, 0.2, 0.25, 0.254, 0.5, 1];

/** How readings follow one another while they are above zero. */
export interface Course {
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

export function courseOf(values: number[]): Course {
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
export function isLikeCounter({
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
export function isLikeRollingSum(values: number[], count: number): boolean {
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
export function isLikeTips(samples: Sample[], unit: RainUnit): boolean {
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
