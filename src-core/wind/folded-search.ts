// The winds that fit a layer's folded velocities; folded-search.kernel.ts says how.

import { inWorkspace } from '../kernels/workspace.ts';
import type { Held } from '../kernels/workspace.ts';
import type { Velocity } from '../model/wind.ts';
import { SECTORS } from './radial-samples.ts';
import type { RadialSamples } from './radial-samples.ts';

export interface Candidate extends Velocity {
  /** The mean cosine of the phase error: 1 for a perfect fit, about 0 for noise. */
  coherence: number;
}

const CANDIDATES = 12;

/** The best few distinct winds for the samples listed in `members`, best first. */
export function foldedCandidates(samples: RadialSamples, members: Held<Int32Array>): Candidate[] {
  return inWorkspace((space) => {
    const best = space.doubles(3 * CANDIDATES);
    const length = space.run('foldedCandidates', {
      samples,
      members,
      count: members.length,
      sectors: SECTORS,
      most: CANDIDATES,
      best,
    });
    const values = best.view();
    return Array.from({ length }, (_, k) => ({
      uMs: values[3 * k],
      vMs: values[3 * k + 1],
      coherence: values[3 * k + 2],
    }));
  });
}
