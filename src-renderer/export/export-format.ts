import type { TimeWindow } from '../../src-core/model/totals.ts';
import type { Answer } from '../api/client.ts';

export const TOO_SHORT = 'Needs at least two scans.';
export const NOT_READY = 'Waiting for the map.';

export interface ExportOptions {
  epsg?: number;
  stepMinutes: number;
  /** A loop's, with its speed. */
  span: TimeWindow;
  beatsPerS: number;
  /** Long work tells the share that is done. This throws once the user has cancelled. */
  onprogress(share: number): void;
}

export interface ExportFormat {
  name: string;
  about: string;
  /** Why it cannot be made now. */
  hindrance: string | false;
  asks: (keyof ExportOptions)[];
  make(options: ExportOptions): Promise<Answer<'exportFiles'>>;
}
