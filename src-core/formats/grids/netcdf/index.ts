import { metresPerUnit } from '../../../geo/crs.ts';
import { InputError } from '../../../model/errors.ts';
import type { Field, Grid } from '../../../model/grid.ts';
import { LIMITS } from '../../../model/limits.ts';
import type { GridLevel, GridScan, Site } from '../../../model/scan.ts';
import { radarName } from '../../radar/cfradial/site.ts';
import { decodeValues } from '../../containers/arrays/coding.ts';
import type { Patch } from '../../containers/arrays/patch.ts';
import type { Entry } from '../../contents.ts';
import { radarPosition } from '../../radar/polar.ts';
import type { ReadOptions } from '../../format.ts';
import { chooseCells } from '../chosen-area.ts';
import { checkGridSize, northUp } from '../layout.ts';
import type { Layout } from '../layout.ts';
import { settleRain } from '../rain.ts';
import { toMs } from '../units.ts';
import { readNumbers, readPacked, readTexts } from '../../containers/netcdf/cf.ts';
import { velocitySign } from '../../netcdf-fields.ts';
import type { Group, Variable } from '../../containers/netcdf/group.ts';
import { dimensionsOf } from './axes.ts';
import type { Dimension, Role } from './axes.ts';
import { framesOf } from './frames.ts';
import type { Frame } from './frames.ts';
import { levelHeights, markDryInView, marksDry, turnToTrueNorth } from './levels.ts';
import { ownTotal } from './own-total.ts';
import { placeGrid, scalarOf } from './placement.ts';
import { findRain, findWinds, unitOf } from './variables.ts';
import type { RainVariable, WindVariables } from './variables.ts';

/** What all the frames of a file share. */
interface GridFile {
  rain: RainVariable;
  winds: WindVariables;
  dimensions: Dimension[];
  grid: Grid;
  /** Of the cells that are read. */
  layout: Layout;
  patch: Patch;
  heights: ReturnType<typeof levelHeights>;
  radar?: Site;
}

/** The one radar that the grid was made from, if it names one. */
function radarOf(root: Group, options: ReadOptions, warnings: string[]): Site | undefined {
  if (readNumbers(root.variable('radar_latitude')).length > 1) return undefined;
  const [lat, lon, altitudeM] = ['latitude', 'longitude', 'altitude'].map(
    (name) => scalarOf(root, `radar_${name}`) ?? scalarOf(root, `origin_${name}`),
  );
  if (lat === undefined || lon === undefined) return undefined;
  const id =
    readTexts(root.variable('radar_name'))[0] || radarName(root) || `${lat.toFixed(2)},${lon.toFixed(2)}`;
  return { id, ...radarPosition({ lat, lon, altitudeM }, options, warnings) };
}

/** One level of one frame of a variable, north up. */
function readPlane(
  file: GridFile,
  field: Variable,
  at: Partial<Record<Role, number>>,
  factor: number,
): Field {
  const own = field
    .dimensions()
    .flatMap((name) => file.dimensions.find((found) => found.name === name) ?? []);
  const { layout, patch } = file;
  const first = {
    ...at,
    ...(layout.transposed ? { x: patch.top, y: patch.left } : { x: patch.left, y: patch.top }),
  };
  const { stored, coding } = readPacked(field, {
    start: own.map(({ role }) => (role && first[role]) ?? 0),
    count: own.map(({ role }) => (role === 'x' || role === 'y' ? layout[role].length : 1)),
  });
  const scaled = { ...coding, gain: coding.gain * factor, offset: coding.offset * factor };
  return northUp(decodeValues(stored, scaled), file.layout);
}

