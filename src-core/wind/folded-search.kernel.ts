// The inner loop of folded-search.ts.

import { both, Doubles, minus, plus, scratch, times } from '../kernels/arrays.kernel';

/** The cosines and sines of k * stepRad, for k from 0 to half. */
function turns(stepRad: f64, half: i32, cosines: Doubles, sines: Doubles): void {
  const cosine = Math.cos(stepRad),
    sine = Math.sin(stepRad);
  let c: f64 = 1,
    s: f64 = 0;
  for (let k = 0; k <= half; k++) {
    cosines[k] = c;
    sines[k] = s;
    c = c * cosine - s * sine;
    s = s * cosine + cosines[k] * sine;
  }
}

/**
 * Cosines are even and sines odd, so four products over the north-east quarter of the winds give all the scores.
 * `quarter` holds the four for each two winds of a row.
 */
function addScores(
  quarter: Doubles,
  half: i32,
  real: f64,
  imaginary: f64,
  waves: Doubles,
  stride: i32,
): void {
  const eastSines = waves.from(stride);
  for (let j = 0; j <= half; j++) {
    const cosine = waves[2 * stride + j],
      sine = waves[3 * stride + j];
    const even = both(real * cosine),
      oddInNorth = both(imaginary * sine),
      oddInEast = both(imaginary * cosine),
      odd = both(real * sine);
    for (let i = 0; i <= half; i += 2, quarter = quarter.from(8)) {
      const cosines = waves.pair(i),
        sines = eastSines.pair(i);
      quarter.setPair(0, plus(quarter.pair(0), times(even, cosines)));
      quarter.setPair(2, plus(quarter.pair(2), times(oddInNorth, cosines)));
      quarter.setPair(4, plus(quarter.pair(4), times(oddInEast, sines)));
      quarter.setPair(6, minus(quarter.pair(6), times(odd, sines)));
    }
  }
}

function unfoldQuarter(quarter: Doubles, half: i32, stride: i32, scores: Doubles): void {
  const size = 2 * half + 1;
  const middle = half * size + half;
  for (let j = 0; j <= half; j++) {
    for (let i = 0; i <= half; i++) {
      const terms = quarter.from(4 * (j * stride + (i & ~1)) + (i & 1));
      scores[middle + j * size + i] = terms[0] + terms[2] + (terms[4] + terms[6]);
      scores[middle + j * size - i] = terms[0] + terms[2] - (terms[4] + terms[6]);
      scores[middle - j * size + i] = terms[0] - terms[2] + (terms[4] - terms[6]);
      scores[middle - j * size - i] = terms[0] - terms[2] - (terms[4] - terms[6]);
    }
  }
}

/** For each i and j from -half to half, `scores` gets the real part of the sum of the phasors, each turned back by i * eastRad + j * northRad. */
export function scoreWinds(
  real: Doubles,
  imaginary: Doubles,
  eastRad: Doubles,
  northRad: Doubles,
  count: i32,
  half: i32,
  scores: Doubles,
): void {
  const stride = (half + 2) & ~1;
  const quarter = scratch<Doubles>(4 * stride * (half + 1), 8),
    waves = scratch<Doubles>(4 * stride, 8);
  for (let k = 0; k < count; k++) {
    turns(eastRad[k], half, waves, waves.from(stride));
    turns(northRad[k], half, waves.from(2 * stride), waves.from(3 * stride));
    addScores(quarter, half, real[k], imaginary[k], waves, stride);
  }
  unfoldQuarter(quarter, half, stride, scores);
}
