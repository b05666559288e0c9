// What one scan adds to the knowledge of its radar's standing echo: a few bits for each cell of its lowest beam.

import { cellOf, CLUTTER, INTERFERENCE, ringOf, SECTORS, sectorOf } from './cells.ts';
import type { Judged } from './evidence.ts';
import { isSummit } from './relief.ts';

const MOST_RINGS = 250;
const LEAST_DBZ = 10;

/** A bit for each cell `sector * rings + ring`; empty where none is set. */
export type CellBits = Uint8Array;

export interface Sighting {
  ringM: number;
  rings: number;
  /** Echo that the scan alone judged to be the ground's. */
  clutter: CellBits;
  /** Shallow echo that is not seen to move. */
  still: CellBits;
  /** Shallow echo that stands above its neighbours in range. */
  summits: CellBits;
  /** The sectors with interference. */
  spokes: number[];
}

export const hasBit = (bits: CellBits, cell: number): boolean => (bits[cell >> 3] & (1 << (cell & 7))) !== 0;

export function sightingOf({ layer, evidence }: Judged, isStormy: (place: number) => boolean): Sighting {
  const rings = Math.min(layer.rings, MOST_RINGS);
  const planes = [0, 0, 0].map(() => new Uint8Array(Math.ceil((SECTORS * rings) / 8)));
  const spokes = new Set<number>();
  for (let i = 0; i < layer.echoes.length; i++) {
    const place = layer.echoes[i];
    const cell = cellOf(layer, place);
    if (layer.classes[cell] === INTERFERENCE) spokes.add(sectorOf(place));
    if (ringOf(place) >= rings || layer.peakDbz[cell] < LEAST_DBZ) continue;
    const at = sectorOf(place) * rings + ringOf(place);
    const bit = 1 << (at & 7);
    if (layer.classes[cell] === CLUTTER && !layer.shadowed[cell]) planes[0][at >> 3] |= bit;
    const isStill = !(evidence.stillness[cell] < 0.5);
    const standsOut = isSummit(layer, cell, ringOf(place));
    if (!(isStill || standsOut) || isStormy(place)) continue;
    if (isStill) planes[1][at >> 3] |= bit;
    if (standsOut) planes[2][at >> 3] |= bit;
  }
  const [clutter, still, summits] = planes.map((bits) => (bits.some(Boolean) ? bits : new Uint8Array(0)));
  return { ringM: layer.ringM, rings, clutter, still, summits, spokes: [...spokes] };
}
