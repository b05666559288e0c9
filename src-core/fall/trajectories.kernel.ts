import {
  both,
  clamp,
  Doubles,
  firsts,
  Floats,
  minus,
  plus,
  scratch,
  seconds,
  times,
  total,
  whole,
} from '../kernels/arrays.kernel';
import { NodeVectors, vectorAt } from '../kernels/lattice.kernel';
import { HeightTable, windAt, WindField } from './wind-field.kernel';

/** As in trajectories.ts. */
@unmanaged
export class FallSums {
  snowS: Floats;
  rainM: Floats;
  snow: NodeVectors;
  rain: NodeVectors;
  shearMs: Floats;
}

/** A step waits on the one before it, so several nodes fall side by side. */
const BATCH = 32;
/** A node's running sums, in pairs. */
const SNOW = 0,
  RAIN = 2,
  TIME = 4,
  SHEAR = 6,
  TERMS = 8;

// @inline
function keep(running: Doubles, sums: FallSums, at: i32, steps: i32): void {
  sums.snow.east[at] = running[SNOW];
  sums.snow.north[at] = running[SNOW + 1];
  sums.rain.east[at] = running[RAIN];
  sums.rain.north[at] = running[RAIN + 1];
  sums.snowS[at] = running[TIME];
  sums.rainM[at] = running[TIME + 1];
  sums.shearMs[at] = running[SHEAR] / steps;
}

/**
 * `slowness` holds `snowSPerM` and `rainShare` by altitude, and `airGroundM` is each node's ground on that scale.
 * `sums` gets an entry for each node; or, where `tracedNode` is not -1, for each step of that node's fall.
 */
export function integrateFalls(
  field: WindField,
  slowness: HeightTable,
  endM: Floats,
  airGroundM: Floats,
  depthM: Floats,
  motion: NodeVectors,
  leftover: NodeVectors,
  leanShare: f64,
  localShare: f64,
  steeringSPerM: f64,
  steps: i32,
  tracedNode: i32,
  sums: FallSums,
): void {
  const batch = scratch<Doubles>(BATCH * TERMS, 8),
    sample = scratch<Doubles>(4, 8);
  const nodes = tracedNode < 0 ? field.lattice.columns * field.lattice.rows : tracedNode + 1;
  for (let start = max(0, tracedNode); start < nodes; start += BATCH) {
    const end = min(nodes, start + BATCH);
    memory.fill(batch.at(0, BATCH * TERMS), 0, 8 * BATCH * TERMS);
    for (let step = steps - 1; step >= 0; step--) {
      for (let node = start, running = batch; node < end; node++, running = running.from(TERMS)) {
        const stepM = depthM[node] / steps;
        const heightM = endM[node] + (0.5 + step) * stepM;
        const level = whole(
          clamp((airGroundM[node] + heightM - slowness.baseM) / slowness.stepM, 0, slowness.size - 1) + 0.5,
        );
        windAt(
          field,
          node,
          heightM,
          plus(running.pair(SNOW), times(both(steeringSPerM), running.pair(RAIN))),
          sample,
        );
        const past = minus(sample.pair(0), vectorAt(motion, node)),
          local = sample.pair(2);
        const driftMs = plus(
          plus(times(both(leanShare), past), times(both(localShare), local)),
          vectorAt(leftover, node),
        );
        const pastSquares = times(past, past),
          localSquares = times(local, local);
        running[SHEAR] += total(
          f64x2.sqrt(plus(firsts(pastSquares, localSquares), seconds(pastSquares, localSquares))),
        );
        const time = times(both(stepM), slowness.pairs.pair(2 * level));
        running.setPair(TIME, plus(running.pair(TIME), time));
        running.setPair(SNOW, plus(running.pair(SNOW), times(driftMs, firsts(time, time))));
        running.setPair(RAIN, plus(running.pair(RAIN), times(driftMs, seconds(time, time))));
        if (tracedNode >= 0) keep(running, sums, steps - 1 - step, steps);
        else if (step === 0) keep(running, sums, node, steps);
      }
    }
  }
}
