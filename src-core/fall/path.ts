// The way down of one cell's middling drop, for the map's traces and the sections' streaks.

import { meanSlownessSPerM } from './drop-sizes.ts';
import type { FallPath } from './method.ts';
import type { Scene } from './scene.ts';
import type { Trajectories } from './trajectories.ts';

export function nearestNode({ placement }: Scene, column: number, row: number): number {
  const { stepCells, columns } = placement.lattice;
  return Math.round(row / stepCells) * columns + Math.round(column / stepCells);
}

/**
 * From the start to the end, at even steps of height and relative to the echo. A node knows a smoothed depth, so its
 * fall is stretched to `depthM`. Heights count from the end.
 */
export function fallSteps(
  falls: Trajectories,
  node: number,
  rateMmH: number,
  depthM: number,
): FallPath['points'] {
  const { snowS, rainM, snow, rain } = falls.retrace(node);
  const [scale, slowness] = [depthM / falls.depthM[node], meanSlownessSPerM(rateMmH)];
  return Array.from({ length: snowS.length + 1 }, (_, done) => {
    const sum = (inSnow: Float32Array, inRain: Float32Array): number =>
      done > 0 ? scale * (inSnow[done - 1] + slowness * inRain[done - 1]) : 0;
    return {
      eastM: sum(snow.east, rain.east),
      northM: sum(snow.north, rain.north),
      heightM: depthM * (1 - done / snowS.length),
      elapsedS: sum(snowS, rainM),
    };
  });
}

export function fallPath(scene: Scene, falls: Trajectories, column: number, row: number): FallPath {
  const cell = row * scene.aloft.grid.columns + column;
  const node = nearestNode(scene, column, row);
  const [uMs, vMs] = [falls.motion.east[node], falls.motion.north[node]];
  const steps = fallSteps(falls, node, scene.aloft.rateMmH[cell], scene.depthM[cell]);
  const end = steps[steps.length - 1];
  const waitS = (scene.wantedS?.[cell] ?? 0) - (scene.aloft.seenS?.[cell] ?? 0);
  return {
    points: steps.map((step) => ({
      ...step,
      eastM: step.eastM + uMs * step.elapsedS,
      northM: step.northM + vMs * step.elapsedS,
    })),
    shownEastM: end.eastM + uMs * waitS,
    shownNorthM: end.northM + vMs * waitS,
  };
}
