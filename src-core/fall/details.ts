// What explains the full method's map: each cell's drift, fall time and uncertainty.

import type { Field } from '../model/grid.ts';
import { latticeField } from '../model/lattice.ts';
import { windAtHeight } from '../wind/profile.ts';
import { remoteErrorMs } from '../wind/sources.ts';
import { meanSlownessSPerM } from './drop-sizes.ts';
import type { Lean } from './lean.ts';
import type { FallDetails } from './method.ts';
import type { Scene } from './scene.ts';
import type { LandingLaw } from './sorting.ts';
import type { Trajectories } from './trajectories.ts';

/** `ground` is the law of landing as seen from the ground. */
export function fallDetails(scene: Scene, falls: Trajectories, ground: LandingLaw, lean: Lean): FallDetails {
  const { grid, rateMmH } = scene.aloft;
  const atCells = (nodes: Float32Array): Field => latticeField(scene.placement.lattice, nodes, grid);
  const smoothDepthM = atCells(falls.depthM);
  const ofMiddlingDrop = (fixed: Float32Array, perSlowness: Float32Array): Field => {
    const [a, b] = [atCells(fixed), atCells(perSlowness)];
    return a.map(
      (value, cell) =>
        ((value + meanSlownessSPerM(rateMmH[cell]) * b[cell]) * scene.depthM[cell]) / smoothDepthM[cell],
    );
  };
  const fallTimeS = ofMiddlingDrop(falls.snowS, falls.rainM);
  const { levels, motion } = scene.winds;
  const errorMs = atCells(
    falls.depthM.map((depthM, node) => {
      const groundM = scene.profileDatumM === null ? 0 : scene.groundM[node] - scene.profileDatumM;
      const wind = windAtHeight(levels, groundM + depthM / 2);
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
