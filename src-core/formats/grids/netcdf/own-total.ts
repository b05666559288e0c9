// A total that Fallstreak wrote is read again with what it was and what was doubtful in it.

import { InputError } from '../../../model/errors.ts';
import type { Group } from '../../containers/netcdf/group.ts';
import type { RainVariable } from './variables.ts';

const ALREADY_CORRECTED =
  "The file is Fallstreak's own total at the surface: correcting it for drift again would move the rain twice.";

function storedWarnings(root: Group): string[] {
  try {
    return (JSON.parse(root.attributes.text('warnings') ?? '[]') as unknown[]).map(
      (warning) => `When the file was made: ${warning}`,
    );
  } catch {
    return ['The warnings that the file was made with cannot be read.'];
  }
}

/** Null for a file of another program. Peaks and differences would pass for rain, and are refused. */
export function ownTotal(root: Group): { rain: RainVariable; warnings: string[]; simulated: boolean } | null {
  const product = root.attributes.text('product');
  if (!root.attributes.text('software')?.startsWith('Fallstreak') || !product) return null;
  const name = product === 'aloft' ? 'uncorrected' : product;
  const field = ['surface', 'uncorrected'].includes(name) && root.variable(name);
  if (!field)
    throw new InputError(`it is a result of Fallstreak ("${product}"), not rain; use the radar files`);
  const isCorrected = product === 'surface' && root.attributes.text('method') !== 'none';
  return {
    rain: { field, quantity: 'mm', factor: 1 },
    warnings: [...(isCorrected ? [ALREADY_CORRECTED] : []), ...storedWarnings(root)],
    simulated: root.attributes.flag('simulated'),
  };
}
