// Shadows planted in volumes, and the rain that is mapped in and beside them.

import { packValues, unpackValues } from '../../src-core/model/moment.ts';
import type { Volume } from '../../src-core/model/scan.ts';
import type { RainAloft } from '../../src-core/rain/aloft.ts';
import { gridCells } from '../../src-core/rain/polar-cells.ts';

export interface Wedge {
  fromDeg: number;
  toDeg: number;
  /** By sweep, lowest first; the last holds for all above. */
  lossesDb: number[];
  fromKm?: number;
}

export function shadowed(volume: Volume, { fromDeg, toDeg, lossesDb, fromKm = 0 }: Wedge): Volume {
  const sweeps = volume.sweeps.map((sweep, index) => {
    const [moment, lossDb] = [sweep.moments.reflectivity, lossesDb[index] ?? lossesDb.at(-1)];
    if (!moment || lossDb === 0) return sweep;
    const dbz = unpackValues(moment);
    const first = Math.ceil((1000 * fromKm) / moment.gateSpacingM);
    sweep.azimuthsDeg.forEach((deg, ray) => {
      if ((deg - fromDeg + 360) % 360 >= (toDeg - fromDeg + 360) % 360) return;
      for (let gate = first; gate < moment.gates; gate++) dbz[ray * moment.gates + gate] -= lossDb;
    });
    return { ...sweep, moments: { ...sweep.moments, reflectivity: { ...moment, ...packValues(dbz, 0.01) } } };
  });
  return { ...volume, sweeps };
}

/** The mean of a sector's known cells, over all the maps. */
export function sectorMean(
  maps: Pick<RainAloft, 'grid' | 'rateMmH'>[],
  { site }: Volume,
  [fromDeg, toDeg]: number[],
  [fromKm, toKm] = [10, 150],
) {
  const { ring, ringM, azimuthBin } = gridCells(maps[0].grid, site);
  const cells = [...ring.keys()].filter((cell) => {
    const [deg, km] = [azimuthBin[cell] / 10, (ring[cell] * ringM) / 1000];
    return deg >= fromDeg && deg < toDeg && km >= fromKm && km < toKm;
  });
  const known = maps.flatMap(({ rateMmH }) => cells.map((cell) => rateMmH[cell])).filter((rate) => rate >= 0);
  return known.reduce((sum, rate) => sum + rate, 0) / known.length;
}
