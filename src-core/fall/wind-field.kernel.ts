// The wind at any point of a fall: the profile, a log layer under it, and departures across the map.

import {
  between,
  both,
  clamp,
  Doubles,
  first,
  Floats,
  greater,
  indexOf,
  List,
  minus,
  mix,
  over,
  pair,
  plus,
  scratch,
  second,
  times,
  whole,
} from '../kernels/arrays.kernel';
import { bilinearPair, Lattice, NodeVectors, vectorAt } from '../kernels/lattice.kernel';

/** Open country with scattered trees. */
const ROUGHNESS_M = 0.1;
const ANEMOMETER_M = 10.0;
const THINNEST_LOG_LAYER_M = 100.0;

/** Pairs of values at even steps of height. */
@unmanaged
export class HeightTable {
  baseM: f64;
  stepM: f64;
  size: i32;
  pairs: Doubles;
}

/** Departures in slabs, as in wind/variation.ts. */
@unmanaged
export class Variation {
  slabs: List<NodeVectors>;
  count: i32;
  size: i32;
  spacingM: f64;
  slabM: f64;
}

/** Departures that were given as grids; absent arrays where there are none. */
@unmanaged
export class WindGrids {
  uMs: Floats;
  vMs: Floats;
  columns: i32;
  rows: i32;
  columnsPerEastM: Floats;
  columnsPerNorthM: Floats;
  rowsPerEastM: Floats;
  rowsPerNorthM: Floats;
}

@unmanaged
export class WindField {
  lattice: Lattice;
  places: NodeVectors;
  /** Per node: the data above the ground, and the ground above sea level. */
  topM: Floats;
  groundM: Floats;
  /** The altitude that the profile's heights count from; NaN where they count from the ground. */
  datumM: f64;
  /** The profile's lowest level; NaN where its one level is the wind at the data's height. */
  lowestM: f64;
  profile: HeightTable;
  /** NaN where no surface wind is given. */
  surfaceUMs: f64;
  surfaceVMs: f64;
  variation: Variation;
  /** A weather model's. They are broad, so they count as part of the profile. */
  modelled: Variation;
  grids: WindGrids;
}

// @inline
function gridDeparture(field: WindField, node: i32, offsetM: v128): v128 {
  const grids = field.grids,
    lattice = field.lattice;
  const eastM = first(offsetM),
    northM = second(offsetM);
  const column =
    <f64>((node % lattice.columns) * lattice.stepCells) +
    eastM * grids.columnsPerEastM[node] +
    northM * grids.columnsPerNorthM[node];
  const row =
    <f64>((node / lattice.columns) * lattice.stepCells) +
    eastM * grids.rowsPerEastM[node] +
    northM * grids.rowsPerNorthM[node];
  return bilinearPair(grids.uMs, grids.vMs, grids.columns, grids.rows, column, row);
}

// @inline
function slabDeparture(variation: Variation, placeM: v128, profileM: f64): v128 {
  let departure = f64x2(0, 0);
  const size = variation.size;
  const place = plus(over(placeM, both(variation.spacingM)), both(0.5 * (size - 1)));
  // Departures have faded to nothing by the edge of their map.
  if (!variation.count || !between(place, f64x2(0, 0), both(size - 1))) return departure;
  const corner = f64x2.floor(place);
  const at = indexOf(corner, size);
  const right = first(minus(place, corner)),
    up = second(minus(place, corner));
  const position = clamp(profileM / variation.slabM - 0.5, 0, variation.count);
  for (let slab = whole(position); slab < position + 1 && slab < variation.count; slab++) {
    const map = variation.slabs[slab];
    const weight = 1 - abs(position - slab);
    let sum = times(both(weight * (1 - right) * (1 - up)), vectorAt(map, at));
    sum = plus(sum, times(both(weight * right * (1 - up)), vectorAt(map, at + 1)));
    sum = plus(sum, times(both(weight * (1 - right) * up), vectorAt(map, at + size)));
    departure = plus(departure, plus(sum, times(both(weight * right * up), vectorAt(map, at + size + 1))));
  }
  return departure;
}

/** Writes two pairs to `out`: the wind `heightM` above the ground, and the departure from it at an offset from the node. */
// @inline
export function windAt(field: WindField, node: i32, heightM: f64, offsetM: v128, out: Doubles): void {
  const baseM = isNaN(field.datumM) ? 0 : field.groundM[node] - field.datumM;
  const lowestM = isNaN(field.lowestM)
    ? field.topM[node]
    : greater(THINNEST_LOG_LAYER_M, field.lowestM - baseM);
  const profileM = baseM + greater(heightM, lowestM);
  const profile = field.profile;
  const position = clamp((profileM - profile.baseM) / profile.stepM, 0, <f64>profile.size - 1.001);
  const k = whole(position);
  let wind = mix(profile.pairs.pair(2 * k), profile.pairs.pair(2 * k + 2), both(position - floor(position)));
  const placeM = plus(vectorAt(field.places, node), offsetM);
  if (field.modelled.count) wind = plus(wind, slabDeparture(field.modelled, placeM, profileM));
  let departure = field.grids.uMs
    ? gridDeparture(field, node, offsetM)
    : slabDeparture(field.variation, placeM, profileM);

  if (heightM < lowestM) {
    const isGiven = !isNaN(field.surfaceUMs);
    const footM = isGiven ? ANEMOMETER_M : ROUGHNESS_M;
    const share = heightM > footM ? Math.log(heightM / footM) / Math.log(lowestM / footM) : 0;
    const surface = isGiven ? pair(field.surfaceUMs, field.surfaceVMs) : f64x2(0, 0);
    wind = plus(times(both(share), wind), times(both(1 - share), surface));
    departure = times(both(share), departure);
  }
  out.setPair(0, wind);
  out.setPair(2, departure);
}

/** At the data's height: the whole wind, and the part of it that is a departure from the profile. */
export function windsAtTop(field: WindField, wind: NodeVectors, departure: NodeVectors): void {
  const sample = scratch<Doubles>(4, 8);
  for (let node = 0; node < field.lattice.columns * field.lattice.rows; node++) {
    windAt(field, node, field.topM[node], f64x2(0, 0), sample);
    wind.east[node] = sample[0] + sample[2];
    wind.north[node] = sample[1] + sample[3];
    departure.east[node] = sample[2];
    departure.north[node] = sample[3];
  }
}
