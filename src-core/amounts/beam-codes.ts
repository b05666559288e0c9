// Sweeps are gridded from codes, so a changed beam goes back into codes.

import { recentResults } from '../model/recent.ts';
import type { ReflectivitySweep } from '../rain/polar-to-grid.ts';
import { rateFromDbz, rateTable } from '../rain/z-r.ts';
import type { RainLaw } from '../rain/z-r.ts';
import type { Beam } from './beam.ts';

/** Codes below this are reflectivity from 0 dBZ, and those from it on are rates. */
const FIRST_RATE = 0x4000;
const UNKNOWN = 0xffff;
const CODES_PER_DB = 128;
const CODES_PER_MM_H = 100;
const RAIN_TABLE = new Float32Array(UNKNOWN + 1);
const TRUST_TABLE = Float32Array.from({ length: 256 }, (_, code) => (code < 255 ? code / 254 : NaN));

function recoded(beam: Beam, codes: Uint8Array | Uint16Array, table: Float32Array): ReflectivitySweep {
  const { sweep, gates } = beam;
  return { ...sweep, moments: { reflectivity: { ...sweep.moments.reflectivity, gates, codes, table } } };
}

function codeRain({ dbz, made: { rateMmH }, gates }: Beam, ray: number, codes: Uint16Array): void {
  for (let at = ray * gates; at < (ray + 1) * gates; at++) {
    if (dbz[at] <= 0) continue;
    if (Number.isNaN(dbz[at])) codes[at] = UNKNOWN;
    else if (rateMmH && rateMmH[at] > 0)
      codes[at] = Math.min(UNKNOWN - 1, FIRST_RATE + 0.5 + rateMmH[at] * CODES_PER_MM_H);
    else codes[at] = Math.min(FIRST_RATE - 1, 0.5 + dbz[at] * CODES_PER_DB);
  }
}

/** To be read through `ratesOfCodes`. */
export function rainSweep(beam: Beam): ReflectivitySweep {
  const codes = new Uint16Array(beam.rays * beam.gates);
  for (let ray = 0; ray < beam.rays; ray++) codeRain(beam, ray, codes);
  return recoded(beam, codes, RAIN_TABLE);
}

const recentRates = recentResults<Float32Array>(4);

export function ratesOfCodes(table: Float32Array, law: RainLaw): Float32Array {
  if (table !== RAIN_TABLE) return rateTable(table, law);
  return recentRates(`${law.zr.a},${law.zr.b},${law.hailCap}`, () => {
    const rates = new Float32Array(table.length).fill(NaN);
    for (let code = 0; code < FIRST_RATE; code++) rates[code] = rateFromDbz(code / CODES_PER_DB, law);
    for (let code = FIRST_RATE; code < UNKNOWN; code++) rates[code] = (code - FIRST_RATE) / CODES_PER_MM_H;
    return rates;
  });
}

/** By gate of the whole sweep, its class; and the trust in each class. */
interface Fills {
  classes: Uint8Array;
  trust: Float32Array;
}

function codeTrust(
  { dbz, made: { trust }, gates, sweep }: Beam,
  ray: number,
  fills: Fills | undefined,
  codes: Uint8Array,
): void {
  const start = ray * sweep.moments.reflectivity.gates;
  for (let gate = 0, at = ray * gates; gate < gates; gate++, at++) {
    const share = (trust ? trust[at] : 1) * (fills ? fills.trust[fills.classes[start + gate]] : 1);
    codes[at] = Number.isNaN(dbz[at]) ? 255 : share === 1 ? 254 : (0.5 + 254 * share) | 0;
  }
}

/** It is unknown where the rain is, so that each cell takes the same beam. */
export function trustSweep(beam: Beam, fills?: Fills): ReflectivitySweep {
  const codes = new Uint8Array(beam.rays * beam.gates);
  for (let ray = 0; ray < beam.rays; ray++) codeTrust(beam, ray, fills, codes);
  return recoded(beam, codes, TRUST_TABLE);
}
