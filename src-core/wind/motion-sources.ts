// The echo's motion: between scans, else between the sweeps of one volume, else the mean wind.

import type { Notes } from '../model/errors.ts';
import type { MotionSource, Velocity, WindLevel } from '../model/wind.ts';
import type { ScanAnalysis } from './analysis.ts';
import { steeringWind } from './profile.ts';
import { motionOf } from './scan-motion.ts';
import type { EchoMotion, TrackedMotion } from './scan-motion.ts';
import { ECHO_FALL_MS, fitShafts, shaftsOf } from './shaft-fit.ts';
import type { Shaft } from './shaft-fit.ts';
import { uniformMap } from './vector-map.ts';

/** How far storms stray from the mean wind, and the wind at one height from their motion. */
export const STEERING_ERROR_MS = 5;
/** Sweeps overlap, which shrinks the shifts between them by more than their scatter shows. */
const SWEEP_MOTION_BIAS_MS = 2;

function uniformMotion(mean: Velocity, errorMs: number): EchoMotion {
  return { mean, errorMs, map: uniformMap(mean.uMs, mean.vMs) };
}

/** The volume's shafts, supposing that the echo moves with the mean wind. */
export function steeredShafts(own: ScanAnalysis, levels: WindLevel[]): Shaft[] {
  const { uMs, vMs } = steeringWind(levels);
  return shaftsOf(own.shifts, levels, uniformMap(uMs, vMs), () => 1 / ECHO_FALL_MS);
}

export function chooseMotion(
  own: ScanAnalysis,
  levels: WindLevel[],
  tracked: TrackedMotion | null,
  notes: Notes,
): { motion: EchoMotion; motionSource: MotionSource } {
  const steering = steeringWind(levels);
  if (tracked) {
    // A straight band shows no motion along itself, so the mean wind supplies that part.
    const isVague = tracked.errorMs > STEERING_ERROR_MS / 2;
    return {
      motion: isVague ? motionOf(tracked, steering, STEERING_ERROR_MS) : tracked,
      motionSource: 'scans',
    };
  }
  const { motionChange, motionErrorMs } = fitShafts(steeredShafts(own, levels), STEERING_ERROR_MS);
  if (motionErrorMs > 0.8 * STEERING_ERROR_MS) {
    notes.assumptions.push("The echo's motion could not be tracked, so it is taken as the mean wind.");
    return { motion: uniformMotion(steering, STEERING_ERROR_MS), motionSource: 'mean-wind' };
  }
  notes.assumptions.push(
    "No neighbouring scan gives the echo's motion, so it is measured, less surely, between the sweeps of this one.",
  );
  const mean = { uMs: steering.uMs + motionChange.uMs, vMs: steering.vMs + motionChange.vMs };
  return {
    motion: uniformMotion(mean, Math.hypot(motionErrorMs, SWEEP_MOTION_BIAS_MS)),
    motionSource: 'sweeps',
  };
}
