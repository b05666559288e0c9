import { Bytes, Doubles, Floats, Ints, scratch } from '../kernels/arrays.kernel';
import { quantile } from '../kernels/quantile.kernel';
import { Evidence, RainDepth } from './evidence.kernel';
import {
  cellOf,
  CLEAR_AIR,
  INTERFERENCE,
  KEPT,
  Layer,
  meanAround,
  ringOf,
  SECTORS,
  sectorOf,
  turned,
} from './layer.kernel';

/** A column is raining if it is this strong anywhere, or has `DEEP_DBZ` at the depth of rain. */
const RAIN_DBZ = 23.0;
const DEEP_DBZ = 7.0;
/** A radar with few sweeps may have no beam at that depth. */
const MIDWAY_M = 1600.0,
  MIDWAY_DBZ = 15.0;
const ROUGH_DB = 2.5;
const DISC_QUANTILE = 0.65;
const LEAST_DRY_SECTORS = 90;
const RAIN_CORRELATION = 0.95;

/** On the lowest layer's cells. */
@unmanaged
export class Columns {
  rings: i32;
  cores: Bytes;
  /** The cores, widened by one all round. */
  raining: Bytes;
}

/** Whether strong echo is more than a point, such as a flock or a mast. */
function isBroad(layer: Layer, place: i32): bool {
  return (
    meanAround(layer, layer.dbz, place) >= RAIN_DBZ - 2 && meanAround(layer, layer.spikeDb, place) < ROUGH_DB
  );
}

// @inline
function isCore(layer: Layer, rainDepth: RainDepth, place: i32): bool {
  const cell = cellOf(layer, place),
    dbz = layer.dbz[cell],
    heightM = layer.heightsM[ringOf(place)];
  if (heightM > rainDepth.topM || layer.classes[cell] !== KEPT) return false;
  if (heightM > MIDWAY_M) return dbz >= (heightM > rainDepth.bottomM ? DEEP_DBZ : MIDWAY_DBZ);
  return dbz >= RAIN_DBZ && isBroad(layer, place);
}

export function markRainingColumns(layer: Layer, evidence: Evidence, columns: Columns): void {
  const rings = columns.rings;
  for (let i = 0; i < layer.echoCount; i++) {
    const place = layer.echoes[i],
      sector = sectorOf(place),
      ring = ringOf(place);
    if (ring >= rings || columns.cores[sector * rings + ring] || !isCore(layer, evidence.rainDepth, place))
      continue;
    columns.cores[sector * rings + ring] = 1;
    for (let side = -1; side <= 1; side++) {
      const row = turned(sector, side) * rings;
      columns.raining[row + max(0, ring - 1)] = 1;
      columns.raining[row + ring] = 1;
      columns.raining[row + min(rings - 1, ring + 1)] = 1;
    }
  }
}

/** The disc's reflectivity at a ring of the lowest layer; NaN where rain hides too much of the ring to tell. */
export function discLevelDbz(layer: Layer, raining: Bytes, ring: i32): f64 {
  const values = scratch<Floats>(SECTORS, 4);
  let count = 0;
  for (let cell = ring; cell < SECTORS * layer.rings; cell += layer.rings) {
    if (!raining[cell] && !isNaN(layer.dbz[cell])) values[count++] = layer.dbz[cell];
  }
  return count < LEAST_DRY_SECTORS ? NaN : quantile(values, count, DISC_QUANTILE);
}

/** The mean spike of the lowest layer's echo in some rings, where it does not rain. */
export function grainDb(layer: Layer, raining: Bytes, rings: Ints, ringCount: i32): f64 {
  let sum: f64 = 0,
    count = 0;
  for (let k = 0; k < ringCount; k++) {
    for (let cell = rings[k]; cell < SECTORS * layer.rings; cell += layer.rings) {
      if (raining[cell] || layer.cover[cell] === 0) continue;
      sum += layer.spikeDb[cell];
      count++;
    }
  }
  return sum / count;
}

/** `ceilingsDbz` holds the strongest echo that belongs to the disc, for its first `discRings`. */
export function markDisc(
  layer: Layer,
  evidence: Evidence,
  columns: Columns,
  ceilingsDbz: Doubles,
  discRings: i32,
): void {
  for (let i = 0; i < layer.echoCount; i++) {
    const place = layer.echoes[i],
      ring = ringOf(place),
      cell = cellOf(layer, place);
    if (
      ring >= discRings ||
      layer.heightsM[ring] > evidence.rainDepth.bottomM ||
      layer.dbz[cell] > ceilingsDbz[ring]
    )
      continue;
    const spared =
      columns.raining[sectorOf(place) * columns.rings + ring] !== 0 ||
      evidence.correlation[cell] >= RAIN_CORRELATION;
    if (!spared && layer.classes[cell] !== INTERFERENCE) layer.classes[cell] = CLEAR_AIR;
  }
}
