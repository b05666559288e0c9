// A supercell leaves the track of the cells around it, which a smooth map of motion takes for a false match. But it is
// strong, keeps its shape, and strays the same way before and after the scan. So strong cores are followed one by one.

import type { HeldImage } from './image.ts';
import { patchesOver } from './match.ts';
import type { PatchContent } from './match.ts';
import { misfit, scaled } from './vector-fit.ts';
import { mapValue, smoothMap } from './vector-map.ts';
import type { PlacedVector, VectorMap } from './vector-map.ts';

/** A patch's motion, found in one neighbouring scan. */
export interface PatchMotion extends PlacedVector {
  correlation: number;
}

export const CORE_M = 16_000;
/** Of a patch that holds a core of about 30 mm/h. */
const CORE_ENERGY = 1;
const MOST_CORES = 12;
const LEAST_CORRELATION = 0.6;
/** Where no second neighbour confirms it. */
const LEAST_LONE_CORRELATION = 0.85;
/** Slower echo may be the ground's. */
const SLOWEST_MS = 2;
const STRAY_MS = 3;
const STRAY_SPREAD_MS = 8;
/** A core is one thing that moves as a whole, so it is placed better than a patch of as many mixed features. */
const CORE_WEIGHT = 4;
const STORM_RADIUS_M = 8000;

/** The strongest cores of an image, at least `size` pixels apart. */
export function findCores(image: HeldImage, size: number): PatchContent[] {
  const cores: PatchContent[] = [];
  const strong = patchesOver(image, size).filter(({ energy }) => energy >= CORE_ENERGY);
  for (const core of strong.sort((a, b) => b.energy - a.energy)) {
    if (cores.length < MOST_CORES && cores.every(({ x, y }) => Math.hypot(x - core.x, y - core.y) >= size))
      cores.push(core);
  }
  return cores;
}

function isBelieved(core: PatchMotion, cores: PatchMotion[]): boolean {
  if (core.correlation < LEAST_CORRELATION || Math.hypot(core.east, core.north) < SLOWEST_MS) return false;
  const twin = cores.find(
    (other) => other !== core && other.eastM === core.eastM && other.northM === core.northM,
  );
  return twin
    ? Math.hypot(twin.east - core.east, twin.north - core.north) < STRAY_MS
    : core.correlation >= LEAST_LONE_CORRELATION;
}

/** `map`, which was drawn through `patches`, with each straying core given its own motion. */
export function withStrayingStorms(map: VectorMap, patches: PlacedVector[], cores: PatchMotion[]): VectorMap {
  const strays = cores
    .filter((core) => isBelieved(core, cores))
    .map(({ eastM, northM, east, north, information }) => ({
      eastM,
      northM,
      east: east - mapValue(map, map.east, eastM, northM),
      north: north - mapValue(map, map.north, eastM, northM),
      information: scaled(information, CORE_WEIGHT),
    }))
    .filter(
      ({ east, north, information }) =>
        Math.hypot(east, north) > STRAY_MS && misfit(east, north, information) > 4,
    );
  if (strays.length === 0) return map;

  // The echo around a storm holds the map where it is.
  const anchors = patches
    .filter(({ eastM, northM }) =>
      strays.every((stray) => Math.hypot(stray.eastM - eastM, stray.northM - northM) > CORE_M),
    )
    .map((patch) => ({ ...patch, east: 0, north: 0 }));
  const local = smoothMap(
    [...strays, ...anchors],
    { east: 0, north: 0, error: STRAY_SPREAD_MS },
    STORM_RADIUS_M,
  );
  const placeM = (index: number): number => (index - (local.size - 1) / 2) * local.spacingM;
  const summed = (axis: 'east' | 'north'): Float32Array =>
    local[axis].map(
      (value, node) =>
        value + mapValue(map, map[axis], placeM(node % local.size), placeM(Math.floor(node / local.size))),
    );
  return { ...local, east: summed('east'), north: summed('north') };
}
