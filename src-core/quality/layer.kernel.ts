import {
  both,
  Bytes,
  Floats,
  greater,
  Ints,
  plus,
  scratch,
  Shorts,
  times,
  total,
} from '../kernels/arrays.kernel';
import { Gates } from '../kernels/moment.kernel';

export const SECTORS = 360;
export const NO_ECHO = -Infinity;
/** The indices of ECHO_CLASSES in model/products.ts. */
export const KEPT = 0,
  CLUTTER = 1,
  CLEAR_AIR = 2,
  SPECKLE = 3,
  INTERFERENCE = 4;

/** Weaker echo, and none, count as this in the texture, so that the ragged edge of noise is not rough. */
const TEXTURE_FLOOR_DBZ = -5.0;

/** A moment as it lies over the rings. */
@unmanaged
export class RingGates {
  gates: Gates;
  /** Ring r holds the gates from `edges[r]` up to `edges[r + 1]`. */
  edges: Ints;
  /** As in rain/ray-index.ts. */
  rays: Shorts;
  azimuthBins: i32;
}

/** Cell `sector * rings + ring`. */
@unmanaged
export class Layer {
  reflectivity: RingGates;
  rayCount: i32;
  /** -1 for a ray without an azimuth. */
  sectorOfRay: Ints;
  rings: i32;
  ringM: f64;
  /** Of the beam's centre above the antenna, by ring. */
  heightsM: Floats;
  /** The mean of the gates with echo; NO_ECHO or NaN where there are none. */
  dbz: Floats;
  /** NO_ECHO where there are none. */
  peakDbz: Floats;
  /** The share of the cell's gates that hold echo. */
  cover: Floats;
  /**
   * How far the mean gate stands above, or below, both of its neighbours in range. Unlike a variance it is
   * nil on the steep flank of a storm. Rain gives under 1.5 dB and the ground over 3.
   */
  spikeDb: Floats;
  /** The places that hold echo, in order. */
  echoes: Ints;
  echoCount: i32;
  /** The verdict: one of the classes above. */
  classes: Bytes;
  /** 1 where the beam is blocked, so that even a gate without echo says nothing. */
  shadowed: Bytes;
}

// A place is a sector and a ring in one number, from which they come back without a division.
// @inline
export function placeOf(sector: i32, ring: i32): i32 {
  return (sector << 16) | ring;
}
// @inline
export function sectorOf(place: i32): i32 {
  return place >> 16;
}
// @inline
export function ringOf(place: i32): i32 {
  return place & 0xffff;
}
// @inline
export function cellOf(layer: Layer, place: i32): i32 {
  return sectorOf(place) * layer.rings + ringOf(place);
}

/** The sector a few steps round. */
// @inline
export function turned(sector: i32, steps: i32): i32 {
  const result = sector + steps;
  return result < 0 ? result + SECTORS : result >= SECTORS ? result - SECTORS : result;
}

/** False too where there is no such layer. */
// @inline
export function reaches(layer: Layer, ring: i32): bool {
  return changetype<usize>(layer) !== 0 && ring < layer.rings;
}

/** NaN where the layer does not reach. */
// @inline
export function heightM(layer: Layer, ring: i32): f64 {
  return reaches(layer, ring) ? layer.heightsM[ring] : NaN;
}

/** The ray nearest the middle of a sector, or -1. */
// @inline
export function middleRay(moment: RingGates, sector: i32): i32 {
  return moment.rays[((2 * sector + 1) * moment.azimuthBins) / (2 * SECTORS)];
}

