// CF's coordinates of a grid and of its steps in time.

import { metresPerUnit, projector } from '../../geo/crs.ts';
import { cellCount } from '../../model/grid.ts';
import type { Grid } from '../../model/grid.ts';
import type { TimeWindow } from '../../model/totals.ts';
import type { Attributes, NetcdfFile } from './file.ts';
import { gridMapping } from './grid-mapping.ts';

const LATITUDE = { standard_name: 'latitude', long_name: 'Latitude', units: 'degrees_north' };
const LONGITUDE = { standard_name: 'longitude', long_name: 'Longitude', units: 'degrees_east' };
const UNITS_M = { m: 1, km: 1000, ft: 0.3048, US_survey_foot: 1200 / 3937 };

/** The names of the rows' and the columns' dimensions. */
export function planeOf({ crs }: Grid): [string, string] {
  return metresPerUnit(crs) === null ? ['lat', 'lon'] : ['y', 'x'];
}

function projected(axis: string, unitM: number): Attributes {
  const named = Object.entries(UNITS_M).find(([, size]) => Math.abs(size / unitM - 1) < 1e-9);
  return {
    standard_name: `projection_${axis}_coordinate`,
    long_name: `${axis} of the cell's centre`,
    units: named?.[0] ?? `${unitM} m`,
  };
}

/** Each step is stamped at its end, as gauges and the GeoTIFFs are. */
export function writeTimes(file: NetcdfFile, steps: TimeWindow[]): void {
  const attributes = {
    standard_name: 'time',
    long_name: 'End of the step',
    units: 'seconds since 1970-01-01 00:00:00',
    calendar: 'standard',
    axis: 'T',
    bounds: 'time_bnds',
  };
  file.define('time', { dimensions: ['time'], type: 'double', attributes });
  file.define('time_bnds', { dimensions: ['time', 'bnds'], type: 'double', attributes: {} });
  file.put(
    'time',
    Float64Array.from(steps, ({ toMs }) => toMs / 1000),
  );
  file.put('time_bnds', Float64Array.from(steps.flatMap(({ fromMs, toMs }) => [fromMs / 1000, toMs / 1000])));
}

function writeDegrees(file: NetcdfFile, grid: Grid, xs: Float64Array, ys: Float64Array): void {
  const { toLatLon } = projector(grid.crs);
  const [lats, lons] = [new Float32Array(cellCount(grid)), new Float32Array(cellCount(grid))];
  for (let cell = 0; cell < lats.length; cell++)
    ({ lat: lats[cell], lon: lons[cell] } = toLatLon(xs[cell % xs.length], ys[Math.floor(cell / xs.length)]));
  file.define('lat', { dimensions: ['y', 'x'], type: 'float', attributes: LATITUDE });
  file.define('lon', { dimensions: ['y', 'x'], type: 'float', attributes: LONGITUDE });
  file.put('lat', lats);
  file.put('lon', lons);
}

/** Gives the attributes by which a variable says that it lies on this grid. */
export function writeGrid(file: NetcdfFile, grid: Grid): Attributes {
  const { west, north, cellWidth, cellHeight } = grid;
  const unitM = metresPerUnit(grid.crs);
  const [rows, columns] = planeOf(grid);
  const xs = Float64Array.from({ length: grid.columns }, (_, column) => west + (column + 0.5) * cellWidth);
  const ys = Float64Array.from({ length: grid.rows }, (_, row) => north - (row + 0.5) * cellHeight);
  const axes = [
    [rows, ys, { ...(unitM === null ? LATITUDE : projected('y', unitM)), axis: 'Y' }],
    [columns, xs, { ...(unitM === null ? LONGITUDE : projected('x', unitM)), axis: 'X' }],
  ] as const;
  for (const [name, values, attributes] of axes) {
    file.define(name, { dimensions: [name], type: 'double', attributes });
    file.put(name, values);
  }
  file.define('crs', { dimensions: [], type: 'int', attributes: gridMapping(grid.crs) });
  if (unitM === null) return { grid_mapping: 'crs' };
  writeDegrees(file, grid, xs, ys);
  return { grid_mapping: 'crs', coordinates: 'lat lon' };
}
