// Some producers store velocities as positive towards the radar. No wind fit can show that, but the rain then
// seems to rise, and the echo to move against the wind. All the scans of a series settle it together.

import type { Lesson } from '../model/correction.ts';
import { pooledVelocity } from '../wind/fall-velocity.ts';
import { movesAgainstWind, shaftsAgainstWind } from '../wind/sign.ts';
import type { SeriesScan } from './series.ts';

export interface VelocitySign {
  /** 'doubtful' and 'unchecked' leave the velocities as they are. */
  verdict: 'confirmed' | 'reversed' | 'doubtful' | 'unchecked';
  reversed: boolean;
  /** What speaks for the verdict, in words. */
  grounds: string[];
  strength: number;
}

/** A weight of 1 for the reversed sign is enough to turn it; a negative one speaks for the usual sign. */
interface Testimony {
  weight: number;
  ifReversed: string;
  ifUsual: string;
}

const HEAVIEST = 2;
const WORTH_HEARING = 0.5;
/** Rain must seem to rise by this many errors to turn the sign on its own. */
const DECISIVE_ERRORS = 3;

function bounded(weight: number, heaviest = HEAVIEST): number {
  return Math.max(-heaviest, Math.min(heaviest, weight));
}

/** Scans that could not tell thin out the votes of those that could, so that one fluke turns no long series. */
function tally(votes: (boolean | null)[]): number {
  const count = (vote: boolean): number => votes.filter((other) => other === vote).length;
  return (count(true) - count(false)) / Math.sqrt(Math.max(1, votes.length));
}

function testimonies(series: readonly SeriesScan[]): Testimony[] {
  const vertical = pooledVelocity(series.flatMap(({ analysis }) => analysis.vertical ?? []));
  const verticalMs = Math.abs(vertical?.upwardMs ?? 0).toFixed(1);
  const windy = series.filter(({ analysis }) => analysis.levels.length > 0);
  const motionVotes = windy.flatMap(({ analysis, motion }) =>
    motion ? [movesAgainstWind(analysis.levels, motion)] : [],
  );
  const untracked = windy.filter(({ motion }) => !motion).map(({ analysis }) => analysis);
  const shafts = (only: 'decisive' | 'all'): number =>
    tally(untracked.map((analysis) => shaftsAgainstWind(analysis, only)));
  return [
    {
      weight: vertical ? bounded(vertical.upwardMs / (DECISIVE_ERRORS * vertical.errorMs)) : 0,
      ifReversed: `the rain seems to rise at ${verticalMs} m/s`,
      ifUsual: `the rain falls at ${verticalMs} m/s`,
    },
    {
      weight: bounded(tally(motionVotes)),
      ifReversed: 'the echo moves against the Doppler wind',
      ifUsual: 'the echo moves with the Doppler wind',
    },
    {
      weight: bounded(shafts('decisive'), 1) || bounded(shafts('all'), WORTH_HEARING),
      ifReversed: 'the echo shifts against the Doppler wind between sweeps',
      ifUsual: 'the echo shifts with the Doppler wind between sweeps',
    },
  ];
}

export function learnSign(series: readonly SeriesScan[]): VelocitySign {
  const all = testimonies(series);
  const total = all.reduce((sum, { weight }) => sum + weight, 0);
  const strength = Math.min(1, Math.abs(total) / HEAVIEST);
  if (total <= -WORTH_HEARING) {
    const grounds = all.filter(({ weight }) => weight < 0).map(({ ifUsual }) => ifUsual);
    return { verdict: 'confirmed', reversed: false, grounds, strength };
  }
  const grounds = all.filter(({ weight }) => weight > 0).map(({ ifReversed }) => ifReversed);
  if (total >= 1) return { verdict: 'reversed', reversed: true, grounds, strength };
  return all.some(({ weight }) => weight >= WORTH_HEARING)
    ? { verdict: 'doubtful', reversed: false, grounds, strength: strength / 2 }
    : { verdict: 'unchecked', reversed: false, grounds: [], strength: 0 };
}

export function signLesson({ verdict, grounds, strength }: VelocitySign): Lesson {
  const because = grounds.join(', and ');
  const finding = {
    confirmed: `Positive away from the radar, as usual: ${because}`,
    reversed: `Positive towards the radar, which is reversed: ${because}`,
    doubtful: `Perhaps reversed: ${because}`,
    unchecked: 'Not checked: neither the fall of the rain nor its motion is clear enough',
  }[verdict];
  return { subject: 'Velocity sign', finding, strength };
}
