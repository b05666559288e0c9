// Drift relative to the moving echo, integrated down the column at each node.

import { inWorkspace } from '../kernels/workspace.ts';
import type { KernelArguments } from '../kernels/workspace.ts';
import { ramp } from '../model/ramp.ts';
import { DEFAULT_RANGE_KM } from '../model/settings.ts';
import { isMeasured } from '../wind/sources.ts';
import { uniformMap } from '../wind/vector-map.ts';
import { meanSlownessSPerM } from './drop-sizes.ts';
import { slownessAt } from './fall-speed.ts';
import type { Lean } from './lean.ts';
import { mapAtNodes } from './motion.ts';
import { copyVectors, heldVectors } from './node-vectors.ts';
import type { NodeVectors } from './node-vectors.ts';
import type { Scene } from './scene.ts';
import { windField } from './wind-field.ts';

const STEPS = 10;
const SLOWNESS_STEP_M = 25;
const LOWEST_M = -500;
const HIGHEST_M = 20_000;
/** Drops of this rain steer the path along which the wind is read. */
const STEERING_RATE_MM_H = 5;
/** Retrieved departures are noisy and half seen, so they act a little less than the profile does. */
const RETRIEVED_SHARE = 0.8;
const SHALLOWEST_M = 10;
/** The lean and the wind are measured near the radar. Far out they may be quite different, so less is applied. */
const FAR = { fromM: 70_000, toM: 140_000, share: 0.5 };

/**
 * A drop of slowness s (seconds per metre at sea level) falls for `snowS + s * rainM` seconds, and
 * drifts by `snow + s * rain` metres relative to the echo.
 */
export interface FallSums {
  snowS: Float32Array;
  rainM: Float32Array;
  snow: NodeVectors;
  rain: NodeVectors;
  /** The mean speed of the wind past the echo, which stirs the falling rain. */
  shearMs: Float32Array;
}

/** Its sums are per node. */
export interface Trajectories extends FallSums {
  depthM: Float32Array;
  /** The echo's motion, in m/s. */
  motion: NodeVectors;
  /** Follows one node down again, and gives the sums after each step. */
  retrace(node: number): FallSums;
}

function slownessTable(
  { atmosphere, endM }: Scene,
  groundM: Float32Array,
  depthM: Float32Array,
): KernelArguments<'integrateFalls'>['slowness'] {
  let [baseM, highestM] = [LOWEST_M, 0];
  for (let node = 0; node < depthM.length; node++) {
    const altitudeM = groundM[node] + endM[node] + depthM[node];
    if (altitudeM > highestM) highestM = altitudeM;
    if (groundM[node] < baseM) baseM = Math.max(-HIGHEST_M, groundM[node]);
  }
  const size = Math.ceil((Math.min(HIGHEST_M, highestM) - baseM) / SLOWNESS_STEP_M) + 1;
  const pairs = new Float64Array(2 * size);
  for (let level = 0; level < size; level++) {
    const { snowSPerM, rainShare } = slownessAt(atmosphere, baseM + level * SLOWNESS_STEP_M);
    pairs[2 * level] = snowSPerM;
    pairs[2 * level + 1] = rainShare;
  }
  return { baseM, stepM: SLOWNESS_STEP_M, size, pairs };
}

const fadesWithRange = ({ settings, winds, aloft }: Scene): boolean =>
  settings.lean === 'auto' && isMeasured(winds) && aloft.reachM !== null;

export function rangeAssumptions(scene: Scene): string[] {
  const text = `The lean of the rain is measured near the radar, so less of it is applied beyond ${FAR.fromM / 1000} km, and ${100 * FAR.share}% from ${FAR.toM / 1000} km.`;
  return fadesWithRange(scene) && 1000 * (scene.settings.range ?? DEFAULT_RANGE_KM) > FAR.fromM ? [text] : [];
}

/** By node. */
function sharesAtRange(scene: Scene): Float64Array {
  const { eastM, northM } = scene.placement;
  const shares = new Float64Array(eastM.length).fill(1);
  for (let node = 0, fades = fadesWithRange(scene); fades && node < shares.length; node++)
    shares[node] -=
      (1 - FAR.share) * ramp(Math.sqrt(eastM[node] ** 2 + northM[node] ** 2), FAR.fromM, FAR.toM);
  return shares;
}

export function integrateFalls(scene: Scene, lean: Lean): Trajectories {
  const { placement, topM, endM } = scene;
  const motion = mapAtNodes(scene.winds.motion?.map ?? uniformMap(0, 0), placement);
  const depthM = topM.map((top, node) => Math.max(SHALLOWEST_M, top - endM[node]));
  // One table serves every node: under a higher freezing level, the rain falls as if onto lower ground.
  const airGroundM = scene.groundM.map((groundM, node) => groundM - (scene.localAir.liftM?.[node] ?? 0));
  const given = {
    field: windField(scene),
    slowness: slownessTable(scene, airGroundM, depthM),
    endM,
    airGroundM,
    depthM,
    motion,
    leftover: mapAtNodes(lean.leftover, placement),
    leanShare: lean.share,
    localShare: scene.departures ? 1 : RETRIEVED_SHARE * lean.share,
    steeringSPerM: meanSlownessSPerM(STEERING_RATE_MM_H),
    steps: STEPS,
  };
  const shares = sharesAtRange(scene);
  const integrate = (tracedNode: number, count: number): FallSums =>
    inWorkspace((space) => {
      const [snowS, rainM, shearMs] = [0, 0, 0].map(() => space.floats(count));
      const [snow, rain] = [0, 0].map(() => heldVectors(space, count));
      space.run('integrateFalls', { ...given, tracedNode, sums: { snowS, rainM, snow, rain, shearMs } });
      const applied = (held: typeof snow): NodeVectors => {
        const { east, north } = copyVectors(held);
        for (let at = 0; at < count; at++) {
          const share = shares[tracedNode < 0 ? at : tracedNode];
          east[at] *= share;
          north[at] *= share;
        }
        return { east, north };
      };
      return {
        snowS: snowS.copy(),
        rainM: rainM.copy(),
        snow: applied(snow),
        rain: applied(rain),
        shearMs: shearMs.copy(),
      };
    });
  return { ...integrate(-1, depthM.length), depthM, motion, retrace: (node) => integrate(node, STEPS) };
}
