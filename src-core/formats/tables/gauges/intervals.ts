// From readings at instants to depths over intervals. Time without a reading stays unknown.

import { InputError } from '../../../model/errors.ts';
import { askFor } from '../../../model/reader-options.ts';
import { MINUTE_MS } from '../text/dates.ts';
import { wordsOf } from '../text/headings.ts';
import { isGapCode, parseSmallNumber } from '../text/numbers.ts';
import { quoted } from '../text/reading.ts';
import type { Reading } from '../text/reading.ts';
import type { Table } from '../text/table.ts';
import { RUNNING } from './headings.ts';
import type { Interval, Series } from './series.ts';
import type { Stamps } from './stamps.ts';
import { rainUnit, statedIntervalMs } from './units.ts';

interface Sample {
  timeMs: number;
  value: number;
  row: number;
}

/** A logger's clock may stray by this share of its interval. */
const JITTER = 0.2;
/** This many equal steps in a row are a change of interval rather than gaps. */
const STEADY_STEPS = 6;

/** The envelope of the world's greatest point rainfalls, 422 D^0.475 mm for D in hours. */
const recordMm = (lengthMs: number): number => 422 * (lengthMs / (60 * MINUTE_MS)) ** 0.475;

function samplesOf(series: Series, table: Table, { timesMs }: Stamps, reading: Reading): Sample[] {
  const all = series.rows.map((row, index) => {
    const value = series.values[index];
    return { timeMs: timesMs[row], row, value: value < 0 ? NaN : value };
  });
  const odd = series.values.find((value) => value < 0 && !isGapCode(value));
  if (odd !== undefined) reading.warn('negative readings were taken as not measured');
  const samples: Sample[] = [];
  for (const sample of all.sort((a, b) => a.timeMs - b.timeMs)) {
    const last = samples.at(-1);
    if (last?.timeMs !== sample.timeMs) samples.push(sample);
    else if (Number.isNaN(last.value)) last.value = sample.value;
    else if (last.value !== sample.value && !Number.isNaN(sample.value)) {
      const lines = `lines ${table.rows[last.row].line} and ${table.rows[sample.row].line}`;
      throw askFor(
        'timeZone',
        `${lines} give ${quoted(series.name)} two readings at one time; remove one, or if the clocks went back`,
      );
    }
  }
  return samples;
}

function stepsOf(timesMs: number[]): number[] {
  const steps = timesMs.slice(1).map((time, index) => time - timesMs[index]);
  return steps
    .map((step) => (step > 0.8 * MINUTE_MS ? Math.round(step / MINUTE_MS) * MINUTE_MS : step))
    .filter(Boolean);
}

/** The commonest step, and the shortest of those that tie. */
function usualStep(steps: number[]): number | undefined {
  const counts = new Map<number, number>();
  for (const step of steps) counts.set(step, (counts.get(step) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1] || a[0] - b[0]).at(0)?.[0];
}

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

/** The length of each sample's interval, which lies before it or after it. */
function lengthsMs(series: Series, samples: Sample[], stamps: Stamps, reading: Reading): number[] {
  const { interval } = reading.options;
  const stated = interval ? parseSmallNumber(interval) * MINUTE_MS : statedIntervalMs(series.label);
  if (stated !== undefined && !(stated > 0))
    throw askFor('interval', `${quoted(interval ?? '')} is not a number of minutes`);
  const times = samples.map(({ timeMs }) => timeMs);
  const steps = stepsOf(times);
  const usual =
    stated ?? usualStep(steps) ?? usualStep(stepsOf([...new Set(stamps.timesMs)].sort((a, b) => a - b)));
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
      `the readings of ${quoted(series.name)} are not evenly spaced; add them up in even steps, or if dry steps are only left out`,
    );
  if (stated && steps.some((step) => step < usual * (1 - JITTER)))
    throw askFor(
      'interval',
      `readings of ${quoted(series.name)} lie closer than the ${usual / MINUTE_MS} minutes that each is said to cover; keep one for each interval, or if they cover less`,
    );
  if (steps.some((step, index) => steady[index] && Math.abs(step / usual - 1) > JITTER))
    reading.warn(
      'the spacing of its readings changes, and their intervals were taken to change with it',
      'interval',
    );

  const side = stamps.marks() === 'end' ? -1 : 0;
  const lengths = times.map((_, index) => {
    const at = index + side;
    const step = times[at + 1] - times[at];
    if (steady[at] || step <= usual * (1 + JITTER)) return step;
    const inner = side ? at + 1 : at - 1;
    return steady[inner] ? Math.min(steps[inner], step || Infinity) : usual;
  });
  const spanMs = times[times.length - 1] - times[0];
  if (lengths.reduce((sum, length) => sum + length, 0) < 0.9 * spanMs)
    reading.warn('there are gaps between its rows, which count as not measured rather than dry');
  return lengths;
}

