// The two loops of quality control that read every gate. They only sum; the rules are plain TypeScript.

import { Floats, greater, Ints } from '../kernels/arrays.kernel';
import { Gates } from '../kernels/moment.kernel';

const NO_ECHO = -Infinity;

/** As in the Layer of cells.ts. */
@unmanaged
export class Cells {
  dbz: Floats;
  peakDbz: Floats;
  cover: Floats;
  spikeDb: Floats;
}

/** Sector s takes the `rays` from `rayEdges[s]` up to `rayEdges[s + 1]`, and ring r its gates likewise from `edges`. Gives the number of `echoes`. */
export function summarise(
  gates: Gates,
  rays: Ints,
  rayEdges: Ints,
  sectors: i32,
  edges: Ints,
  rings: i32,
  floorDbz: f64,
  placesPerSector: i32,
  echoes: Ints,
  out: Cells,
): i32 {
  let echoCount = 0;
  const codes = gates.codes,
    wide = gates.wide,
    table = gates.table,
    lastGate = gates.count - 1;
  const dbzs = out.dbz,
    peaks = out.peakDbz,
    covers = out.cover,
    spikes = out.spikeDb;
  for (let sector = 0, cell = 0; sector < sectors; sector++) {
    const firstRay = rayEdges[sector],
      endRay = rayEdges[sector + 1];
    for (let ring = 0; ring < rings; ring++, cell++) {
      const first = edges[ring],
        end = edges[ring + 1];
      let withEcho = 0,
        measured = (endRay - firstRay) * (end - first);
      let sum: f64 = 0,
        spikeSum: f64 = 0,
        peak = NO_ECHO;
      for (let k = firstRay; k < endRay; k++) {
        const start = rays[k] * gates.count;
        for (let gate = first; gate < end; gate++) {
          const dbz = table[codes.read(start + gate, wide)];
          if (!(dbz > NO_ECHO)) {
            measured -= <i32>isNaN(dbz);
            continue;
          }
          withEcho++;
          sum += dbz;
          peak = greater(peak, dbz);
          if (gate === 0 || gate === lastGate) continue;
          const own = greater(dbz, floorDbz);
          const rise = own - greater(table[codes.read(start + gate - 1, wide)], floorDbz);
          const fall = own - greater(table[codes.read(start + gate + 1, wide)], floorDbz);
          // Twice the lesser of the two where their signs agree, and otherwise nil; without a branch.
          spikeSum += greater(0, abs(rise + fall) - abs(rise - fall)) * <f64>(dbz >= floorDbz);
        }
      }
      peaks[cell] = peak;
      if (withEcho === 0) {
        dbzs[cell] = measured > 0 ? NO_ECHO : NaN;
        continue;
      }
      dbzs[cell] = sum / withEcho;
      covers[cell] = <f64>withEcho / measured;
      spikes[cell] = (0.5 * spikeSum) / withEcho;
      echoes[echoCount++] = sector * placesPerSector + ring;
    }
  }
  return echoCount;
}

/** The mean of the known values along one ray a sector (-1 for none), in each cell with echo. Tells whether there is any. */
export function cellMeans(
  gates: Gates,
  rays: Ints,
  sectors: i32,
  edges: Ints,
  rings: i32,
  cover: Floats,
  means: Floats,
): bool {
  const codes = gates.codes,
    wide = gates.wide,
    table = gates.table;
  let known = 0;
  for (let sector = 0, cell = 0; sector < sectors; sector++) {
    const start = rays[sector] * gates.count;
    for (let ring = 0; ring < rings; ring++, cell++) {
      let sum: f64 = 0,
        count = 0;
      const end = start >= 0 && cover[cell] > 0 ? edges[ring + 1] : 0;
      for (let gate = edges[ring]; gate < end; gate++) {
        const score = table[codes.read(start + gate, wide)];
        sum += select<f64>(score, 0, score === score);
        count += <i32>(score === score);
      }
      means[cell] = sum / count;
      known |= count;
    }
  }
  return known !== 0;
}
