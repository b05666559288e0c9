// What a step is given, and what it may change.

import type { Knowledge } from '../learn/knowledge.ts';
import type { Ancillary } from '../model/correction.ts';
import type { Notes } from '../model/errors.ts';
import type { Field, Grid } from '../model/grid.ts';
import type { Sweep, Volume } from '../model/scan.ts';
import type { Settings } from '../model/settings.ts';
import type { PolarCells } from '../rain/polar-cells.ts';
import type { Beam } from './beam.ts';

export interface Circumstances {
  /** Cleaned, with every sweep whole. No step changes it. */
  volume: Volume;
  /** By sweep, the class of each gate that quality control replaced. */
  removed?: (Uint8Array | null)[] | null;
  settings: Settings;
  knowledge: Knowledge;
  ancillary: Ancillary;
  /** The top of the melting layer, above sea level; null where none is known. */
  freezingLevelM: number | null;
  /** Steps add to these. A note that is repeated shows once. */
  notes: Notes;
}

/** What a scan comes with. */
export type Given = Omit<Circumstances, 'freezingLevelM' | 'notes'>;

/** That sweep's part of `removed`. */
export function removedFrom(sweep: Sweep, { volume, removed }: Given): Uint8Array | undefined {
  return removed?.[volume.sweeps.findIndex(({ moments }) => moments === sweep.moments)] ?? undefined;
}

/** Changes one sweep's gates in place, and says whether it changed any value or trust. */
export type GateStep = (beam: Beam, circumstances: Circumstances) => boolean;

export interface Cells {
  grid: Grid;
  /** Each cell's range and azimuth. */
  polar: PolarCells;
  /** Of the beam's centre, above the antenna. */
  heightM: Field;
  /** A step may change these; NaN is unknown. */
  rateMmH: Field;
  /** A step multiplies these by its own trust, from 0 to 1. */
  trust: Field;
}

/** Changes the map's cells in place, and says whether it changed any value or trust. */
export type CellStep = (cells: Cells, circumstances: Circumstances) => boolean;
