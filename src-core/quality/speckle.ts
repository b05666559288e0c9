// Patches too small to be a shower: aircraft, masts, noise, and the crumbs that the other tests leave.

import { cellOf, CLUTTER, KEPT, placeOf, ringOf, SECTORS, sectorOf, SPECKLE, turned } from './cells.ts';
import type { Layer } from './cells.ts';
import { peakAbove } from './evidence.ts';
import type { Evidence } from './evidence.ts';

/** In cells, each counted by the share of it that holds echo. */
const LARGEST_SPECK = 2.5;
/** A patch this size goes too if the other tests took as much from around it. */
const LARGEST_CRUMB = 12;
/** Weaker echo does not join patches together. */
const JOINING_DBZ = 0;
const POINT_DEEPEST_KM = 2;
const POINT_DBZ = 25;
const POINT_DBZ_PER_KM = 10;
const CONTINUITY_DB = 10;
const SURE_CORRELATION = 0.97;

const UNSEEN = 0;
const SEEN = 1;
const IN_LARGE_PATCH = 2;

interface Speck {
  places: Int32Array;
  count: number;
  size: number;
  removedNeighbours: number;
  bordersClutter: boolean;
}

/** Grows the patch around a place. False as soon as it proves too large to be a crumb. */
function growSmall(patch: Speck, layer: Layer, seed: number, states: Uint8Array): boolean {
  patch.places[0] = seed;
  patch.count = 1;
  patch.size = 0;
  patch.removedNeighbours = 0;
  patch.bordersClutter = false;
  states[cellOf(layer, seed)] = SEEN;
  for (let next = 0; next < patch.count; next++) {
    const place = patch.places[next],
      ring = ringOf(place);
    patch.size += layer.cover[cellOf(layer, place)];
    for (let side = ring === 0 ? 1 : 0; side < (ring === layer.rings - 1 ? 3 : 4); side++) {
      const beside =
        side === 0
          ? place - 1
          : side === 3
            ? place + 1
            : placeOf(turned(sectorOf(place), 2 * side - 3), ring);
      const at = cellOf(layer, beside);
      if (states[at] === IN_LARGE_PATCH || patch.size > LARGEST_CRUMB) {
        for (let k = 0; k < patch.count; k++) states[cellOf(layer, patch.places[k])] = IN_LARGE_PATCH;
        return false;
      }
      if (states[at] === SEEN || layer.cover[at] === 0) continue;
      if (layer.classes[at] === CLUTTER) patch.bordersClutter = true;
      if (layer.classes[at] !== KEPT) patch.removedNeighbours++;
      else if (layer.peakDbz[at] >= JOINING_DBZ) {
        states[at] = SEEN;
        patch.places[patch.count++] = beside;
      }
    }
  }
  return true;
}

function sectorsOf(patch: Speck): number {
  let sectors = 0;
  for (let k = 0; k < patch.count; k++) {
    let first = 0;
    while (sectorOf(patch.places[first]) !== sectorOf(patch.places[k])) first++;
    sectors += Number(first === k);
  }
  return sectors;
}

/** Aircraft, ships and turbines can have the RhoHV of rain, but no storm is so strong within so short a range. */
function isPointTarget(layer: Layer, patch: Speck, peakDbz: number): boolean {
  if (peakDbz < POINT_DBZ) return false;
  const depthKm = (patch.size * layer.ringM) / 1000 / sectorsOf(patch);
  return depthKm < POINT_DEEPEST_KM && peakDbz >= POINT_DBZ + POINT_DBZ_PER_KM * depthKm;
}

function verdictOn(layer: Layer, evidence: Evidence, patch: Speck): number {
  let strongest = patch.places[0];
  for (let k = 1; k < patch.count; k++) {
    if (layer.peakDbz[cellOf(layer, patch.places[k])] > layer.peakDbz[cellOf(layer, strongest)])
      strongest = patch.places[k];
  }
  const cell = cellOf(layer, strongest);
  if (peakAbove(evidence, strongest) >= layer.peakDbz[cell] - CONTINUITY_DB) return KEPT;
  if (isPointTarget(layer, patch, layer.peakDbz[cell])) return CLUTTER;
  if (patch.size > (patch.removedNeighbours >= patch.size / 2 ? LARGEST_CRUMB : LARGEST_SPECK)) return KEPT;
  if (
    evidence.correlation[cell] >= SURE_CORRELATION &&
    layer.cover[cell] === 1 &&
    patch.removedNeighbours === 0
  )
    return KEPT;
  return patch.bordersClutter ? CLUTTER : SPECKLE;
}

export function markSpeckle(layer: Layer, evidence: Evidence): void {
  const rings = layer.rings;
  const states = new Uint8Array(SECTORS * rings);
  const places = new Int32Array(layer.echoes.length);
  const patch: Speck = { places, count: 0, size: 0, removedNeighbours: 0, bordersClutter: false };
  for (let i = 0; i < layer.echoes.length; i++) {
    const seed = layer.echoes[i],
      cell = cellOf(layer, seed);
    if (states[cell] !== UNSEEN || layer.classes[cell] !== KEPT || layer.peakDbz[cell] < JOINING_DBZ)
      continue;
    if (cell >= rings && states[cell - rings] === IN_LARGE_PATCH) {
      states[cell] = IN_LARGE_PATCH;
      continue;
    }
    if (!growSmall(patch, layer, seed, states)) continue;
    const verdict = verdictOn(layer, evidence, patch);
    for (let k = 0; k < patch.count; k++) layer.classes[cellOf(layer, patch.places[k])] = verdict;
  }
}
