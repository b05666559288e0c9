import type { AdjustmentSummary, AdjustMethod, GaugeFlag, GaugeUse } from './adjustment.ts';
import type { AmountChange } from './amounts.ts';
import type { Lesson } from './correction.ts';
import type { Notes } from './errors.ts';
import type { Field, Grid, LatLon, Raster } from './grid.ts';
import type { MethodName } from './settings.ts';

export interface TimeWindow {
  fromMs: number;
  toMs: number;
}

/** Over the cells that are known. */
export interface DepthStatistics {
  meanMm: number;
  maxMm: number;
  volumeM3: number;
  areaKm2: number;
  areaAbove: { thresholdMm: number; areaKm2: number }[];
}

export interface TotalSummary extends Notes {
  window: TimeWindow;
  method: MethodName;
  scanCount: number;
  /** Of those, the scans whose rain was laid straight down although the method is not `none`. */
  uncorrectedScans: number;
  /** The scans whose rain did drift. Dry ones are in neither count. */
  correctedScans: number;
  /** The share of the window that lies between scans close enough to bridge, or in a depth's period. */
  coverage: number;
  gaps: TimeWindow[];
  /** The longest period among the depths that went in; null where all are scans of a moment. */
  periodMinutes: number | null;
  /** On each subject, the best supported lesson among the window's scans. */
  learned: Lesson[];
  amounts: AmountChange[];
  /** Null where no cell is known. */
  surface: DepthStatistics | null;
  aloft: DepthStatistics | null;
  /** The mean-field factor applied to the surface total, if any. */
  biasFactor: number | null;
  /** Present where the surface total is adjusted to gauges, by either method. */
  adjustment?: AdjustmentSummary;
}

/** Depths per step at a point or over a catchment; null is unknown. */
export interface PlaceSeries {
  name: string;
  areaKm2: number | null;
  /** One more than there are steps. */
  edgesMs: number[];
  surfaceMm: (number | null)[];
  aloftMm: (number | null)[];
  /** The share of each step's time and area that was observed. */
  coverage: number[];
  totalSurfaceMm: number | null;
  totalAloftMm: number | null;
  totalCoverage: number;
}

export interface ComparedStorm {
  label: string;
  durationMinutes: number;
  summary: TotalSummary;
  total: Raster;
  /** The area's mean depth since the start. */
  massCurve: { minutes: number; depthMm: number }[];
  /** The mean depth over the wettest area of each size. */
  depthArea: { areaKm2: number; depthMm: number }[];
  /** The greatest depth at any cell within each duration. */
  depthDuration: { minutes: number; depthMm: number }[];
}

export interface Comparison extends Notes {
  storms: ComparedStorm[];
  /** Each later storm against the first (minus it, and over it); null where they do not overlap. */
  maps: ({ grid: Grid; differenceMm: Field; ratio: Field } | null)[];
}

export interface GaugeScore {
  pairs: number;
  /** Radar minus gauge. All four are null without enough pairs. */
  biasMm: number | null;
  rmseMm: number | null;
  maeMm: number | null;
  correlation: number | null;
}

/**
 * `scans-only` is `none` without interpolation along the motion, which sets that gain apart from the
 * drift's. `adjusted` and `adjusted-local` are the storm's own method after the mean-field and the local
 * adjustment, each made without the gauge that it is scored at.
 */
export type GaugeCandidate = MethodName | 'scans-only' | 'adjusted' | 'adjusted-local';

export interface GaugeCheck extends Notes {
  scores: ({ method: GaugeCandidate; period: '5min' | '15min' | '60min' | 'storm' } & GaugeScore)[];
  /** Storm totals over the times that gauge and radar both cover. */
  gauges: (LatLon & {
    name: string;
    gaugeMm: number | null;
    radarMm: Partial<Record<GaugeCandidate, number>>;
    /** What the map of the whole window shows there. Absent where it is unknown, or the adjustment is refused. */
    mapMm: Partial<Record<AdjustMethod | 'unadjusted', number>>;
    flag: GaugeFlag | null;
    use: GaugeUse;
  })[];
  /** The whole storm's, whatever the window. */
  biasFactor: number | null;
  /** A plain sentence on whether each adjustment helped; empty where neither could be scored. */
  adjustmentVerdict: string;
  /** A plain sentence on whether the correction helped. */
  verdict: string;
}
