import { buildAtmosphere } from '../fall/atmosphere.ts';
import type { Atmosphere } from '../fall/atmosphere.ts';
import { nearestSounding } from '../wind/sounded.ts';
import type { Circumstances } from './step.ts';

type Given = Omit<Circumstances, 'freezingLevelM' | 'notes'>;

export function knownAtmosphere({
  volume: { site, timeMs },
  settings,
  ancillary,
  knowledge,
}: Given): Atmosphere {
  return buildAtmosphere(
    settings,
    nearestSounding(ancillary, timeMs),
    site.altitudeM,
    timeMs,
    knowledge.melting,
    ancillary.model,
  );
}

/** Above sea level: the user's, or else a sounding's or a model's, or else the radar's. */
export function knownFreezingLevelM(given: Given): number | null {
  return knownAtmosphere(given).freezingLevelM;
}
