import type { Rejection } from '../../model/errors.ts';
import type { Outline } from '../format.ts';

// Libraries store plans, so these shapes, the digest, the numbering of members and the keys must not change.

/** One scan, or piece of a scan, in one file; plain JSON. */
export type ScanPart = Outline & {
  /** The name of the file as it was given. */
  file: string;
  /** Tells files apart by content, whatever they are called. */
  digest: string;
  /** Which member of the file's archive, counted through nested ones; 0 for a plain file. */
  member: number;
  /** For people: the file's name, then the member's. */
  label: string;
  /** Which of the member's scans, and how many it has. */
  index: number;
  count: number;
};

export interface Survey {
  parts: ScanPart[];
  rejected: Rejection[];
}

/** The parts that make one scan; plain JSON. */
export interface ScanPlan<Part extends ScanPart = ScanPart> {
  /** The same for the same radar and time, whichever files they come in and in whatever order. */
  key: string;
  siteId: string;
  timeMs: number;
  parts: Part[];
}
