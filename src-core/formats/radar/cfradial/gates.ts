// Where a sweep's gates lie, in space and in the file.

import { InputError } from '../../../model/errors.ts';
import { LIMITS } from '../../../model/limits.ts';
import type { Moment } from '../../../model/scan.ts';
import { median } from '../median.ts';
import { toMetres } from '../../grids/units.ts';
import { readNumbers } from '../../containers/netcdf/cf.ts';
import type { Group, Variable } from '../../containers/netcdf/group.ts';
import type { SweepHeader } from './sweeps.ts';

export interface Gates extends Pick<Moment, 'gates' | 'firstGateM' | 'gateSpacingM'> {
  /** For each ray, where it starts in the flattened variable and how many gates it has. */
  starts: number[];
  lengths: number[];
}

/** The variables of a group that hold a value per gate: rays by gates, or all gates in one ragged row. */
export function fieldsOf(group: Group): Variable[] {
  const [rays] = group.variable('azimuth')?.shape ?? [];
  const gates = group.variable('range')?.shape.at(-1);
  const isRagged = group.variable('ray_start_index') !== undefined;
  return group.variables().filter((variable) => {
    const { shape } = variable;
    if (shape.length === 2) return shape[0] === rays && shape[1] === gates;
    return isRagged && shape.length === 1 && (shape[0] > rays || variable.dimensions()[0] === 'n_points');
  });
}

function ranges({ group, index, rows }: SweepHeader): Pick<Gates, 'gates' | 'firstGateM' | 'gateSpacingM'> {
  const variable = group.variable('range');
  const gates = variable?.shape.at(-1) ?? 0;
  const unitM = toMetres(variable?.attributes.text('units')) ?? 1;
  const [ownFirstM, ownSpacingM] = ['ray_start_range', 'ray_gate_spacing'].map((name) => {
    const own = group.variable(name);
    const values = readNumbers(own);
    return median(rows.map((row) => values[row])) * (toMetres(own?.attributes.text('units')) ?? 1);
  });
  const first = variable?.shape.length === 2 ? index * gates : 0;
  const centres = readNumbers(variable)
    .subarray(first, first + gates)
    .filter(Number.isFinite);
  const spacing = (centres[centres.length - 1] - centres[0]) / (centres.length - 1);
  // `range` describes one geometry; a file with several gives each ray its own.
  if (
    ownSpacingM >= 1 &&
    Number.isFinite(ownFirstM) &&
    !(Math.abs(ownSpacingM / (spacing * unitM) - 1) < 1e-3)
  ) {
    return { gates, firstGateM: ownFirstM, gateSpacingM: ownSpacingM };
  }
  const isEven = centres.every(
    (centre, gate) => Math.abs(centre - centres[0] - gate * spacing) <= spacing / 4,
  );
  if (!(spacing * unitM >= 1 && spacing * unitM <= 20_000 && isEven)) {
    throw new InputError('its gates are not evenly spaced; resample it to one gate spacing');
  }
  return { gates, firstGateM: centres[0] * unitM, gateSpacingM: spacing * unitM };
}

export function gatesOf(sweep: SweepHeader, field: Variable): Gates {
  const { group, rows } = sweep;
  const geometry = ranges(sweep);
  if (field.shape.length === 2) {
    return {
      ...geometry,
      starts: rows.map((row) => row * geometry.gates),
      lengths: rows.map(() => geometry.gates),
    };
  }
  const [starts, lengths] = ['ray_start_index', 'ray_n_gates'].map((name) => {
    const values = readNumbers(group.variable(name));
    return rows.map((row) => values[row]);
  });
  const fits = (start: number, ray: number): boolean =>
    start >= 0 &&
    lengths[ray] >= 0 &&
    lengths[ray] <= LIMITS.gatesPerRay &&
    start + lengths[ray] <= field.shape[0];
  if (!starts.every(fits)) throw new InputError('its ray indices point outside its data');
  return { ...geometry, gates: lengths.reduce((a, b) => Math.max(a, b), 1), starts, lengths };
}
