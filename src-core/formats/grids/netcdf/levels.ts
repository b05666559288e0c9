import { projector } from '../../../geo/crs.ts';
import { InputError } from '../../../model/errors.ts';
import type { Grid } from '../../../model/grid.ts';
import { NO_ECHO } from '../../../model/scan.ts';
import type { GridLevel, Site } from '../../../model/scan.ts';
import { beamHeightM } from '../../../rain/beam.ts';
import { toMetres } from '../units.ts';
import { readNumbers, standardName } from '../../containers/netcdf/cf.ts';
import type { Group } from '../../containers/netcdf/group.ts';
import type { Dimension } from './axes.ts';
import { scalarOf } from './placement.ts';

/** Each level's index in the file and its height above the ground, lowest first. */
export function levelHeights(
  root: Group,
  z: Dimension | undefined,
  site: Site,
  warnings: string[],
): { index: number; heightM: number | null }[] {
  const coordinate = z
    ? z.coordinate
    : ['z', 'height'].map((name) => root.variable(name)).find((found) => found?.shape.length === 0);
  const unitM = coordinate && toMetres(coordinate.attributes.text('units') ?? 'm');
  if (!coordinate || !unitM) {
    if (z && z.length !== 1)
      throw new InputError(`its levels along ${z.name} are not heights in metres; save one level`);
    return [{ index: 0, heightM: null }];
  }
  const isAboveSea = /^altitude|sea_level/.test(standardName(coordinate) || coordinate.name);
  const zeroM = scalarOf(root, 'origin_altitude') ?? (isAboveSea ? 0 : site.altitudeM);
  if (isAboveSea && site.altitudeM === 0)
    warnings.push('Heights are above sea level, and the ground is taken to lie there.');
  const levels = Array.from(readNumbers(coordinate), (height, index) => ({
    index,
    heightM: height * unitM + zeroM - site.altitudeM,
  })).filter(({ heightM }) => heightM < 50_000);
  // A level at or under the antenna holds next to nothing.
  const aloft = levels.filter(({ heightM }) => heightM > 0).sort((a, b) => a.heightM - b.heightM);
  if (aloft.length > 0) return aloft;
  if (levels.length === 0) throw new InputError('it has no level with a valid height');
  return [{ index: levels.reduce((a, b) => (b.heightM > a.heightM ? b : a)).index, heightM: null }];
}

/** Whether the file has a value of its own for dry cells, as opposed to a few very weak echoes. */
export function marksDry({ values }: GridLevel): boolean {
  return values.filter((value) => value === NO_ECHO).length > values.length / 50;
}

/**
 * A radar's own grid leaves dry cells empty, like those it never saw. An empty cell becomes dry where
 * the radar could see it: above its horizon, and no further out than the furthest echo.
 */
export function markDryInView(levels: GridLevel[], grid: Grid, radar: Site, unitM: number): void {
  const [radarX, radarY] = projector(grid.crs).toXy(radar);
  const rangesM = new Float32Array(grid.columns * grid.rows).map((_, cell) => {
    const x = grid.west + ((cell % grid.columns) + 0.5) * grid.cellWidth;
    const y = grid.north - (Math.floor(cell / grid.columns) + 0.5) * grid.cellHeight;
    return Math.hypot(x - radarX, y - radarY) * unitM;
  });
  const horizonsM = rangesM.map((rangeM) => beamHeightM(rangeM, 0));
  let reachM = 0;
  for (const { values } of levels) {
    for (let i = 0; i < values.length; i++)
      if (rangesM[i] > reachM && !Number.isNaN(values[i])) reachM = rangesM[i];
  }
  for (const { values, heightM } of levels) {
    for (let i = 0; i < values.length; i++) {
      if (Number.isNaN(values[i]) && rangesM[i] <= reachM && horizonsM[i] <= (heightM ?? Infinity))
        values[i] = NO_ECHO;
    }
  }
}

/** Turns winds from along the grid's axes to east and north, in place. */
export function turnToTrueNorth({ uMs, vMs }: GridLevel, grid: Grid): void {
  if (!uMs || !vMs) return;
  const { toXy, toLatLon } = projector(grid.crs);
  for (let cell = 0; cell < uMs.length; cell++) {
    const x = grid.west + ((cell % grid.columns) + 0.5) * grid.cellWidth;
    const y = grid.north - (Math.floor(cell / grid.columns) + 0.5) * grid.cellHeight;
    const { lat, lon } = toLatLon(x, y);
    const [northX, northY] = toXy({ lat: lat + 0.001, lon });
    const angle = Math.atan2(northX - x, northY - y);
    const [alongX, alongY] = [uMs[cell], vMs[cell]];
    uMs[cell] = alongX * Math.cos(angle) - alongY * Math.sin(angle);
    vMs[cell] = alongX * Math.sin(angle) + alongY * Math.cos(angle);
  }
}
