// The ground that rain lands on: the user's terrain where it reaches, then the world's, then the site's level.

import { terrainOn } from '../geo/terrain.ts';
import type { Ancillary } from '../model/correction.ts';
import type { Notes } from '../model/errors.ts';
import { gridKey } from '../model/grid.ts';
import type { Field, Grid, Raster } from '../model/grid.ts';
import type { Site } from '../model/scan.ts';
import type { Settings } from '../model/settings.ts';
import { middleColumn } from '../model/weather-model.ts';
import type { ModelAir } from '../model/weather-model.ts';
import type { Sounding } from '../model/wind.ts';
import type { RainAloft } from '../rain/aloft.ts';
import { stationAltitudeM } from '../wind/sounded.ts';
import { coarseGround } from './coarse-ground.ts';

export interface Ground extends Notes {
  /** Above sea level: the level given, or else the ground at the radar's foot. */
  levelM: number;
  /** Null where the ground is flat, at that level. */
  terrainM: Field | null;
}

const MOST_BURIED_SHARE = 0.1;
const COARSE = 'a world elevation grid with cells of 9 km, which can be hundreds of metres out in mountains';

/** Every scan of a storm stands on the same terrain. */
const resampled = new WeakMap<readonly Raster[], { key: string; values: Field }>();

function givenGround(tiles: readonly Raster[], grid: Grid): Field {
  const known = resampled.get(tiles);
  const values = known?.key === gridKey(grid) ? known.values : terrainOn(tiles, grid);
  resampled.set(tiles, { key: gridKey(grid), values });
  return values.slice();
}

/** `beamM` is the height of the data above the antenna; null where their heights count from the ground. */
export function groundUnder(
  grid: Grid,
  site: Site,
  beamM: Field | null,
  { ground, method }: Settings,
  { terrain, worldTerrain }: Ancillary,
): Ground {
  const levelM = typeof ground === 'number' ? ground : site.altitudeM - (site.towerM ?? 0);
  const level = `the site's ${Math.round(levelM)} m`;
  // The paper's ground is flat.
  const wantsWorld = worldTerrain && beamM && method !== 'paper';
  const coarseM = wantsWorld ? coarseGround(worldTerrain, grid, site, levelM, beamM) : null;
  const misfit = `The antenna's ${Math.round(site.altitudeM)} m lies far below the land around it, so the world elevation grid is not used. Check --site.`;
  const warnings = wantsWorld && !coarseM ? [misfit] : [];
  if (!terrain) {
    const assumption = coarseM
      ? `The ground is taken from ${COARSE}. For finer terrain, give --ground.`
      : `The ground is taken as flat, at ${level} above sea level.`;
    return {
      levelM,
      terrainM: coarseM,
      warnings,
      assumptions: typeof ground === 'number' ? [] : [assumption],
    };
  }
  const terrainM = givenGround(terrain, grid);
  let missing = 0;
  for (let cell = 0; cell < terrainM.length; cell++) {
    if (!Number.isNaN(terrainM[cell])) continue;
    terrainM[cell] = coarseM ? coarseM[cell] : levelM;
    missing++;
  }
  if (missing === 0) return { levelM, terrainM, warnings: [], assumptions: [] };
  const percent = Math.ceil((100 * missing) / terrainM.length);
  const gap = `The elevation model misses ${percent}% of the map; the ground there is taken ${coarseM ? `from ${COARSE}` : `as ${level}`}.`;
  // Terrain that was named for this map and lies wholly off it is a mistake.
  const isExpected = coarseM && (ground === null || missing < terrainM.length);
  return isExpected
    ? { levelM, terrainM, warnings, assumptions: [gap] }
    : { levelM, terrainM, warnings: [...warnings, gap], assumptions: [] };
}

/** A ground given in feet, or terrain of another place, puts the beam underground. */
export function buriedWarnings(dataM: Field, { rateMmH, heightAbove }: RainAloft): string[] {
  let [wet, buried] = [0, 0];
  for (let cell = 0; heightAbove === 'antenna' && cell < dataM.length; cell += 7) {
    if (!(rateMmH[cell] > 0)) continue;
    wet++;
    if (dataM[cell] === 0) buried++;
  }
  return buried > MOST_BURIED_SHARE * wet
    ? [
        `The ground lies above the beam under ${Math.round((100 * buried) / wet)}% of the rain, which therefore does not drift. Check --ground.`,
      ]
    : [];
}

/** A composite has no altitude of its own, so it stands on the ground of the model or the sounding that gives its air. */
export function groundOfAir(model: ModelAir | undefined, sounding: Sounding | undefined): Ground | null {
  const levelM = model ? middleColumn(model).groundM : sounding && stationAltitudeM(sounding);
  if (levelM === undefined) return null;
  const taken = model ? "the model's" : `flat, at the sounding's ${Math.round(levelM)} m above sea level`;
  const assumption = `The grid gives no altitude, so the ground is taken as ${taken}. --ground changes this.`;
  return { levelM, terrainM: null, warnings: [], assumptions: [assumption] };
}
