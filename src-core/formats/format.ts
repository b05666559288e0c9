import type { MomentName, NamedBytes, Scan, Site } from '../model/scan.ts';
import type { Settings } from '../model/settings.ts';

export interface ReadOptions {
  /** For files that do not say where the radar stands. */
  site: Settings['site'];
  /** The EPSG code of grids that name no coordinate system. */
  gridCrs?: number;
  /** The part of a grid to read. */
  area?: Settings['area'];
  /** Without an area, a grid of more cells than this is refused with a request for one. */
  askOverCells?: number;
  /** Also read spectrum width, which no step uses. */
  withWidth?: boolean;
}

export function isWanted(moment: MomentName, { withWidth = false }: ReadOptions): boolean {
  return withWidth || moment !== 'spectrumWidth';
}

export interface SweepOutline {
  elevationDeg: number;
  startMs: number;
  /** As in `Sweep`, where the survey tells. */
  timed?: boolean;
  moments: MomentName[];
}

interface OutlineBase {
  timeMs: number;
  /** As in `Scan.format`. */
  format: string;
}

/** What one scan in a file holds, without its data; plain JSON. */
export type Outline =
  /** Some or all of a volume. Assembly joins it with others of its cycle. */
  | (OutlineBase & { kind: 'sweeps'; site: Site; sweeps: SweepOutline[] })
  /** A scan that is never joined with another. */
  | (OutlineBase & {
      kind: 'whole';
      site: Site;
      gridded?: boolean;
      periodMs?: number | null;
      /** Of a radar's products for one time, its rain rate is preferred. */
      isRate?: boolean;
      undated?: boolean;
    })
  /** A stretch of one file's bytes. `position` grows through a volume, and is 0 for its header. */
  | (OutlineBase & { kind: 'chunk'; station: string; position: number })
  /** A file that travels with radar data but holds none. It is mentioned only if nothing else opens. */
  | { kind: 'aside'; reason: string };

export interface Format {
  /** For people, such as "ODIM HDF5". */
  name: string;
  /** By content alone, from the first bytes. Never throws. */
  sniff(bytes: Uint8Array): boolean;
  /**
   * A scan may be part of a volume: one sweep, or one moment. Bad input throws an InputError that
   * reads "<file.name>: <cause>".
   */
  read(file: NamedBytes, options: ReadOptions): Promise<Scan[]>;
  /** An outline for each scan that `read` gives, in the same order, where that is cheaper than reading. */
  survey?(file: NamedBytes, options: ReadOptions): Promise<Outline[]>;
  /** The same from the start of a compressed file; null where that is not enough. */
  surveyHead?(head: NamedBytes, options: ReadOptions): Outline[] | null;
  /** The scan at one index of `read`, where that is cheaper than reading them all. */
  readOne?(file: NamedBytes, index: number, options: ReadOptions): Promise<Scan>;
  /** The scan that a volume's chunks make, given in order. */
  readChunks?(chunks: NamedBytes[], options: ReadOptions): Scan;
}
