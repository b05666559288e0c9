import { DRY_DBZ } from '../model/products.ts';
import type { PowerLaw } from '../model/setting-parsers.ts';

/** How reflectivity becomes rain: Z = a R^b, with stronger echo than `hailCap` counted as that much. */
export interface RainLaw {
  zr: PowerLaw;
  hailCap: number | 'off';
}

/** Weaker echo is cloud or noise. Left in, a file's lowest code would drizzle everywhere. */
const WEAKEST_RAIN_DBZ = 0;

export function rateFromDbz(dbz: number, { zr, hailCap }: RainLaw): number {
  if (dbz <= WEAKEST_RAIN_DBZ) return 0;
  const cappedDbz = hailCap === 'off' ? dbz : Math.min(dbz, hailCap);
  return Math.exp(((cappedDbz * Math.LN10) / 10 - Math.log(zr.a)) / zr.b);
}

export function lawText({ zr, hailCap }: RainLaw): string {
  const cap =
    hailCap === 'off'
      ? 'with no hail cap'
      : `and echo over the hail cap of ${hailCap} dBZ counts as that much`;
  return `Reflectivity becomes rain by Z = ${zr.a} R^${zr.b}, ${cap}.`;
}

export function dbzFromRate(rateMmH: number, zr: PowerLaw): number {
  return Math.max(DRY_DBZ, 10 * Math.log10(zr.a * rateMmH ** zr.b));
}

const rateTables = new WeakMap<Float32Array, Map<string, Float32Array>>();

/** The rain rate of each code, from a moment's table of dBZ. */
export function rateTable(dbzTable: Float32Array, law: RainLaw): Float32Array {
  const key = `${law.zr.a},${law.zr.b},${law.hailCap}`;
  const tables = rateTables.get(dbzTable) ?? new Map<string, Float32Array>();
  rateTables.set(dbzTable, tables);
  const table = tables.get(key) ?? dbzTable.map((dbz) => rateFromDbz(dbz, law));
  tables.set(key, table);
  return table;
}
