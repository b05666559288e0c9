// Two or more radars that see one planted field of rain, which moves east with a westerly of 10 m/s.

import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { siteFrame } from '../../src-core/geo/placement.ts';
import type { LatLon } from '../../src-core/model/grid.ts';
import { linearTable } from '../../src-core/model/moment.ts';
import type { Site, Sweep, Volume } from '../../src-core/model/scan.ts';
import { encodeOdim } from '../../src-core/simulate/odim-writer.ts';
import { minute } from './shower-volumes.ts';

export const WEST: Site = { id: 'west', lat: 52, lon: 8.4, altitudeM: 50 };
export const EAST: Site = { id: 'east', lat: 52, lon: 9.6, altitudeM: 50 };
export const MIDDLE = { lat: 52, lon: 9 };
/** The radars stand 82 km apart. */
export const NETWORK = {
  cell: '2000',
  range: '70',
  amounts: 'off',
  qc: 'off',
  terrain: 'off',
  method: 'none',
};

const [RAYS, GATES] = [180, 72];
const middle = siteFrame(MIDDLE);

function dbzAt(eastM: number, northM: number, minutes: number) {
  const x = eastM - 600 * minutes;
  return 30 + 5 * Math.sin(x / 5000) * Math.cos(northM / 7000) + 3 * Math.sin((x + 2 * northM) / 11_000);
}

export const plantedMmH = (at: LatLon, minutes: number) =>
  (10 ** (dbzAt(...middle.toXy(at), minutes) / 10) / 200) ** (1 / 1.6);

/** An offset of -Infinity is a radar that sends empty scans. */
export function networkVolume(site: Site, minutes: number, offsetDb = 0): Volume {
  const azimuthsDeg = Float32Array.from({ length: RAYS }, (_, ray) => 2 * ray + 1);
  const frame = siteFrame(site);
  const [[x0, y0], [x1, y1]] = [0, 1000].map((eastM) => middle.toXy(frame.toLatLon(eastM, 0)));
  const turnRad = Math.atan2(y1 - y0, x1 - x0);
  const moment = (quantity: string, valueAt: (azimuthRad: number, rangeM: number) => number) => ({
    quantity,
    gates: GATES,
    firstGateM: 500,
    gateSpacingM: 1000,
    table: linearTable({ bits: 8, gain: 0.5, offset: -32, noEchoCodes: [0], unknownCodes: [255] }),
    codes: Uint8Array.from({ length: RAYS * GATES }, (_, index) => {
      const azimuthRad = (azimuthsDeg[Math.floor(index / GATES)] * Math.PI) / 180 - turnRad;
      return Math.max(0, Math.round(2 * (32 + valueAt(azimuthRad, 500 + 1000 * (index % GATES)))));
    }),
  });
  const sweeps = [0.5, 3].map((elevationDeg): Sweep => {
    const reflectivity = moment(
      'DBZH',
      (rad, rangeM) => offsetDb + dbzAt(x0 + rangeM * Math.sin(rad), y0 + rangeM * Math.cos(rad), minutes),
    );
    const moments = { reflectivity, velocity: moment('VRADH', (rad) => 10 * Math.sin(rad)) };
    const rayTimesS = new Float32Array(RAYS);
    return {
      elevationDeg,
      startMs: minute(minutes),
      azimuthsDeg,
      rayTimesS,
      timed: true,
      nyquistMs: 30,
      moments,
    };
  });
  return { kind: 'volume', site, timeMs: minute(minutes), format: '', warnings: [], beamWidthDeg: 1, sweeps };
}

export async function writeRadar(folder: string, site: Site, times: number[], offsetDb = 0) {
  mkdirSync(folder, { recursive: true });
  for (const minutes of times)
    writeFileSync(
      join(folder, `${site.id}-${minutes}.h5`),
      await encodeOdim(networkVolume(site, minutes, offsetDb)),
    );
  return folder;
}
