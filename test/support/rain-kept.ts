import { learnStandingEcho } from '../../src-core/learn/standing-echo.ts';
import { parseSettings } from '../../src-core/model/settings.ts';
import { volumeAloft } from '../../src-core/rain/aloft.ts';
import { outputGrid } from '../../src-core/rain/output-grid.ts';
import { cleanVolume } from '../../src-core/quality/clean.ts';
import type { Volume } from '../../src-core/model/scan.ts';

const RANGE_M = 150_000;
const LEAST_DBZ = 5;
const HAIL_CAP_DBZ = 53;

export type Region = (azimuthDeg: number, rangeM: number) => boolean;

/** North of KLIX and within 120 km, Katrina's bands had not arrived. */
export const KLIX_CLEAR_AIR: Region = (deg, rangeM) => (deg > 270 || deg < 90) && rangeM < 120_000;

const rateMmH = (dbz: number) =>
  dbz >= LEAST_DBZ ? (10 ** (Math.min(dbz, HAIL_CAP_DBZ) / 10) / 200) ** (1 / 1.6) : 0;

/**
 * The rain in the lowest sweep within 150 km, before and after quality control, weighted by area. The kept
 * shares count losses gate by gate: a gate turned unknown is lost, and one filled stronger makes up for nothing.
 */
export function rainKept(volume: Volume, region: Region = () => true) {
  const index = volume.sweeps.findIndex((sweep) => sweep.moments.reflectivity);
  const { azimuthsDeg, moments } = volume.sweeps[index];
  const raw = moments.reflectivity!;
  const clean = cleanVolume(volume).volume.sweeps[index].moments.reflectivity!;
  const sums = { area: 0, before: 0, after: 0, kept: 0, wetBefore: 0, wetAfter: 0, light: 0, lightKept: 0 };
  azimuthsDeg.forEach((azimuthDeg, ray) => {
    for (let gate = 0; gate < raw.gates; gate++) {
      const rangeM = raw.firstGateM + gate * raw.gateSpacingM;
      if (rangeM <= 0 || rangeM > RANGE_M || !region(azimuthDeg, rangeM)) continue;
      const km2 = (2 * Math.PI * rangeM * raw.gateSpacingM) / azimuthsDeg.length / 1e6;
      const at = ray * raw.gates + gate;
      const before = rateMmH(raw.table[raw.codes[at]]);
      const after = rateMmH(clean.table[clean.codes[at]]);
      sums.area += km2;
      sums.before += km2 * before;
      sums.after += km2 * after;
      sums.kept += km2 * Math.min(before, after);
      if (before >= 0.1) sums.wetBefore += km2;
      if (after >= 0.1) sums.wetAfter += km2;
      if (before < 1) sums.light += km2 * before;
      if (before < 1) sums.lightKept += km2 * Math.min(before, after);
    }
  });
  return {
    beforeMmH: sums.before / sums.area,
    afterMmH: sums.after / sums.area,
    wetBeforeKm2: sums.wetBefore,
    wetAfterKm2: sums.wetAfter,
    kept: sums.kept / sums.before,
    lightKept: sums.lightKept / sums.light,
  };
}

/** Each volume, cleaned with what all of them show. */
export function cleanSeries(volumes: Volume[]) {
  const standing = learnStandingEcho(
    volumes.map((volume) => ({ ...cleanVolume(volume), timeMs: volume.timeMs })),
  );
  return { standing, volumes: volumes.map((volume) => cleanVolume(volume, standing).volume) };
}

/** The rain aloft within 150 km on 1 km cells, if its mean rate lasts for half an hour. Unknown counts as none. */
export function seriesTotal(volumes: Volume[]) {
  const settings = parseSettings({ cell: '1000' });
  const grid = outputGrid(volumes[0], settings);
  const depthMm = new Float32Array(grid.rows * grid.columns);
  for (const volume of volumes) {
    volumeAloft(volume, grid, settings).rateMmH.forEach((rate, cell) => {
      if (rate > 0) depthMm[cell] += rate / 2 / volumes.length;
    });
  }
  return {
    overFiveMmKm2: depthMm.filter((mm) => mm > 5).length,
    waterMmKm2: depthMm.reduce((sum, mm) => sum + mm, 0),
  };
}