/** Fills the layer's cells. */
export function summarise(layer: Layer): void {
  const gates = layer.reflectivity.gates,
    edges = layer.reflectivity.edges,
    rings = layer.rings;
  const codes = gates.codes,
    wide = gates.wide,
    table = gates.table,
    lastGate = gates.count - 1;
  // Each sector's rays form a chain, counted from 1. One without rays of its own takes the nearest.
  const firstRay = scratch<Ints>(SECTORS, 4),
    nextRay = scratch<Ints>(layer.rayCount + 1, 4),
    starts = scratch<Ints>(layer.rayCount, 4);
  for (let ray = layer.rayCount; ray > 0; ray--) {
    const sector = layer.sectorOfRay[ray - 1];
    if (sector < 0) continue;
    nextRay[ray] = firstRay[sector];
    firstRay[sector] = ray;
  }
  const dbzs = layer.dbz,
    peaks = layer.peakDbz,
    covers = layer.cover,
    spikes = layer.spikeDb;
  let echoCount = 0;
  for (let sector = 0, cell = 0; sector < SECTORS; sector++) {
    let rays = 0;
    for (let ray = firstRay[sector]; ray > 0; ray = nextRay[ray]) starts[rays++] = (ray - 1) * gates.count;
    if (rays === 0 && middleRay(layer.reflectivity, sector) >= 0)
      starts[rays++] = middleRay(layer.reflectivity, sector) * gates.count;
    for (let ring = 0; ring < rings; ring++, cell++) {
      const first = edges[ring],
        end = edges[ring + 1];
      let echoes = 0,
        measured = rays * (end - first);
      let sum: f64 = 0,
        spikeSum: f64 = 0,
        peak = NO_ECHO;
      for (let k = 0; k < rays; k++) {
        const start = starts[k];
        for (let gate = first; gate < end; gate++) {
          const dbz = table[codes.read(start + gate, wide)];
          if (!(dbz > NO_ECHO)) {
            measured -= <i32>isNaN(dbz);
            continue;
          }
          echoes++;
          sum += dbz;
          peak = greater(peak, dbz);
          if (gate === 0 || gate === lastGate) continue;
          const own = greater(dbz, TEXTURE_FLOOR_DBZ);
          const rise = own - greater(table[codes.read(start + gate - 1, wide)], TEXTURE_FLOOR_DBZ);
          const fall = own - greater(table[codes.read(start + gate + 1, wide)], TEXTURE_FLOOR_DBZ);
          // Twice the lesser of the two where their signs agree, and otherwise nil; without a branch.
          spikeSum += greater(0, abs(rise + fall) - abs(rise - fall)) * <f64>(dbz >= TEXTURE_FLOOR_DBZ);
        }
      }
      peaks[cell] = peak;
      if (echoes === 0) {
        dbzs[cell] = measured > 0 ? NO_ECHO : NaN;
        continue;
      }
      dbzs[cell] = sum / echoes;
      covers[cell] = <f64>echoes / measured;
      spikes[cell] = (0.5 * spikeSum) / echoes;
      layer.echoes[echoCount++] = placeOf(sector, ring);
    }
  }
  layer.echoCount = echoCount;
}

/** Of four cells from the ring before `ring`: those that are it or its neighbours. */
// @inline
function ringsAround(layer: Layer, ring: i32): v128 {
  const four = i32x4.add(i32x4.splat(ring), i32x4(-1, 0, 1, 0x10000));
  return i32x4.lt_u(four, i32x4.splat(layer.rings));
}

// @inline
function lowPair(four: v128): v128 {
  return f64x2.promote_low_f32x4(four);
}
// @inline
function highPair(four: v128): v128 {
  return f64x2.promote_low_f32x4(f64x2.shuffle(four, four, 1, 1));
}

/** The mean of `values` over a place and its eight neighbours, by their echo. NaN values play no part. */
export function meanAround(layer: Layer, values: Floats, place: i32): f64 {
  const ring = ringOf(place),
    near = ringsAround(layer, ring);
  let sum = both(0),
    weight = both(0);
  for (let side = -1; side <= 1; side++) {
    const at = turned(sectorOf(place), side) * layer.rings + ring - 1;
    let covers = v128.load(layer.cover.at(at)),
      four = v128.load(values.at(at));
    const counts = v128.and(near, v128.and(f32x4.gt(covers, f32x4(0, 0, 0, 0)), f32x4.eq(four, four)));
    covers = v128.and(covers, counts);
    four = v128.and(four, counts);
    sum = plus(sum, plus(times(lowPair(covers), lowPair(four)), times(highPair(covers), highPair(four))));
    weight = plus(weight, plus(lowPair(covers), highPair(covers)));
  }
  return total(sum) / total(weight);
}

/** The strongest echo that is still kept within a cell of a place: NO_ECHO if none, NaN if not measured. */
export function keptPeakNear(layer: Layer, place: i32): f64 {
  const ring = ringOf(place);
  if (!reaches(layer, ring) || isNaN(layer.dbz[cellOf(layer, place)])) return NaN;
  const none = f32x4.splat(<f32>NO_ECHO),
    near = ringsAround(layer, ring);
  let peaks = none;
  for (let side = -1; side <= 1; side++) {
    const at = turned(sectorOf(place), side) * layer.rings + ring - 1;
    const classes = i32x4.extend_low_i16x8_u(v128.load8x8_u(changetype<usize>(layer.classes) + at));
    const counts = v128.and(near, i32x4.eq(classes, i32x4.splat(KEPT)));
    peaks = f32x4.pmax(peaks, v128.bitselect(v128.load(layer.peakDbz.at(at)), none, counts));
  }
  peaks = f32x4.pmax(peaks, f32x4.shuffle(peaks, peaks, 2, 3, 0, 1));
  return f32x4.extract_lane(f32x4.pmax(peaks, f32x4.shuffle(peaks, peaks, 1, 0, 3, 2)), 0);
}
