// What rain does to the wave, by band. The coefficients are those of Py-ART 2.3, which takes R(KDP) from Beard and
// Chuang's drop shapes at S and C band, and from Brandes's at X band.

import type { Circumstances } from './step.ts';

export interface Band {
  name: 'S' | 'C' | 'X';
  /** R = a KDP^b, in mm/h and degrees a kilometre. */
  a: number;
  b: number;
  /** The loss, there and back, for each degree of differential phase. It is too small to correct at S band. */
  dbPerDeg: number;
}

const BANDS: Record<string, Band> = {
  s: { name: 'S', a: 50.7, b: 0.85, dbPerDeg: 0 },
  c: { name: 'C', a: 29.7, b: 0.85, dbPerDeg: 0.08 },
  x: { name: 'X', a: 15.81, b: 0.7992, dbPerDeg: 0.32 },
};

/** Null where neither the user nor the file says, or the radar works outside these bands. */
export function bandOf({
  volume: { wavelengthM = NaN },
  settings,
}: Pick<Circumstances, 'volume' | 'settings'>): Band | null {
  if (settings.band !== 'auto') return BANDS[settings.band];
  if (!(wavelengthM >= 0.025 && wavelengthM <= 0.15)) return null;
  return wavelengthM > 0.075 ? BANDS.s : wavelengthM > 0.0375 ? BANDS.c : BANDS.x;
}

/** Stronger echo is hail, which turns the phase no more than this rain does. */
const HEAVIEST_RAIN_DBZ = 53;
const STEPS_PER_DB = 16;

/** Marshall and Palmer's rate. */
export const usualRateMmH = (dbz: number): number =>
  Math.exp(((Math.min(dbz, HEAVIEST_RAIN_DBZ) * Math.LN10) / 10 - Math.log(200)) / 1.6);

const turnTables = new Map<Band, Float32Array>();

/** For `usualTurn`. */
export function turnTable(band: Band): Float32Array {
  const table =
    turnTables.get(band) ??
    Float32Array.from(
      { length: HEAVIEST_RAIN_DBZ * STEPS_PER_DB + 1 },
      (_, step) => 2 * (usualRateMmH(step / STEPS_PER_DB) / band.a) ** (1 / band.b),
    );
  turnTables.set(band, table);
  return table;
}

/** The degrees by which a kilometre of usual rain turns the phase, there and back: twice its KDP. */
export function usualTurn(dbz: number, table: Float32Array): number {
  return dbz > 0 ? table[(Math.min(dbz, HEAVIEST_RAIN_DBZ) * STEPS_PER_DB + 0.5) | 0] : 0;
}
