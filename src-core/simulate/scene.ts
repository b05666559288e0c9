// What the simulator is told. Positions are metres east and north of the radar, heights are above
// flat ground, and times are seconds after the first scan. The storm's frame coincides with the
// ground's at time 0 and moves at `motion`.

import type { Site } from '../model/scan.ts';
import type { Velocity } from '../model/wind.ts';
import type { Obstacle } from './obstacles.ts';
import type { Propagation } from './propagation.ts';

/** Values by height, lowest first, joined by straight lines and held beyond the ends. */
export type Profile = readonly (readonly [heightM: number, value: number])[];

export function profileAt(profile: Profile, heightM: number): number {
  const above = profile.findIndex(([levelM]) => levelM > heightM);
  if (above === 0) return profile[0][1];
  if (above < 0) return profile[profile.length - 1][1];
  const [lowM, low] = profile[above - 1];
  const [highM, high] = profile[above];
  return low + ((high - low) * (heightM - lowM)) / (highM - lowM);
}

/** Air flows in towards a line near the ground, rises over it, and flows out aloft. It moves with the storm. */
export interface ConvergenceLine {
  /** The bearing of the line's normal, and how far along that from the origin the line lies. */
  normalDeg: number;
  offsetM: number;
  /** Far from the line, at the ground. */
  inflowMs: number;
  halfWidthM: number;
  depthM: number;
}

export interface Wind {
  uMs: Profile;
  vMs: Profile;
  line?: ConvergenceLine;
}

export interface Atmosphere {
  groundTemperatureC: number;
  groundPressureHpa: number;
  lapseKPerM: number;
  /** Over water; 100 means no evaporation. */
  humidityPercent: Profile;
}

/** The generating level, in the storm's frame. */
export interface RainSource {
  heightM: number;
  /** It makes no rain outside this box. */
  bounds: { westM: number; eastM: number; southM: number; northM: number };
  /** The rate in mm/h that leaves one point, by time; null where none ever does. */
  at(xM: number, yM: number): ((timeS: number) => number) | null;
}

/** How finely the rain is sampled. */
export interface Resolution {
  spacingM: number;
  layers: number;
  sizes: number;
  /** Between the moments at which the storm is recorded in its own frame, where it changes slowly. */
  stepS: number;
}

export interface Radar {
  /** The antenna stands on the ground. */
  site: Site;
  /** In the order in which they are scanned, evenly through one cycle. */
  elevationsDeg: readonly number[];
  cycleS: number;
  rays: number;
  gates: number;
  gateSpacingM: number;
  beamWidthDeg: number;
  nyquistMs: number;
  /** The weakest echo that shows at 1 km. */
  sensitivityDbz: number;
  noiseDb: number;
  noiseMs: number;
  /** Of insects near the ground; null for none. */
  clearAirDbz: number | null;
  obstacle?: Obstacle;
  /** Without it, rain does nothing to the wave. */
  propagation?: Propagation;
}

export interface Scene {
  seed: number;
  startMs: number;
  volumes: number;
  motion: Velocity;
  wind: Wind;
  atmosphere: Atmosphere;
  source: RainSource;
  radar: Radar;
  resolution: Resolution;
  /** With it, the radar sees snow above this height, and a bright band below. */
  freezingLevelM?: number;
}
