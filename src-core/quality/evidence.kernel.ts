import { Floats, List } from '../kernels/arrays.kernel';
import {
  cellOf,
  heightM,
  keptPeakNear,
  Layer,
  middleRay,
  reaches,
  RingGates,
  ringOf,
  sectorOf,
} from './layer.kernel';

/** As in evidence.ts. */
@unmanaged
export class RainDepth {
  bottomM: f64;
  topM: f64;
}

/** What the other moments and the higher sweeps say about a layer's cells that hold echo. */
@unmanaged
export class Evidence {
  /** Mean RhoHV; NaN where there is none. */
  correlation: Floats;
  /** The share of the cell's velocities that are near zero; NaN where there are none. */
  stillness: Floats;
  /** The layers that look over this one's beam, lowest first; already judged. */
  above: List<Layer>;
  aboveCount: i32;
  /** The first of them, and the first that looks over that in turn. Either may be absent. */
  next: Layer;
  second: Layer;
  rainDepth: RainDepth;
}

/** The mean of `moment`'s table along the middle ray of each cell with echo. Tells whether any is known. */
export function cellMeans(layer: Layer, moment: RingGates, means: Floats): bool {
  const codes = moment.gates.codes,
    wide = moment.gates.wide,
    table = moment.gates.table;
  let known = 0;
  for (let i = 0, sector = -1, start = 0; i < layer.echoCount; i++) {
    const place = layer.echoes[i];
    if (sectorOf(place) !== sector)
      start = middleRay(moment, (sector = sectorOf(place))) * moment.gates.count;
    let sum: f64 = 0,
      count = 0;
    for (
      let gate = moment.edges[ringOf(place)];
      start >= 0 && gate < moment.edges[ringOf(place) + 1];
      gate++
    ) {
      const score = table[codes.read(start + gate, wide)];
      sum += reinterpret<f64>(reinterpret<i64>(score) & -(<i64>(score === score)));
      count += <i32>(score === score);
    }
    means[cellOf(layer, place)] = sum / count;
    known |= count;
  }
  return known !== 0;
}

/** The strongest kept echo near a place in the next beam up. */
// @inline
export function peakAbove(evidence: Evidence, place: i32): f64 {
  return keptPeakNear(evidence.next, place);
}

/** Whether kept echo of at least `dbz` stands over a place, at a height that only precipitation reaches. */
export function isDeep(evidence: Evidence, place: i32, dbz: f64): bool {
  for (let k = 0; k < evidence.aboveCount && reaches(evidence.above[k], ringOf(place)); k++) {
    const layer = evidence.above[k];
    if (heightM(layer, ringOf(place)) >= evidence.rainDepth.bottomM) return keptPeakNear(layer, place) >= dbz;
  }
  return false;
}
