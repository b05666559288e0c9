import type { Placement } from '../geo/placement.ts';
import type { GridMotion } from '../model/wind.ts';
import { mapValue } from '../wind/vector-map.ts';
import type { VectorMap } from '../wind/vector-map.ts';
import { toGridAxes } from './node-vectors.ts';
import type { NodeVectors } from './node-vectors.ts';

export function mapAtNodes(map: VectorMap, { eastM, northM }: Placement): NodeVectors {
  const atNodes = (component: Float32Array): Float32Array =>
    eastM.map((east, node) => mapValue(map, component, east, northM[node]));
  return { east: atNodes(map.east), north: atNodes(map.north) };
}

export function gridMotion(motionMs: VectorMap, placement: Placement): GridMotion {
  const { columns, rows } = toGridAxes({ placement }, mapAtNodes(motionMs, placement));
  return { ...placement.lattice, columnsPerS: columns, rowsPerS: rows };
}