/** A running total seldom falls, and rests at what it has reached whenever the rain stops. */
function isRunningTotal(series: Series, samples: Sample[], reading: Reading): boolean {
  if (reading.options.readings) return reading.options.readings === 'running-total';
  const values = samples.map(({ value }) => value).filter((value) => !Number.isNaN(value));
  const changes = values
    .slice(1)
    .flatMap((value, index) => (values[index] > 0 ? [Math.sign(value - values[index])] : []));
  const [falls, rests, rises] = [-1, 0, 1].map((sign) => changes.filter((change) => change === sign).length);
  if (RUNNING.test(wordsOf(series.label))) {
    if (falls > 2 && falls > 0.2 * changes.length)
      throw askFor(
        'readings',
        `${quoted(series.label)} suggests a running total, but its readings often fall`,
      );
    reading.assume('its readings are running totals, as their heading says', 'readings');
    return true;
  }
  if (changes.length < 6 || rises < 2 || falls > 0.03 * changes.length || falls * 3 > rises) return false;
  if (rests >= 0.25 * changes.length || /accum/i.test(series.label))
    throw askFor(
      'readings',
      `the readings of ${quoted(series.name)} hardly ever fall, as in a running total`,
    );
  reading.warn(
    'some readings only rise, as a running total would, but each was taken as the rain of its own interval',
    'readings',
  );
  return false;
}

function risesOf(samples: Sample[], reading: Reading): (Sample & Omit<Interval, 'depthMm'>)[] {
  const known = samples.filter(({ value }) => !Number.isNaN(value) && !(value > 900 && isGapCode(value)));
  const rises = known.slice(1).map((sample, index) => {
    const before = known[index];
    return {
      ...sample,
      startMs: before.timeMs,
      endMs: sample.timeMs,
      value: Number((sample.value - before.value).toFixed(6)),
    };
  });
  if (rises.some(({ value }) => value < 0))
    reading.warn('where a running total falls back, that interval counts as not measured');
  return rises.filter(({ value }) => value >= 0);
}

export function intervalsOf(series: Series, table: Table, stamps: Stamps, reading: Reading): Interval[] {
  const samples = samplesOf(series, table, stamps, reading);
  const unit = rainUnit(series, table, reading);
  const spans = (): ReturnType<typeof risesOf> => {
    const { startsMs } = stamps;
    if (!unit.perMs && isRunningTotal(series, samples, reading)) return risesOf(samples, reading);
    if (startsMs)
      return samples.map((sample) => ({ ...sample, startMs: startsMs[sample.row], endMs: sample.timeMs }));
    return lengthsMs(series, samples, stamps, reading).map((lengthMs, index) => {
      const startMs = samples[index].timeMs - (stamps.marks() === 'end' ? lengthMs : 0);
      return { ...samples[index], startMs, endMs: startMs + lengthMs };
    });
  };
  return spans().flatMap(({ startMs, endMs, value, row }) => {
    if (endMs <= startMs)
      throw new InputError(`line ${table.rows[row].line}: its interval does not end after it starts`);
    const depthMm = value * unit.mm * (unit.perMs ? (endMs - startMs) / unit.perMs : 1);
    const isCode = value > 99 && isGapCode(value);
    if (isCode) reading.assume(`${value} marks a reading that is missing`);
    else if (depthMm > recordMm(endMs - startMs))
      reading.warn(
        'readings above the world record for their interval were taken as not measured',
        'rainUnit',
      );
    return !isCode && depthMm <= recordMm(endMs - startMs) ? [{ startMs, endMs, depthMm }] : [];
  });
}
