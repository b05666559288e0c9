// How far the rain shafts really lean. Convective shafts stand more upright than the shear around
// them predicts; widespread rain leans the full amount.

import { sweepTimesUnder, withShiftTimes } from '../learn/sweep-times.ts';
import {
  ECHO_FALL_MS,
  fitShafts,
  shaftsOf,
  slownessOfRain,
  USUAL_LEAN,
  USUAL_LEAN_ERROR,
  USUAL_SPREAD_MS,
} from '../wind/shaft-fit.ts';
import type { Shaft } from '../wind/shaft-fit.ts';
import { smoothMap, uniformMap } from '../wind/vector-map.ts';
import type { VectorMap } from '../wind/vector-map.ts';
import { slownessAt } from './fall-speed.ts';
import type { Scene } from './scene.ts';

export interface Lean {
  /** Of the drift relative to the echo that the wind profile predicts. */
  share: number;
  shareError: number;
  /** Whether the sweeps had a say in `share`. */
  measured: boolean;
  /** How fast the falling rain strays from its path, along each axis. */
  spreadMs: number;
  /** The wind, in m/s, that would explain the lean left over in each storm. */
  leftover: VectorMap;
}

const LEFTOVER_SPREAD_MS = 4;
const LEFTOVER_SMOOTHING_M = 10_000;
/** Without sweep times nothing can check the lean, and the echo's travel between sweeps may cancel it. */
const UNTIMED_LEAN = USUAL_LEAN / 2;

/** The same shifts are a smaller share of a fall that snow makes longer. */
function snowFactor(inRain: Shaft[], shafts: Shaft[]): number {
  let [along, squares] = [0, 0];
  shafts.forEach(({ fallS, information: { xx, yy } }, k) => {
    along += (xx + yy) * fallS * inRain[k].fallS;
    squares += (xx + yy) * fallS ** 2;
  });
  return squares > 0 ? along / squares : 1;
}

export function measureLean({ winds, settings, analysis, atmosphere, knowledge }: Scene): Lean {
  if (settings.lean !== 'auto')
    return {
      share: settings.lean,
      shareError: 0,
      measured: false,
      spreadMs: USUAL_SPREAD_MS,
      leftover: uniformMap(0, 0),
    };
  const times = sweepTimesUnder(settings, knowledge);
  const shifts = withShiftTimes(analysis.shifts, times);
  const shaftsFor = (slownessSPerM: (heightM: number) => number): Shaft[] =>
    shaftsOf(shifts, winds.levels, winds.motion?.map ?? uniformMap(0, 0), slownessSPerM);
  const shafts = shaftsFor((heightM) => {
    const { snowSPerM, rainShare } = slownessAt(atmosphere, analysis.site.altitudeM + heightM);
    return snowSPerM + rainShare / ECHO_FALL_MS;
  });

  // The series' lean is a share of the radar's own wind, and says nothing of another.
  const isSameWind =
    ['doppler', 'neighbour'].includes(winds.source) && winds.signReversed === knowledge.sign.reversed;
  const pooled = isSameWind ? knowledge.lean : null;
  const isUntimed = times.kind === 'unknown';
  const expected = pooled
    ? {
        share: pooled.share * snowFactor(shaftsFor(slownessOfRain(analysis.site.altitudeM)), shafts),
        error: pooled.error,
      }
    : { share: isUntimed ? UNTIMED_LEAN : USUAL_LEAN, error: USUAL_LEAN_ERROR };
  // This scan is among those pooled, so it is not counted again.
  const fit = fitShafts(shafts, 0, pooled ? { ...expected, error: 1e-6 } : expected);
  const shareError = pooled?.error ?? fit.leanError;
  return {
    share: fit.lean,
    shareError,
    measured: shareError < 0.85 * USUAL_LEAN_ERROR,
    spreadMs: pooled?.spreadMs ?? fit.spreadMs,
    leftover: smoothMap(
      fit.leftovers,
      { east: 0, north: 0, error: LEFTOVER_SPREAD_MS },
      LEFTOVER_SMOOTHING_M,
    ),
  };
}
