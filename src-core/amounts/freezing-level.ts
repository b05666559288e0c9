import { buildAtmosphere } from '../fall/atmosphere.ts';
import { nearestSounding } from '../wind/sources.ts';
import type { Circumstances } from './step.ts';

/** Above sea level: the user's, or else a sounding's. */
export function knownFreezingLevelM({
  volume: { site, timeMs },
  settings,
  ancillary,
}: Omit<Circumstances, 'freezingLevelM' | 'notes'>): number | null {
  return buildAtmosphere(settings, nearestSounding(ancillary, timeMs), site.altitudeM, timeMs).freezingLevelM;
}
