// Pressure levels on latitudes and longitudes: ERA5 in its old and new layouts, and other CF files.

import { InputError } from '../../model/errors.ts';
import { decodeValues } from '../containers/arrays/coding.ts';
import type { Patch } from '../containers/arrays/patch.ts';
import { withEngine } from '../containers/hdf5/engine.ts';
import { Hdf5File } from '../containers/hdf5/file.ts';
import { readNumbers, readPacked, readTimesMs, standardName } from '../containers/netcdf/cf.ts';
import { classicGroup } from '../containers/netcdf/classic.ts';
import type { Group, Variable } from '../containers/netcdf/group.ts';
import { hdf5Group } from '../containers/netcdf/hdf5-group.ts';
import { checkGridSize } from '../grids/layout.ts';
import { toMetres, toMs } from '../grids/units.ts';
import type { Mesh } from './mesh.ts';
import { GRAVITY_MS2, TOP_HPA } from './plane.ts';
import type { PlaneReader, Quantity, ReadPlane } from './plane.ts';

type Conversion = [gain: number | undefined, offset?: number];
type Wanted = Parameters<PlaneReader>[1];

const speed = (unit: string): Conversion => [toMs(unit)];

/** Each by its standard or usual names. An undefined gain is a unit that is not understood. */
const QUANTITIES: [Quantity, RegExp, (unit: string) => Conversion][] = [
  ['u', /^(eastward_wind|u|uwnd|ugrd|u-component_of_wind_isobaric)$/i, speed],
  ['v', /^(northward_wind|v|vwnd|vgrd|v-component_of_wind_isobaric)$/i, speed],
  [
    'heightM',
    /^(geopotential(_height(_isobaric)?)?|z|gh|hgt)$/i,
    (unit) => [/^m\W*2/.test(unit) ? 1 / GRAVITY_MS2 : unit === 'gpm' ? 1 : toMetres(unit)],
  ],
  [
    'temperatureK',
    /^(air_temperature|t|air|tmp|temperature_isobaric)$/i,
    (unit) => (/^(deg\w*? ?)?k/i.test(unit) ? [1] : [/^(deg\w*? ?|°)?c/i.test(unit) ? 1 : undefined, 273.15]),
  ],
  ['humidityPercent', /^(relative_humidity(_isobaric)?|r|rh|rhum)$/i, (unit) => [unit === '1' ? 100 : 1]],
  ['vapour', /^(specific_humidity|q|shum)$/i, (unit) => [/^g/.test(unit) ? 0.001 : 1]],
];

const unitOf = (variable: Variable): string => variable.attributes.text('units')?.trim() ?? '';
const AXES = {
  x: (axis: Variable): boolean => /^degrees?_?e/i.test(unitOf(axis)) || /^lon(gitude)?$/i.test(axis.name),
  y: (axis: Variable): boolean => /^degrees?_?n/i.test(unitOf(axis)) || /^lat(itude)?$/i.test(axis.name),
  level: (axis: Variable): boolean => /^(h?pa|mb|mbar|millibars?)$/i.test(unitOf(axis)),
};

function meshOf(x: Variable, y: Variable, transposed: boolean): Mesh {
  const [xs, ys] = [x, y].map(readNumbers);
  checkGridSize(xs.length, ys.length);
  if (!xs.every(Number.isFinite) || !ys.every((lat) => Math.abs(lat) <= 90))
    throw new InputError('its latitudes or longitudes are not valid');
  return { crs: null, xs, ys, transposed, vectorsAlongGrid: false };
}

/** Where a forecast has both, `time` is the start of its run. One time may be a scalar. */
function timeOf(root: Group, axes: (Variable | undefined)[]): Variable {
  const time =
    root.variable('valid_time') ??
    axes.find((axis) => axis && / since /i.test(unitOf(axis))) ??
    root.variable('time');
  if (!time) throw new InputError('it does not say for what time it holds');
  if (time.shape.length > 1) throw new InputError('it holds several runs of a forecast; give one run a file');
  return time;
}

function planesOf(root: Group, field: Variable, meshes: Map<string, Mesh>, wanted: Wanted): ReadPlane[] {
  const known = QUANTITIES.find(([, names]) => names.test(standardName(field)) || names.test(field.name));
  if (!known) return [];
  const dimensions = field.dimensions();
  const axes = dimensions.map((name) => root.variable(name));
  const [x, y, level] = Object.values(AXES).map((isAxis) => axes.find((axis) => axis && isAxis(axis)));
  if (!x || !y || !level) return [];
  const [quantity, , convert] = known;
  const [gain, offset = 0] = convert(unitOf(field));
  if (gain === undefined)
    throw new InputError(`the unit of its variable ${field.name}, "${unitOf(field)}", is not understood`);
  const transposed = axes.indexOf(x) < axes.indexOf(y);
  const key = [x.name, y.name, transposed].join();
  const mesh = meshes.get(key) ?? meshOf(x, y, transposed);
  meshes.set(key, mesh);
  const time = timeOf(root, axes);
  const [inner, outer] = transposed ? [y, x] : [x, y];

  const read = (at: Record<string, number>, { left, top, columns, rows }: Patch): Float32Array => {
    const first = { ...at, [inner.name]: left, [outer.name]: top };
    const { stored, coding } = readPacked(field, {
      start: dimensions.map((name) => first[name] ?? 0),
      count: dimensions.map((name) => (name === inner.name ? columns : name === outer.name ? rows : 1)),
    });
    const values = decodeValues(stored, coding).map((value) => value * gain + offset);
    // Where ERA5's final and preliminary data meet, each time lies under one `expver` and is empty under the other.
    const expver = (at.expver ?? 0) + 1;
    return values.every(Number.isNaN) && expver < field.shape[dimensions.indexOf('expver')]
      ? read({ ...at, expver }, { left, top, columns, rows })
      : values;
  };
  const pressuresHpa = [...readNumbers(level)].map(
    (value) => value / (/^pa$/i.test(unitOf(level)) ? 100 : 1),
  );
  return [...readTimesMs(time)].flatMap((timeMs, step) =>
    pressuresHpa.flatMap((pressureHpa, index) => {
      if (!(pressureHpa >= TOP_HPA && Math.abs(timeMs) < 8e15)) return [];
      const plane = { quantity, pressureHpa, timeMs, runMs: timeMs, mesh };
      const patch = wanted(plane);
      const at = { [time.dimensions().at(0) ?? '']: step, [level.name]: index };
      return patch ? { ...plane, values: read(at, patch) } : plane;
    }),
  );
}

function groupPlanes(root: Group, wanted: Wanted): ReadPlane[] {
  const meshes = new Map<string, Mesh>();
  return root.variables().flatMap((field) => planesOf(root, field, meshes, wanted));
}

export const classicPlanes: PlaneReader = async (bytes, wanted) => groupPlanes(classicGroup(bytes), wanted);

export const hdf5Planes: PlaneReader = (bytes, wanted) =>
  withEngine((engine) => {
    const file = new Hdf5File(engine, bytes);
    try {
      return groupPlanes(hdf5Group(file), wanted);
    } finally {
      file.close();
    }
  });
