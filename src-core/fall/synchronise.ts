// Brings every cell to one time and one smooth surface before it falls. Sweeps are seen at different
// times and heights; moving their cells apart by different amounts would tear the field along every
// seam between them, so each cell instead fetches the value that has moved into it.

import { inWorkspace } from '../kernels/workspace.ts';
import type { Field } from '../model/grid.ts';
import { LIGHT_RAIN_MM_H, meanSlownessSPerM } from './drop-sizes.ts';
import { toGridAxes } from './node-vectors.ts';
import type { NodeVectors } from './node-vectors.ts';
import type { Scene } from './scene.ts';
import type { Trajectories } from './trajectories.ts';

/** `motion` is the echo's in m/s, or zero to leave each cell at the time that it was seen. */
export function synchronise(scene: Scene, falls: Trajectories, motion: NodeVectors): Field {
  const { grid, rateMmH, seenS } = scene.aloft;
  const slowness = meanSlownessSPerM(LIGHT_RAIN_MM_H);
  const perMetre = (snow: Float32Array, rain: Float32Array): Float32Array =>
    rain.map((value, node) => (snow[node] + slowness * value) / falls.depthM[node]);
  const perM = toGridAxes(scene, {
    east: perMetre(falls.snow.east, falls.rain.east),
    north: perMetre(falls.snow.north, falls.rain.north),
  });
  return inWorkspace((space) => {
    const result = space.floats(rateMmH.length);
    space.run('synchronise', {
      columns: grid.columns,
      rows: grid.rows,
      lattice: scene.placement.lattice,
      rateMmH,
      seenS,
      wantedS: scene.wantedS,
      depthM: scene.depthM,
      smoothDepthM: falls.depthM,
      perS: toGridAxes(scene, motion),
      perM,
      result,
    });
    return result.copy();
  });
}
