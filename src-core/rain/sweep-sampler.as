import { Bytes, Floats, Shorts, whole, Words } from '../kernels/arrays.as';
import { Gates } from '../model/moment.as';

/** As in polar-cells.ts. */
@unmanaged export class PolarCells {
  ring: Words;
  azimuthBin: Words;
}

/** One moment of one sweep. The arrays from `heightM` on are those of ring-geometry.ts. */
@unmanaged export class Sampler {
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

/** The mean of the measured gates in a cell, by the part of it that each covers; NaN unless they cover half. */
@inline export function meanOver(sampler: Sampler, ring: i32, azimuthBin: i32): f64 {
  const codes = sampler.gates.codes, wide = sampler.gates.wide, table = sampler.gates.table, gates = sampler.gates.count;
  const bins = sampler.azimuthBins, across = sampler.raysAcross[ring], step = sampler.binsBetweenRays[ring];
  const first = sampler.firstGate[ring], last = sampler.lastGate[ring];
  const firstShare = sampler.firstShare[ring], lastShare = sampler.lastShare[ring], innerShare = sampler.innerShare[ring];
  let position = <f64>(azimuthBin + bins) + 0.5 - <f64>(across - 1) * step * 0.5;
  let sum: f64 = 0, known: f64 = 0;
  for (let k = 0; k < across; k++, position += step) {
    let bin = whole(position) - bins;
    if (<u32>bin >= <u32>bins) bin += bin < 0 ? bins : -bins;
    const start = sampler.rays[bin] * gates;
    if (start < 0) continue;
    let value = table[codes.read(start + first, wide)];
    if (value == value) {
      sum += firstShare * value;
      known += firstShare;
    }
    for (let gate = first + 1; gate < last; gate++) {
      value = table[codes.read(start + gate, wide)];
      if (value != value) continue;
      sum += innerShare * value;
      known += innerShare;
    }
    // Its share is nil where it is also the first.
    value = table[codes.read(start + last, wide)];
    if (value == value) {
      sum += lastShare * value;
      known += lastShare;
    }
  }
  return known >= 0.499 * across ? sum / known : NaN;
}

/** When the beam passed, after the sweep's start. */
@inline export function passedS(sampler: Sampler, azimuthBin: i32): f64 {
  const ray = sampler.rays[azimuthBin];
  return ray < 0 ? 0 : sampler.rayTimesS[ray];
}

/** Draws the middle `size` x `size` of a square of cells. */
export function drawSweep(sampler: Sampler, cells: PolarCells, cellsAcross: i32, size: i32, out: Floats): void {
  const margin = (cellsAcross - size) / 2;
  for (let y = 0; y < size; y++) {
    for (let x = 0, cell = (y + margin) * cellsAcross + margin; x < size; x++, cell++) {
      out[y * size + x] = meanOver(sampler, cells.ring[cell], cells.azimuthBin[cell]);
    }
  }
}
