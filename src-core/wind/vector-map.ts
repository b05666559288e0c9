import { bilinear } from '../model/lattice.ts';
import { VectorFit } from './vector-fit.ts';
import type { Information } from './vector-fit.ts';

/** Vectors on a square of size x size nodes centred on the site, row by row from the south-west. */
export interface VectorMap {
  spacingM: number;
  size: number;
  east: Float32Array;
  north: Float32Array;
}

export interface PlacedVector {
  eastM: number;
  northM: number;
  east: number;
  north: number;
  information: Information;
}

export function mapValue(map: VectorMap, component: Float32Array, eastM: number, northM: number): number {
  const middle = (map.size - 1) / 2;
  return bilinear(
    component,
    map.size,
    map.size,
    eastM / map.spacingM + middle,
    northM / map.spacingM + middle,
  );
}

export function uniformMap(east: number, north: number): VectorMap {
  return {
    spacingM: 1,
    size: 2,
    east: new Float32Array(4).fill(east),
    north: new Float32Array(4).fill(north),
  };
}

const MAX_SIZE = 31;

/** A smooth map through scattered vectors, which relaxes to `background` where they are few or poor. */
export function smoothMap(
  vectors: PlacedVector[],
  background: { east: number; north: number; error: number },
  smoothingM: number,
): VectorMap {
  if (vectors.length === 0) return uniformMap(background.east, background.north);
  const reachM =
    smoothingM + Math.max(...vectors.map(({ eastM, northM }) => Math.max(Math.abs(eastM), Math.abs(northM))));
  const size = Math.min(MAX_SIZE, 2 * Math.ceil(reachM / smoothingM) + 1);
  const spacingM = (2 * reachM) / (size - 1);
  const radiusM = Math.max(smoothingM, spacingM);
  const map = { spacingM, size, east: new Float32Array(size * size), north: new Float32Array(size * size) };
  for (let node = 0; node < size * size; node++) {
    const eastM = (node % size) * spacingM - reachM;
    const northM = Math.floor(node / size) * spacingM - reachM;
    const fit = new VectorFit().addPrior(background.east, background.north, background.error);
    for (const vector of vectors) {
      const acrossM = vector.eastM - eastM;
      const alongM = vector.northM - northM;
      const distance2 = (acrossM * acrossM + alongM * alongM) / (radiusM * radiusM);
      if (distance2 < 12)
        fit.addVector(vector.east, vector.north, vector.information, Math.exp(-distance2 / 2));
    }
    [map.east[node], map.north[node]] = fit.solve();
  }
  return map;
}
