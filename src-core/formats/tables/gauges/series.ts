import type { LatLon } from '../../../model/grid.ts';
import type { SourceColumn } from './sources/source.ts';

export interface Station {
  name: string;
  /** Its name and codes as `nameKey` gives them, the surest first. */
  keys: string[];
  position: LatLon | null;
}

/** One gauge's readings as its file gives them, in any order. */
export interface Series extends Station {
  /** Into the table's rows, and so into its times. */
  rows: number[];
  /** In the file's unit; NaN where nothing was measured. */
  values: number[];
  /** The text that may say the unit, and whether readings are running totals. */
  label: string;
  heading: string;
  declared?: SourceColumn;
}

export interface Interval {
  startMs: number;
  endMs: number;
  depthMm: number;
}

/** About 100 m: more than rounding, and less than a move. */
const SAME_PLACE_DEG = 0.001;

export function isSamePlace(a: LatLon | null, b: LatLon | null): boolean {
  return !a || !b || Math.hypot(a.lat - b.lat, a.lon - b.lon) < SAME_PLACE_DEG;
}
