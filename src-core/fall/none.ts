// The baseline: rain aloft, laid straight down.

import { knownSum } from '../model/field-arithmetic.ts';
import type { Fall } from './method.ts';
import type { Scene } from './scene.ts';

export function none({ aloft, depthM }: Scene): Fall {
  const { rateMmH, grid } = aloft;
  const sum = knownSum(rateMmH);
  return {
    meaning: 'Rain aloft, not corrected for drift',
    surfaceMmH: rateMmH,
    landingMmH: rateMmH,
    sums: { aloft: sum, landed: sum, evaporated: 0, left: 0 },
    lean: null,
    meanDriftM: 0,
    meanFallTimeS: 0,
    footprintMmH: () => rateMmH,
    details: () => {
      const zero = new Float32Array(rateMmH.length);
      return { driftEastM: zero, driftNorthM: zero, fallTimeS: zero, uncertaintyM: zero.map(() => NaN) };
    },
    path: (column, row) => ({
      points: [depthM[row * grid.columns + column], 0].map((heightM) => ({
        eastM: 0,
        northM: 0,
        heightM,
        elapsedS: 0,
      })),
      shownEastM: 0,
      shownNorthM: 0,
    }),
    warnings: [],
    assumptions: [],
  };
}
