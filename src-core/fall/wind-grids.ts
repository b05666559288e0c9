import { northTurnRad } from '../geo/placement.ts';
import type { Placement } from '../geo/placement.ts';
import { resample } from '../geo/resample.ts';
import type { Ancillary } from '../model/correction.ts';
import type { Field, Grid } from '../model/grid.ts';
import { latticeField } from '../model/lattice.ts';
import type { Site } from '../model/scan.ts';
import type { Settings } from '../model/settings.ts';
import type { RainAloft } from '../rain/aloft.ts';
import { windAtHeight } from '../wind/profile.ts';
import type { Winds } from '../wind/sources.ts';
import { turnedBy } from '../wind/turned.ts';

/** Wind grids at the data's height, on the output grid. */
export type WindGrids = { uMs: Field; vMs: Field };

/** Turns grids of true east and north into departures from the profile, in the site's axes; zero where unknown. */
export function gridDepartures(
  grids: WindGrids,
  winds: Winds,
  depthM: Field,
  grid: Grid,
  placement: Placement,
  site: Site,
): WindGrids {
  const eastM = latticeField(placement.lattice, placement.eastM, grid);
  const departures = { uMs: new Float32Array(eastM.length), vMs: new Float32Array(eastM.length) };
  const turnPerM = northTurnRad(site, 1);
  for (let cell = 0; cell < eastM.length; cell++) {
    const [uMs, vMs] = [grids.uMs[cell], grids.vMs[cell]];
    if (!Number.isFinite(uMs + vMs)) continue;
    const wind = turnedBy({ uMs, vMs }, turnPerM * eastM[cell]);
    const background = windAtHeight(winds.levels, depthM[cell]);
    departures.uMs[cell] = wind.uMs - background.uMs;
    departures.vMs[cell] = wind.vMs - background.vMs;
  }
  return departures;
}

export function windGridsFor(aloft: RainAloft, settings: Settings, { wind }: Ancillary): WindGrids | null {
  if (settings.wind) return null;
  return wind
    ? { uMs: resample(wind.u, aloft.grid, 'linear'), vMs: resample(wind.v, aloft.grid, 'linear') }
    : aloft.wind;
}

export function windGridWarnings(grids: WindGrids | null, { rateMmH }: RainAloft): string[] {
  let [wet, bare] = [0, 0];
  for (let cell = 0; grids && cell < rateMmH.length; cell++) {
    if (!(rateMmH[cell] > 0)) continue;
    wet++;
    if (!Number.isFinite(grids.uMs[cell] + grids.vMs[cell])) bare++;
  }
  return bare > 0
    ? [`The wind grids miss ${Math.ceil((100 * bare) / wet)}% of the rain; their mean wind is used there.`]
    : [];
}
