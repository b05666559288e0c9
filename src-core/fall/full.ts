// The rain on the ground at the scan's time. For an echo moving at c, what lands now from a cell
// seen at time t_seen, after a fall of T seconds, lies at
//
//     x + integral of (wind - c) dt over the fall + c (now - t_seen)

import { inWorkspace } from '../kernels/workspace.ts';
import type { Field } from '../model/grid.ts';
import { fallDetails } from './details.ts';
import { DROPS, LIGHT_RAIN_MM_H, meanSlownessSPerM } from './drop-sizes.ts';
import { measureLean } from './lean.ts';
import type { Lean } from './lean.ts';
import type { Fall } from './method.ts';
import { nodeVectors } from './node-vectors.ts';
import type { NodeVectors } from './node-vectors.ts';
import { fallPath } from './path.ts';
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

/** Nothing is scattered where the user has fixed the lean, or where no shear was measured. */
function scatterM(
  { settings, winds }: Scene,
  { shearMs, rainM, snowS }: Trajectories,
  lean: Lean,
): Float32Array {
  const share = settings.lean === 'auto' && !winds.atDataHeight ? SCATTER_PER_SHEAR : 0;
  const slowness = meanSlownessSPerM(LIGHT_RAIN_MM_H);
  return shearMs.map(
    (speedMs, node) => Math.min(lean.spreadMs, share * speedMs) * (snowS[node] + slowness * rainM[node]),
  );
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
    above: (startM) => integrateFalls({ ...scene, topM: startM, endM: scene.topM }, lean),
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
