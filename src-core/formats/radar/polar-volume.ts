// The last steps that the readers of simple polar formats share. Their errors give only the cause;
// `namingFile` puts the file's name in front.

import { InputError } from '../../model/errors.ts';
import { LIMITS } from '../../model/limits.ts';
import type { Volume } from '../../model/scan.ts';
import { bySweepOrder } from './polar.ts';

/** Call the result with each moment's size before allocating it. */
export function gateBudget(): (rays: number, gates: number) => void {
  let total = 0;
  return (rays, gates) => {
    if (![rays, gates].every((count) => Number.isInteger(count) && count > 0))
      throw new InputError(`it is damaged: a sweep claims ${rays} rays of ${gates} gates`);
    if (rays > LIMITS.raysPerSweep || gates > LIMITS.gatesPerRay)
      throw new InputError(
        `a sweep claims ${rays} rays of ${gates} gates; the limit is ${LIMITS.raysPerSweep} rays of ${LIMITS.gatesPerRay}`,
      );
    total += rays * gates;
    if (total > LIMITS.gatesPerVolume)
      throw new InputError(`it holds more than the limit of ${LIMITS.gatesPerVolume} gates`);
  };
}

/** `lost` counts the sweeps that the file should hold but that were cut off or damaged. */
export function polarVolume(parts: Omit<Volume, 'kind' | 'timeMs'>, lost = 0): Volume {
  if (parts.sweeps.length === 0) throw new InputError('it is cut off or damaged, and holds no whole sweep');
  const sweeps = parts.sweeps.toSorted(bySweepOrder);
  const warnings = [...parts.warnings];
  if (lost > 0)
    warnings.push(
      `The volume is partial: the file is cut off or damaged, and ${sweeps.length} of its ${sweeps.length + lost} sweeps are whole.`,
    );
  return { kind: 'volume', ...parts, sweeps, warnings, timeMs: sweeps[0].startMs };
}
