import { Doubles, Floats, Ints, List, scratch, Shorts } from '../kernels/arrays.kernel';
import { CellsByRing } from './polar-cells.kernel';
import { BATCH, meansOver, MOST_LOOKS, passedS, Sampler } from './sweep-sampler.kernel';

/** As in polar-to-grid.ts. */
@unmanaged
export class RingPlan {
  lower: Shorts;
  upperWeight: Floats;
  soughtM: Floats;
}

@unmanaged
export class GriddedLevel {
  values: Floats;
  heightM: Floats;
  seenS: Floats;
}

/** A higher beam stands in for an unknown one up to `climbM` above the height sought; at 0, none does. */
export function gridLevel(
  samplers: List<Sampler>,
  sweeps: i32,
  byRing: CellsByRing,
  plan: RingPlan,
  climbM: f64,
  level: GriddedLevel,
): void {
  const values = level.values,
    heightM = level.heightM,
    seenS = level.seenS;
  const lowers = scratch<Doubles>(BATCH, 8),
    offsets = scratch<Ints>(MOST_LOOKS, 4),
    uppers = scratch<Doubles>(BATCH, 8);
  for (let ring = 0; ring < byRing.rings; ring++) {
    const k = plan.lower[ring],
      weight = plan.upperWeight[ring],
      soughtM = plan.soughtM[ring];
    for (let start = byRing.starts[ring]; start < byRing.starts[ring + 1]; start += BATCH) {
      const count = min(BATCH, byRing.starts[ring + 1] - start),
        bins = byRing.azimuthBins.from(start);
      if (k >= 0) meansOver(samplers[k], ring, bins, count, offsets, lowers);
      if (weight > 0) meansOver(samplers[k + 1], ring, bins, count, offsets, uppers);
      for (let i = 0; i < count; i++) {
        const cell = byRing.cells[start + i],
          bin = bins[i];
        let value = k < 0 ? NaN : lowers[i],
          used = k;
        if (weight > 0) {
          const upper = uppers[i];
          if (value === value && upper === upper) {
            const lowerS = samplers[k].startS + passedS(samplers[k], bin);
            values[cell] = value + weight * (upper - value);
            heightM[cell] = soughtM;
            seenS[cell] = lowerS + weight * (samplers[k + 1].startS + passedS(samplers[k + 1], bin) - lowerS);
            continue;
          }
          if (weight > 0.5) {
            value = upper;
            used++;
          }
        } else if (value !== value && k >= 0 && climbM > 0) {
          while (value !== value && ++used < sweeps && samplers[used].heightM[ring] < soughtM + climbM) {
            meansOver(samplers[used], ring, bins.from(i), 1, offsets, uppers);
            value = uppers[0];
          }
        }
        const isKnown = value === value;
        values[cell] = isKnown ? value : NaN;
        heightM[cell] = isKnown ? samplers[used].heightM[ring] : soughtM;
        if (isKnown) seenS[cell] = samplers[used].startS + passedS(samplers[used], bin);
      }
    }
  }
}
