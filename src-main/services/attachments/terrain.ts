// Which terrain serves a storm besides any that its settings name.

import { overlaps } from '../../../src-core/model/reach.ts';
import { DEFAULT_RANGE_KM } from '../../../src-core/model/settings.ts';
import type { Settings } from '../../../src-core/model/settings.ts';
import type { Storm } from '../../api/contract.ts';
import type { Library } from '../../library/library.ts';

/** A simulation's truth is flat, and a grid with no radar has no altitude to measure the ground against. */
export const staysFlat = ({ simulated, gridded, site }: Storm): boolean =>
  simulated || (gridded && !site.altitudeM);

export const findsTerrain = ({ terrain, ground }: Settings): boolean =>
  terrain === 'auto' && typeof ground !== 'number';

/** The ids of the library's elevation models that may reach the storm's map. */
export function nearbyTerrain(library: Library, { site }: Storm, settings: Settings): string[] {
  if (!findsTerrain(settings)) return [];
  const map = { ...site, radiusKm: Math.SQRT2 * (settings.range ?? DEFAULT_RANGE_KM) };
  const named = typeof settings.ground === 'object' ? settings.ground?.file : undefined;
  return library.attachments
    .reaches()
    .filter(({ id, reach }) => id !== named && overlaps(reach, map))
    .map(({ id }) => id);
}
