// What was read from gauge files, and how it was understood, for the user to check.

import type { Notes } from './errors.ts';
import type { LatLon } from './grid.ts';
import type { Gauge } from './places.ts';

export interface ReadGauge extends Gauge {
  /** The first that holds it. */
  file: string;
  /** Its column, meaning and unit, in words. */
  readAs: string;
}

export type ColumnRole = 'time' | 'rain' | 'name' | 'position';

export interface TablePreview {
  file: string;
  /** The service or logger whose layout it has. */
  source: string | null;
  /** Roles are filled in as far as the reading got. */
  columns: { heading: string; role: ColumnRole | null }[];
  firstRows: string[][];
}

export interface GaugeSummary extends LatLon, Pick<ReadGauge, 'name' | 'file' | 'readAs'> {
  from: string;
  to: string;
  totalMm: number;
  /** The share of that period that was measured. */
  coverage: number;
}

export interface GaugePreview extends Notes {
  tables: TablePreview[];
  gauges: GaugeSummary[];
  /** What stopped the reading, and the reader option that settles it. */
  fault: { message: string; option?: string } | null;
}
