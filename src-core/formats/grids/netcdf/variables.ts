import { InputError } from '../../../model/errors.ts';
import type { GridScan } from '../../../model/scan.ts';
import { isDepthMm, toMmH, toMs } from '../units.ts';
import { standardName } from '../../containers/netcdf/cf.ts';
import { byName, findReflectivity, findVelocities, listNames } from '../../netcdf-fields.ts';
import type { Variable } from '../../containers/netcdf/group.ts';

const RAIN = /rain|precip|^(r|rr|pr|rate)\b/i;
const PRESSURE_AXIS = /^(p?lev|pres|isobaric)/i;
const NOT_THE_RAIN = /error|uncertain|snow|evap|std|quality|runoff/i;

export interface RainVariable {
  field: Variable;
  /** 'mm' is a depth over each time step. */
  quantity: GridScan['quantity'] | 'mm';
  factor: number;
}

export interface WindVariables {
  u?: Variable;
  v?: Variable;
  /** True where u and v run along the grid's axes instead of east and north. */
  alongGrid: boolean;
  radial?: Variable;
}

export function unitOf({ attributes }: Variable): string | undefined {
  return attributes.text('units') ?? attributes.text('unit');
}

function labelOf(variable: Variable): string {
  return `${variable.name} ${standardName(variable)} ${variable.attributes.text('long_name') ?? ''}`;
}

function rateFactor(variable: Variable): number | undefined {
  const isMetresPerSecond =
    toMs(unitOf(variable)) === 1 && /(rainfall|precipitation)[_ ]rate/i.test(labelOf(variable));
  return isMetresPerSecond ? 3.6e6 : toMmH(unitOf(variable));
}

/** Reflectivity if there is any, since the user's Z-R relation then applies; else rain rate, else depth. */
export function findRain(fields: Variable[]): RainVariable {
  const reflectivity = findReflectivity(fields);
  if (reflectivity) return { field: reflectivity, quantity: 'dBZ', factor: 1 };
  const candidates = fields.filter((field) => !NOT_THE_RAIN.test(labelOf(field)));
  const named = candidates.filter((field) => RAIN.test(labelOf(field)));
  for (const field of [...named, ...candidates]) {
    const factor = rateFactor(field);
    if (factor) return { field, quantity: 'mm/h', factor };
  }
  const depth = named.find((field) => isDepthMm(unitOf(field)));
  if (depth) return { field: depth, quantity: 'mm', factor: 1 };
  if (
    fields.some((field) => field.dimensions().some((name) => PRESSURE_AXIS.test(name))) &&
    findWinds(fields).u
  )
    throw new InputError("it holds a weather model's winds, and no radar rain; give it with --model");
  const need = 'ODIM, CfRadial, or a grid of reflectivity in dBZ or rain rate in mm/h';
  const held = fields.filter((field) => !/^(lat|lon)/.test(field.name));
  throw new InputError(
    `it is HDF5 or NetCDF with ${held.length ? listNames(held) : 'no grids'}, but no radar rain; use ${need}`,
  );
}

export function findWinds(fields: Variable[]): WindVariables {
  const speeds = fields.filter((field) => toMs(unitOf(field) ?? 'm/s'));
  const find = (...names: string[]): Variable | undefined =>
    speeds.find((field) => names.includes(standardName(field))) ?? byName(speeds, names);
  const u = find('eastward_wind', 'x_wind', 'u', 'u_wind', 'uwind', 'eastward_wind_component');
  const v = find('northward_wind', 'y_wind', 'v', 'v_wind', 'vwind', 'northward_wind_component');
  const { folded, unfolded } = findVelocities(speeds);
  const alongGrid = u !== undefined && [u.name, standardName(u)].includes('x_wind');
  return { ...(u && v && { u, v }), alongGrid, radial: unfolded ?? folded };
}
