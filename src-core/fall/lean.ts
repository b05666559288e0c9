// How far the rain shafts really lean. Convective shafts stand more upright than the shear around
// them predicts; widespread rain leans the full amount.

import { rainShifts } from '../learn/scan-shafts.ts';
import { sweepTimesUnder, withShiftTimes } from '../learn/sweep-times.ts';
import { fitShafts, shaftsOf, USUAL_LEAN, USUAL_LEAN_ERROR, USUAL_SPREAD_MS } from '../wind/shaft-fit.ts';
import type { Shaft } from '../wind/shaft-fit.ts';
import { isMeasured } from '../wind/sources.ts';
import { smoothMap, uniformMap } from '../wind/vector-map.ts';
import type { VectorMap } from '../wind/vector-map.ts';
import { echoSlowness } from './fall-speed.ts';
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

/** The same shifts are a smaller share of a fall that a lower freezing level than the learned one makes longer. */
function fallFactor(asLearned: Shaft[], shafts: Shaft[]): number {
  let [along, squares] = [0, 0];
  shafts.forEach(({ fallS, information: { xx, yy } }, k) => {
    along += (xx + yy) * fallS * asLearned[k].fallS;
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
  const shifts = withShiftTimes(rainShifts(analysis, atmosphere.freezingLevelM), times);
  const shaftsUnder = (freezingLevelM: number | null): Shaft[] =>
    shaftsOf(
      shifts,
      winds.levels,
      winds.motion?.map ?? uniformMap(0, 0),
      echoSlowness(analysis.site.altitudeM, freezingLevelM),
    );
  const shafts = shaftsUnder(atmosphere.freezingLevelM);

  // The series' lean is a share of the radar's own wind, and says nothing of another.
  const isSameWind = isMeasured(winds) && winds.signReversed === knowledge.sign.reversed;
  const pooled = isSameWind ? knowledge.lean : null;
  const learnedM = knowledge.melting?.freezingLevelM ?? null;
  const factor = learnedM === atmosphere.freezingLevelM ? 1 : fallFactor(shaftsUnder(learnedM), shafts);
  // This scan is among those pooled, so it is not counted again.
  const expected = pooled
    ? { share: pooled.share * factor, error: 1e-6 }
    : { share: times.kind === 'unknown' ? UNTIMED_LEAN : USUAL_LEAN, error: USUAL_LEAN_ERROR };
  const fit = fitShafts(shafts, 0, expected);
  const shareError = pooled?.error ?? fit.leanError;
  return {
    share: fit.lean,
    shareError,
    measured: shareError < 0.85 * USUAL_LEAN_ERROR,
    spreadMs: pooled ? pooled.spreadMs * Math.min(1, factor) : fit.spreadMs,
    leftover: smoothMap(
      fit.leftovers,
      { east: 0, north: 0, error: LEFTOVER_SPREAD_MS },
      LEFTOVER_SMOOTHING_M,
    ),
  };
}
