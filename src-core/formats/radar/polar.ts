import { AmbiguityError, InputError } from '../../model/errors.ts';
import { LIMITS } from '../../model/limits.ts';
import type { Site, Sweep } from '../../model/scan.ts';
import type { ReadOptions } from '../format.ts';

// What ODIM and CfRadial volumes have in common.

type Position = Pick<Site, 'lat' | 'lon' | 'altitudeM'>;

export const RHI_REFUSAL =
  'it is an RHI (a vertical slice), which maps no rain; use the PPI volumes of this radar';
const VERTICAL_DEG = 85;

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

export function unfilteredWarning(quantity: string): string {
  return `Reflectivity is ${quantity}, which has no clutter filter.`;
}
