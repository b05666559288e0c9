import { chooseMotion } from '../wind/motion-sources.ts';
import { shaftsOf, slownessOfRain } from '../wind/shaft-fit.ts';
import type { Shaft } from '../wind/shaft-fit.ts';
import type { SweepShift } from '../wind/sweep-shifts.ts';
import type { SeriesScan } from './series.ts';

/** A scan's shifts beside its own wind and motion, with all of the fall taken as rain. None without a wind. */
export function shaftsOfScan({ analysis, motion: tracked }: SeriesScan, shifts: SweepShift[]): Shaft[] {
  const { levels } = analysis;
  if (levels.length === 0 || shifts.length === 0) return [];
  const { motion } = chooseMotion(analysis, levels, tracked, { warnings: [], assumptions: [] });
  return shaftsOf(shifts, levels, motion.map, slownessOfRain(analysis.site.altitudeM));
}
