import type { Correction } from '../model/correction.ts';
import { latticeValue } from '../model/lattice.ts';
import type { Timed } from '../model/scan.ts';
import type { Settings } from '../model/settings.ts';
import type { GridMotion } from '../model/wind.ts';

/** What totals need of a correction. */
export type Frame = Pick<Correction, 'grid' | 'timeMs' | 'landingMmH' | 'aloftMmH' | 'motion'> &
  Timed & {
    /** Where its fields start, if they hold only the rows that are needed. */
    firstCell?: number;
  };

export type TotalSettings = Pick<Settings, 'maxGap' | 'interpolation'>;

/** Every total is kept twice: corrected, and as the radar saw it. */
export const LEVELS = ['surface', 'aloft'] as const;
export type Level = (typeof LEVELS)[number];

export const RATE_OF = { surface: 'landingMmH', aloft: 'aloftMmH' } as const;

/** In cells a second, between the lattice's nodes. Cell centres lie at whole columns and rows. */
export function motionAt(motion: GridMotion, column: number, row: number): [number, number] {
  return [
    latticeValue(motion, motion.columnsPerS, column, row),
    latticeValue(motion, motion.rowsPerS, column, row),
  ];
}
