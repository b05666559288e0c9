import { terrainOn } from '../geo/terrain.ts';
import type { Ancillary } from '../model/correction.ts';
import type { Notes } from '../model/errors.ts';
import { gridKey } from '../model/grid.ts';
import type { Field, Grid, Raster } from '../model/grid.ts';
import type { Site } from '../model/scan.ts';
import type { Settings } from '../model/settings.ts';

export interface Ground extends Notes {
  /** Above sea level; with terrain, its value where the file has none. */
  levelM: number;
  terrainM: Field | null;
}

const resampled = new WeakMap<readonly Raster[], { key: string; values: Field }>();

export function groundUnder(grid: Grid, site: Site, { ground }: Settings, { terrain }: Ancillary): Ground {
  const levelM = typeof ground === 'number' ? ground : site.altitudeM - (site.towerM ?? 0);
  if (!terrain) {
    const flat = `The ground is taken as flat, at the site's ${Math.round(levelM)} m above sea level.`;
    return { levelM, terrainM: null, warnings: [], assumptions: typeof ground === 'number' ? [] : [flat] };
  }
  // Every scan of a storm stands on the same terrain.
  const known = resampled.get(terrain);
  const onGrid = known?.key === gridKey(grid) ? known.values : terrainOn(terrain, grid);
  resampled.set(terrain, { key: gridKey(grid), values: onGrid });
  const terrainM = onGrid.slice();
  let missing = 0;
  for (let cell = 0; cell < terrainM.length; cell++) {
    if (terrainM[cell] === terrainM[cell]) continue;
    terrainM[cell] = levelM;
    missing++;
  }
  const percent = Math.ceil((100 * missing) / terrainM.length);
  const gap = `The elevation model misses ${percent}% of the map; the ground there is taken as the site's ${Math.round(levelM)} m.`;
  return { levelM, terrainM, warnings: missing > 0 ? [gap] : [], assumptions: [] };
}
