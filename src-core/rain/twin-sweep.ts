import type { MomentName, Sweep } from '../model/scan.ts';

/** The passes of a split cut lie this close in elevation, and lend each other their moments. */
export const TWIN_WITHIN_DEG = 0.2;

/** The sweep itself if it has the moment, or else the twin that has it and is nearest in time. */
export function sweepWith(name: MomentName, own: Sweep, sweeps: Sweep[]): Sweep | undefined {
  if (own.moments[name]) return own;
  const lagMs = (sweep: Sweep): number => Math.abs(sweep.startMs - own.startMs);
  return sweeps
    .filter(
      (sweep) => sweep.moments[name] && Math.abs(sweep.elevationDeg - own.elevationDeg) < TWIN_WITHIN_DEG,
    )
    .sort((a, b) => lagMs(a) - lagMs(b))[0];
}
