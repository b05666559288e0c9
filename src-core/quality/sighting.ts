// What one scan adds to the knowledge of its radar's standing echo: a few bits for each cell of its lowest beam.

import { cellOf, CLUTTER, INTERFERENCE, ringOf, SECTORS, sectorOf } from './cells.ts';
import type { Judged } from './evidence.ts';
import { isSummit } from './relief.ts';
import type { Storms } from './storm-depth.ts';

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

type Planes = Pick<Sighting, 'rings' | 'clutter' | 'still' | 'summits'>;

function sight({ layer, evidence }: Judged, storms: Storms, place: number, planes: Planes): void {
  const cell = cellOf(layer, place);
  if (ringOf(place) >= planes.rings || layer.peakDbz[cell] < LEAST_DBZ) return;
  const at = sectorOf(place) * planes.rings + ringOf(place);
  const bit = 1 << (at & 7);
  if (layer.classes[cell] === CLUTTER && !layer.shadowed[cell]) planes.clutter[at >> 3] |= bit;
  const isStill = !(evidence.stillness[cell] < 0.5);
  const standsOut = isSummit(layer, cell, ringOf(place));
  if (!(isStill || standsOut) || storms.accountFor(place)) return;
  if (isStill) planes.still[at >> 3] |= bit;
  if (standsOut) planes.summits[at >> 3] |= bit;
}

export function sightingOf(lowest: Judged, storms: Storms): Sighting {
  const { echoes, classes, ringM } = lowest.layer;
  const rings = Math.min(lowest.layer.rings, MOST_RINGS);
  const bits = [0, 0, 0].map(() => new Uint8Array(Math.ceil((SECTORS * rings) / 8)));
  const planes = { rings, clutter: bits[0], still: bits[1], summits: bits[2] };
  for (let i = 0; i < echoes.length; i++) sight(lowest, storms, echoes[i], planes);
  const [clutter, still, summits] = bits.map((plane) => (plane.some(Boolean) ? plane : new Uint8Array(0)));
  const spokes = [...Array(SECTORS).keys()].filter((sector) =>
    classes.subarray(sector * lowest.layer.rings, (sector + 1) * lowest.layer.rings).includes(INTERFERENCE),
  );
  return { ringM, rings, clutter, still, summits, spokes };
}
