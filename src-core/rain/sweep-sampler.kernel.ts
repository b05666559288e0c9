import { Bytes, Doubles, Floats, Ints, scratch, Shorts, whole, Words } from '../kernels/arrays.kernel';
import { Gates } from '../kernels/moment.kernel';
import { CellsByRing } from './polar-cells.kernel';

/** The most cells that are read at once. */
export const BATCH = 256;
/** `raysAcross` is a byte. */
export const MOST_LOOKS = 256;

/** One moment of one sweep. The arrays from `heightM` on are those of ring-geometry.ts. */
@unmanaged
export class Sampler {
  gates: Gates;
  rays: Shorts;
  azimuthBins: i32;
  rayTimesS: Floats;
  /** After the scan's time. */
  startS: f64;
  heightM: Floats;
  firstGate: Shorts;
  lastGate: Shorts;
  firstShare: Floats;
  lastShare: Floats;
  innerShare: Floats;
  raysAcross: Bytes;
  binsBetweenRays: Floats;
}

/**
 * For cells of one ring, which share their geometry: the mean of the measured gates in each, by the part of it
 * that each covers; NaN unless they cover half. `offsets` is room for the azimuth bins of MOST_LOOKS.
 */
export function meansOver(
  sampler: Sampler,
  ring: i32,
  azimuthBins: Words,
  count: i32,
  offsets: Ints,
  means: Doubles,
): void {
  const wide = sampler.gates.wide,
    table = sampler.gates.table,
    gates = sampler.gates.count,
    rays = sampler.rays;
  const bins = sampler.azimuthBins,
    across = sampler.raysAcross[ring],
    step = sampler.binsBetweenRays[ring];
  const codes = sampler.gates.codes.from(sampler.firstGate[ring], wide),
    last = sampler.lastGate[ring] - sampler.firstGate[ring];
  const firstShare = sampler.firstShare[ring],
    lastShare = sampler.lastShare[ring],
    innerShare = sampler.innerShare[ring];
  for (let k = 0; k < across; k++) offsets[k] = whole(0.5 + step * (k - 0.5 * (across - 1)));
  const least = 0.499 * across;
  for (let i = 0; i < count; i++) {
    let sum: f64 = 0,
      known: f64 = 0;
    for (let k = 0; k < across; k++) {
      let bin = azimuthBins[i] + offsets[k];
      if (<u32>bin >= <u32>bins) bin += bin < 0 ? bins : -bins;
      const start = rays[bin] * gates;
      if (start < 0) continue;
      let value = table[codes.read(start, wide)];
      if (value === value) {
        sum += firstShare * value;
        known += firstShare;
      }
      if (last <= 0) continue;
      for (let gate = 1; gate < last; gate++) {
        value = table[codes.read(start + gate, wide)];
        if (value !== value) continue;
        sum += innerShare * value;
        known += innerShare;
      }
      value = table[codes.read(start + last, wide)];
      if (value === value) {
        sum += lastShare * value;
        known += lastShare;
      }
    }
    means[i] = known >= least ? sum / known : NaN;
  }
}

/** When the beam passed, after the sweep's start. */
// @inline
export function passedS(sampler: Sampler, azimuthBin: i32): f64 {
  const ray = sampler.rays[azimuthBin];
  return ray < 0 ? 0 : sampler.rayTimesS[ray];
}

/** Draws the middle `size` x `size` of a square of cells, which lies within `rings`. */
export function drawSweep(
  sampler: Sampler,
  byRing: CellsByRing,
  rings: i32,
  cellsAcross: i32,
  size: i32,
  out: Floats,
): void {
  const means = scratch<Doubles>(BATCH, 8),
    offsets = scratch<Ints>(MOST_LOOKS, 4),
    square = scratch<Floats>(cellsAcross * cellsAcross, 4);
  for (let ring = 0; ring < min(rings, byRing.rings); ring++) {
    for (let start = byRing.starts[ring]; start < byRing.starts[ring + 1]; start += BATCH) {
      const count = min(BATCH, byRing.starts[ring + 1] - start);
      meansOver(sampler, ring, byRing.azimuthBins.from(start), count, offsets, means);
      for (let i = 0; i < count; i++) square[byRing.cells[start + i]] = means[i];
    }
  }
  const margin = (cellsAcross - size) / 2;
  for (let y = 0; y < size; y++)
    memory.copy(out.at(y * size, size), square.at((y + margin) * cellsAcross + margin, size), 4 * size);
}
