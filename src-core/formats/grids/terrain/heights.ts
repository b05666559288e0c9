import { metresPerUnit } from '../../../geo/crs.ts';
import type { Crs, Field } from '../../../model/grid.ts';
import { askFor } from '../../../model/reader-options.ts';
import type { Reading } from '../../tables/text/reading.ts';
import type { RawTile } from './tile.ts';

const GIVEN_UNITS_M = { m: 1, ft: 0.3048 };
/** Elevation models use lower values than this for the sea bed, or as a mask for the sea. */
const LOWEST_LAND_M = -450;
const HIGHEST_LAND_M = 9000;
/** The lowest 16-bit numbers mark voids, whether or not the file says so. */
const HIGHEST_VOID = -32767;

/** Turns a tile's values into metres above sea level, in place. */
export function heightsInMetres({ values, unitM: statedM }: RawTile, crs: Crs, reading: Reading): Field {
  const { groundUnit } = reading.options;
  const unitM = statedM ?? (groundUnit ? GIVEN_UNITS_M[groundUnit] : 1);
  if (statedM && groundUnit && Math.abs(statedM - GIVEN_UNITS_M[groundUnit]) > 1e-3)
    reading.assume(`it names its own unit of height, which was used instead of ${groundUnit}`);
  if (!statedM && !groundUnit && (metresPerUnit(crs) ?? 1) < 1)
    reading.assume(
      'its coordinates are in feet, but its heights have no unit and were taken as metres',
      'groundUnit',
    );

  // One repeated value above any mountain is a code for a void; several are a wrong unit.
  let voidCode: number | undefined;
  for (let cell = 0; cell < values.length; cell++) {
    const value = values[cell];
    const heightM = value * unitM;
    if (!(value > HIGHEST_VOID)) values[cell] = NaN;
    else if (heightM <= HIGHEST_LAND_M) values[cell] = heightM < LOWEST_LAND_M ? 0 : heightM;
    else if (value === (voidCode ??= value)) values[cell] = NaN;
    else throw askFor('groundUnit', `its heights reach ${Math.round(heightM)} m, above any land`);
  }
  return values;
}
