// What a result depends on. Stored results are keyed by these, without loading the pipeline.

import type { SettingKey } from './model/settings.ts';
import { HOUR_MS } from './model/time.ts';

/** Raise it with any change that alters results: stored ones are then recomputed. */
export const METHOD_VERSION = 2;

/** The settings that an Observation depends on. */
export const OBSERVATION_SETTINGS: readonly SettingKey[] = [
  'height',
  'amounts',
  'amountSteps',
  'band',
  'sounding',
  'model',
  'modelEvaporation',
  'freezingLevel',
  'humidity',
  'ground',
  'terrain',
  'zr',
  'hailCap',
  'qc',
  'cell',
  'range',
  'crs',
  'site',
  'nyquist',
  'velocitySign',
];

/** Echoes change too much to be tracked, and winds to be borrowed, over longer than this. */
const FARTHEST_NEIGHBOUR_MS = 31 * 60_000;

/** Among one site's scans, sorted by time. */
export function neighbourIndices(timesMs: readonly number[], index: number): number[] {
  return [index - 1, index + 1].filter(
    (other) => Math.abs(timesMs[other] - timesMs[index]) <= FARTHEST_NEIGHBOUR_MS,
  );
}

/** Quicker radars are thinned to this many scans, which bounds the cost of learning. */
const MOST_SERIES_SCANS = 32;
/** No result depends on a scan further from it than this. */
export const REACH_MS = HOUR_MS + FARTHEST_NEIGHBOUR_MS;

/** The scans of one hour by the clock share what is learned, so adjoining windows add up. */
export const hourOf = (timeMs: number): number => Math.floor(timeMs / HOUR_MS);

/** The scans that it is learned from: those of this scan's hour, and of half an hour on either side. */
export function seriesIndices(timesMs: readonly number[], index: number): number[] {
  const startMs = hourOf(timesMs[index]) * HOUR_MS;
  let [first, last] = [index, index];
  while (timesMs[first - 1] >= startMs - FARTHEST_NEIGHBOUR_MS) first--;
  while (timesMs[last + 1] < startMs + REACH_MS) last++;
  const step = Math.ceil((last + 1 - first) / MOST_SERIES_SCANS);
  return Array.from({ length: Math.ceil((last + 1 - first) / step) }, (_, place) => first + step * place);
}
