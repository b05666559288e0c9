import type { Held, Workspace } from '../kernels/workspace.ts';
import type { Scene } from './scene.ts';

/** Vectors at the nodes. */
export interface NodeVectors {
  east: Float32Array;
  north: Float32Array;
}

export function heldVectors(space: Workspace, count: number): Record<keyof NodeVectors, Held> {
  return { east: space.floats(count), north: space.floats(count) };
}

export function copyVectors({ east, north }: Record<keyof NodeVectors, Held>): NodeVectors {
  return { east: east.copy(), north: north.copy() };
}

export function nodeVectors({ placement }: Scene): NodeVectors {
  return { east: new Float32Array(placement.eastM.length), north: new Float32Array(placement.eastM.length) };
}

/** Metres east and north become columns and rows. */
export function toGridAxes(
  { placement }: Pick<Scene, 'placement'>,
  { east, north }: NodeVectors,
): { columns: Float32Array; rows: Float32Array } {
  const columns = new Float32Array(east.length);
  const rows = new Float32Array(east.length);
  for (let node = 0; node < east.length; node++) {
    columns[node] =
      east[node] * placement.columnsPerEastM[node] + north[node] * placement.columnsPerNorthM[node];
    rows[node] = east[node] * placement.rowsPerEastM[node] + north[node] * placement.rowsPerNorthM[node];
  }
  return { columns, rows };
}
