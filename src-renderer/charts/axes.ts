import { MINUTE_MS } from '../../src-core/model/time.ts';
import { brief } from '../units/quantities.ts';
import {
  clockOffsetMs,
  clockText,
  dayText,
  durationText,
  roundStepMinutes,
  zoneText,
} from '../units/times.ts';

export interface AxisSpec {
  label: string;
  kind?: 'linear' | 'log' | 'duration' | 'time' | 'compass';
  /** Values that the axis must reach, besides the data's. */
  include?: number[];
  /** The text of a value in the read-out. */
  text?: (value: number) => string;
}

/** Times on the user's clock, in the zone that it has at `fromMs`. */
export const clockAxis = (fromMs: number): AxisSpec => ({
  kind: 'time',
  label: zoneText(fromMs),
  text: (ms) => `${dayText(ms)} ${clockText(ms)}`,
});

export interface Axis {
  /** From 0 at the low end to 1 at the high end. */
  share(value: number): number;
  ticks: { value: number; text: string }[];
}

function multiples(step: number, low: number, high: number): number[] {
  const first = Math.ceil(low / step - 1e-9);
  return Array.from(
    { length: Math.floor(high / step + 1e-9) - first + 1 },
    (_, index) => (first + index) * step,
  );
}

/** The least of 1, 2, 5, 10, 20... (or their tenths) that is no less than the value. */
export function roundUp(value: number): number {
  const decade = 10 ** Math.floor(Math.log10(value));
  return decade * ([1, 2, 5].find((factor) => factor * decade >= value) ?? 10);
}

export function timeAxis(fromMs: number, toMs: number, mostTicks: number): Axis {
  const offsetMs = clockOffsetMs(fromMs);
  const stepMs = roundStepMinutes(toMs - fromMs, Math.max(1, mostTicks)) * MINUTE_MS;
  const values = multiples(stepMs, fromMs + offsetMs, toMs + offsetMs).map((value) => value - offsetMs);
  return {
    share: (value) => (toMs > fromMs ? (value - fromMs) / (toMs - fromMs) : 0.5),
    ticks: values.map((value) => ({
      value,
      text: clockText(value) === '00:00' ? dayText(value) : clockText(value),
    })),
  };
}

function logAxis(least: number, most: number, mostTicks: number): Axis {
  const decades = Math.log10(most / least);
  const powers = multiples(Math.ceil(decades / mostTicks), Math.floor(Math.log10(least)), Math.log10(most));
  const factors = 3 * decades <= mostTicks + 1 ? [1, 2, 5] : [1];
  const values = powers.flatMap((power) => factors.map((factor) => factor * 10 ** power));
  return {
    share: (value) => Math.log10(value / least) / decades,
    ticks: values
      .filter((value) => value >= least && value <= most)
      .map((value) => ({ value, text: brief(value) })),
  };
}

/** Minutes, from a quarter of an hour to a day, with equal room for each doubling. */
const DURATION_AXIS: Axis = {
  share: (minutes) => Math.log(minutes / 15) / Math.log(1440 / 15),
  ticks: [15, 60, 180, 360, 1440].map((value) => ({ value, text: durationText(value * MINUTE_MS) })),
};

export function makeAxis(
  { kind, include = [0] }: Omit<AxisSpec, 'label'>,
  data: number[],
  mostTicks: number,
): Axis {
  if (kind === 'duration') return DURATION_AXIS;
  if (kind === 'compass')
    return {
      share: (degrees) => degrees / 360,
      ticks: [...'NESWN'].map((text, index) => ({ value: index * 90, text })),
    };
  const all =
    kind === 'log' ? data.filter((value) => value > 0) : kind === 'time' ? data : [...data, ...include];
  const least = all.length ? all.reduce((a, b) => Math.min(a, b)) : 1;
  const most = all.reduce((a, b) => Math.max(a, b), least);
  if (kind === 'time') return timeAxis(least, most, mostTicks);
  if (kind === 'log') return logAxis(least, Math.max(most, 2 * least), mostTicks);
  const step = roundUp((most - least || 1) / Math.max(1, mostTicks));
  const low = Math.floor(least / step) * step;
  const high = Math.max(low + step, Math.ceil(most / step) * step);
  return {
    share: (value) => (value - low) / (high - low),
    ticks: multiples(step, low, high).map((value) => ({ value, text: brief(value) })),
  };
}
