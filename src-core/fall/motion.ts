import type { Placement } from '../geo/placement.ts';
import { inWorkspace } from '../kernels/workspace.ts';
import type { GridMotion } from '../model/wind.ts';

import type { VectorMap } from '../wind/vector-map.ts';
import { copyVectors, heldVectors, toGridAxes } from './node-vectors.ts';
import type { NodeVectors } from './node-vectors.ts';

export function mapAtNodes(map: VectorMap, { eastM, northM }: Placement): NodeVectors {
  return inWorkspace((space) => {
    const out = heldVectors(space, eastM.length);
    space.run('mapAtNodes', {
      ...map,
      map,
      places: { east: eastM, north: northM },
      count: eastM.length,
      out,
    });
    return copyVectors(out);
  });
}

export function gridMotion(motionMs: VectorMap, placement: Placement): GridMotion {
  const { columns, rows } = toGridAxes({ placement }, mapAtNodes(motionMs, placement));
  return { ...placement.lattice, columnsPerS: columns, rowsPerS: rows };
}
