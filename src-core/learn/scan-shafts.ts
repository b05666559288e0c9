import { echoSlowness, MELTING_DEPTH_M } from '../fall/fall-speed.ts';
import { chooseMotion } from '../wind/motion-sources.ts';
import type { ScanAnalysis } from '../wind/analysis.ts';
import { shaftsOf } from '../wind/shaft-fit.ts';
import type { Shaft } from '../wind/shaft-fit.ts';
import type { SweepShift } from '../wind/sweep-shifts.ts';
import type { SeriesScan } from './series.ts';

/** With fewer of the shifts in rain than this, it is the snow that reaches the ground. */
const LEAST_RAIN_SHARE = 0.15;

/** Snow falls so slowly that its few shifts would outweigh the rain's, of which they say little. So they are left out. */
export function rainShifts({ shifts, site }: ScanAnalysis, freezingLevelM: number | null): SweepShift[] {
  const meltedM = (freezingLevelM ?? Infinity) - MELTING_DEPTH_M / 2 - site.altitudeM;
  const inRain = shifts.filter(({ upperM }) => upperM < meltedM);
  return inRain.length >= LEAST_RAIN_SHARE * shifts.length ? inRain : shifts;
}

/** A scan's shifts beside its own wind and motion. None without a wind. */
export function shaftsOfScan(
  { analysis, motion: tracked }: SeriesScan,
  shifts: SweepShift[],
  freezingLevelM: number | null,
): Shaft[] {
  const { levels } = analysis;
  if (levels.length === 0 || shifts.length === 0) return [];
  const { motion } = chooseMotion(analysis, levels, tracked, { warnings: [], assumptions: [] });
  return shaftsOf(shifts, levels, motion.map, echoSlowness(analysis.site.altitudeM, freezingLevelM));
}
