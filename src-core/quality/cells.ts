// Each reflectivity sweep is summed up on one coarse polar grid, a degree by about a kilometre of ground.
// The tests then work alike at every radar's resolution, and the cells of all sweeps stack into columns.

import { ECHO_CLASSES } from '../model/products.ts';
import { NO_ECHO } from '../model/scan.ts';
import type { Moment, Sweep } from '../model/scan.ts';

export const SECTORS = 360;

export const KEPT = ECHO_CLASSES.indexOf('kept');
export const CLUTTER = ECHO_CLASSES.indexOf('ground clutter');
export const CLEAR_AIR = ECHO_CLASSES.indexOf('clear air or insects');
export const SPECKLE = ECHO_CLASSES.indexOf('speckle');
export const INTERFERENCE = ECHO_CLASSES.indexOf('interference');

/** Cell `sector * rings + ring`. */
export interface Layer {
  sweep: Sweep;
  reflectivity: Moment;
  /** Ring r holds the gates from `edges[r]` up to `edges[r + 1]`. */
  edges: Int32Array;
  /** As in rain/ray-index.ts. */
  rays: Int16Array;
  /** -1 for a ray without an azimuth. */
  sectorOfRay: Int32Array;
  rings: number;
  ringM: number;
  /** Of the beam's centre above the antenna, by ring. */
  heightsM: Float32Array;
  /** The mean of the gates with echo; NO_ECHO or NaN where there are none. */
  dbz: Float32Array;
  /** NO_ECHO where there are none. */
  peakDbz: Float32Array;
  /** The share of the cell's gates that hold echo. */
  cover: Float32Array;
  /**
   * How far the mean gate stands above, or below, both of its neighbours in range. Unlike a variance it is
   * nil on the steep flank of a storm. Rain gives under 1.5 dB and the ground over 3.
   */
  spikeDb: Float32Array;
  /** The places that hold echo, in order. */
  echoes: Int32Array;
  /** The verdict: one of the classes above. */
  classes: Uint8Array;
  /** 1 where the beam is blocked, so that even a gate without echo says nothing. */
  shadowed: Uint8Array;
}

// A place is a sector and a ring in one number, from which they come back without a division.
export function placeOf(sector: number, ring: number): number {
  return (sector << 16) | ring;
}
export function sectorOf(place: number): number {
  return place >> 16;
}
export function ringOf(place: number): number {
  return place & 0xffff;
}
export function cellOf(layer: Layer, place: number): number {
  return sectorOf(place) * layer.rings + ringOf(place);
}

export function cellAreaKm2(ring: number, ringM: number): number {
  return (2 * Math.PI * (ring + 0.5) * (ringM / 1000) ** 2) / SECTORS;
}

/** The sector a few steps round. */
export function turned(sector: number, steps: number): number {
  const result = sector + steps;
  return result < 0 ? result + SECTORS : result >= SECTORS ? result - SECTORS : result;
}

/** False too where there is no such layer. */
export function reaches(layer: Layer | undefined, ring: number): layer is Layer {
  return layer !== undefined && ring < layer.rings;
}

/** NaN where the layer does not reach. */
export function beamHeightAtM(layer: Layer | undefined, ring: number): number {
  return reaches(layer, ring) ? layer.heightsM[ring] : NaN;
}

/** The mean of `values` over a place and its eight neighbours, by their echo. NaN values play no part. */
export function meanAround({ cover, rings }: Layer, values: Float32Array, place: number): number {
  const first = Math.max(0, ringOf(place) - 1);
  const last = Math.min(rings - 1, ringOf(place) + 1);
  let sum = 0;
  let weight = 0;
  for (let side = -1; side <= 1; side++) {
    const row = turned(sectorOf(place), side) * rings;
    for (let cell = row + first; cell <= row + last; cell++) {
      if (cover[cell] === 0 || Number.isNaN(values[cell])) continue;
      sum += cover[cell] * values[cell];
      weight += cover[cell];
    }
  }
  return sum / weight;
}

/** The strongest echo that is still kept within a cell of a place: NO_ECHO if none, NaN if not measured. */
export function keptPeakNear(layer: Layer | undefined, place: number): number {
  if (!reaches(layer, ringOf(place)) || Number.isNaN(layer.dbz[cellOf(layer, place)])) return NaN;
  const { classes, peakDbz, rings } = layer;
  const first = Math.max(0, ringOf(place) - 1);
  const last = Math.min(rings - 1, ringOf(place) + 1);
  let peak = NO_ECHO;
  for (let side = -1; side <= 1; side++) {
    const row = turned(sectorOf(place), side) * rings;
    for (let cell = row + first; cell <= row + last; cell++)
      if (classes[cell] === KEPT && peakDbz[cell] > peak) peak = peakDbz[cell];
  }
  return peak;
}
