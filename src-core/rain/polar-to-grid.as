import { Floats, List, Shorts } from '../kernels/arrays.as';
import { meanOver, passedS, PolarCells, Sampler } from './sweep-sampler.as';

/** As in polar-to-grid.ts. */
@unmanaged export class RingPlan {
  lower: Shorts;
  upperWeight: Floats;
  soughtM: Floats;
}

@unmanaged export class GriddedLevel {
  values: Floats;
  heightM: Floats;
  seenS: Floats;
}

/** A higher beam stands in for an unknown one up to `climbM` above the height sought; at 0, none does. */
export function gridLevel(samplers: List<Sampler>, sweeps: i32, cells: PolarCells, count: i32, plan: RingPlan, climbM: f64, level: GriddedLevel): void {
  const values = level.values, heightM = level.heightM, seenS = level.seenS;
  for (let cell = 0; cell < count; cell++) {
    const ring = cells.ring[cell], bin = cells.azimuthBin[cell];
    let k = plan.lower[ring];
    values[cell] = NaN;
    heightM[cell] = plan.soughtM[ring];
    if (k < 0) continue;
    let sampler = samplers[k];
    let value = meanOver(sampler, ring, bin);
    const weight = plan.upperWeight[ring];
    if (weight > 0) {
      const above = samplers[k + 1];
      const upper = meanOver(above, ring, bin);
      if (value == value && upper == upper) {
        const lowerS = sampler.startS + passedS(sampler, bin);
        values[cell] = value + weight * (upper - value);
        seenS[cell] = lowerS + weight * (above.startS + passedS(above, bin) - lowerS);
        continue;
      }
      if (weight > 0.5) {
        value = upper;
        sampler = above;
      }
    } else if (climbM > 0) {
      while (value != value && ++k < sweeps && samplers[k].heightM[ring] < plan.soughtM[ring] + climbM) {
        sampler = samplers[k];
        value = meanOver(sampler, ring, bin);
      }
    }
    if (value != value) continue;
    values[cell] = value;
    heightM[cell] = sampler.heightM[ring];
    seenS[cell] = sampler.startS + passedS(sampler, bin);
  }
}
