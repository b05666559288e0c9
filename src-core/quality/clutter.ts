// The ground is rough, stands still, and is gone from the next beam up. Rain can be any one of these:
// along the line of zero velocity, or where it is shallow. So it takes roughness and one more sign.

import {
  cellOf,
  CLUTTER,
  KEPT,
  keptPeakNear,
  meanAround,
  reaches,
  ringOf,
  SECTORS,
  sectorOf,
  turned,
  beamHeightAtM,
} from './cells.ts';
import type { Layer } from './cells.ts';
import { peakAbove, RAIN_CORRELATION } from './evidence.ts';
import type { Evidence } from './evidence.ts';
import type { Storms } from './storm-depth.ts';

const SLIGHT_SPIKE_DB = 0.6;
const SOME_SPIKE_DB = 1.8;
const FIELD_SPIKE_DB = 2.5;
const ROUGH_SPIKE_DB = 3;
const MOVING_SPIKE_DB = 5;
const EXTREME_SPIKE_DB = 7;
/** How far the echo must exceed the strongest near it in the next beam up. */
const SOME_DROP_DB = 5;
const STEEP_DROP_DB = 12;
/** A beam above this may pass over real rain. */
const OVERSHOOT_M = 3000;
/** Tall ground shows in the next beam too, so the second counts while it is this low. */
const SECOND_BEAM_M = 2500;
/** Clutter lies in fields, so one sign is enough this close to a cell that showed two. */
const FIELD_CELLS = 2;
const FIELD_DBZ = 25;
const FIELD_PASSES = 2;
const HIGHEST_GROUND_M = 4000;
const LEAST_DBZ = 5;

function holds(layer: Layer | undefined, place: number, dbz: number): boolean {
  if (!reaches(layer, ringOf(place))) return false;
  const cell = cellOf(layer, place);
  return layer.classes[cell] === KEPT && layer.peakDbz[cell] > dbz;
}

function isNearClutter(layer: Layer, seeds: Uint8Array, place: number): boolean {
  const first = Math.max(0, ringOf(place) - FIELD_CELLS),
    last = Math.min(layer.rings - 1, ringOf(place) + FIELD_CELLS);
  for (let side = -FIELD_CELLS; side <= FIELD_CELLS; side++) {
    const row = turned(sectorOf(place), side) * layer.rings;
    for (let ring = first; ring <= last; ring++) if (seeds[row + ring]) return true;
  }
  return false;
}

function joinFields(layer: Layer, seeds: Uint8Array, doubtful: Int32Array, count: number): void {
  const joined = new Int32Array(count);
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

export function markClutter(layer: Layer, evidence: Evidence, storms: Storms): void {
  const seeds = new Uint8Array(SECTORS * layer.rings),
    doubtful = new Int32Array(layer.echoes.length);
  let doubts = 0;
  for (let i = 0; i < layer.echoes.length; i++) {
    const place = layer.echoes[i],
      ring = ringOf(place),
      cell = cellOf(layer, place);
    const peak = layer.peakDbz[cell],
      ownSpike = layer.spikeDb[cell];
    if (layer.heightsM[ring] > HIGHEST_GROUND_M || peak < LEAST_DBZ || layer.classes[cell] !== KEPT) continue;
    if (evidence.correlation[cell] >= RAIN_CORRELATION && ownSpike < ROUGH_SPIKE_DB) continue;
    // A short cut for most rain: the cells straight above are nearly as strong.
    const secondMatters = beamHeightAtM(evidence.second, ring) <= SECOND_BEAM_M;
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
    const spike = Math.max(
      meanAround(layer, layer.spikeDb, place),
      ownSpike >= EXTREME_SPIKE_DB ? ownSpike / 2 : 0,
    );
    const still = evidence.stillness[cell] >= 0.5;
    if (
      (spike < SLIGHT_SPIKE_DB && !still) ||
      meanAround(layer, evidence.correlation, place) >= RAIN_CORRELATION
    )
      continue;

    const shallow = drop >= STEEP_DROP_DB && beamHeightAtM(evidence.next, ring) <= OVERSHOOT_M;
    // The edge of a sheared storm is rough and has nothing above it either, but all of it moves.
    if (meanAround(layer, evidence.stillness, place) === 0) {
      if (shallow && spike >= MOVING_SPIKE_DB) layer.classes[cell] = CLUTTER;
      continue;
    }
    // The low core of a stalled storm is still, and may outshine the beam above.
    if (spike < ROUGH_SPIKE_DB && drop < STEEP_DROP_DB && storms.accountFor(place)) continue;
    const isClutter =
      (spike >= SOME_SPIKE_DB && still && shallow) ||
      (spike >= ROUGH_SPIKE_DB && (still || shallow)) ||
      (spike >= EXTREME_SPIKE_DB && (drop > 0 || Number.isNaN(evidence.stillness[cell])));
    if (isClutter) {
      layer.classes[cell] = CLUTTER;
      seeds[cell] = Number(peak >= FIELD_DBZ && spike >= FIELD_SPIKE_DB);
    } else if (shallow || (still && (drop > 0 || spike >= SLIGHT_SPIKE_DB))) doubtful[doubts++] = place;
  }
  joinFields(layer, seeds, doubtful, doubts);
}
