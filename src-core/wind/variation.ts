// How the wind departs from the profile across the map. One radar sees only the part of a departure
// that lies along its beam; the other part stays at the profile's value.

import type { WindLevel } from '../model/wind.ts';
import { boxSum } from './image.ts';
import { windPairs } from './profile.ts';
import { residualMs } from './radial-samples.ts';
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
const LARGEST_DEPARTURE_MS = 15;
/** A still sample this far from the wind is the ground's. */
const GROUND_MS = 3;
/** Departures fade out from this range to the edge. A sharp edge would pass for a line of convergence. */
const FADE_FROM_M = 70000;

/** The normal equations of the departure, at each node of a slab. */
type Sums = Record<'xx' | 'xy' | 'yy' | 'x' | 'y', Float32Array>;

function sumsOf(make: (term: keyof Sums) => Float32Array): Sums {
  return { xx: make('xx'), xy: make('xy'), yy: make('yy'), x: make('x'), y: make('y') };
}

/** `profile` holds a u and a v for each step of height. Gives the share of the samples that stray from it. */
function sumResiduals(samples: RadialSamples, profile: Float64Array, slabs: Sums[]): number {
  let counted = 0;
  let stray = 0;
  for (let at = 0; at < samples.count; at++) {
    if (samples.weight[at] === 0) continue;
    const heightM = Math.max(0, samples.heightM[at]);
    const i = Math.floor(samples.eastM[at] / SPACING_M + SIZE / 2);
    const j = Math.floor(samples.northM[at] / SPACING_M + SIZE / 2);
    if (!(heightM < SLAB_M * SLABS && i >= 0 && i < SIZE && j >= 0 && j < SIZE)) continue;
    const level = Math.round(heightM / LEVEL_STEP_M);
    const residual = residualMs(samples, at, profile[2 * level], profile[2 * level + 1]);
    if (samples.still[at] && Math.abs(residual) > GROUND_MS) continue;
    counted++;
    stray += Number(Math.abs(residual) > STRAY_MS);
    if (Math.abs(residual) > Math.min(LARGEST_DEPARTURE_MS, 0.8 * samples.nyquistMs[at])) continue;
    const sums = slabs[Math.floor(heightM / SLAB_M)];
    const node = j * SIZE + i;
    const east = samples.alongEast[at],
      north = samples.alongNorth[at];
    sums.xx[node] += east * east;
    sums.xy[node] += east * north;
    sums.yy[node] += north * north;
    sums.x[node] += east * residual;
    sums.y[node] += north * residual;
  }
  return stray / Math.max(1, counted);
}

/** At each node, the earlier guess in `map` counts as `guessSamples` samples. */
function refine(map: VectorMap, own: Sums, radius: number, guessSamples: number): void {
  const sums = sumsOf((term) => {
    const image = { width: SIZE, height: SIZE, values: own[term].slice() };
    for (let pass = 0; pass < 2; pass++) boxSum(image, radius);
    return image.values;
  });
  const guessWeight = guessSamples * (2 * radius + 1) * (2 * radius + 1);
  for (let node = 0; node < SIZE * SIZE; node++) {
    const seen = sums.xx[node] + sums.yy[node];
    if (seen < 0.5) continue;
    // The ridge grows with the data: gates share their errors, so many say no more across the beam than a few.
    const ridge = guessWeight + 0.05 * seen;
    const a = sums.xx[node] + ridge,
      b = sums.xy[node],
      c = sums.yy[node] + ridge;
    const p = sums.x[node] + ridge * map.east[node],
      q = sums.y[node] + ridge * map.north[node];
    map.east[node] = (c * p - b * q) / (a * c - b * b);
    map.north[node] = (a * q - b * p) / (a * c - b * b);
  }
}

function fitDepartures(sums: Sums): VectorMap {
  const [east, north] = [0, 0].map(() => new Float32Array(SIZE * SIZE));
  const map = { spacingM: SPACING_M, size: SIZE, east, north };
  const middle = (SIZE - 1) / 2;
  const edgeM = SPACING_M * middle;
  // A broad pass, then a fine one over it, so that where the echo ends a departure relaxes to its surroundings.
  refine(map, sums, 4, 4);
  refine(map, sums, 1, 2);
  for (let j = 0, node = 0; j < SIZE; j++) {
    for (let i = 0; i < SIZE; i++, node++) {
      const rangeM = SPACING_M * Math.sqrt((i - middle) * (i - middle) + (j - middle) * (j - middle));
      const fade = Math.fround(Math.max(0, Math.min(1, (edgeM - rangeM) / (edgeM - FADE_FROM_M))));
      map.east[node] *= fade;
      map.north[node] *= fade;
    }
  }
  return map;
}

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
  const slabs = Array.from({ length: SLABS }, () => sumsOf(() => new Float32Array(SIZE * SIZE)));
  const strayShare = sumResiduals(samples, profile, slabs);
  return { variation: slabs.map(fitDepartures), strayShare };
}
