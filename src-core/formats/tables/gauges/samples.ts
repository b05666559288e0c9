// One gauge's readings in order of time.

import { askFor } from '../../../model/reader-options.ts';
import { MINUTE_MS } from '../../../model/time.ts';
import { isGapCode } from '../text/numbers.ts';
import { quoted } from '../text/reading.ts';
import type { Table } from '../text/table.ts';
import type { GaugeReading } from './gauge-reading.ts';
import type { Series } from './series.ts';
import type { Stamps } from './stamps.ts';

export interface Sample {
  timeMs: number;
  /** In the file's unit; NaN where nothing was measured. */
  value: number;
  row: number;
}

/** What fell between two times, in the file's unit. */
export interface Span extends Omit<Sample, 'timeMs'> {
  startMs: number;
  endMs: number;
}

/** A gauge's column, with all that bears on reading it. */
export interface Log {
  series: Series;
  /** Several may share a time. */
  samples: Sample[];
  table: Table;
  stamps: Stamps;
  reading: GaugeReading;
}

/** A logger's clock may stray by this share of its interval. */
export const JITTER = 0.2;

export function samplesOf(series: Series, { timesMs }: Stamps, reading: GaugeReading): Sample[] {
  if (series.values.some((value) => value < 0 && !isGapCode(value)))
    reading.warn('negative readings were taken as not measured');
  return series.rows
    .map((row, index) => ({
      timeMs: timesMs[row],
      row,
      value: series.values[index] < 0 ? NaN : series.values[index],
    }))
    .sort((a, b) => a.timeMs - b.timeMs);
}

export const measured = (samples: Sample[]): Sample[] =>
  samples.filter(({ value }) => value >= 0 && !(value > 900 && isGapCode(value)));

/** A row that is repeated counts once. */
export function oneForEachTime({ series, samples, table, stamps, reading }: Log): Sample[] {
  const single: Sample[] = [];
  const clashes = new Map<Sample, Sample>();
  for (const sample of samples) {
    const last = single.at(-1);
    if (last?.timeMs !== sample.timeMs) single.push({ ...sample });
    else if (Number.isNaN(last.value)) last.value = sample.value;
    else if (last.value !== sample.value && !Number.isNaN(sample.value)) clashes.set(last, sample);
  }
  for (const [first, second] of clashes) {
    const lines = `lines ${table.rows[first.row].line} and ${table.rows[second.row].line}`;
    if (stamps.isZoneAssumed || clashes.size > 0.05 * single.length)
      throw askFor(
        'timeZone',
        `${lines} give ${quoted(series.name)} two readings at one time; remove one, or give --readings tips if they add up, or if the clocks went back`,
      );
    reading.warn('where two rows give different readings for one time, that time counts as not measured');
    first.value = NaN;
  }
  return single;
}

export function stepsOf(timesMs: number[]): number[] {
  const steps = timesMs.slice(1).map((time, index) => time - timesMs[index]);
  return steps
    .map((step) => (step > 0.8 * MINUTE_MS ? Math.round(step / MINUTE_MS) * MINUTE_MS : step))
    .filter(Boolean);
}

/** The commonest step, and the shortest of those that tie. */
export function usualStep(timesMs: number[]): number | undefined {
  const counts = new Map<number, number>();
  for (const step of stepsOf(timesMs)) counts.set(step, (counts.get(step) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1] || a[0] - b[0]).at(0)?.[0];
}

export const timesOf = (samples: Sample[]): number[] => samples.map(({ timeMs }) => timeMs);
