// What kind of echo gave a velocity.

import type { Moment, Sweep, Volume } from '../model/scan.ts';
import { CLUTTER, INTERFERENCE } from '../quality/cells.ts';
import { azimuthBinOf, rayIndex } from '../rain/ray-index.ts';
import { sweepWith } from '../rain/twin-sweep.ts';

export const FALSE_ECHO = 0;
/** Cloud, insects, birds or noise. */
export const FAINT_ECHO = 1;
/** Drizzle, snow, or many insects or birds. */
export const WEAK_ECHO = 2;
/** Showers, or ground that quality control missed. */
export const GRAINY_ECHO = 3;
/** Widespread precipitation. */
export const EVEN_ECHO = 4;

export function isPrecipitation(kind: number): boolean {
  return kind >= GRAINY_ECHO;
}

const WEAK_DBZ = 6;
const PRECIPITATION_DBZ = 15;
/** How far a gate of even echo may stand from the mean of the two beside it. */
const EVEN_DB = 1.5;

/** The reflectivity beside a sweep's velocities. */
export interface EchoBeside extends Pick<Moment, 'codes' | 'table' | 'gates'> {
  classes: Uint8Array | null;
  /** Its ray for each of the sweep's (-1 for none), and its gate at each range that was asked for. */
  rayAt: Int32Array;
  gateAt: Int32Array;
}

/** `volume` is clean, and `removed` holds each sweep's echo classes from quality control. */
export function echoBeside(
  volume: Volume,
  removed: (Uint8Array | null)[],
  sweep: Sweep,
  rangesM: Float64Array,
): EchoBeside | null {
  const twin = sweepWith('reflectivity', sweep, volume.sweeps);
  const echo = twin?.moments.reflectivity;
  if (!twin || !echo) return null;
  const { codes, table, gates } = echo;
  const rays = rayIndex(twin);
  const rayAt = new Int32Array(sweep.azimuthsDeg.length).map((_, ray) =>
    twin === sweep ? ray : rays[azimuthBinOf(sweep.azimuthsDeg[ray])],
  );
  const gateAt = Int32Array.from(rangesM, (rangeM) =>
    Math.round((rangeM - echo.firstGateM) / echo.gateSpacingM),
  );
  return { codes, table, gates, classes: removed[volume.sweeps.indexOf(twin)], rayAt, gateAt };
}

export function echoKind(echo: EchoBeside | null, ray: number, place: number): number {
  if (!echo) return WEAK_ECHO;
  const { codes, table, gates, classes, rayAt, gateAt } = echo;
  if (rayAt[ray] < 0 || gateAt[place] < 1 || gateAt[place] >= gates - 1) return WEAK_ECHO;
  const at = rayAt[ray] * gates + gateAt[place];
  if (classes && (classes[at] === CLUTTER || classes[at] === INTERFERENCE)) return FALSE_ECHO;
  const dbz = table[codes[at]];
  if (!(dbz >= PRECIPITATION_DBZ)) return dbz >= WEAK_DBZ ? WEAK_ECHO : FAINT_ECHO;
  const grainDb = Math.abs(dbz - (table[codes[at - 1]] + table[codes[at + 1]]) / 2);
  return grainDb <= EVEN_DB ? EVEN_ECHO : GRAINY_ECHO;
}
