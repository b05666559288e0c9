// SRTM and NASADEM: a bare square of big-endian 16-bit metres, one degree a side. Its name gives the
// south-west corner, and its outermost samples lie on the edges, shared with the next tile.

import { WGS84 } from '../../../geo/crs.ts';
import { InputError } from '../../../model/errors.ts';
import type { NamedBytes } from '../../../model/scan.ts';
import type { RawTile } from './tile.ts';

const VOID = -32768;
/** Samples a side, at 3 and 1 arc-seconds. */
const SIDES = [1201, 3601];

export const isSrtmName = (name: string): boolean => /\.hgt(\.(gz|bz2))?$/i.test(name);

export function readSrtm({ name, bytes }: NamedBytes): RawTile {
  const corner = [...name.toUpperCase().matchAll(/([NS])(\d\d)_?([EW])(\d{3})/g)].at(-1);
  const south = Number(corner?.[2]) * (corner?.[1] === 'S' ? -1 : 1);
  const west = Number(corner?.[4]) * (corner?.[3] === 'W' ? -1 : 1);
  if (!(south >= -90 && south < 90 && west >= -180 && west < 180))
    throw new InputError(
      'an SRTM tile is placed by its name alone: give it back its own, such as N46E008.hgt',
    );
  const side = SIDES.find((samples) => 2 * samples ** 2 === bytes.length);
  if (!side)
    throw new InputError('it is cut off, or is no SRTM tile of 1201 or 3601 samples a side; fetch it again');

  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const values = new Float32Array(side * side);
  for (let cell = 0; cell < values.length; cell++) {
    const heightM = view.getInt16(2 * cell);
    values[cell] = heightM === VOID ? NaN : heightM;
  }
  const step = 1 / (side - 1);
  const layout = {
    x: { edge: west - step / 2, step, length: side },
    y: { edge: south + 1 + step / 2, step: -step, length: side },
  };
  return { layout, crs: WGS84, unitM: 1, values };
}
