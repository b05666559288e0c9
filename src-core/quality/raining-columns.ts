// Where it rains for certain, so that the search for clear-air echo leaves those places alone.

import { cellOf, KEPT, meanAround, ringOf, SECTORS, sectorOf, turned } from './cells.ts';
import type { Layer } from './cells.ts';
import { RAIN_DEPTH } from './evidence.ts';

/** A column is raining if it is this strong anywhere, or has `DEEP_DBZ` at the depth of rain. */
const RAIN_DBZ = 23;
const DEEP_DBZ = 7;
/** A radar with few sweeps may have no beam at that depth. */
const MIDWAY_M = 1600;
const MIDWAY_DBZ = 15;
const ROUGH_DB = 2.5;

/** Whether strong echo is more than a point, such as a flock or a mast. */
function isBroad(layer: Layer, place: number): boolean {
  return (
    meanAround(layer, layer.dbz, place) >= RAIN_DBZ - 2 && meanAround(layer, layer.spikeDb, place) < ROUGH_DB
  );
}

function isCore(layer: Layer, place: number): boolean {
  const cell = cellOf(layer, place),
    dbz = layer.dbz[cell],
    heightM = layer.heightsM[ringOf(place)];
  if (heightM > RAIN_DEPTH.topM || layer.classes[cell] !== KEPT) return false;
  if (heightM > MIDWAY_M) return dbz >= (heightM > RAIN_DEPTH.bottomM ? DEEP_DBZ : MIDWAY_DBZ);
  return dbz >= RAIN_DBZ && isBroad(layer, place);
}

function addCores(layer: Layer, rings: number, cores: Uint8Array, raining: Uint8Array): void {
  for (let i = 0; i < layer.echoes.length; i++) {
    const place = layer.echoes[i],
      sector = sectorOf(place),
      ring = ringOf(place);
    if (ring >= rings || cores[sector * rings + ring] || !isCore(layer, place)) continue;
    cores[sector * rings + ring] = 1;
    for (let side = -1; side <= 1; side++) {
      const row = turned(sector, side) * rings;
      raining[row + Math.max(0, ring - 1)] = 1;
      raining[row + ring] = 1;
      raining[row + Math.min(rings - 1, ring + 1)] = 1;
    }
  }
}

/** On the cells of a layer of `rings`: 1 in the raining columns, widened by one all round. */
export function rainingColumns(layers: Layer[], rings: number): Uint8Array {
  const cores = new Uint8Array(SECTORS * rings);
  const raining = new Uint8Array(SECTORS * rings);
  // From the top down, since a high core needs the cheapest test.
  for (const layer of layers.toReversed()) addCores(layer, rings, cores, raining);
  return raining;
}
