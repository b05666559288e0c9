import type { AmountChange } from './amounts.ts';
import type { Notes } from './errors.ts';
import type { Field, Grid, LatLon, Raster } from './grid.ts';
import type { Quality } from './quality.ts';
import type { MethodName } from './settings.ts';
import type { ModelAir } from './weather-model.ts';
import type { GridMotion, MotionSource, Sounding, Velocity, WindLevel, WindSource } from './wind.ts';

/** The part of the world's coarse elevation grid that lies under a map. */
export type WorldTerrain = (map: Grid) => Raster;

/** The contents of the files that the settings name, and the terrain that is found without asking. */
export interface Ancillary {
  /** Every ascent in the file; the one nearest in time is used. */
  soundings?: Sounding[];
  /** Read for this scan's map and time. */
  model?: ModelAir;
  /** The user's elevation tiles, in metres above sea level. `terrainSampler` gives the height at a position. */
  terrain?: readonly Raster[];
  /** Too coarse for anything but the length of the fall. */
  worldTerrain?: WorldTerrain;
  /** m/s towards true east and north, at the data's height. */
  wind?: { u: Raster; v: Raster };
}

export interface WindReport extends Notes {
  source: WindSource;
  /** The weather model that gives the wind, or fills in for the radar. */
  model?: string;
  /** Only the heights at which the wind is known. */
  levels: WindLevel[];
  motionSource: MotionSource;
  /** The echo's mean motion. */
  motion: Velocity | null;
  signReversed: boolean;
}

/** In cubic metres an hour. aloft = landed + evaporated + leftGrid. */
export interface WaterBudget {
  aloftM3H: number;
  landedM3H: number;
  evaporatedM3H: number;
  leftGridM3H: number;
}

/** One thing that was learned of the radar or the air from a series of scans. */
export interface Lesson {
  subject: string;
  finding: string;
  /** Of the evidence, from 0 for none to 1. */
  strength: number;
}

export function evidenceWord({ strength }: Lesson): string {
  return `${strength >= 0.8 ? 'strong' : strength >= 0.4 ? 'fair' : strength > 0 ? 'weak' : 'no'} evidence`;
}

/** Opens the warning on rain that a method had to lay straight down. */
export const NOT_CORRECTED = 'This rain is NOT corrected.';

/** Everything about a correction but its grids; plain JSON. Its notes include the scan's and the wind's. */
export interface CorrectionReport extends Notes {
  method: MethodName;
  methodVersion: number;
  /** What the surface field shows, in a few words. */
  meaning: string;
  /** False where the rain was laid straight down: by `none`, or for want of wind. */
  corrected: boolean;
  /** Of a mosaic: the names of all its radars. */
  radars?: string[];
  wind: WindReport;
  learned: Lesson[];
  /** The steps that changed the rain aloft, before it fell. */
  amounts: AmountChange[];
  /** The share of the storm-relative drift that was applied; null for methods without one. */
  lean: number | null;
  budget: WaterBudget;
  /** Weighted by rain. */
  meanDriftM: number;
  meanFallTimeS: number;
}

export interface Correction {
  grid: Grid;
  timeMs: number;
  aloftMmH: Field;
  surfaceMmH: Field;
  /** What is landing at `timeMs`, which totals add up. Only under `paper` does it differ from `surfaceMmH`. */
  landingMmH: Field;
  /** `qualityField` unpacks it. */
  quality: Quality;
  /** Of a mosaic: the radar that counts most in each cell, by its place in `report.radars`, from 1. */
  leadRadar?: Field;
  /** Null where no motion is known. */
  motion: GridMotion | null;
  report: CorrectionReport;
}

/** Where the rain that reaches one spot came from. */
export interface FallTrace {
  /** Where it fell through the beam. */
  origin: LatLon;
  rateAloftMmH: number | null;
  /** From the beam down to the spot, for drops of middling size. Heights are above the ground. */
  path: (LatLon & { heightM: number; elapsedS: number })[];
  fallTimeS: number;
  driftM: number;
  uncertaintyM: number;
}

export const CHECK_CANDIDATES = ['none', 'paper', 'full', 'blurred', 'sweep-times', 'both-controls'] as const;
export type CheckCandidate = (typeof CHECK_CANDIDATES)[number];

export interface FieldScore {
  rmseMmH: number;
  /** Null where either field is constant. */
  correlation: number | null;
  biasMmH: number;
}

/** One volume's lowest sweep, predicted from the rain aloft. */
export interface LowerSweepCheck {
  site: string;
  time: string;
  cells: number;
  /** Null where the volume cannot be scored; `reason` then says why. */
  scores: Record<CheckCandidate, FieldScore> | null;
  reason?: string;
  warnings: string[];
}

export interface LowerSweepSummary {
  scans: LowerSweepCheck[];
  /** The median cut in RMSE against `none`; null where no volume could be scored. */
  medianGainPercent: Record<CheckCandidate, number> | null;
  /** A plain sentence on whether the correction helped. */
  verdict: string;
}
