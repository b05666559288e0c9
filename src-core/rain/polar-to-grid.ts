// Each cell is looked up in the sweeps above it, so nothing is invented outside the beams.

import type { Held, Workspace } from '../kernels/workspace.ts';
import type { Moment, Sweep, Volume } from '../model/scan.ts';
import { RAD_PER_DEG } from './beam.ts';
import type { PolarCells } from './polar-cells.ts';
import { SweepSampler } from './sweep-sampler.ts';

/** The lowest beam that measured each cell, a CAPPI, or the one beam nearest a height. */
export type Level = { kind: 'lowest' } | { kind: 'cappi' | 'nearest'; heightM: number };

export interface GriddedLevel {
  values: Held;
  /** Above the antenna. Unknown cells hold the height at which they were sought. */
  heightM: Held;
  /** When each cell was seen, after the scan's time. */
  seenS: Held;
  /** The ground range past which nothing was sought. */
  reachM: number;
}

/** Sweeps closer than this are repeats of one elevation. */
export const SAME_ELEVATION_DEG = 0.15;
/** Steeper sweeps look at the sky over the radar, not at rain across the map. */
const STEEPEST_DEG = 60;
/** A beam stands in for a lower one that is missing only up to this far above it. */
export const MAX_CLIMB_M = 2500;
/** A beam stands for a CAPPI that is within its half width, or within this. */
const CAPPI_SLACK_M = 400;

export type ReflectivitySweep = Sweep & { moments: { reflectivity: Moment } };

/** The first sweep with reflectivity at each elevation, lowest first. */
export function reflectivitySweeps(volume: Volume): ReflectivitySweep[] {
  const usable = volume.sweeps
    .filter((sweep): sweep is ReflectivitySweep => Boolean(sweep.moments.reflectivity))
    .filter((sweep) => sweep.elevationDeg < STEEPEST_DEG)
    .sort((a, b) => a.startMs - b.startMs);
  return usable
    .filter(
      (sweep, index) =>
        usable.findIndex(
          (other) => Math.abs(other.elevationDeg - sweep.elevationDeg) < SAME_ELEVATION_DEG,
        ) === index,
    )
    .sort((a, b) => a.elevationDeg - b.elevationDeg);
}

/** Per ring: the sweep to read (-1 for none), and for a CAPPI the weight of the one above it. */
function planRings(
  samplers: SweepSampler[],
  cells: PolarCells,
  level: Level,
  beamWidthDeg: number,
  limitM: number,
): { lower: Int16Array; upperWeight: Float32Array } {
  const lower = new Int16Array(cells.rings).fill(-1);
  const upperWeight = new Float32Array(cells.rings);
  for (let ring = 0; ring < cells.rings && ring * cells.ringM < limitM; ring++) {
    if (level.kind === 'lowest') {
      const first = samplers.findIndex((sampler) => sampler.reaches(ring));
      if (first >= 0 && samplers[first].heightM[ring] - samplers[0].heightM[ring] < MAX_CLIMB_M)
        lower[ring] = first;
      continue;
    }
    let missM = Infinity;
    for (let k = 0; k < samplers.length; k++) {
      if (!samplers[k].reaches(ring)) continue;
      const belowM = level.heightM - samplers[k].heightM[ring];
      const above = samplers.at(k + 1);
      if (
        level.kind === 'cappi' &&
        belowM >= 0 &&
        above?.reaches(ring) &&
        above.heightM[ring] > level.heightM
      ) {
        lower[ring] = k;
        upperWeight[ring] = belowM / (above.heightM[ring] - samplers[k].heightM[ring]);
        missM = 0;
        break;
      }
      if (Math.abs(belowM) < missM) {
        missM = Math.abs(belowM);
        lower[ring] = k;
      }
    }
    const halfWidthM = (ring * cells.ringM * beamWidthDeg * RAD_PER_DEG) / 2;
    if (level.kind === 'cappi' && missM > Math.max(CAPPI_SLACK_M, halfWidthM)) lower[ring] = -1;
  }
  return { lower, upperWeight };
}

/** Grids reflectivity out to `limitM`, averaging the values that `tableOf` gives for its codes. */
export function gridLevel(
  space: Workspace,
  volume: Volume,
  cells: PolarCells,
  level: Level,
  tableOf: (dbzTable: Float32Array) => Float32Array,
  limitM = Infinity,
): GriddedLevel {
  const samplers = reflectivitySweeps(volume).map((sweep) => {
    const moment = sweep.moments.reflectivity;
    return new SweepSampler(sweep, moment, tableOf(moment.table), cells);
  });
  const { lower, upperWeight } = planRings(samplers, cells, level, volume.beamWidthDeg, limitM);
  const count = cells.ring.length;
  const [values, heightM, seenS] = [0, 0, 0].map(() => space.floats(count));
  const soughtM =
    level.kind === 'lowest'
      ? (samplers.at(0)?.heightM ?? new Float32Array(cells.rings))
      : new Float32Array(cells.rings).fill(level.heightM);
  space.run('gridLevel', {
    samplers: samplers.map((sampler) => sampler.forKernel(volume.timeMs)),
    sweeps: samplers.length,
    byRing: cells.byRing,
    plan: { lower, upperWeight, soughtM },
    climbM: level.kind === 'lowest' ? MAX_CLIMB_M : 0,
    level: { values, heightM, seenS },
  });
  return { values, heightM, seenS, reachM: (lower.findLastIndex((k) => k >= 0) + 1) * cells.ringM };
}
