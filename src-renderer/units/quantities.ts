import { isDry, MM_PER_INCH, MS_PER_MPH } from '../../src-core/display/colour-scales.ts';
import { M3_PER_ACRE_FOOT, M_PER_FOOT, M_PER_MILE } from '../../src-core/display/us-units.ts';
import type { LatLon } from '../../src-core/model/grid.ts';
import { ECHO_CLASSES } from '../../src-core/model/products.ts';
import type { ProductInfo } from '../../src-core/model/products.ts';
import { speedAndDirection } from '../../src-core/model/wind.ts';
import type { Velocity } from '../../src-core/model/wind.ts';
import { preferences } from '../state/preferences.svelte.ts';

export const UNKNOWN = '–';

const formats: Intl.NumberFormat[] = [];

export function fixed(value: number | null | undefined, decimals: number): string {
  if (value === null || value === undefined || !Number.isFinite(value)) return UNKNOWN;
  formats[decimals] ??= new Intl.NumberFormat('en', {
    minimumFractionDigits: decimals,
    maximumFractionDigits: decimals,
    signDisplay: 'negative',
  });
  return formats[decimals].format(value).replace('-', '−');
}

/** As short as the value allows: for the edges of classes and the ticks of axes. */
export function brief(value: number): string {
  return Number(value.toPrecision(3)).toLocaleString('en', { maximumFractionDigits: 6 }).replace('-', '−');
}

/** Metres as a height, which goes into feet where a distance, plain `m`, goes into miles. */
export const HEIGHT = 'm up';

export const unitOf = ({ unit, scale }: ProductInfo): string => (scale === 'height' ? HEIGHT : unit);

/** What goes with inches. */
const US_UNITS: Record<string, { label: string; factor: number } | undefined> = {
  m: { label: 'mi', factor: 1 / M_PER_MILE },
  [HEIGHT]: { label: 'ft', factor: 1 / M_PER_FOOT },
  'km²': { label: 'mi²', factor: 1e6 / M_PER_MILE ** 2 },
  'million m³': { label: 'acre-ft', factor: 1e6 / M3_PER_ACRE_FOOT },
  'm³/s': { label: 'ft³/s', factor: 1 / M_PER_FOOT ** 3 },
  'm/s': { label: 'mph', factor: 1 / MS_PER_MPH },
};

/** The unit in which the user reads a product's unit, and the factor that takes values there. */
export function shownUnit(unit: string): { label: string; factor: number } {
  if (unit.startsWith('mm') && preferences.rainUnit === 'in')
    return { label: unit.replace('mm', 'in'), factor: 1 / MM_PER_INCH };
  if (US_UNITS[unit] && preferences.rainUnit === 'in') return US_UNITS[unit];
  if (unit === 'm' || unit === HEIGHT) return { label: 'km', factor: 1 / 1000 };
  if (unit === 's') return { label: 'min', factor: 1 / 60 };
  if (unit === 'fraction') return { label: '%', factor: 100 };
  if (unit === '0.001/s') return { label: '10⁻³/s', factor: 1 };
  return { label: unit === 'ratio' ? 'times' : unit === 'class' ? '' : unit, factor: 1 };
}

/** For a legend or a narrow axis, which has no room for five digits. */
export function tickUnit(unit: string): ReturnType<typeof shownUnit> {
  const shown = shownUnit(unit);
  return shown.label === 'ft' ? { label: '1000 ft', factor: shown.factor / 1000 } : shown;
}

/** A value in the user's unit, without the unit's name. */
export function amount(value: number | null | undefined, unit: string, extraDecimals = 0): string {
  if (value === null || value === undefined) return UNKNOWN;
  const { label, factor } = shownUnit(unit);
  const size = Math.abs(value * factor);
  const usual =
    label === '%' || label === 'ft' || size >= 100
      ? 0
      : (size >= 1 && unit !== 'ratio') || size === 0
        ? 1
        : 2;
  return fixed(value * factor, usual + extraDecimals + (label.startsWith('in') ? 1 : 0));
}

export function quantity(value: number | null | undefined, unit: string): string {
  const text = amount(value, unit);
  return text === UNKNOWN ? 'unknown' : `${text} ${shownUnit(unit).label}`;
}

/** Rounded down, so that it never claims more than was observed. */
export const coverageText = (share: number): string =>
  quantity(Math.floor(100 * share + 1e-6) / 100, 'fraction');

/** To the nearest kilometre or mile. */
export function distanceText(km: number): string {
  const { label, factor } = shownUnit('m');
  return `${fixed(1000 * km * factor, 0)} ${label}`;
}

/** In metres or feet. */
export function altitudeText(altitudeM: number): string {
  return preferences.rainUnit === 'in' ? quantity(altitudeM, HEIGHT) : `${fixed(altitudeM, 0)} m`;
}

export function productValue(value: number, info: ProductInfo): string {
  const { scale, classes = ['This radar'] } = info;
  if (isDry(scale, value)) return 'dry';
  if (scale === 'radar') return classes[value - 1] ?? 'unknown';
  if (scale === 'echo-class') return ECHO_CLASSES[value] ?? 'unknown';
  const isTrace = isDry(scale, 0) && value < 0.01;
  return isTrace ? 'a trace' : quantity(value, unitOf(info));
}

export function positionText({ lat, lon }: LatLon): string {
  return `${fixed(Math.abs(lat), 3)}° ${lat < 0 ? 'S' : 'N'}, ${fixed(Math.abs(lon), 3)}° ${lon < 0 ? 'W' : 'E'}`;
}

const POINTS = 'north north-east east south-east south south-west west north-west'.split(' ');

export const compassPoint = (bearingDeg: number): string => POINTS[(Math.round(bearingDeg / 45) + 8) % 8];

export function windText(velocity: Velocity): string {
  const { speedMs, fromDeg } = speedAndDirection(velocity);
  return `${quantity(speedMs, 'm/s')} from ${Math.round(fromDeg) % 360}°`;
}
