// Some producers store velocities as positive towards the radar. No wind fit can show that, but the
// echo then moves against the wind. Each check gives null where it cannot tell.

import type { Notes } from '../model/errors.ts';
import type { Settings } from '../model/settings.ts';
import type { Velocity, WindLevel } from '../model/wind.ts';
import type { ScanAnalysis } from './analysis.ts';
import { steeredShafts } from './motion-sources.ts';
import { steeringWind } from './profile.ts';
import type { EchoMotion } from './scan-motion.ts';
import { shiftAgreement } from './shaft-fit.ts';
import type { Shaft } from './shaft-fit.ts';

const SLOWEST_MS = 3;
/** Within 45 degrees. Even supercells stay far from the opposite of the wind. */
const ALIGNED_COSINE = Math.SQRT1_2;
/** Only a profile that reaches the echo's own layer says which way echoes should move. */
const LOWEST_TOP_M = 1250;
const LEAST_RATIO = 0.4;
const LEAST_ERRORS = 3;

function speedMs({ uMs, vMs }: Velocity): number {
  return Math.hypot(uMs, vMs);
}

export function movesAgainstWind(levels: WindLevel[], { mean, errorMs }: EchoMotion): boolean | null {
  const wind = steeringWind(levels);
  const clear = speedMs(mean) >= Math.max(SLOWEST_MS, 2.5 * errorMs) && speedMs(wind) >= SLOWEST_MS;
  if (!clear || !levels.some((level) => level.heightM >= LOWEST_TOP_M)) return null;
  const cosine = (other: Velocity): number =>
    (other.uMs * mean.uMs + other.vMs * mean.vMs) / (speedMs(other) * speedMs(mean));
  if (cosine(wind) > -ALIGNED_COSINE) return cosine(wind) > 0 ? false : null;
  // Where the wind reverses with height, shallow or high echo follows its own layer with the sign quite right.
  const followed = levels.filter(
    (level) => speedMs(level) > speedMs(mean) / 2 && cosine(level) > ALIGNED_COSINE,
  );
  return followed.length < Math.max(2, levels.length / 8) ? true : null;
}

/** The same from one volume: between its sweeps, the shafts shift the opposite way to the wind's prediction. */
function shaftsAgainstWind(shafts: Shaft[]): boolean | null {
  const { ratio, error } = shiftAgreement(shafts);
  return Math.abs(ratio) > Math.max(LEAST_RATIO, LEAST_ERRORS * error) ? ratio < 0 : null;
}

export function signIsReversed(
  own: ScanAnalysis,
  levels: WindLevel[],
  tracked: EchoMotion | null,
  { velocitySign }: Settings,
  notes: Notes,
): boolean {
  if (velocitySign === 'toward')
    notes.assumptions.push('Positive velocities are taken as towards the radar, as --velocity-sign says.');
  if (velocitySign !== 'auto') return velocitySign === 'toward';
  const against = tracked ? movesAgainstWind(levels, tracked) : shaftsAgainstWind(steeredShafts(own, levels));
  if (against === null) {
    notes.assumptions.push(
      "Positive velocities are taken as away from the radar; the echo's motion is too poorly known to check that.",
    );
  } else if (against && tracked) {
    notes.warnings.push(
      "The echo moves against the Doppler wind, so the file's velocity sign is taken as reversed and has been corrected (--velocity-sign away keeps it).",
    );
  } else if (against) {
    // A storm that stands still in a strong wind looks the same in one volume, so the sign is not turned.
    notes.warnings.push(
      "The rain shafts lie against the Doppler wind, so the file's velocity sign may be reversed. A neighbouring scan or --velocity-sign settles it.",
    );
  }
  return against === true && tracked !== null;
}
