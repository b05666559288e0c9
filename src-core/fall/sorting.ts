// Lands each cell's rain by size class: small drops fall for longer, drift further and evaporate more.

import type { Field } from '../model/grid.ts';
import { latticeField } from '../model/lattice.ts';
import { CLASSES, DROPS, LIGHT_RAIN_MM_H } from './drop-sizes.ts';
import { survivalTables } from './evaporation.ts';
import { landWith } from './landing.ts';
import type { Settled } from './landing.ts';
import { toGridAxes } from './node-vectors.ts';
import type { NodeVectors } from './node-vectors.ts';
import type { Scene } from './scene.ts';

/** A drop of slowness s lands `fixed + s * perSlowness` metres away, give or take `scatterM` in each direction. */
export interface LandingLaw {
  fixed: NodeVectors;
  perSlowness: NodeVectors;
  scatterM: Float32Array;
}

/** Offsets with zero mean and unit variance for 1, 2, 4, 8 and 16 classes; those for n classes start at n. */
function scatterPattern(turnRad: number): Float32Array {
  const pattern = new Float32Array(2 * CLASSES);
  for (let count = 4; count <= CLASSES; count *= 2) {
    const offsets = pattern.subarray(count, 2 * count);
    // Classes of nearly one size go opposite ways, so that the scatter adds no drift of its own.
    for (let pair = 0; pair < count / 2; pair++) {
      const radius = count === 4 ? 1 : pair % 4 < 2 === pair < 4 ? 1.4 : 0.6;
      const angleRad = (Math.PI / 2) * (pair % 2) + (Math.PI / 4) * ((pair >> 1) % 2);
      offsets[2 * pair] = radius * Math.cos(angleRad - turnRad);
      offsets[2 * pair + 1] = -offsets[2 * pair];
    }
    const deviation = Math.sqrt(offsets.reduce((sum, value) => sum + value * value, 0) / count);
    offsets.set(offsets.map((value) => value / deviation));
  }
  return pattern;
}

const SCATTER_XS = new Float64Array(scatterPattern(0));
const SCATTER_YS = new Float64Array(scatterPattern(Math.PI / 2));

/** The few tables of survival that the wet cells need, and which is each one's. */
function survivalOf(scene: Scene, source: Field): { survivals: Float32Array[]; tableOf: Int32Array | null } {
  if (!scene.atmosphere.evaporates) return { survivals: [], tableOf: null };
  const { tables, indexAt } = survivalTables(scene.atmosphere);
  const groundM = latticeField(scene.placement.lattice, scene.groundM, scene.aloft.grid);
  const { moister } = scene.localAir;
  const moisterAt = moister && latticeField(scene.placement.lattice, moister, scene.aloft.grid);
  const cloudBaseM = scene.settings.cloudBase ?? Infinity;
  const tableOf = new Int32Array(source.length);
  for (let cell = 0; cell < source.length; cell++) {
    if (source[cell] > 0)
      tableOf[cell] = indexAt(groundM[cell], Math.min(scene.depthM[cell], cloudBaseM), moisterAt?.[cell]);
  }
  return { survivals: tables, tableOf };
}

export function landSorted(scene: Scene, source: Field, law: LandingLaw): Settled {
  const { lattice, cellAreaM2 } = scene.placement;
  const cellM = Math.sqrt(cellAreaM2);
  return landWith(scene, source, (space, landing) =>
    space.run('landSorted', {
      landing,
      lattice,
      drops: DROPS,
      lightMmH: LIGHT_RAIN_MM_H,
      fixed: toGridAxes(scene, law.fixed),
      perSlowness: toGridAxes(scene, law.perSlowness),
      scatterCells: law.scatterM.map((metres) => metres / cellM),
      scatterXs: SCATTER_XS,
      scatterYs: SCATTER_YS,
      ...survivalOf(scene, source),
    }),
  );
}
