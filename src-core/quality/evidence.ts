// What the other moments and the higher sweeps say about a layer's cells.

import type { Held, Placed, Workspace } from '../kernels/workspace.ts';
import type { MomentName, Sweep } from '../model/scan.ts';
import { ringGates, SECTORS } from './layer.ts';
import type { Layer } from './layer.ts';

const SAME_ELEVATION_DEG = 0.2;
const STILL_MS = 1;
/** About a beam's width: a beam any closer sees the same ground. */
const CLEAR_OF_BEAM_DEG = 0.75;
/** Insects and clutter stay below this band, and the anvil of a distant storm above it. */
export const RAIN_DEPTH = { bottomM: 2500, topM: 6000 };

/** A layer and what speaks about it, as the kernels take them. */
export interface Judged {
  layer: Placed;
  evidence: Placed;
  hasCorrelation: boolean;
}

/** The sweep's own moment, or that of the pass at the same elevation that is nearest in time. */
function sweepWith(name: MomentName, own: Sweep, sweeps: Sweep[]): Sweep | undefined {
  if (own.moments[name]) return own;
  const lagMs = (sweep: Sweep): number => Math.abs(sweep.startMs - own.startMs);
  return sweeps
    .filter(
      (sweep) => sweep.moments[name] && Math.abs(sweep.elevationDeg - own.elevationDeg) < SAME_ELEVATION_DEG,
    )
    .sort((a, b) => lagMs(a) - lagMs(b))[0];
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
function cellMeans(space: Workspace, layer: Layer, name: keyof typeof SCORES, sweeps: Sweep[]): Held | null {
  const sweep = sweepWith(name, layer.sweep, sweeps);
  const moment = sweep?.moments[name];
  if (!sweep || !moment) return null;
  const scores =
    scoreTables[name].get(moment.table) ??
    moment.table.map((value) => (Number.isFinite(value) ? SCORES[name](value) : NaN));
  scoreTables[name].set(moment.table, scores);
  const means = space.room<Float32Array>(Float32Array, SECTORS * layer.rings);
  return space.run('cellMeans', {
    layer: layer.cells,
    moment: ringGates(sweep, moment, scores, layer),
    means,
  })
    ? means
    : null;
}

function looksOver(upper: Layer, lower: Layer): boolean {
  return upper.sweep.elevationDeg >= lower.sweep.elevationDeg + CLEAR_OF_BEAM_DEG;
}

export function withEvidence(space: Workspace, layers: Layer[], sweeps: Sweep[]): Judged[] {
  const unknown = space.room<Float32Array>(
    Float32Array,
    SECTORS * Math.max(0, ...layers.map(({ rings }) => rings)),
  );
  unknown.view().fill(NaN);
  return layers.map((layer) => {
    const above = layers.filter((other) => looksOver(other, layer));
    const correlation = cellMeans(space, layer, 'correlation', sweeps);
    const evidence = space.place('markClutter', 'evidence', {
      correlation: correlation ?? unknown,
      stillness: cellMeans(space, layer, 'velocity', sweeps) ?? unknown,
      above: above.map(({ cells }) => cells),
      aboveCount: above.length,
      next: above.at(0)?.cells ?? null,
      second: above.find((other) => looksOver(other, above[0]))?.cells ?? null,
      rainDepth: RAIN_DEPTH,
    });
    return { layer: layer.cells, evidence, hasCorrelation: correlation !== null };
  });
}
