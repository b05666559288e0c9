// What one scan's echo says about the sign of its velocities. Each check gives null where it cannot tell.

import type { Velocity, WindLevel } from '../model/wind.ts';
import type { ScanAnalysis } from './analysis.ts';
import { steeredShafts } from './motion-sources.ts';
import { steeringWind } from './profile.ts';
import type { EchoMotion } from './scan-motion.ts';
import { shiftAgreement } from './shaft-fit.ts';

export const SLOWEST_MS = 3;
/** Within 45 degrees. Even supercells stay far from the opposite of the wind. */
const ALIGNED_COSINE = Math.SQRT1_2;
/** Only a profile that reaches the echo's own layer says which way echoes should move. */
const LOWEST_TOP_M = 1250;
const LEAST_RATIO = 0.4;
const LEAST_ERRORS = 3;

export function speedMs({ uMs, vMs }: Velocity): number {
  return Math.hypot(uMs, vMs);
}

export function movesAgainstWind(levels: WindLevel[], { mean, errorMs }: EchoMotion): boolean | null {
  const wind = steeringWind(levels);
  const clear = speedMs(mean) >= Math.max(SLOWEST_MS, 2.5 * errorMs) && speedMs(wind) >= SLOWEST_MS;
  if (!clear || !levels.some((level) => level.heightM >= LOWEST_TOP_M)) return null;
  const cosine = (other: Velocity): number =>
    (other.uMs * mean.uMs + other.vMs * mean.vMs) / (speedMs(other) * speedMs(mean));
  if (cosine(wind) > -ALIGNED_COSINE) return cosine(wind) > 0.5 ? false : null;
  // Where the wind reverses with height, shallow or high echo follows its own layer with the sign quite right.
  const followed = levels.filter(
    (level) => speedMs(level) > speedMs(mean) / 2 && cosine(level) > ALIGNED_COSINE,
  );
  return followed.length < Math.max(2, levels.length / 8) ? true : null;
}

/**
 * The same from one volume: between its sweeps, the shafts shift the opposite way to the wind's prediction.
 * So do those of a storm that stands still and leans downwind, if the lower sweep came first. Only the pairs
 * of sweeps that were taken from the top down are decisive.
 */
export function shaftsAgainstWind(own: ScanAnalysis, pairs: 'decisive' | 'all'): boolean | null {
  const shafts = steeredShafts(own, own.levels).filter(({ elapsedS }) => pairs === 'all' || elapsedS > 0);
  const { ratio, error } = shiftAgreement(shafts);
  return Math.abs(ratio) > Math.max(LEAST_RATIO, LEAST_ERRORS * error) ? ratio < 0 : null;
}
