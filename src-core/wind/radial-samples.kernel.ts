import {
  both,
  Bytes,
  Doubles,
  first,
  Floats,
  Ints,
  minus,
  over,
  pair,
  plus,
  times,
} from '../kernels/arrays.kernel';
import { Gates } from '../kernels/moment.kernel';

const SMOOTH_MS = 2.5;

/** As in radial-samples.ts. */
@unmanaged
export class RadialSamples {
  count: i32;
  eastM: Floats;
  northM: Floats;
  heightM: Floats;
  alongEast: Floats;
  alongNorth: Floats;
  radialMs: Floats;
  nyquistMs: Floats;
  still: Bytes;
  sector: Bytes;
  weight: Floats;
}

/** What is the same for every ray of a sweep, at each sampled gate. */
@unmanaged
export class Beam {
  count: i32;
  gates: Ints;
  heightsM: Doubles;
  groundsM: Doubles;
  fallsMs: Doubles;
  weights: Doubles;
  /** The matching gate of the echo's classes, or -1. */
  echoGates: Ints;
  cosine: f64;
}

/** The sampled rays. */
@unmanaged
export class Rays {
  count: i32;
  indices: Ints;
  sectors: Ints;
  /** The sine and the cosine of each azimuth. */
  directions: Doubles;
}

/** The same velocities within one Nyquist interval of zero. */
// @inline
export function folded(speedsMs: v128, nyquistsMs: v128): v128 {
  const intervals = plus(nyquistsMs, nyquistsMs);
  return minus(speedsMs, times(intervals, f64x2.floor(plus(over(speedsMs, intervals), f64x2(0.5, 0.5)))));
}

/** How far a sample lies from a wind, once unfolded to the branch nearest that wind. */
// @inline
export function residualMs(samples: RadialSamples, at: i32, uMs: f64, vMs: f64): f64 {
  const differenceMs = samples.radialMs[at] - uMs * samples.alongEast[at] - vMs * samples.alongNorth[at];
  return first(folded(both(differenceMs), both(samples.nyquistMs[at])));
}

/** Adds to `samples`, and gives their new count. `falseClasses` has a bit for each class of echo that is left out. */
export function sampleSweep(
  samples: RadialSamples,
  velocity: Gates,
  beam: Beam,
  rays: Rays,
  nyquistMs: f64,
  stillMs: f64,
  classes: Bytes,
  classGates: i32,
  falseClasses: i32,
): i32 {
  const codes = velocity.codes,
    wide = velocity.wide,
    table = velocity.table;
  let at = samples.count;
  for (let ray = 0; ray < rays.count; ray++) {
    const start = rays.indices[ray] * velocity.count,
      echoStart = rays.indices[ray] * classGates;
    const east = rays.directions[2 * ray],
      north = rays.directions[2 * ray + 1];
    for (let k = 0; k < beam.count; k++) {
      const index = start + beam.gates[k];
      const measuredMs = table[codes.read(index, wide)];
      if (!(measuredMs > -Infinity)) continue;
      // Wind changes little from one gate to the next. Noise, sidelobes and lone targets fail this.
      const beside = pair(table[codes.read(index - 1, wide)], table[codes.read(index + 1, wide)]);
      const steps = f64x2.abs(folded(minus(beside, both(measuredMs)), both(nyquistMs)));
      if (i64x2.bitmask(f64x2.lt(steps, both(SMOOTH_MS))) !== 3) continue;
      if (beam.echoGates[k] >= 0 && (falseClasses >> classes[echoStart + beam.echoGates[k]]) & 1) continue;
      samples.eastM[at] = beam.groundsM[k] * east;
      samples.northM[at] = beam.groundsM[k] * north;
      samples.heightM[at] = beam.heightsM[k];
      samples.alongEast[at] = beam.cosine * east;
      samples.alongNorth[at] = beam.cosine * north;
      samples.radialMs[at] = measuredMs + beam.fallsMs[k];
      samples.nyquistMs[at] = nyquistMs;
      samples.sector[at] = rays.sectors[ray];
      samples.weight[at] = beam.weights[k];
      samples.still[at] = <i32>(abs(measuredMs) < stillMs);
      at++;
    }
  }
  return at;
}
