import type { Field, Grid, LatLon } from './grid.ts';

export interface NamedBytes {
  name: string;
  bytes: Uint8Array;
}

export interface Site extends LatLon {
  id: string;
  name?: string;
  /** Of the antenna, above sea level. */
  altitudeM: number;
  /** Of the antenna above the ground, where the file says. */
  towerM?: number;
}

/** Measured, and nothing was there. It means dry in reflectivity, and never means zero velocity. */
export const NO_ECHO = -Infinity;

/** PHIDP in degrees, folded and offset as measured; KDP in degrees a kilometre; ZDR in dB; spectrum width in m/s. */
export const OPTIONAL_MOMENTS = [
  'phase',
  'specificPhase',
  'differentialReflectivity',
  'spectrumWidth',
] as const;

/** dBZ; m/s, positive away from the radar as far as the file tells; RhoHV; and those above. */
export type MomentName = 'reflectivity' | 'velocity' | 'correlation' | (typeof OPTIONAL_MOMENTS)[number];

/** A fault in one of these costs only that moment, never the sweep. */
export const isOptional = (name: MomentName): boolean => OPTIONAL_MOMENTS.some((other) => other === name);

/** One quantity of one sweep, kept as the file's own codes so that a volume stays small. */
export interface Moment {
  /** The file's name for it, such as DBZH. */
  quantity: string;
  gates: number;
  /** Slant range to the centre of the first gate. */
  firstGateM: number;
  gateSpacingM: number;
  /** Ray by ray: `codes[ray * gates + gate]`. */
  codes: Uint8Array | Uint16Array;
  /** The value of every possible code: a number, NO_ECHO, or NaN for not measured. Never mutated. */
  table: Float32Array;
}

/** One turn of the antenna. Rays may come in any order, overlap, or leave gaps. */
export interface Sweep {
  elevationDeg: number;
  startMs: number;
  /** Ray centres, clockwise from true north, 0 to 360. */
  azimuthsDeg: Float32Array;
  /** After `startMs`; all zero where the file gives no ray times. */
  rayTimesS: Float32Array;
  /** False where the file gives no time for this sweep, and `startMs` is the volume's. */
  timed: boolean;
  /** Null where it is unknown, or the velocities are already unfolded. */
  nyquistMs: number | null;
  moments: Partial<Record<MomentName, Moment>>;
}

interface ScanBase {
  site: Site;
  /** The start of the first lowest sweep, in ms since 1970 UTC. */
  timeMs: number;
  /** For people, such as "ODIM HDF5". */
  format: string;
  warnings: string[];
  /** Set on the simulator's output, which must never pass for a real storm. */
  simulated?: boolean;
}

export interface Volume extends ScanBase {
  kind: 'volume';
  beamWidthDeg: number;
  /** Absent where the file does not say. */
  wavelengthM?: number;
  /**
   * By elevation, then time; an elevation may repeat. The Doppler pass of a split cut is a sweep of
   * its own, without reflectivity.
   */
  sweeps: Sweep[];
}

export interface GridLevel {
  /** Above the ground; null where the file does not say. */
  heightM: number | null;
  /** In dBZ (NO_ECHO where dry) or mm/h (0 where dry); NaN is unknown. */
  values: Field;
  /** Towards true east and north. */
  uMs?: Field;
  vMs?: Field;
  /** As seen from `site`, positive away. */
  radialVelocityMs?: Field;
}

export interface Timed {
  timeMs: number;
  /** Set for a depth, which is kept as the mean rate over this long. `timeMs` is then the period's middle. */
  periodMs?: number | null;
}

/** Input that is already Cartesian. Without a radar of its own, `site` is the grid's centre. */
export interface GridScan extends ScanBase, Timed {
  kind: 'grid';
  grid: Grid;
  /** The file's, where `grid` is only the chosen area of it. */
  wholeGrid?: Grid;
  /** Which of a service's products on this grid. Each makes storms of its own. */
  product?: string;
  quantity: 'dBZ' | 'mm/h';
  /** Lowest first. */
  levels: GridLevel[];
  /** True where the file gives no time, and `timeMs` is 0. */
  undated?: boolean;
}

export type Scan = Volume | GridScan;

/** What `info` and `list` print for a scan. */
export interface ScanSummary {
  site: Site;
  /** ISO 8601, UTC. */
  time: string;
  /** Of a depth; `time` is its middle. */
  period?: { from: string; to: string };
  format: string;
  sweeps: { elevationDeg: number; rays: number; moments: string[] }[];
  /** All that the file holds, whatever area is chosen. */
  grid?: Grid;
  product?: string;
  simulated?: boolean;
  warnings: string[];
}

export function isoTime(timeMs: number): string {
  return new Date(Math.floor(timeMs / 1000) * 1000).toISOString().replace('.000Z', 'Z');
}

export function summariseScan(scan: Scan): ScanSummary {
  const sweeps = scan.kind === 'volume' ? scan.sweeps : [];
  const halfMs = scan.kind === 'grid' ? (scan.periodMs ?? 0) / 2 : 0;
  return {
    site: scan.site,
    time: isoTime(scan.timeMs),
    ...(halfMs > 0 && { period: { from: isoTime(scan.timeMs - halfMs), to: isoTime(scan.timeMs + halfMs) } }),
    format: scan.format,
    sweeps: sweeps.map((sweep) => ({
      elevationDeg: Math.round(sweep.elevationDeg * 100) / 100,
      rays: sweep.azimuthsDeg.length,
      moments: Object.keys(sweep.moments),
    })),
    ...(scan.kind === 'grid' && { grid: scan.wholeGrid ?? scan.grid, product: scan.product }),
    ...(scan.simulated && { simulated: true }),
    warnings: scan.warnings,
  };
}
