import {
  between,
  both,
  clamp,
  Doubles,
  Floats,
  greater,
  indexOf,
  lesser,
  over,
  pair,
  plus,
  scratch,
  whole,
} from '../kernels/arrays.kernel';
import { NodeVectors } from '../kernels/lattice.kernel';
import { boxRoom, sumBoxes } from './image.kernel';
import { RadialSamples, residualMs } from './radial-samples.kernel';

const LARGEST_DEPARTURE_MS = 15.0;
/** A still sample this far from the wind is the ground's. */
const GROUND_MS = 3.0;
/** Departures fade out from this range to the edge. A sharp edge would pass for a line of convergence. */
const FADE_FROM_M = 70000.0;

/** The normal equations of the departure: a table of nodes for each of these, slab after slab. */
const XX = 0,
  XY = 1,
  YY = 2,
  X = 3,
  Y = 4,
  TERMS = 5;

@unmanaged
export class Slabs {
  count: i32;
  size: i32;
  spacingM: f64;
  depthM: f64;
  sums: Floats;
}

/** `profile` holds a u and a v for each step of height. Gives the share of the samples that lie more than `strayMs` from it. */
export function sumResiduals(
  samples: RadialSamples,
  profile: Doubles,
  stepM: f64,
  strayMs: f64,
  slabs: Slabs,
): f64 {
  const size = slabs.size,
    nodes = size * size;
  let counted = 0,
    stray = 0;
  for (let at = 0; at < samples.count; at++) {
    const heightM = greater(0, samples.heightM[at]);
    if (heightM >= slabs.depthM * slabs.count) continue;
    const place = f64x2.floor(
      plus(over(pair(samples.eastM[at], samples.northM[at]), both(slabs.spacingM)), both(0.5 * size)),
    );
    if (!between(place, both(-1), both(size))) continue;
    const level = whole(heightM / stepM + 0.5);
    const residual = residualMs(samples, at, profile[2 * level], profile[2 * level + 1]);
    if (samples.still[at] && abs(residual) > GROUND_MS) continue;
    counted++;
    stray += <i32>(abs(residual) > strayMs);
    if (abs(residual) > lesser(LARGEST_DEPARTURE_MS, 0.8 * samples.nyquistMs[at])) continue;
    const sums = slabs.sums.from(whole(heightM / slabs.depthM) * TERMS * nodes + indexOf(place, size));
    const east = samples.alongEast[at],
      north = samples.alongNorth[at];
    sums[XX * nodes] += east * east;
    sums[XY * nodes] += east * north;
    sums[YY * nodes] += north * north;
    sums[X * nodes] += east * residual;
    sums[Y * nodes] += north * residual;
  }
  return <f64>stray / max(1, counted);
}

/** At each node, the earlier guess in `map` counts as `guessSamples` samples. */
function refine(map: NodeVectors, own: Floats, size: i32, radius: i32, guessSamples: i32): void {
  const nodes = size * size,
    stride = nodes + 1;
  const sums = scratch<Floats>(TERMS * stride, 4),
    room = boxRoom(size, size, radius);
  for (let term = 0; term < TERMS; term++) {
    memory.copy(sums.at(term * stride), own.at(term * nodes), 4 * nodes);
    for (let pass = 0; pass < 2; pass++) sumBoxes(sums.from(term * stride), size, size, radius, room);
  }
  const guessWeight: f64 = guessSamples * (2 * radius + 1) * (2 * radius + 1);
  for (let node = 0; node < nodes; node++) {
    const seen = sums[XX * stride + node] + sums[YY * stride + node];
    if (seen < 0.5) continue;
    // The ridge grows with the data: gates share their errors, so many say no more across the beam than a few.
    const ridge = guessWeight + 0.05 * seen;
    const a = sums[XX * stride + node] + ridge,
      b = sums[XY * stride + node],
      c = sums[YY * stride + node] + ridge;
    const p = sums[X * stride + node] + ridge * map.east[node],
      q = sums[Y * stride + node] + ridge * map.north[node];
    map.east[node] = (c * p - b * q) / (a * c - b * b);
    map.north[node] = (a * q - b * p) / (a * c - b * b);
  }
}

export function fitDepartures(slabs: Slabs, slab: i32, map: NodeVectors): void {
  const size = slabs.size,
    middle = 0.5 * (size - 1),
    edgeM = slabs.spacingM * middle;
  const sums = slabs.sums.from(slab * TERMS * size * size);
  // A broad pass, then a fine one over it, so that where the echo ends a departure relaxes to its surroundings.
  refine(map, sums, size, 4, 4);
  refine(map, sums, size, 1, 2);
  for (let j = 0, node = 0; j < size; j++) {
    for (let i = 0; i < size; i++, node++) {
      const rangeM = slabs.spacingM * sqrt((i - middle) * (i - middle) + (j - middle) * (j - middle));
      const fade = <f64>(<f32>clamp((edgeM - rangeM) / (edgeM - FADE_FROM_M), 0, 1));
      map.east[node] *= fade;
      map.north[node] *= fade;
    }
  }
}
