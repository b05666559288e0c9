// Raindrops are all alike, so their RhoHV is near 1. That of the ground, insects and birds is low; so is
// that of hail and of the beam behind it, which only the storm around them tells apart.

import { quantile } from '../model/quantile.ts';
import { cellOf, CLEAR_AIR, CLUTTER, KEPT, meanAround, ringOf, SECTORS, sectorOf } from './cells.ts';
import type { Layer } from './cells.ts';
import { isDeep, peakAbove, RAIN_DEPTH } from './evidence.ts';
import type { Evidence, Judged } from './evidence.ts';
import { isNoisySnow, noiseDb } from './noise.ts';

/** Below the melting layer's lowest means. Weak echo must do better, since insects reach that. */
const LEAST_IF_STRONG = 0.8;
const LEAST_IF_WEAK = 0.88;
const WEAK_DBZ = 15;
const SURE_RAIN_DBZ = 20;
/** Birds and insects are seldom stronger. */
const LIVING_DBZ = 30;
const WIDEST_HOLE_M = 12000;
const CORE_DBZ = 45;
const SMOOTH_DB = 2.5;
const TRUE_RAIN_CORRELATION = 0.96;
const LEAST_RAIN_CELLS = 200;

/** The RhoHV of what must be rain. Every third cell is asked. */
function rainCorrelations({ layer, evidence }: Judged): number[] {
  const samples: number[] = [];
  for (let i = 0; i < layer.echoes.length; i += 3) {
    const cell = cellOf(layer, layer.echoes[i]);
    const rainy =
      layer.dbz[cell] >= SURE_RAIN_DBZ && layer.spikeDb[cell] < SMOOTH_DB && !(evidence.stillness[cell] > 0);
    if (
      rainy &&
      layer.heightsM[ringOf(layer.echoes[i])] > RAIN_DEPTH.bottomM &&
      evidence.correlation[cell] >= 0
    )
      samples.push(evidence.correlation[cell]);
  }
  return samples;
}

/** What to scale the thresholds by where a radar's RhoHV reads low even in rain. */
export function correlationScale(judged: Judged[]): number {
  const samples = judged.filter(({ hasCorrelation }) => hasCorrelation).flatMap(rainCorrelations);
  return samples.length < LEAST_RAIN_CELLS ? 1 : Math.min(1, quantile(samples, 0.75) / TRUE_RAIN_CORRELATION);
}

function isCore(layer: Layer, correlation: Float32Array, scale: number, cell: number): boolean {
  return (
    cell >= 0 &&
    layer.dbz[cell] >= CORE_DBZ &&
    layer.spikeDb[cell] < SMOOTH_DB &&
    correlation[cell] >= scale * LEAST_IF_WEAK
  );
}

/** By sector, the first ring of a storm's core. The beam is depolarised from there on. */
function nearestCores(layer: Layer, correlation: Float32Array, scale: number): Int32Array {
  const coreRings = new Int32Array(SECTORS).fill(layer.rings);
  for (let i = layer.echoes.length - 1; i >= 0; i--) {
    const place = layer.echoes[i],
      cell = cellOf(layer, place);
    if (isCore(layer, correlation, scale, cell) && isCore(layer, correlation, scale, cell - 1))
      coreRings[sectorOf(place)] = ringOf(place);
  }
  return coreRings;
}

function isRain(layer: Layer, correlation: Float32Array, cell: number): boolean {
  return layer.dbz[cell] >= WEAK_DBZ && correlation[cell] >= LEAST_IF_WEAK;
}

/**
 * The radar's clutter filter leaves weak, noisy holes in rain. Insects under a storm's overhang look the same,
 * but have rain on one side only, and filling them would move the storm's edge.
 */
function isHoleInRain(layer: Layer, correlation: Float32Array, cell: number, ring: number): boolean {
  const reach = Math.ceil(WIDEST_HOLE_M / layer.ringM);
  let beyond = false;
  for (let step = 1; step <= reach && ring + step < layer.rings && !beyond; step++)
    beyond = isRain(layer, correlation, cell + step);
  for (let step = 1; beyond && step <= reach; step++)
    if (step > ring || isRain(layer, correlation, cell - step)) return true;
  return false;
}

/** `scale` comes from `correlationScale`. */
export function markLowCorrelation(layer: Layer, evidence: Evidence, scale: number): void {
  const correlation = evidence.correlation;
  const coreRings = nearestCores(layer, correlation, scale);
  const levelDb = noiseDb(layer, correlation);
  for (let i = 0; i < layer.echoes.length; i++) {
    const place = layer.echoes[i],
      ring = ringOf(place),
      cell = cellOf(layer, place);
    const own = layer.dbz[cell],
      isFull = layer.cover[cell] === 1;
    const least = scale * (own < WEAK_DBZ ? LEAST_IF_WEAK : LEAST_IF_STRONG);
    // A few gates can score well by chance, but not in the midst of others that don't.
    if (
      isFull &&
      (correlation[cell] >= scale * TRUE_RAIN_CORRELATION || (own >= WEAK_DBZ && correlation[cell] >= least))
    )
      continue;
    if (layer.classes[cell] !== KEPT) continue;
    const around = meanAround(layer, correlation, place);
    if (!(around < least) || isNoisySnow(layer, levelDb, place, around / least)) continue;

    const overhead = peakAbove(evidence, place);
    const underRain = overhead >= WEAK_DBZ && isHoleInRain(layer, correlation, cell, ring);
    if (own < WEAK_DBZ) {
      const grounded =
        layer.peakDbz[cell] >= LIVING_DBZ ||
        (evidence.stillness[cell] > 0.5 && layer.spikeDb[cell] > SMOOTH_DB);
      layer.classes[cell] = underRain || grounded ? CLUTTER : CLEAR_AIR;
      continue;
    }
    const smooth = meanAround(layer, layer.spikeDb, place) < SMOOTH_DB;
    const still = meanAround(layer, evidence.stillness, place) > 0.5;
    if (!still && ring >= coreRings[sectorOf(place)]) continue;
    if (smooth) {
      const aloft = layer.heightsM[ring] > RAIN_DEPTH.bottomM && !still;
      const storm = own >= LIVING_DBZ && (overhead >= own - 15 || !still);
      if (aloft || storm || (overhead >= own - 5 && isDeep(evidence, place, own - 10))) continue;
    }
    const ground = underRain || layer.peakDbz[cell] >= LIVING_DBZ || still || !smooth;
    layer.classes[cell] = ground ? CLUTTER : CLEAR_AIR;
  }
}
