// Which pictures a loop shows, and for how long.

import { MINUTE_MS } from '../model/time.ts';
import type { TimeWindow } from '../model/totals.ts';

export interface LoopScan {
  id: number;
  timeMs: number;
}

/** A scan stays for one beat; a gap and the last picture stay longer, to be noticed. */
export type LoopStep = { beats: number } & ({ scan: LoopScan } | { gap: TimeWindow });

const HOLD_S = 1;

/** The span's ends are typed to the minute, so each takes in the scans of its whole minute. */
export function planLoop(
  scans: LoopScan[],
  gaps: TimeWindow[],
  { fromMs, toMs }: TimeWindow,
  beatsPerS: number,
): LoopStep[] {
  const minute = (timeMs: number): number => Math.floor(timeMs / MINUTE_MS);
  const shown = scans.filter(
    ({ timeMs }) => minute(timeMs) >= minute(fromMs) && minute(timeMs) <= minute(toMs),
  );
  const hold = Math.ceil(HOLD_S * beatsPerS);
  return shown.flatMap((scan, index): LoopStep[] => {
    if (index === shown.length - 1) return [{ scan, beats: 1 + hold }];
    const between = gaps.filter((gap) => gap.fromMs >= scan.timeMs && gap.fromMs < shown[index + 1].timeMs);
    return [{ scan, beats: 1 }, ...between.map((gap) => ({ gap, beats: hold }))];
  });
}
