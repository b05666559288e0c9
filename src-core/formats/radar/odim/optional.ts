import { InputError } from '../../../model/errors.ts';
import { LIMITS } from '../../../model/limits.ts';
import type { Moment, MomentName } from '../../../model/scan.ts';
import { encodeMoment } from '../../containers/arrays/coding.ts';
import type { Hdf5File } from '../../containers/hdf5/file.ts';
import { gateGeometry } from './geometry.ts';
import { codingOf, readStored } from './moments.ts';
import { quantityOf } from './node.ts';
import type { OdimNode } from './node.ts';

/** Undefined, with a warning, where it is damaged: the rain can be mapped without it. */
export function readOptional(
  { file, version, warnings }: { file: Hdf5File; version: number; warnings: string[] },
  [name, data]: [MomentName, OdimNode],
  { rays, gates: mostGates }: { rays: number; gates: number },
): Moment | undefined {
  const quantity = quantityOf(data);
  try {
    const shape = file.shape(`${data.path}/data`);
    const [rows, gates] = shape;
    if (
      shape.length !== 2 ||
      rows !== rays ||
      !(gates > 0 && gates <= Math.min(4 * mostGates, LIMITS.gatesPerRay))
    )
      throw new InputError('its array is not rays by gates');
    const stored = readStored(file, data);
    return {
      quantity,
      gates,
      ...gateGeometry(data, version, []),
      ...encodeMoment(stored, codingOf(data, stored, []), name),
    };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    warnings.push(`${quantity} is left out: ${error.message}.`);
    return undefined;
  }
}