function readLevels(file: GridFile, frame: Frame, warnings: string[]): GridLevel[] {
  const { rain, winds, grid, radar } = file;
  const levels = file.heights.map(({ index, heightM }) => {
    const at = { time: frame.index, z: index };
    const speed = (field: Variable, sign = 1): Field =>
      readPlane(file, field, at, sign * (toMs(unitOf(field)) ?? 1)).map((value) =>
        Math.abs(value) < 200 ? value : NaN,
      );
    const level: GridLevel = {
      heightM,
      values: readPlane(file, rain.field, at, rain.factor * frame.factor),
      ...(winds.u && winds.v && { uMs: speed(winds.u), vMs: speed(winds.v) }),
      ...(winds.radial && radar && { radialVelocityMs: speed(winds.radial, velocitySign(winds.radial)) }),
    };
    settleRain(level.values, rain.quantity === 'dBZ' ? 'dBZ' : 'mm/h', warnings);
    if (winds.alongGrid) turnToTrueNorth(level, grid);
    return level;
  });
  const unitM = metresPerUnit(grid.crs);
  if (radar && unitM && rain.quantity === 'dBZ' && !marksDry(levels[0])) {
    markDryInView(levels, grid, radar, unitM);
    warnings.push(
      'The file does not tell "no echo" from "not measured"; empty cells in view of the radar count as dry.',
    );
  }
  return levels;
}

/** Whether a variable lies on the rain's cells, with no dimension but the rain's and in the same order. */
function sharesCells(field: Variable, dimensions: Dimension[]): boolean {
  const names = field.dimensions();
  const shared = dimensions.filter(({ name, role }) => role === 'x' || role === 'y' || names.includes(name));
  return (
    shared.length === names.length &&
    shared.every(({ name, length }, axis) => name === names[axis] && length === field.shape[axis])
  );
}

/** A scan for each time of a CF or Py-ART grid. */
export function gridEntries(root: Group, fileName: string, options: ReadOptions): Entry[] {
  const fields = root.variables().filter((variable) => variable.shape.length >= 2);
  const own = ownTotal(root);
  const rain = own?.rain ?? findRain(fields);
  const dimensions = dimensionsOf(root, rain.field);
  const [x, y, z, time] = (['x', 'y', 'z', 'time'] as const).map((role) =>
    dimensions.find((found) => found.role === role),
  );
  const extra = dimensions.find((found) => ![x, y, z, time].includes(found) && found.length !== 1);
  if (!x || !y || !x.name || x.name === y.name)
    throw new InputError(`its ${rain.field.name} is not on a map grid`);
  if (extra)
    throw new InputError(`its ${rain.field.name} also varies along ${extra.name}; save one member of that`);
  checkGridSize(x.length, y.length, LIMITS.storedGridCells);
  const fileWarnings = own?.warnings ?? [];
  const plane = { x, y, transposed: dimensions.indexOf(x) < dimensions.indexOf(y) };
  const whole = placeGrid(root, rain.field, plane, { options, warnings: fileWarnings });
  const { placed, layout, patch } = chooseCells(whole.layout, whole.grid.crs, options);
  if (patch.columns * patch.rows * (z?.length ?? 1) > LIMITS.gatesPerVolume / 8) {
    throw new InputError('its grid has too many cells over all its levels; save the lowest few');
  }
  const radar = radarOf(root, options, fileWarnings);
  const site = radar ?? placed.site;
  const winds = findWinds(fields.filter((field) => sharesCells(field, dimensions)));
  if (!winds.u && findWinds(fields).u)
    fileWarnings.push("The file's u and v are not on the rain's grid, and are not used.");
  const file = {
    rain,
    winds,
    dimensions,
    grid: placed.grid,
    layout,
    patch,
    radar,
    heights: levelHeights(root, z, site, fileWarnings),
  };
  const format = root.variable('origin_latitude') ? 'Py-ART grid' : 'CF-NetCDF grid';
  return framesOf(root, rain, time, fileName).map((frame): Entry => {
    const head = {
      format,
      site,
      timeMs: frame.timeMs ?? 0,
      ...(frame.periodMs && { periodMs: frame.periodMs }),
      ...(frame.timeMs === undefined && { undated: true }),
      ...(own?.simulated && { simulated: true }),
    };
    const read = (): GridScan => {
      const warnings = [...fileWarnings, ...(frame.warning ? [frame.warning] : [])];
      const levels = readLevels(file, frame, warnings);
      const quantity = rain.quantity === 'dBZ' ? 'dBZ' : 'mm/h';
      return { kind: 'grid', ...placed, ...head, quantity, levels, warnings: [...new Set(warnings)] };
    };
    return { outline: () => ({ kind: 'whole', ...head }), read };
  });
}
