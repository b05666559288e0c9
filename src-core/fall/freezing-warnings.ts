// What the freezing level means for any map, whether or not its rain drifts.

import type { Scene } from './scene.ts';

/** No one means a level this low in metres. */
const SUSPECT_BELOW = 20;
const DISAGREEING_M = 1000;
const SURE = 0.8;
/** Flakes outlast this much of their melting. */
const SNOW_REACH_M = 200;
const SNOW_SHARE = { some: 0.05, most: 0.5 };

function levelWarnings({ settings: { freezingLevel }, knowledge: { melting }, atmosphere }: Scene): string[] {
  if (freezingLevel !== null && freezingLevel > 0 && freezingLevel < SUSPECT_BELOW) {
    return [
      `The freezing level is given as ${freezingLevel} m above sea level, so everything falls as snow. If you meant ${freezingLevel} km, give ${Math.round(1000 * freezingLevel)}.`,
    ];
  }
  const usedM = atmosphere.freezingLevelM;
  if (usedM === null || !melting || melting.strength < SURE) return [];
  return Math.abs(usedM - melting.freezingLevelM) > DISAGREEING_M
    ? [
        `The freezing level of ${Math.round(usedM)} m is used, but the radar shows snow melting at ${melting.freezingLevelM} m above sea level.`,
      ]
    : [];
}

/** Of the wet nodes, those whose ground lies in the snow. */
function snowShare(
  { aloft: { grid, rateMmH }, placement: { lattice }, groundM, localAir }: Scene,
  snowLineM: number,
): number {
  let [wet, snowy] = [0, 0];
  groundM.forEach((altitudeM, node) => {
    const column = Math.min(grid.columns - 1, (node % lattice.columns) * lattice.stepCells);
    const row = Math.min(grid.rows - 1, Math.floor(node / lattice.columns) * lattice.stepCells);
    if (!(rateMmH[row * grid.columns + column] > 0)) return;
    wet++;
    if (altitudeM >= snowLineM + (localAir.liftM?.[node] ?? 0)) snowy++;
  });
  return snowy / Math.max(1, wet);
}

export function freezingWarnings(scene: Scene): string[] {
  const { freezingLevelM } = scene.atmosphere;
  const share = freezingLevelM === null ? 0 : snowShare(scene, freezingLevelM - SNOW_REACH_M);
  const where = share >= SNOW_SHARE.most ? 'the ground' : 'the higher ground';
  const snow = `Snow reaches ${where}. Its depth is shown as melted water, and is rough: it may be out by a factor of two or more.`;
  return [...levelWarnings(scene), ...(share >= SNOW_SHARE.some ? [snow] : [])];
}
