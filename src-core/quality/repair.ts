// Turns the verdicts on a layer's cells into new gates.

import { ECHO_CLASSES } from '../model/products.ts';
import { NO_ECHO } from '../model/scan.ts';
import type { Moment } from '../model/scan.ts';
import { azimuthBinOf } from '../rain/ray-index.ts';
import { CLEAR_AIR, CLUTTER, INTERFERENCE, KEPT, SPECKLE, beamHeightAtM } from './cells.ts';
import type { Layer } from './cells.ts';
import { codebookOf, writable, codeOf } from './codebook.ts';
import { SPOKE_FLANK_DEG } from './spokes.ts';

const LEAST_RISE_DEG = 0.35;
/** A beam further than this above a gate says too little about it. */
const GREATEST_RISE_M = 2500;
/** False echo this faint can hide no rain that matters. */
const FAINT_DBZ = 5;
const AROUND = { reachM: 25_000, leastDbz: 15, spikeDb: 3, unevenDb: 2 };

/** What a layer measured at a place, `share` of the way through a ring; NaN where false echo hides it. */
function cleanDbz(layer: Layer, azimuthDeg: number, ring: number, share: number): number {
  const { edges, rays, reflectivity } = layer;
  const ray = rays[azimuthBinOf(azimuthDeg)];
  if (ray < 0 || ring >= layer.rings || edges[ring] === edges[ring + 1]) return NaN;
  const verdict = layer.classes[layer.sectorOfRay[ray] * layer.rings + ring];
  if (verdict === CLEAR_AIR || verdict === SPECKLE) return NO_ECHO;
  const gate = edges[ring] + Math.floor(share * (edges[ring + 1] - edges[ring]));
  const dbz = reflectivity.table[reflectivity.codes[ray * reflectivity.gates + gate]];
  if (verdict === KEPT) return dbz;
  return dbz < FAINT_DBZ && !layer.shadowed[layer.sectorOfRay[ray] * layer.rings + ring] ? NO_ECHO : NaN;
}

function rainBesideDbz(
  { classes, dbz, rings, ringM, spikeDb }: Layer,
  row: number,
  ring: number,
  step: number,
): number {
  for (let side = ring + step; Math.abs(side - ring) * ringM <= AROUND.reachM; side += step) {
    if (side + step < 0 || side + step >= rings) break;
    // One cell may be the hill's flank, so it takes two.
    const near = row + side,
      far = near + step;
    if (classes[near] === CLUTTER || classes[far] === CLUTTER) continue;
    if (classes[near] !== KEPT || classes[far] !== KEPT) break;
    if (Math.min(spikeDb[near], spikeDb[far]) < AROUND.spikeDb) return (dbz[near] + dbz[far]) / 2;
  }
  return NO_ECHO;
}

/**
 * Shallow rain passes under the beam above. Where clutter lies in the midst of rain, this gives the mean of the
 * rain on its two sides, along the ray; otherwise NO_ECHO.
 */
function rainAroundDbz(layer: Layer, row: number, ring: number): number {
  const nearDbz = rainBesideDbz(layer, row, ring, -1);
  const farDbz = nearDbz >= AROUND.leastDbz ? rainBesideDbz(layer, row, ring, 1) : NO_ECHO;
  if (!(farDbz >= AROUND.leastDbz)) return NO_ECHO;
  // One side may be clutter that was missed.
  return Math.min((nearDbz + farDbz) / 2, Math.min(nearDbz, farDbz) + AROUND.unevenDb);
}

/** From the lowest clean beam above; for a spoke, failing that, from beside it. Otherwise unknown. */
function filling(
  layer: Layer,
  higher: Layer[],
  verdict: number,
  azimuthDeg: number,
  ring: number,
  share: number,
): number {
  for (
    let k = 0;
    k < higher.length && beamHeightAtM(higher[k], ring) - layer.heightsM[ring] <= GREATEST_RISE_M;
    k++
  ) {
    const dbz = cleanDbz(higher[k], azimuthDeg, ring, share);
    if (!Number.isNaN(dbz)) return dbz;
  }
  if (verdict !== INTERFERENCE) return NaN;
  return Math.max(
    cleanDbz(layer, azimuthDeg - SPOKE_FLANK_DEG, ring, share),
    cleanDbz(layer, azimuthDeg + SPOKE_FLANK_DEG, ring, share),
  );
}

interface Repaired {
  reflectivity: Moment;
  /** The class of each gate that was replaced. */
  removed: Uint8Array;
}

function repairRay(layer: Layer, higher: Layer[], ray: number, { reflectivity, removed }: Repaired): void {
  const { classes, shadowed, edges, rings } = layer;
  const { codes, table } = reflectivity;
  const codebook = codebookOf(table);
  const azimuthDeg = layer.sweep.azimuthsDeg[ray];
  const row = layer.sectorOfRay[ray] * rings;
  for (let ring = 0; row >= 0 && ring < rings; ring++) {
    const verdict = classes[row + ring];
    if (verdict === KEPT) continue;
    const aroundDbz = verdict === CLUTTER ? rainAroundDbz(layer, row, ring) : NO_ECHO;
    const gates = edges[ring + 1] - edges[ring];
    for (let gate = 0, at = ray * reflectivity.gates + edges[ring]; gate < gates; gate++, at++) {
      if (!(table[codes[at]] > NO_ECHO) && !shadowed[row + ring]) continue;
      removed[at] = verdict;
      if (verdict === CLEAR_AIR || verdict === SPECKLE) {
        codes[at] = codebook.noEcho;
        continue;
      }
      const dbz = filling(layer, higher, verdict, azimuthDeg, ring, (0.5 + gate) / gates);
      const isOvershot = aroundDbz > NO_ECHO && !(dbz >= AROUND.leastDbz);
      codes[at] = codeOf(isOvershot ? Math.min(aroundDbz, table[codes[at]]) : dbz, table, codebook);
    }
  }
}

/** Clear air and speckle turn dry. Null where all is kept. */
export function repair(layer: Layer, layers: Layer[]): Repaired | null {
  const { sweep, classes } = layer;
  if (!ECHO_CLASSES.some((_, verdict) => verdict !== KEPT && classes.includes(verdict))) return null;
  const higher = layers.filter((other) => other.sweep.elevationDeg >= sweep.elevationDeg + LEAST_RISE_DEG);
  const moment = writable(layer.reflectivity);
  const repaired = {
    reflectivity: { ...moment, codes: moment.codes.slice() },
    removed: new Uint8Array(moment.codes.length),
  };
  for (let ray = 0; ray < sweep.azimuthsDeg.length; ray++) repairRay(layer, higher, ray, repaired);
  return repaired;
}
