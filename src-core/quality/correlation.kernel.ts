// Raindrops are all alike, so their RhoHV is near 1. That of the ground, insects and birds is low; so is
// that of hail and of the beam behind it, which only the storm around them tells apart.

import { Floats, Ints, scratch } from '../kernels/arrays.kernel';
import { Evidence, isDeep, peakAbove } from './evidence.kernel';
import {
  cellOf,
  CLEAR_AIR,
  CLUTTER,
  KEPT,
  Layer,
  meanAround,
  ringOf,
  SECTORS,
  sectorOf,
} from './layer.kernel';

/** Below the melting layer's lowest means. Weak echo must do better, since insects reach that. */
const LEAST_IF_STRONG = 0.8,
  LEAST_IF_WEAK = 0.88;
const WEAK_DBZ = 15.0;
const SURE_RAIN_DBZ = 20.0;
/** Birds and insects are seldom stronger. */
const LIVING_DBZ = 30.0;
const WIDEST_HOLE_M = 12000.0;
const CORE_DBZ = 45.0;
const SMOOTH_DB = 2.5;

/** Puts in `samples` the RhoHV of every third cell that must be rain, and gives their number. */
export function sampleRainCorrelation(layer: Layer, evidence: Evidence, samples: Floats): i32 {
  let count = 0;
  for (let i = 0; i < layer.echoCount; i += 3) {
    const cell = cellOf(layer, layer.echoes[i]);
    const rainy =
      layer.dbz[cell] >= SURE_RAIN_DBZ && layer.spikeDb[cell] < SMOOTH_DB && !(evidence.stillness[cell] > 0);
    if (
      rainy &&
      layer.heightsM[ringOf(layer.echoes[i])] > evidence.rainDepth.bottomM &&
      evidence.correlation[cell] >= 0
    )
      samples[count++] = evidence.correlation[cell];
  }
  return count;
}

// @inline
function isCore(layer: Layer, correlation: Floats, scale: f64, cell: i32): bool {
  return (
    cell >= 0 &&
    layer.dbz[cell] >= CORE_DBZ &&
    layer.spikeDb[cell] < SMOOTH_DB &&
    correlation[cell] >= scale * LEAST_IF_WEAK
  );
}

/** By sector, the first ring of a storm's core. The beam is depolarised from there on. */
function nearestCores(layer: Layer, correlation: Floats, scale: f64): Ints {
  const coreRings = scratch<Ints>(SECTORS, 4);
  for (let sector = 0; sector < SECTORS; sector++) coreRings[sector] = layer.rings;
  for (let i = layer.echoCount - 1; i >= 0; i--) {
    const place = layer.echoes[i],
      cell = cellOf(layer, place);
    if (isCore(layer, correlation, scale, cell) && isCore(layer, correlation, scale, cell - 1))
      coreRings[sectorOf(place)] = ringOf(place);
  }
  return coreRings;
}

// @inline
function isRain(layer: Layer, correlation: Floats, cell: i32): bool {
  return layer.dbz[cell] >= WEAK_DBZ && correlation[cell] >= LEAST_IF_WEAK;
}

/**
 * The radar's clutter filter leaves weak, noisy holes in rain. Insects under a storm's overhang look the same,
 * but have rain on one side only, and filling them would move the storm's edge.
 */
function isHoleInRain(layer: Layer, correlation: Floats, cell: i32, ring: i32): bool {
  const reach = <i32>ceil(WIDEST_HOLE_M / layer.ringM);
  let beyond = false;
  for (let step = 1; step <= reach && ring + step < layer.rings && !beyond; step++)
    beyond = isRain(layer, correlation, cell + step);
  for (let step = 1; beyond && step <= reach; step++)
    if (step > ring || isRain(layer, correlation, cell - step)) return true;
  return false;
}

/** `scale` is applied to `rainCorrelation`, which true rain reaches, and to the other thresholds. */
export function markLowCorrelation(layer: Layer, evidence: Evidence, rainCorrelation: f64, scale: f64): void {
  const correlation = evidence.correlation;
  const coreRings = nearestCores(layer, correlation, scale);
  for (let i = 0; i < layer.echoCount; i++) {
    const place = layer.echoes[i],
      ring = ringOf(place),
      cell = cellOf(layer, place);
    const own = layer.dbz[cell],
      isFull = layer.cover[cell] === 1;
    const least = scale * (own < WEAK_DBZ ? LEAST_IF_WEAK : LEAST_IF_STRONG);
    // A few gates can score well by chance, but not in the midst of others that don't.
    if (
      isFull &&
      (correlation[cell] >= scale * rainCorrelation || (own >= WEAK_DBZ && correlation[cell] >= least))
    )
      continue;
    if (layer.classes[cell] !== KEPT || !(meanAround(layer, correlation, place) < least)) continue;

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
      const aloft = layer.heightsM[ring] > evidence.rainDepth.bottomM && !still;
      const storm = own >= LIVING_DBZ && (overhead >= own - 15 || !still);
      if (aloft || storm || (overhead >= own - 5 && isDeep(evidence, place, own - 10))) continue;
    }
    const ground = underRain || layer.peakDbz[cell] >= LIVING_DBZ || still || !smooth;
    layer.classes[cell] = ground ? CLUTTER : CLEAR_AIR;
  }
}
