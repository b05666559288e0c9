// The rain on the ground at the scan's time. For an echo moving at c, what lands now from a cell
// seen at time t_seen, after a fall of T seconds, lies at
//
//     x + integral of (wind - c) dt over the fall + c (now - t_seen)

import { inWorkspace } from '../kernels/workspace.ts';
import type { Field } from '../model/grid.ts';
import { latticeField } from '../model/lattice.ts';
import { windAtHeight } from '../wind/profile.ts';
import { remoteErrorMs } from '../wind/sources.ts';
import { DROPS, meanSlownessSPerM } from './drop-sizes.ts';

import { measureLean } from './lean.ts';
import type { Lean } from './lean.ts';
import { LIGHT_RAIN_MM_H } from './method.ts';
import type { Fall, FallDetails, FallPath } from './method.ts';
import { nodeVectors } from './node-vectors.ts';
import type { NodeVectors } from './node-vectors.ts';
import type { Scene } from './scene.ts';
import { landSorted } from './sorting.ts';
import type { LandingLaw } from './sorting.ts';
import { synchronise } from './synchronise.ts';
import { integrateFalls, rangeAssumptions } from './trajectories.ts';
import type { Trajectories } from './trajectories.ts';

/** Shear makes the gusts, so falling drops scatter at no more than this share of the wind's speed past the echo. */
const SCATTER_PER_SHEAR = 0.5;

const DEEP_GAP_M = 1000;

function plus(a: NodeVectors, b: NodeVectors, scale: Float32Array): NodeVectors {
  const [east, north] = [a.east.slice(), a.north.slice()];
  for (let node = 0; node < scale.length; node++) {
    east[node] += scale[node] * b.east[node];
    north[node] += scale[node] * b.north[node];
  }
  return { east, north };
}

/** The same fall, seen from the ground instead of from the moving echo. */
function overGround(law: LandingLaw, falls: Trajectories): LandingLaw {
  return {
    ...law,
    fixed: plus(law.fixed, falls.motion, falls.snowS),
    perSlowness: plus(law.perSlowness, falls.motion, falls.rainM),
  };
}

function slownessOf(rateMmH: number): number {
  return meanSlownessSPerM(rateMmH > 0 ? rateMmH : LIGHT_RAIN_MM_H);
}

/** Nothing is scattered where the user has fixed the lean, or where no shear was measured. */
function scatterM(
  { settings, winds }: Scene,
  { shearMs, rainM, snowS }: Trajectories,
  lean: Lean,
): Float32Array {
  const share = settings.lean === 'auto' && !winds.atDataHeight ? SCATTER_PER_SHEAR : 0;
  const slowness = slownessOf(LIGHT_RAIN_MM_H);
  return shearMs.map(
    (speedMs, node) => Math.min(lean.spreadMs, share * speedMs) * (snowS[node] + slowness * rainM[node]),
  );
}

function fallDetails(scene: Scene, falls: Trajectories, ground: LandingLaw, lean: Lean): FallDetails {
  const { grid, rateMmH } = scene.aloft;
  const atCells = (nodes: Float32Array): Field => latticeField(scene.placement.lattice, nodes, grid);
  const smoothDepthM = atCells(falls.depthM);
  const ofMiddlingDrop = (fixed: Float32Array, perSlowness: Float32Array): Field => {
    const [a, b] = [atCells(fixed), atCells(perSlowness)];
    return a.map(
      (value, cell) =>
        ((value + slownessOf(rateMmH[cell]) * b[cell]) * scene.depthM[cell]) / smoothDepthM[cell],
    );
  };
  const fallTimeS = ofMiddlingDrop(falls.snowS, falls.rainM);
  const { levels, motion } = scene.winds;
  const errorMs = atCells(
    falls.depthM.map((depthM, node) => {
      const wind = windAtHeight(levels, depthM / 2);
      const relativeMs = Math.hypot(wind.uMs - falls.motion.east[node], wind.vMs - falls.motion.north[node]);
      const remoteMs = remoteErrorMs(
        scene.winds,
        Math.hypot(scene.placement.eastM[node], scene.placement.northM[node]),
      );
      return Math.hypot(
        wind.errorMs,
        remoteMs,
        motion?.errorMs ?? 0,
        lean.shareError * relativeMs,
        lean.spreadMs,
      );
    }),
  );
  return {
    driftEastM: ofMiddlingDrop(ground.fixed.east, ground.perSlowness.east),
    driftNorthM: ofMiddlingDrop(ground.fixed.north, ground.perSlowness.north),
    fallTimeS,
    uncertaintyM: fallTimeS.map((timeS, cell) => timeS * errorMs[cell]),
  };
}

