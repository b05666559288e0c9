// The answers of an event review: how much fell on a place, when, and how rare that is.

import type { Notes } from './errors.ts';
import type { Field, Grid, LatLon } from './grid.ts';
import type { ProductInfo } from './products.ts';
import type { TimeWindow } from './totals.ts';

export const REVIEW_MINUTES = [15, 30, 60, 120, 180, 360, 720, 1440];

/** Depth, duration and frequency at one point. Depths are by duration, then by return period; both ascend. */
export interface DepthTable {
  name: string;
  at: LatLon | null;
  minutes: number[];
  years: number[];
  depthsMm: number[][];
  /** The bounds of the confidence interval. */
  upperMm?: number[][];
  lowerMm?: number[][];
}

/** `minutes` is one of `REVIEW_MINUTES`. */
export interface Threshold {
  minutes: number;
  depthMm: number;
}

/** What depths are set against. */
export interface Yardsticks {
  /** An attachment of return periods. */
  table?: string;
  thresholds?: Threshold[];
}

/** Past either end of a table, `years` is that end: nothing is extrapolated. */
export interface ReturnPeriod {
  years: number;
  is: 'under' | 'about' | 'over';
}

export interface GreatestDepth extends TimeWindow {
  minutes: number;
  depthMm: number;
  /** Null for a catchment's mean. */
  at: LatLon | null;
  /** Why the true depth may be greater; null where there is no such reason. */
  lowerBound: string | null;
  thresholdMm: number | null;
  /** Null without a table that reaches this duration. */
  returnPeriod: ReturnPeriod | null;
  /** By the table's upper and lower bounds. */
  returnPeriodRange: [ReturnPeriod, ReturnPeriod] | null;
}

/** Depths are over the part that the radar saw, and null where it saw none. */
export interface PlaceReview extends Notes {
  name: string;
  /** Null for a point. */
  areaKm2: number | null;
  meanMm: number | null;
  /** The cell with the greatest total. */
  wettest: (LatLon & { depthMm: number }) | null;
  volumeM3: number | null;
  /** The share of the place and the window that was observed. */
  coverage: number;
  greatest: GreatestDepth[];
  massCurve: { timeMs: number; depthMm: number }[];
  tableDistanceKm: number | null;
}

export const REVIEW_PRODUCTS = {
  'return-period': { label: 'Return period', unit: 'years', scale: 'return-period' },
  thresholds: { label: 'Thresholds passed', unit: 'ratio', scale: 'exceedance' },
} as const satisfies Record<string, ProductInfo>;

export type ReviewProduct = keyof typeof REVIEW_PRODUCTS;

/** The whole map as a place, whose greatest depths are each at one cell. */
export interface MapReview extends PlaceReview {
  grid: Grid;
  /** 0 where nothing was passed. */
  layers: Partial<Record<ReviewProduct, Field>>;
  overThresholdKm2: number | null;
  areaByYears: { years: number; areaKm2: number }[];
}

export interface Review extends Notes {
  window: TimeWindow;
  places: PlaceReview[];
  map: MapReview | null;
  table: DepthTable | null;
}

export const passesThreshold = ({ depthMm, thresholdMm }: GreatestDepth): boolean =>
  thresholdMm !== null && depthMm >= thresholdMm;

/** Orders return periods, with those past a table's ends outermost. */
export const rarityRank = (period: ReturnPeriod | null | undefined): number =>
  period ? { under: 0, about: period.years, over: 2 * period.years }[period.is] : -1;

export function rarestOf({ greatest }: Pick<PlaceReview, 'greatest'>): GreatestDepth | undefined {
  return greatest
    .filter(({ returnPeriod }) => returnPeriod)
    .sort((a, b) => rarityRank(b.returnPeriod) - rarityRank(a.returnPeriod))[0];
}

/** To two figures, which is more than any table knows. */
export const roundYears = (years: number): number => Number(years.toPrecision(2));

/** A lower bound under the table's first period could be of any rarity. */
export function returnPeriodText(period: ReturnPeriod | null, isLowerBound = false): string {
  if (!period || (isLowerBound && period.is === 'under')) return 'unknown';
  const years = period.is === 'about' ? roundYears(period.years) : period.years;
  const side = period.is === 'about' && isLowerBound ? 'at least' : period.is;
  return `${side} ${years} year${years === 1 ? '' : 's'}`;
}
