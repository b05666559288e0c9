// The world's elevation grid has cells of 9 km, which fill valleys and flatten peaks. What the radar
// knows better limits it: the ground at its own foot, and that its beam travels through air.

import { resample } from '../geo/resample.ts';
import { cellFinder, METRES_PER_DEGREE } from '../geo/terrain.ts';
import type { WorldTerrain } from '../model/correction.ts';
import { gridKey } from '../model/grid.ts';
import type { Field, Grid } from '../model/grid.ts';
import { inRuns } from '../model/in-runs.ts';
import { recentResults } from '../model/recent.ts';
import type { Site } from '../model/scan.ts';

/** Within one coarse cell of the radar, the ground is no higher than at its foot. */
const NEAR_M = 10_000;
/** Beyond that, the limit rises by this much a metre. */
const RISE = 0.05;
/** Left between the beam and the ground, unless flat ground would leave less. */
const CLEARANCE_M = 100;
/** Radars stand high. One this far under all the land around it has a wrong altitude, or none. */
const DEEPEST_SITE_M = 300;
const STEP_DEG = 0.01;

/** By cells: 32 MB. A mosaic's radars take turns, so all of theirs must fit. */
const recentGround = recentResults<Field | null>(8e6, (landM) => landM?.length ?? 1);

function withLowSurroundings(heightsM: Field, grid: Grid, site: Site, levelM: number): Field | null {
  const find = cellFinder(grid);
  const [siteColumn, siteRow] = find(site);
  const cellsTo = (lat: number, lon: number): number => {
    const [column, row] = find({ lat, lon });
    return Math.hypot(column - siteColumn, row - siteRow);
  };
  const stepM = STEP_DEG * METRES_PER_DEGREE;
  const widthM = (stepM * Math.cos((site.lat * Math.PI) / 180)) / cellsTo(site.lat, site.lon + STEP_DEG);
  const heightM = stepM / cellsTo(site.lat + STEP_DEG, site.lon);
  let lowestNearM = Infinity;
  for (let row = 0, cell = 0; row < grid.rows; row++) {
    for (let column = 0; column < grid.columns; column++, cell++) {
      const acrossM = (column + 0.5 - siteColumn) * widthM;
      const downM = (row + 0.5 - siteRow) * heightM;
      const distanceM = Math.sqrt(acrossM * acrossM + downM * downM);
      if (distanceM < NEAR_M) lowestNearM = Math.min(lowestNearM, heightsM[cell]);
      const highestM = levelM + RISE * Math.max(0, distanceM - NEAR_M);
      heightsM[cell] = Number.isNaN(heightsM[cell]) ? levelM : Math.min(heightsM[cell], highestM);
    }
  }
  return lowestNearM < Infinity && lowestNearM > site.altitudeM + DEEPEST_SITE_M ? null : heightsM;
}

function holdUnderBeam(
  { groundM, beamM, antennaM, levelM }: { groundM: Field; beamM: Field; antennaM: number; levelM: number },
  from: number,
  to: number,
): void {
  for (let cell = from; cell < to; cell++) {
    const altitudeM = antennaM + beamM[cell];
    if (groundM[cell] <= altitudeM - CLEARANCE_M) continue;
    const highestM =
      altitudeM - (altitudeM > levelM ? Math.min(CLEARANCE_M, altitudeM - levelM) : CLEARANCE_M);
    if (groundM[cell] > highestM) groundM[cell] = highestM;
  }
}

/**
 * Per cell, above sea level; null where the antenna's altitude does not fit the land. `levelM` is the ground
 * at the radar's foot, and `beamM` the height of the data above the antenna.
 */
export function coarseGround(
  world: WorldTerrain,
  grid: Grid,
  site: Site,
  levelM: number,
  beamM: Field,
): Field | null {
  const key = [gridKey(grid), site.lat, site.lon, site.altitudeM, levelM].join();
  const landM = recentGround(key, () =>
    withLowSurroundings(resample(world(grid), grid, 'linear'), grid, site, levelM),
  );
  if (!landM) return null;
  const groundM = landM.slice();
  inRuns(groundM.length, holdUnderBeam, { groundM, beamM, antennaM: site.altitudeM, levelM });
  return groundM;
}
