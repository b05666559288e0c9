import { AmbiguityError, InputError } from '../../model/errors.ts';
import { LIMITS } from '../../model/limits.ts';
import type { Site, Sweep } from '../../model/scan.ts';
import type { ReadOptions } from '../format.ts';

// What the readers of polar volumes have in common.

type Position = Pick<Site, 'lat' | 'lon' | 'altitudeM'>;

export const RHI_REFUSAL =
  'it is an RHI (a vertical slice), which maps no rain; use the PPI volumes of this radar';
export const ONE_FILL_WARNING =
  'The file does not tell "no echo" from "not measured"; gates without a value count as dry.';
const VERTICAL_DEG = 85;
export const SAME_TILT_DEG = 0.08;

export function radarPosition(stated: Partial<Position>, options: ReadOptions, warnings: string[]): Position {
  const { lat = NaN, lon = NaN, altitudeM = NaN } = stated;
  if (!(Math.abs(lat) <= 90 && Math.abs(lon) <= 360) || (lat === 0 && lon === 0)) {
    if (options.site) return options.site;
    throw new AmbiguityError('it gives no radar position; give one with --site LAT,LON,ALT', 'site');
  }
  const place = { lat, lon: lon > 180 ? lon - 360 : lon };
  if (altitudeM > -500 && altitudeM < 9000) return { ...place, altitudeM };
  if (!options.site)
    warnings.push('The file gives no antenna altitude, so sea level is assumed; --site sets it.');
  return { ...place, altitudeM: options.site?.altitudeM ?? 0 };
}

/** For a radar that its file does not name. */
export function idAt({ lat, lon }: Pick<Site, 'lat' | 'lon'>): string {
  return `${lat.toFixed(2)},${lon.toFixed(2)}`;
}

/** `sweeps` gives the size of each array that is about to be read. */
export function checkVolumeSize(sweeps: { rays: number; gates: number; moments: number }[]): void {
  const refuse = (count: number, limit: number, what: string): void => {
    if (count > limit) throw new InputError(`it has ${count} ${what}, more than the limit of ${limit}`);
  };
  refuse(sweeps.length, LIMITS.sweepsPerVolume, 'sweeps');
  let total = 0;
  for (const { rays, gates, moments } of sweeps) {
    refuse(rays, LIMITS.raysPerSweep, 'rays in a sweep');
    refuse(gates, LIMITS.gatesPerRay, 'gates in a ray');
    total += rays * gates * moments;
  }
  refuse(total, LIMITS.gatesPerVolume, 'gates');
}

export function refuseVertical(elevationsDeg: number[]): void {
  if (elevationsDeg.every((elevationDeg) => elevationDeg > VERTICAL_DEG)) {
    throw new InputError(
      'it is a vertically pointing scan, which maps no rain; use the PPI volumes of this radar',
    );
  }
}

export function wrapDegrees(degrees: number): number {
  return ((degrees % 360) + 360) % 360;
}

/** The shorter turn from one bearing to another; negative is anticlockwise. */
export function turnDegrees(fromDeg: number, toDeg: number): number {
  return wrapDegrees(toDeg - fromDeg + 180) - 180;
}

export function sameTilt(a: Pick<Sweep, 'elevationDeg'>, b: typeof a): boolean {
  return Math.abs(a.elevationDeg - b.elevationDeg) < SAME_TILT_DEG;
}

export function bySweepOrder(a: Pick<Sweep, 'elevationDeg' | 'startMs'>, b: typeof a): number {
  return a.elevationDeg - b.elevationDeg || a.startMs - b.startMs;
}

export function beamWidthDeg(statedDeg: (number | undefined)[]): number {
  return statedDeg.find((widthDeg = NaN) => widthDeg > 0.1 && widthDeg < 10) ?? 1;
}

/** Weather radars work between Ka and L band. */
export function plausibleWavelengthM(statedM = NaN): number | undefined {
  return statedM > 0.005 && statedM < 0.3 ? statedM : undefined;
}

/** A tilt below the horizon may be stored as just under 360. */
export function elevationOf(statedDeg = NaN): number {
  const elevationDeg = statedDeg > 270 ? statedDeg - 360 : statedDeg;
  if (!(elevationDeg > -10 && elevationDeg < 95)) throw new InputError('a sweep has no valid elevation');
  return elevationDeg;
}

/** Whether a moment's name is that of the vertically polarised channel, which reads lower in heavy rain. */
export function isVertical(quantity: string): boolean {
  return /^(dBu?Z|DBT|U?Z|T|U|V|U?VRADD?)V[CU2]?$|_vv?$|vertical/i.test(quantity);
}

export function unfilteredWarning(quantity: string): string {
  return `Reflectivity is ${quantity}, which has no clutter filter.`;
}
