import type { Settings } from '../model/settings.ts';
import type { Fall } from './method.ts';

const NOTABLE_SHARE = 0.05;

/** A sounding that was loaded for its wind turns evaporation on too, which can outweigh the drift. */
export function evaporationWarnings({ aloft, evaporated }: Fall['sums'], { humidity }: Settings): string[] {
  const share = evaporated / aloft;
  if (!(share >= NOTABLE_SHARE)) return [];
  const taken = `Evaporation takes ${Math.round(100 * share)}% of the rain`;
  return [
    humidity === null
      ? `${taken}, by the humidity of the sounding or the model. For none, set --humidity to 100.`
      : `${taken}, at the humidity given (--humidity).`,
  ];
}
