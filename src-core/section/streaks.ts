// Fall streaks, from the method's own trajectories. A drop's path over the ground is not what a radar sees: the
// echo that sheds the drops moves on too. The streak is that path less the echo's travel, x(t) - c t.

import type { Fall, FallPath } from '../fall/method.ts';
import { fallSteps, nearestNode } from '../fall/path.ts';
import type { Scene } from '../fall/scene.ts';
import type { Trajectories } from '../fall/trajectories.ts';
import { siteFrame } from '../geo/placement.ts';
import { mapValue } from '../wind/vector-map.ts';
import { cellUnder } from './cut.ts';
import type { Offset } from './cut.ts';

/** From the top down. Offsets are from where it passes the data's level, and heights are above the ground. */
export interface Trail {
  rateMmH: number;
  points: FallPath['points'];
}

const LEAST_RATE_MM_H = 0.1;
/** Streaks start at the freezing level; without one, or where snow reaches nearly to the ground, this high. */
const USUAL_START_M = { rain: 4000, snow: 2000 };
const LEAST_RAIN_DEPTH_M = 1000;
const LEAST_RISE_M = 100;

export function echoMotionMs({ winds: { motion } }: Scene, at: Offset): Offset {
  if (!motion) return [0, 0];
  return [mapValue(motion.map, motion.map.east, ...at), mapValue(motion.map, motion.map.north, ...at)];
}

/** The same fall through the air above the data, as high as the wind is known. Null where the method knows none there. */
function fallsFromAbove(scene: Scene, fall: Fall): Trajectories | null {
  const { winds, atmosphere, localAir, groundM } = scene;
  if (!fall.above || winds.atDataHeight) return null;
  const windTopM = winds.levels[winds.levels.length - 1].heightM;
  const startM = groundM.map((altitudeM, node) => {
    const rainM = (atmosphere.freezingLevelM ?? NaN) + (localAir.liftM?.[node] ?? 0) - altitudeM;
    const wantedM = rainM < LEAST_RAIN_DEPTH_M ? USUAL_START_M.snow : rainM || USUAL_START_M.rain;
    return Math.min(wantedM, windTopM + (scene.profileDatumM ?? altitudeM) - altitudeM);
  });
  return fall.above(startM);
}

/** The steps that lead down to the data's level, which lies `dataM` above the ground, as seen from there. */
function leadingTo(dataM: number, steps: Trail['points']): Trail['points'] {
  const end = steps[steps.length - 1];
  return steps.slice(0, -1).map(({ eastM, northM, heightM, elapsedS }) => ({
    eastM: eastM - end.eastM,
    northM: northM - end.northM,
    heightM: dataM + heightM,
    elapsedS: elapsedS - end.elapsedS,
  }));
}

/** Gives the streak that passes the data's level over a place at the scan's time; null where no rain does. */
export function trailFinder(scene: Scene, fall: Fall): (at: Offset) => Trail | null {
  const { grid, rateMmH: rates, seenS } = scene.aloft;
  const { eastM, northM } = scene.placement;
  const frame = siteFrame(scene.analysis.site);
  const above = fallsFromAbove(scene, fall);
  return (at) => {
    const [uMs, vMs] = echoMotionMs(scene, at);
    const afterS = seenS?.[cellUnder(grid, frame.toLatLon(...at))?.cell ?? -1] || 0;
    const seen = cellUnder(grid, frame.toLatLon(at[0] + uMs * afterS, at[1] + vMs * afterS));
    if (!seen || !(rates[seen.cell] >= LEAST_RATE_MM_H)) return null;
    const [rateMmH, dataM] = [rates[seen.cell], scene.depthM[seen.cell]];
    const node = nearestNode(scene, seen.column, seen.row);
    const motion = echoMotionMs(scene, [eastM[node], northM[node]]);
    const below = fall.path(seen.column, seen.row).points.map((point) => ({
      ...point,
      eastM: point.eastM - motion[0] * point.elapsedS,
      northM: point.northM - motion[1] * point.elapsedS,
    }));
    // The nodes know a smoothed level of the data, and the cell its own.
    const depthM = above?.depthM[node] ?? 0;
    const riseM = scene.topM[node] + depthM - dataM;
    const rises = above && Math.min(depthM, riseM) >= LEAST_RISE_M;
    const higher = rises ? leadingTo(dataM, fallSteps(above, node, rateMmH, riseM)) : [];
    return { rateMmH, points: [...higher, ...below] };
  };
}