function nearestNode({ placement }: Scene, column: number, row: number): number {
  const { stepCells, columns } = placement.lattice;
  return Math.round(row / stepCells) * columns + Math.round(column / stepCells);
}

function fallPath(scene: Scene, falls: Trajectories, column: number, row: number): FallPath {
  const cell = row * scene.aloft.grid.columns + column;
  const node = nearestNode(scene, column, row);
  const slowness = slownessOf(scene.aloft.rateMmH[cell]);
  const scale = scene.depthM[cell] / falls.depthM[node];
  const [uMs, vMs] = [falls.motion.east[node], falls.motion.north[node]];
  const { snowS, rainM, snow, rain } = falls.retrace(node);
  const points = [{ eastM: 0, northM: 0, heightM: scene.depthM[cell], elapsedS: 0 }];
  const sum = (inSnow: Float32Array, inRain: Float32Array, step = snowS.length - 1): number =>
    scale * (inSnow[step] + slowness * inRain[step]);
  for (let step = 0; step < snowS.length; step++) {
    const elapsedS = sum(snowS, rainM, step);
    const heightM = scene.endM[node] + falls.depthM[node] * (1 - (step + 1) / snowS.length);
    points.push({
      eastM: sum(snow.east, rain.east, step) + uMs * elapsedS,
      northM: sum(snow.north, rain.north, step) + vMs * elapsedS,
      heightM: Math.max(0, scale * heightM),
      elapsedS,
    });
  }
  const waitS = (scene.wantedS?.[cell] ?? 0) - (scene.aloft.seenS?.[cell] ?? 0);
  return {
    points,
    shownEastM: sum(snow.east, rain.east) + uMs * waitS,
    shownNorthM: sum(snow.north, rain.north) + vMs * waitS,
  };
}

function rainWeightedMeans(
  scene: Scene,
  falls: Trajectories,
  { fixed, perSlowness }: LandingLaw,
): Pick<Fall, 'meanDriftM' | 'meanFallTimeS'> {
  const { grid, rateMmH } = scene.aloft;
  const { lattice } = scene.placement;
  const [total, driftM, timeS] = inWorkspace((space) => {
    const sums = space.doubles(3);
    space.run('weighFalls', { ...grid, ...falls, lattice, rateMmH, drops: DROPS, fixed, perSlowness, sums });
    return sums.copy();
  });
  return total > 0
    ? { meanDriftM: driftM / total, meanFallTimeS: timeS / total }
    : { meanDriftM: 0, meanFallTimeS: 0 };
}

function assumptionsOf({ settings, atmosphere, winds }: Scene, lean: Lean): string[] {
  const lowestM = Math.round(winds.levels[0].heightM);
  const unseen = `No wind is known below ${lowestM} m above the antenna, so the drift lower down is an estimate.`;
  const unmeasured = `The sweeps do not show how far the rain shafts lean, so ${Math.round(100 * lean.share)}% of the drift relative to the echo is applied.`;
  return [
    ...(settings.lean === 'auto' && !lean.measured ? [unmeasured] : []),
    ...(!winds.atDataHeight && lowestM > DEEP_GAP_M ? [unseen] : []),
    ...(settings.surfaceWind
      ? []
      : ['No surface wind is given, so a log layer joins the lowest known wind to the ground.']),
    ...atmosphere.assumptions,
  ];
}

export function full(scene: Scene): Fall {
  const lean = measureLean(scene);
  const falls = integrateFalls(scene, lean);
  const source = synchronise(scene, falls, falls.motion);
  const law = { fixed: falls.snow, perSlowness: falls.rain, scatterM: scatterM(scene, falls, lean) };
  const { field, sums } = landSorted(scene, source, law);
  const ground = overGround(law, falls);
  return {
    meaning: "Rain on the ground at the scan's time",
    surfaceMmH: field,
    landingMmH: field,
    sums,
    lean: lean.share,
    ...rainWeightedMeans(scene, falls, ground),
    footprintMmH: () => landSorted(scene, synchronise(scene, falls, nodeVectors(scene)), ground).field,
    details: () => fallDetails(scene, falls, ground, lean),
    path: (column, row) => fallPath(scene, falls, column, row),
    warnings: [],
    assumptions: [...assumptionsOf(scene, lean), ...rangeAssumptions(scene)],
  };
}

/** The control of the lower-sweep check: each cell is brought to the wanted time, and nothing drifts. */
export function sweepTimesOnly(scene: Scene): Field {
  const lean = measureLean(scene);
  const falls = integrateFalls(scene, lean);
  return synchronise(scene, { ...falls, snow: nodeVectors(scene), rain: nodeVectors(scene) }, falls.motion);
}
