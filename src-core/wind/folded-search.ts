// Winds that fit folded velocities, after Haase & Landelius (2004): map each velocity onto a circle
// one Nyquist interval round, where a fold makes no difference, and seek the wind most in phase.

import { inWorkspace } from '../kernels/workspace.ts';
import type { Velocity } from '../model/wind.ts';
import { SECTORS } from './radial-samples.ts';
import type { RadialSamples } from './radial-samples.ts';

export interface Candidate extends Velocity {
  /** The mean cosine of the phase error: 1 for a perfect fit, about 0 for noise. */
  coherence: number;
}

const CANDIDATES = 12;
const FASTEST_MS = 70;
const STEPS_PER_NYQUIST = 3;
const LONGEST_STEP_MS = 6;
/** On a circle much longer than the winds, every wind would look nearly right. */
const LONGEST_NYQUIST_MS = 60;
const PHASES = 256;
const COSINES = Float64Array.from({ length: PHASES }, (_, k) => Math.cos((2 * Math.PI * k) / PHASES));

/** Of the samples of one sector and one Nyquist velocity: their weight, their sum as a phasor, and that of their directions. */
interface Phasor {
  nyquistMs: number;
  weight: number;
  real: number;
  imaginary: number;
  east: number;
  north: number;
}

function sumPhasors(samples: RadialSamples, members: Int32Array): Phasor[] {
  const circles: Phasor[][] = [];
  for (let k = 0; k < members.length; k++) {
    const at = members[k];
    const nyquistMs = samples.nyquistMs[at] > FASTEST_MS ? LONGEST_NYQUIST_MS : samples.nyquistMs[at];
    let circle = 0;
    while (circle < circles.length && circles[circle][0].nyquistMs !== nyquistMs) circle++;
    circles[circle] ??= emptyCircle(nyquistMs);
    const sums = circles[circle][samples.sector[at]];
    const weight = samples.weight[at];
    const phase = Math.round(samples.radialMs[at] * (PHASES / (2 * nyquistMs)));
    sums.weight += weight;
    sums.real += weight * COSINES[phase & (PHASES - 1)];
    sums.imaginary += weight * COSINES[(phase - PHASES / 4) & (PHASES - 1)];
    sums.east += weight * samples.alongEast[at];
    sums.north += weight * samples.alongNorth[at];
  }
  return circles.flat().filter(({ weight }) => weight > 0);
}

function emptyCircle(nyquistMs: number): Phasor[] {
  return Array.from({ length: SECTORS }, () => ({
    nyquistMs,
    weight: 0,
    real: 0,
    imaginary: 0,
    east: 0,
    north: 0,
  }));
}

/** Of a square of winds, `half` steps each way from calm. The root keeps one crowded sector from outvoting the rest. */
function scoreWinds(phasors: Phasor[], stepMs: number, half: number): Float64Array {
  const each = (value: (phasor: Phasor) => number): Float64Array => new Float64Array(phasors.map(value));
  const radPerStep = ({ nyquistMs, weight }: Phasor): number => (Math.PI * stepMs) / nyquistMs / weight;
  return inWorkspace((space) => {
    const scores = space.doubles((2 * half + 1) ** 2);
    space.run('scoreWinds', {
      real: each(({ real, weight }) => real / Math.sqrt(weight)),
      imaginary: each(({ imaginary, weight }) => imaginary / Math.sqrt(weight)),
      eastRad: each((phasor) => radPerStep(phasor) * phasor.east),
      northRad: each((phasor) => radPerStep(phasor) * phasor.north),
      count: phasors.length,
      half,
      scores,
    });
    return scores.copy();
  });
}

function isPeak(scores: Float64Array, at: number, size: number): boolean {
  for (let row = at - size; row <= at + size; row += size)
    if (Math.max(scores[row - 1], scores[row], scores[row + 1]) > scores[at]) return false;
  return scores[at] > 0;
}

/** The best few distinct winds for the samples listed in `members`, best first. */
export function foldedCandidates(samples: RadialSamples, members: Int32Array): Candidate[] {
  const phasors = sumPhasors(samples, members);
  const stepMs = Math.min(LONGEST_STEP_MS, ...phasors.map(({ nyquistMs }) => nyquistMs / STEPS_PER_NYQUIST));
  const half = Math.ceil(FASTEST_MS / stepMs);
  const size = 2 * half + 1;
  const scores = scoreWinds(phasors, stepMs, half);
  const perfectScore = phasors.reduce((sum, { weight }) => sum + Math.sqrt(weight), 0);
  const peaks: Candidate[] = [];
  for (let j = 1; j < size - 1; j++) {
    for (let i = 1; i < size - 1; i++) {
      if (isPeak(scores, j * size + i, size))
        peaks.push({
          uMs: stepMs * (i - half),
          vMs: stepMs * (j - half),
          coherence: scores[j * size + i] / perfectScore,
        });
    }
  }
  return peaks.sort((a, b) => b.coherence - a.coherence).slice(0, CANDIDATES);
}
