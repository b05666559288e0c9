// The units of a sounding's table: what the user says, then its headings, then what the values prove.

import { askFor } from '../../../model/reader-options.ts';
import { unitIn } from '../text/headings.ts';
import { isGapCode } from '../text/numbers.ts';
import type { NumberColumn } from '../text/numbers.ts';
import { quoted } from '../text/reading.ts';
import type { Reading } from '../text/reading.ts';
import { standardAltitudeM } from './levels.ts';

export const SPEED_MS = { 'm/s': 1, kt: 1852 / 3600, 'km/h': 1 / 3.6, mph: 0.44704 };
const LENGTH_M = { m: 1, ft: 0.3048, km: 1000 };

const SPEEDS = [
  ['kt', /\b(kts?|kn|knt|knots?|knoten|sknt|noeuds)\b|[a-z](kts?|knots)\b/],
  ['km/h', /\bk(m ?(\/|per|p)? ?h|ph)/],
  ['mph', /\bmph\b|\bmi\/h/],
  ['m/s', /\bm ?(\/|per|p|\.)? ?s(ec)?\b|met(er|re)s? per second/],
] as const;
const LENGTHS = [
  ['ft', /\b(ft|feet|foot)\b/],
  ['km', /\bkm\b|kilomet/],
  ['m', /\b(m|gpm|masl|magl|met(er|re)s?)\b/],
] as const;
const TEMPERATURES = [
  ['F', /(\b|deg)f\b|fahrenheit|\b(tmp|dwp)f\b/],
  ['K', /(\b|deg)k\b|kelvin/],
  ['C', /(\b|deg)c\b|celsius|\b(tmp|dwp)c\b/],
] as const;

export type TemperatureUnit = (typeof TEMPERATURES)[number][0];

function greatest({ values }: NumberColumn): number {
  return values.reduce((most, value) => (value > most ? value : most), -Infinity);
}

export function speedFactor(column: NumberColumn, isComponent: boolean, reading: Reading): number {
  const unit = reading.options.windUnit ?? unitIn(column.unitText, SPEEDS);
  if (unit) return SPEED_MS[unit];
  // Speeds are reported in knots as often as not; components come from programs, in m/s.
  if (!isComponent) throw askFor('windUnit', `the wind speed under ${quoted(column.unitText)} has no unit`);
  reading.assume('its wind components have no unit, and were taken as m/s', 'windUnit');
  return 1;
}

export function pressureFactor(column: NumberColumn): number {
  if (/k ?pa/i.test(column.unitText)) return 10;
  if (/in ?hg/i.test(column.unitText)) return 33.8639;
  return column.values.some((value) => value > 2000 && !isGapCode(value)) ? 0.01 : 1;
}

/** The unit that makes the heights agree with the pressures, where there are enough of both. */
function lengthByPressure(
  heights: Float64Array,
  pressuresHpa: Float64Array | undefined,
): keyof typeof LENGTH_M | undefined {
  const pairs = [...(pressuresHpa ?? [])]
    .map((pressure, row) => [standardAltitudeM(pressure), heights[row], pressure])
    .filter(([, height, pressure]) => pressure > 200 && pressure < 1100 && !Number.isNaN(height))
    .sort((a, b) => a[0] - b[0]);
  if (pairs.length < 2) return undefined;
  const [low, high] = [pairs[0], pairs[pairs.length - 1]];
  const metresPerUnit = (high[0] - low[0]) / (high[1] - low[1]);
  return (['m', 'ft', 'km'] as const).find(
    (unit) => Math.abs(Math.log(metresPerUnit / LENGTH_M[unit])) < 0.35,
  );
}

/** `isImperial` says that other columns are in feet, knots or Fahrenheit, so that metres are no safe guess. */
export function lengthFactor(
  column: NumberColumn,
  pressuresHpa: Float64Array | undefined,
  isImperial: boolean,
  reading: Reading,
): number {
  const [stated, proven] = [unitIn(column.unitText, LENGTHS), lengthByPressure(column.values, pressuresHpa)];
  const { heightUnit } = reading.options;
  if (!heightUnit && stated && proven && stated !== proven)
    throw askFor('heightUnit', `its heights are said to be in ${stated}, but fit its pressures as ${proven}`);
  const unit = heightUnit ?? stated ?? proven;
  if (unit) return LENGTH_M[unit];
  if (isImperial || greatest(column) > 40_000 || greatest(column) < 40)
    throw askFor('heightUnit', `the heights under ${quoted(column.unitText)} have no unit`);
  reading.assume('its heights have no unit, and were taken as metres', 'heightUnit');
  return 1;
}

export function statedTemperatureUnit(column: NumberColumn): TemperatureUnit | undefined {
  return unitIn(column.unitText, TEMPERATURES);
}

export function temperatureUnit(
  column: NumberColumn,
  isImperial: boolean,
  reading: Reading,
): TemperatureUnit {
  const unit = reading.options.temperatureUnit ?? statedTemperatureUnit(column);
  if (unit) return unit;
  if (greatest(column) > 150) return 'K';
  if (isImperial || greatest(column) > 45)
    throw askFor('temperatureUnit', `the temperatures under ${quoted(column.unitText)} have no unit`);
  reading.assume('its temperatures have no unit, and were taken as degrees Celsius', 'temperatureUnit');
  return 'C';
}

export function toCelsius(value: number, unit: TemperatureUnit): number {
  return { C: value, K: value - 273.15, F: (value - 32) / 1.8 }[unit];
}

export function usesImperialUnits(columns: (NumberColumn | undefined)[], withKnots: boolean): boolean {
  const text = columns.map((column) => column?.unitText ?? '');
  const imperial = ['ft', 'mph', 'F', ...(withKnots ? ['kt'] : [])];
  return text.some((label) =>
    [LENGTHS, SPEEDS, TEMPERATURES].some((units) => imperial.includes(unitIn<string>(label, units) ?? '')),
  );
}
