// What the other moments and the higher sweeps say about a layer's cells.

import { inWorkspace } from '../kernels/workspace.ts';
import { kernelGates } from '../model/moment.ts';
import type { Sweep } from '../model/scan.ts';
import { rayIndex } from '../rain/ray-index.ts';
import { sweepWith } from '../rain/twin-sweep.ts';
import { keptPeakNear, reaches, ringOf, SECTORS, beamHeightAtM } from './cells.ts';
import type { Layer } from './cells.ts';
import { middleRays, ringEdges } from './layer.ts';

const STILL_MS = 1;
/** About a beam's width: a beam any closer sees the same ground. */
const CLEAR_OF_BEAM_DEG = 0.75;
/** Insects and clutter stay below this band, and the anvil of a distant storm above it. */
export const RAIN_DEPTH = { bottomM: 2500, topM: 6000 };
/** Echo with this RhoHV is spared as rain. */
export const RAIN_CORRELATION = 0.95;

export interface Evidence {
  /** Mean RhoHV; NaN where there is none. */
  correlation: Float32Array;
  /** The share of the cell's velocities that are near zero; NaN where there are none. */
  stillness: Float32Array;
  /** The layers that look over this one's beam, lowest first; already judged. */
  above: Layer[];
  /** The first of them, and the first that looks over that in turn. Either may be absent. */
  next: Layer | undefined;
  second: Layer | undefined;
}

export interface Judged {
  layer: Layer;
  evidence: Evidence;
  hasCorrelation: boolean;
}

const scoreTables = {
  correlation: new WeakMap<Float32Array, Float32Array>(),
  velocity: new WeakMap<Float32Array, Float32Array>(),
};
const SCORES = {
  // Noise can push the estimate past 1.
  correlation: (value: number): number => Math.min(value, 1),
  velocity: (value: number): number => Number(Math.abs(value) <= STILL_MS),
};

/** Null where no cell has a value. */
function cellMeans(layer: Layer, name: keyof typeof SCORES, sweeps: Sweep[]): Float32Array | null {
  const sweep = sweepWith(name, layer.sweep, sweeps);
  const moment = sweep?.moments[name];
  if (!sweep || !moment) return null;
  const scores =
    scoreTables[name].get(moment.table) ??
    moment.table.map((value) => (Number.isFinite(value) ? SCORES[name](value) : NaN));
  scoreTables[name].set(moment.table, scores);
  const { ringM, rings, cover } = layer;
  return inWorkspace((space) => {
    const means = space.room<Float32Array>(Float32Array, cover.length);
    const isKnown = space.run('cellMeans', {
      gates: kernelGates(sweep, moment, scores),
      rays: middleRays(rayIndex(sweep)),
      sectors: SECTORS,
      edges: ringEdges(sweep, moment, ringM, rings),
      rings,
      cover,
      means,
    });
    return isKnown ? means.copy() : null;
  });
}

function looksOver(upper: Layer, lower: Layer): boolean {
  return upper.sweep.elevationDeg >= lower.sweep.elevationDeg + CLEAR_OF_BEAM_DEG;
}

export function withEvidence(layers: Layer[], sweeps: Sweep[]): Judged[] {
  const unknown = new Float32Array(SECTORS * Math.max(0, ...layers.map(({ rings }) => rings))).fill(NaN);
  return layers.map((layer) => {
    const above = layers.filter((other) => looksOver(other, layer));
    const correlation = cellMeans(layer, 'correlation', sweeps);
    const evidence = {
      correlation: correlation ?? unknown,
      stillness: cellMeans(layer, 'velocity', sweeps) ?? unknown,
      above,
      next: above.at(0),
      second: above.find((other) => looksOver(other, above[0])),
    };
    return { layer, evidence, hasCorrelation: correlation !== null };
  });
}

/** The strongest kept echo near a place in the next beam up. */
export function peakAbove(evidence: Evidence, place: number): number {
  return keptPeakNear(evidence.next, place);
}

/** Whether kept echo of at least `dbz` stands over a place, at a height that only precipitation reaches. */
export function isDeep(evidence: Evidence, place: number, dbz: number): boolean {
  for (let k = 0; k < evidence.above.length && reaches(evidence.above[k], ringOf(place)); k++) {
    const layer = evidence.above[k];
    if (beamHeightAtM(layer, ringOf(place)) >= RAIN_DEPTH.bottomM) return keptPeakNear(layer, place) >= dbz;
  }
  return false;
}
