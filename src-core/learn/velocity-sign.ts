// One sign for all the velocities of a series.

import { movesAgainstWind } from '../wind/sign.ts';
import type { SeriesScan } from './series.ts';

export interface VelocitySign {
  reversed: boolean;
}

export function learnSign(series: readonly SeriesScan[]): VelocitySign {
  const votes = series.map(({ analysis: { levels }, motion }) =>
    motion && levels.length > 0 ? movesAgainstWind(levels, motion) : null,
  );
  const count = (vote: boolean): number => votes.filter((other) => other === vote).length;
  return { reversed: count(true) > count(false) };
}
