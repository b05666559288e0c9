// The ground is rough, stands still, and is gone from the next beam up. Rain can be any one of these:
// along the line of zero velocity, or where it is shallow. So it takes roughness and one more sign.

import { Bytes, greater, Ints, scratch } from '../kernels/arrays.kernel';
import { Evidence, peakAbove } from './evidence.kernel';
import {
  cellOf,
  CLUTTER,
  heightM,
  KEPT,
  keptPeakNear,
  Layer,
  meanAround,
  reaches,
  ringOf,
  SECTORS,
  sectorOf,
  turned,
} from './layer.kernel';

const SLIGHT_SPIKE_DB = 0.6,
  SOME_SPIKE_DB = 1.8,
  FIELD_SPIKE_DB = 2.5,
  ROUGH_SPIKE_DB = 3.0,
  MOVING_SPIKE_DB = 5.0,
  EXTREME_SPIKE_DB = 7.0;
/** How far the echo must exceed the strongest near it in the next beam up. */
const SOME_DROP_DB = 5.0,
  STEEP_DROP_DB = 12.0;
/** A beam above this may pass over real rain. */
const OVERSHOOT_M = 3000.0;
/** Tall ground shows in the next beam too, so the second counts while it is this low. */
const SECOND_BEAM_M = 2500.0;
/** Clutter lies in fields, so one sign is enough this close to a cell that showed two. */
const FIELD_CELLS = 2;
const FIELD_DBZ = 25.0;
const FIELD_PASSES = 2;
const HIGHEST_GROUND_M = 4000.0;
const LEAST_DBZ = 5.0;
const RAIN_CORRELATION = 0.95;

// @inline
function holds(layer: Layer, place: i32, dbz: f64): bool {
  if (!reaches(layer, ringOf(place))) return false;
  const cell = cellOf(layer, place);
  return layer.classes[cell] === KEPT && layer.peakDbz[cell] > dbz;
}

function isNearClutter(layer: Layer, seeds: Bytes, place: i32): bool {
  const first = max(0, ringOf(place) - FIELD_CELLS),
    last = min(layer.rings - 1, ringOf(place) + FIELD_CELLS);
  for (let side = -FIELD_CELLS; side <= FIELD_CELLS; side++) {
    const row = turned(sectorOf(place), side) * layer.rings;
    for (let ring = first; ring <= last; ring++) if (seeds[row + ring]) return true;
  }
  return false;
}

function joinFields(layer: Layer, seeds: Bytes, doubtful: Ints, count: i32): void {
  const joined = scratch<Ints>(count, 4);
  for (let pass = 0; pass < FIELD_PASSES; pass++) {
    let found = 0;
    for (let k = 0; k < count; k++) {
      const cell = cellOf(layer, doubtful[k]);
      if (!seeds[cell] && isNearClutter(layer, seeds, doubtful[k])) joined[found++] = cell;
    }
    for (let k = 0; k < found; k++) {
      layer.classes[joined[k]] = CLUTTER;
      seeds[joined[k]] = 1;
    }
  }
}

export function markClutter(layer: Layer, evidence: Evidence): void {
  const seeds = scratch<Bytes>(SECTORS * layer.rings, 1),
    doubtful = scratch<Ints>(layer.echoCount, 4);
  let doubts = 0;
  for (let i = 0; i < layer.echoCount; i++) {
    const place = layer.echoes[i],
      ring = ringOf(place),
      cell = cellOf(layer, place);
    const peak = layer.peakDbz[cell],
      ownSpike = layer.spikeDb[cell];
    if (layer.heightsM[ring] > HIGHEST_GROUND_M || peak < LEAST_DBZ || layer.classes[cell] !== KEPT) continue;
    if (evidence.correlation[cell] >= RAIN_CORRELATION && ownSpike < ROUGH_SPIKE_DB) continue;
    // A short cut for most rain: the cells straight above are nearly as strong.
    const secondMatters = heightM(evidence.second, ring) <= SECOND_BEAM_M;
    if (
      holds(evidence.next, place, peak - SOME_DROP_DB) &&
      (!secondMatters || holds(evidence.second, place, peak - SOME_DROP_DB))
    )
      continue;
    const next = peakAbove(evidence, place),
      after = secondMatters ? keptPeakNear(evidence.second, place) : NaN;
    const drop = peak - (after < next ? after : next);
    if (drop < SOME_DROP_DB) continue;
    // One gate's spike counts only past what noise can give.
    const spike = greater(
      meanAround(layer, layer.spikeDb, place),
      ownSpike >= EXTREME_SPIKE_DB ? ownSpike / 2 : 0,
    );
    const still = evidence.stillness[cell] >= 0.5;
    if (
      (spike < SLIGHT_SPIKE_DB && !still) ||
      meanAround(layer, evidence.correlation, place) >= RAIN_CORRELATION
    )
      continue;

    const shallow = drop >= STEEP_DROP_DB && heightM(evidence.next, ring) <= OVERSHOOT_M;
    // The edge of a sheared storm is rough and has nothing above it either, but all of it moves.
    if (meanAround(layer, evidence.stillness, place) === 0) {
      if (shallow && spike >= MOVING_SPIKE_DB) layer.classes[cell] = CLUTTER;
      continue;
    }
    const isClutter =
      (spike >= SOME_SPIKE_DB && still && shallow) ||
      (spike >= ROUGH_SPIKE_DB && (still || shallow)) ||
      (spike >= EXTREME_SPIKE_DB && (drop > 0 || isNaN(evidence.stillness[cell])));
    if (isClutter) {
      layer.classes[cell] = CLUTTER;
      seeds[cell] = <i32>(peak >= FIELD_DBZ && spike >= FIELD_SPIKE_DB);
    } else if (shallow || (still && (drop > 0 || spike >= SLIGHT_SPIKE_DB))) doubtful[doubts++] = place;
  }
  joinFields(layer, seeds, doubtful, doubts);
}
