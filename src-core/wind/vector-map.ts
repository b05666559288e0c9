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
/** Of the distance in radii of smoothing, past which a vector has no say. */
const FARTHEST_SQUARED = 12;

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
  const fits = Array.from(map.east, () =>
    new VectorFit().addPrior(background.east, background.north, background.error),
  );
  const nodesApart = (Math.sqrt(FARTHEST_SQUARED) * radiusM) / spacingM;
  const firstNode = (placeM: number): number =>
    Math.max(0, Math.floor((placeM + reachM) / spacingM - nodesApart));
  const lastNode = (placeM: number): number =>
    Math.min(size - 1, Math.ceil((placeM + reachM) / spacingM + nodesApart));
  for (const { eastM, northM, east, north, information } of vectors) {
    for (let j = firstNode(northM), lastJ = lastNode(northM); j <= lastJ; j++) {
      for (let i = firstNode(eastM), lastI = lastNode(eastM); i <= lastI; i++) {
        const acrossM = eastM - (i * spacingM - reachM);
        const alongM = northM - (j * spacingM - reachM);
        const distance2 = (acrossM * acrossM + alongM * alongM) / (radiusM * radiusM);
        if (distance2 < FARTHEST_SQUARED)
          fits[j * size + i].addVector(east, north, information, Math.exp(-distance2 / 2));
      }
    }
  }
  fits.forEach((fit, node) => ([map.east[node], map.north[node]] = fit.solve()));
  return map;
}
