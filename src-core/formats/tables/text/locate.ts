import { crsFromProj4, crsFromWkt, metresPerUnit, projector, WGS84 } from '../../../geo/crs.ts';
import { InputError } from '../../../model/errors.ts';
import type { Crs, LatLon } from '../../../model/grid.ts';
import { askFor } from '../../../model/reader-options.ts';
import type { Reading } from './reading.ts';

export type Xy = readonly [number, number];

/** How far, in the CRS's unit, a point may move on its way to degrees and back. */
const ROUND_TRIP = 5;

function parseCrs(text: string): Crs {
  try {
    if (/[[(]/.test(text) && !text.includes('+proj')) return crsFromWkt(text);
    if (/CRS:?84$|^WGS ?84$/i.test(text)) return WGS84;
    const code = /^(?:.*epsg\D*(?:[\d.]+[:/])?)?(\d{4,6})(?:\.0)?$/i.exec(text);
    return crsFromProj4(code ? `EPSG:${code[1]}` : text);
  } catch (error) {
    throw error instanceof InputError ? askFor('fileCrs', error.message) : error;
  }
}

const couldBeDegrees = ([x, y]: Xy): boolean => x >= -180 && x <= 360 && Math.abs(y) <= 90;

/**
 * Turns a file's coordinates into degrees on WGS 84. `stated` is the CRS as the file names it, in any
 * notation; the user's answer goes first. `points` are all of the file's, to judge whether they are degrees.
 */
export function locator(stated: string | undefined, points: Xy[], reading: Reading): (point: Xy) => LatLon {
  const text = (reading.options.fileCrs ?? stated)?.trim();
  const stray = points.find((point) => !couldBeDegrees(point));
  if (!text && stray)
    throw askFor(
      'fileCrs',
      `it names no coordinate system, and (${stray.join(', ')}) is not a longitude and latitude`,
    );
  if (!text) reading.assume('its coordinates were taken as longitude and latitude on WGS 84', 'fileCrs');
  const crs = text ? parseCrs(text) : WGS84;
  const unitM = metresPerUnit(crs);
  if (unitM === null && stray)
    throw askFor(
      'fileCrs',
      `(${stray.join(', ')}) is not a longitude and latitude, as it should be in ${crs.name}; if the two have not changed places`,
    );
  if (unitM !== null && unitM <= 1 && !stray && points.length)
    throw askFor('fileCrs', `its coordinates look like degrees, which those of ${crs.name} are not`);

  const { toLatLon, toXy } = projector(crs);
  return ([x, y]) => {
    const lon = x > 180 ? x - 360 : x;
    if (crs === WGS84) return { lat: y, lon };
    const at = toLatLon(unitM === null ? lon : x, y);
    const [backX, backY] = unitM === null ? [x + 0 * at.lat, y] : toXy(at);
    if (!(Math.hypot(backX - x, backY - y) < ROUND_TRIP))
      throw askFor('fileCrs', `(${x}, ${y}) lies outside ${crs.name}`);
    return at;
  };
}
