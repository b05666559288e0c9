// How the wind departs from the profile across the map. One radar sees only the part of a departure
// that lies along its beam; the other part stays at the profile's value.

import { inWorkspace } from '../kernels/workspace.ts';
import type { WindLevel } from '../model/wind.ts';

import { windPairs } from './profile.ts';

import type { RadialSamples } from './radial-samples.ts';
import type { VectorMap } from './vector-map.ts';

/** Departures in m/s, in slabs SLAB_M deep from the antenna up. */
export type WindVariation = VectorMap[];

export const SLAB_M = 1500;
const SLABS = 3;
const SPACING_M = 3000;
const SIZE = 85;
const LEVEL_STEP_M = 50;

export const STRAY_MS = 10;
/** Of the normal equations at a node. */
const TERMS = 5;

/** `strayShare` is the share of the velocities that lie more than STRAY_MS from the profile. */
export function windVariation(
  samples: RadialSamples,
  levels: WindLevel[],
): { variation: WindVariation; strayShare: number } {
  if (levels.length === 0) return { variation: [], strayShare: 0 };
  const profile = windPairs(levels, {
    baseM: 0,
    stepM: LEVEL_STEP_M,
    size: (SLABS * SLAB_M) / LEVEL_STEP_M + 1,
  });
  return inWorkspace((space) => {
    const sums = space.floats(SLABS * TERMS * SIZE * SIZE);
    const slabs = { count: SLABS, size: SIZE, spacingM: SPACING_M, depthM: SLAB_M, sums };
    const strayShare = space.run('sumResiduals', {
      samples,
      profile,
      stepM: LEVEL_STEP_M,
      strayMs: STRAY_MS,
      slabs,
    });
    const variation = Array.from({ length: SLABS }, (_, slab) => {
      const [east, north] = [0, 0].map(() => space.floats(SIZE * SIZE));
      space.run('fitDepartures', { slabs, slab, map: { east, north } });
      return { spacingM: SPACING_M, size: SIZE, east: east.copy(), north: north.copy() };
    });
    return { variation, strayShare };
  });
}
