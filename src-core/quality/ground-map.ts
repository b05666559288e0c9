// Where a radar has no clutter filter, mountains show in every beam through its side lobes, so nothing is missing
// from the beam above. This finds the places where there is ground, from one scan and from the series.

import type { StandingEcho } from '../learn/standing-echo.ts';
import { cellOf, placeOf, reaches, ringOf, SECTORS, sectorOf, turned } from './cells.ts';
import { RAIN_CORRELATION } from './evidence.ts';
import type { Judged } from './evidence.ts';
import { bendDb, FIELD, reliefAround } from './relief.ts';
import { Storms } from './storm-depth.ts';

const HIGHEST_GROUND_M = 4000;
const LEAST_DBZ = 10;
/** The line of zero velocity through a storm is narrow, so ground needs less relief the more of it is still. */
export const GROUND_RELIEF_DB = { allStill: 6, someStill: 9 };
export const ALL_STILL = 0.8;
/** So close, the side lobes see the ground strongly and smoothly. */
export const BESIDE_ANTENNA_M = 6000;
/** No rain this strong fades so much, so low down. */
const FADE = { dbz: 30, heightM: 600, dropDb: 15 };
/** The flanks of a hill are smoother than its top, so the ground reaches this many cells past what shows it. */
const MARGIN_CELLS = 2;

export const NO_GROUND = 0;
export const SEEN_GROUND = 1;
/** Found by the series, whose word holds even for echo with no velocity, or with that of a turbine's blades. */
export const STANDING_GROUND = 2;

export interface GroundMap {
  rings: number;
  /** By cell: one of the values above. */
  kinds: Uint8Array;
  storms: Storms;
}

export function groundAt({ kinds, rings }: GroundMap, place: number): number {
  return kinds[sectorOf(place) * rings + ringOf(place)];
}

function markAround({ kinds, rings }: GroundMap, place: number, kind: number): void {
  const from = Math.max(0, ringOf(place) - MARGIN_CELLS);
  const to = Math.min(rings, ringOf(place) + MARGIN_CELLS + 1);
  for (let side = -MARGIN_CELLS; side <= MARGIN_CELLS; side++) {
    const row = turned(sectorOf(place), side) * rings;
    for (let ring = from; ring < to; ring++) kinds[row + ring] = kind;
  }
}

function markStanding(ground: GroundMap, ring: number, ringM: number, standing: StandingEcho): void {
  const learned = Math.floor(((ring + 0.5) * ringM) / standing.ringM);
  for (let sector = 0; sector < SECTORS && learned < standing.rings; sector++)
    if (standing.percent[sector * standing.rings + learned] > 0)
      markAround(ground, placeOf(sector, ring), STANDING_GROUND);
}

export function fadesAtOnce({ layer, evidence }: Judged, place: number): boolean {
  const dbz = layer.dbz[cellOf(layer, place)];
  if (dbz < FADE.dbz || evidence.stillness[cellOf(layer, place)] < 0.5) return false;
  return evidence.above.some(
    (upper) =>
      reaches(upper, ringOf(place)) &&
      upper.heightsM[ringOf(place)] <= FADE.heightM &&
      upper.dbz[cellOf(upper, place)] <= dbz - FADE.dropDb,
  );
}

function isJaggedAndStill(beam: Judged, place: number): boolean {
  const { layer, evidence } = beam;
  const cell = cellOf(layer, place);
  if (!(evidence.stillness[cell] >= 0.5) || layer.dbz[cell] < LEAST_DBZ) return false;
  if (layer.heightsM[ringOf(place)] > HIGHEST_GROUND_M || evidence.correlation[cell] >= RAIN_CORRELATION)
    return false;
  if (!(-bendDb(layer, cell, ringOf(place)) >= GROUND_RELIEF_DB.allStill)) return false;
  const { reliefDb, stillShare } = reliefAround(beam, place, FIELD);
  return reliefDb >= GROUND_RELIEF_DB[stillShare >= ALL_STILL ? 'allStill' : 'someStill'];
}

function jaggedPlaces(beam: Judged): number[] {
  const { echoes } = beam.layer;
  const places: number[] = [];
  for (let i = 0; i < echoes.length; i++) if (isJaggedAndStill(beam, echoes[i])) places.push(echoes[i]);
  return places;
}

function fadingPlaces(lowest: Judged): number[] {
  const { echoes, ringM } = lowest.layer;
  const places: number[] = [];
  for (let i = 0; i < echoes.length; i++)
    if (ringOf(echoes[i]) * ringM < BESIDE_ANTENNA_M && fadesAtOnce(lowest, echoes[i]))
      places.push(echoes[i]);
  return places;
}

/** `judged` is lowest first, and not empty. */
export function mapGround(judged: Judged[], standing: StandingEcho | null): GroundMap {
  const { ringM } = judged[0].layer;
  const rings = Math.max(...judged.map(({ layer }) => layer.rings));
  const ground = { rings, kinds: new Uint8Array(SECTORS * rings), storms: new Storms(judged, rings) };
  for (const place of judged.flatMap(jaggedPlaces))
    if (!ground.storms.accountFor(place)) markAround(ground, place, SEEN_GROUND);
  for (const place of fadingPlaces(judged[0])) markAround(ground, place, SEEN_GROUND);
  for (let ring = 0; standing && ring < rings; ring++) markStanding(ground, ring, ringM, standing);
  return ground;
}
