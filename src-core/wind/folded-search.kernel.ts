// Winds that fit folded velocities, after Haase & Landelius (2004): map each velocity onto a circle
// one Nyquist interval round, where a fold makes no difference, and seek the wind most in phase.

import { both, Doubles, greater, Ints, minus, plus, scratch, times, whole } from '../kernels/arrays.kernel';
import { RadialSamples } from './radial-samples.kernel';

const FASTEST_MS = 70.0;
const STEPS_PER_NYQUIST = 3.0;
const LONGEST_STEP_MS = 6.0;
/** On a circle much longer than the winds, every wind would look nearly right. */
const LONGEST_NYQUIST_MS = 60.0;
const PHASES = 256;

/** Per sector: the samples' weight, their sum as a phasor, and the sum of their directions. */
const WEIGHT = 0,
  REAL = 1,
  IMAGINARY = 2,
  EAST = 3,
  NORTH = 4,
  TERMS = 5;

/** Each Nyquist velocity has its own. */
@unmanaged
class Circle {
  nyquistMs: f64;
  sums: Doubles;
  next: Circle;
}

const COSINES = memory.data(8 * PHASES, 16);

function phaseCosines(): Doubles {
  const cosines = changetype<Doubles>(COSINES);
  if (cosines[0] === 0) for (let k = 0; k < PHASES; k++) cosines[k] = Math.cos((2 * Math.PI * k) / PHASES);
  return cosines;
}

/** Gives the first of a chain of circles. */
function sumPhasors(samples: RadialSamples, members: Ints, count: i32, sectors: i32): Circle {
  const cosines = phaseCosines();
  const head = scratch<Circle>(1, offsetof<Circle>());
  let circle = head,
    lastMs = NaN,
    phasesPerMs: f64 = 0;
  for (let k = 0; k < count; k++) {
    const at = members[k];
    if (samples.nyquistMs[at] !== lastMs) {
      lastMs = samples.nyquistMs[at];
      const nyquistMs = lastMs > FASTEST_MS ? LONGEST_NYQUIST_MS : lastMs;
      for (circle = head; circle.nyquistMs !== nyquistMs; circle = circle.next) {
        if (changetype<usize>(circle.next)) continue;
        circle.next = scratch<Circle>(1, offsetof<Circle>());
        circle.next.nyquistMs = nyquistMs;
        circle.next.sums = scratch<Doubles>(sectors * TERMS, 8);
      }
      phasesPerMs = PHASES / (2 * nyquistMs);
    }
    const weight = samples.weight[at];
    const phase = whole(samples.radialMs[at] * phasesPerMs + 0.5);
    const sums = circle.sums.from(samples.sector[at] * TERMS);
    sums[WEIGHT] += weight;
    sums[REAL] += weight * cosines[phase & (PHASES - 1)];
    sums[IMAGINARY] += weight * cosines[(phase - PHASES / 4) & (PHASES - 1)];
    sums[EAST] += weight * samples.alongEast[at];
    sums[NORTH] += weight * samples.alongNorth[at];
  }
  return head.next;
}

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

function unfoldQuarter(quarter: Doubles, half: i32, stride: i32): Doubles {
  const size = 2 * half + 1;
  const scores = scratch<Doubles>(size * size, 8);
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
  return scores;
}

// @inline
function rowPeak(scores: Doubles, at: i32): f64 {
  return greater(greater(scores[at - 1], scores[at]), scores[at + 1]);
}

/** Gives the number of distinct winds found, at most `most`. `best` gets the u, v and coherence of each, best first. */
export function foldedCandidates(
  samples: RadialSamples,
  members: Ints,
  count: i32,
  sectors: i32,
  most: i32,
  best: Doubles,
): i32 {
  const circles = sumPhasors(samples, members, count, sectors);
  let leastMs = LONGEST_STEP_MS * STEPS_PER_NYQUIST;
  for (let circle = circles; changetype<usize>(circle); circle = circle.next)
    leastMs = min(leastMs, circle.nyquistMs);
  const stepMs = leastMs / STEPS_PER_NYQUIST;
  const half = <i32>ceil(FASTEST_MS / stepMs),
    stride = (half + 2) & ~1;
  const quarter = scratch<Doubles>(4 * stride * (half + 1), 8),
    waves = scratch<Doubles>(4 * stride, 8);
  let totalWeight: f64 = 0;
  for (let circle = circles; changetype<usize>(circle); circle = circle.next) {
    for (let sector = 0; sector < sectors; sector++) {
      const sums = circle.sums.from(sector * TERMS);
      const weight = sums[WEIGHT];
      if (weight === 0) continue;
      // The root keeps one crowded sector from outvoting the rest of the circle.
      const scale = 1 / sqrt(weight);
      totalWeight += weight * scale;
      const radPerStep = (Math.PI * stepMs) / circle.nyquistMs / weight;
      turns(radPerStep * sums[EAST], half, waves, waves.from(stride));
      turns(radPerStep * sums[NORTH], half, waves.from(2 * stride), waves.from(3 * stride));
      addScores(quarter, half, scale * sums[REAL], scale * sums[IMAGINARY], waves, stride);
    }
  }

  const size = 2 * half + 1;
  const scores = unfoldQuarter(quarter, half, stride);
  let found = 0;
  for (let j = 1; j < size - 1; j++) {
    for (let i = 1, at = j * size + 1; i < size - 1; i++, at++) {
      const score = scores[at];
      if (!(
        score > 0 &&
        score >= greater(rowPeak(scores, at), greater(rowPeak(scores, at - size), rowPeak(scores, at + size)))
      ))
        continue;
      const coherence = score / totalWeight;
      let rank = found;
      while (rank > 0 && best[3 * rank - 1] < coherence) rank--;
      if (rank === most) continue;
      found = min(most, found + 1);
      memory.copy(best.at(3 * rank + 3), best.at(3 * rank), 24 * (found - 1 - rank));
      best[3 * rank] = stepMs * (i - half);
      best[3 * rank + 1] = stepMs * (j - half);
      best[3 * rank + 2] = coherence;
    }
  }
  return found;
}
