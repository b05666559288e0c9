import type { Notes } from '../model/errors.ts';
import type { Field } from '../model/grid.ts';
import type { Scene } from './scene.ts';
import type { Trajectories } from './trajectories.ts';

/** One drop's way down from a cell. Offsets are over the ground, from where it starts. */
export interface FallPath {
  points: { eastM: number; northM: number; heightM: number; elapsedS: number }[];
  /** From the cell to where the method's map puts its rain. */
  shownEastM: number;
  shownNorthM: number;
}

/** Per cell aloft, for drops of middling size; for dry and unknown cells, as light rain would fall. */
export interface FallDetails {
  /** Over the ground, from the beam to the landing place. */
  driftEastM: Field;
  driftNorthM: Field;
  fallTimeS: Field;
  uncertaintyM: Field;
}

export interface Fall extends Notes {
  meaning: string;
  surfaceMmH: Field;
  /** What is landing at the scan's time. */
  landingMmH: Field;
  /** Sums of cell rates. */
  sums: { aloft: number; landed: number; evaporated: number; left: number };
  lean: number | null;
  /** Weighted by rain. */
  meanDriftM: number;
  meanFallTimeS: number;
  /** The rest is worked out only when asked for. */
  footprintMmH(): Field;
  details(): FallDetails;
  path(column: number, row: number): FallPath;
  /** The same fall through the air above the data, from a height at each node. Absent where the method knows none. */
  above?(startM: Float32Array): Trajectories;
}

export type Method = (scene: Scene) => Fall;
