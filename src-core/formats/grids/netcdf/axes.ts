import { InputError } from '../../../model/errors.ts';
import type { Axis } from '../layout.ts';
import { toMetres } from '../units.ts';
import { readNumbers, standardName } from '../../containers/netcdf/cf.ts';
import type { Group, Variable } from '../../containers/netcdf/group.ts';

export type Role = 'x' | 'y' | 'z' | 'time';

const NAMES: [Role, RegExp][] = [
  ['x', /^(n?x\d?|xc|lon|longitude|easting|projection_x_coordinate|west_east)$/],
  ['y', /^(n?y\d?|yc|lat|latitude|northing|projection_y_coordinate|south_north)$/],
  ['z', /^(n?z\d?|height|alt|altitude|level|lev|projection_z_coordinate)$/],
  ['time', /^(t|time\d?|valid_time)$/],
];

export interface Dimension {
  name: string;
  length: number;
  role?: Role;
  coordinate?: Variable;
}

function roleOf(name: string, coordinate: Variable | undefined): Role | undefined {
  const unit = coordinate?.attributes.text('units') ?? '';
  if (unit.includes(' since ')) return 'time';
  if (/^degrees?_?[en]/i.test(unit)) return /^degrees?_?e/i.test(unit) ? 'x' : 'y';
  const labels = [
    coordinate?.attributes.text('axis') ?? '',
    coordinate ? standardName(coordinate) : '',
    name,
  ];
  return labels
    .map((label) => NAMES.find(([, pattern]) => pattern.test(label.toLowerCase()))?.[0])
    .find(Boolean);
}

export function dimensionsOf(root: Group, field: Variable): Dimension[] {
  const dimensions = field.dimensions().map((name, axis): Dimension => {
    const length = field.shape[axis];
    // Older Py-ART grids pair the dimension nx with the variable x_disp.
    const found = root.variable(name, name.replace(/^n([xyz])$/, '$1_disp'));
    const coordinate = found?.shape.length === 1 && found.shape[0] === length ? found : undefined;
    return { name, length, coordinate, role: roleOf(name, coordinate) };
  });
  // CF's recommended order settles what the names leave open.
  if (!dimensions.some(({ role }) => role === 'x' || role === 'y')) {
    dimensions[dimensions.length - 1].role ??= 'x';
    dimensions[dimensions.length - 2].role ??= 'y';
  }
  return dimensions;
}

export function isInDegrees({ name, coordinate }: Dimension): boolean {
  return /^degree/i.test(coordinate?.attributes.text('units') ?? '') || /^(lat|lon)/i.test(name);
}

/** Undefined unless the cell centres are evenly spaced. */
export function evenAxis(centres: Float64Array): Axis | undefined {
  const { length } = centres;
  const step = (centres[length - 1] - centres[0]) / (length - 1);
  const isEven = centres.every((centre, i) => Math.abs(centre - centres[0] - i * step) < Math.abs(step) / 10);
  // Twelve digits drop the rounding of the division, so that a step of 2000 is just that.
  return isEven ? { edge: centres[0] - step / 2, step: Number(step.toPrecision(12)), length } : undefined;
}

/** In degrees, or in units of `unitM` metres. A coordinate that names no unit is in that unit already. */
export function axisOf({ name, coordinate }: Dimension, unitM: number | null): Axis {
  if (!coordinate)
    throw new InputError(`it gives no coordinates along ${name}; reproject it to a regular grid`);
  const statedM = toMetres(coordinate.attributes.text('units'));
  const factor = unitM && statedM && Math.abs(statedM / unitM - 1) > 1e-4 ? statedM / unitM : 1;
  const axis = evenAxis(readNumbers(coordinate).map((value) => value * factor));
  if (!axis)
    throw new InputError(`its cells are not evenly spaced along ${name}; reproject it to a regular grid`);
  return axis;
}
