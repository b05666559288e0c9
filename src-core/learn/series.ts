// The scans of a series, each tracked once for all that is learned from them.

import { neighbourIndices } from '../dependencies.ts';
import type { ScanAnalysis } from '../wind/analysis.ts';
import { trackedMotion } from '../wind/scan-motion.ts';
import type { TrackedMotion } from '../wind/scan-motion.ts';
import { withSignTurned } from '../wind/turned.ts';

export interface SeriesScan {
  analysis: ScanAnalysis;
  /** Null where the echo could not be tracked. */
  motion: TrackedMotion | null;
}

/** Nothing is learned from the motion of a grid without velocities, so it is not tracked. */
export function trackSeries(byTime: readonly ScanAnalysis[]): SeriesScan[] {
  const timesMs = byTime.map(({ timeMs }) => timeMs);
  return byTime.map((analysis, index) => {
    const isPlainGrid = analysis.frame.ringSeenS.length === 0 && !analysis.hasVelocity;
    const neighbours = neighbourIndices(timesMs, index).map((other) => byTime[other]);
    return { analysis, motion: isPlainGrid ? null : trackedMotion(analysis, neighbours) };
  });
}

/** The same series, with winds that blow the right way. */
export function signedSeries(series: SeriesScan[], reversed: boolean): SeriesScan[] {
  return reversed ? series.map((scan) => ({ ...scan, analysis: withSignTurned(scan.analysis) })) : series;
}
