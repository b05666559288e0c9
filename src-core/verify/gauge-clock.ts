// Whether gauges match the radar better when their times are moved by whole hours.

import type { Gauge } from '../model/places.ts';
import { HOUR_MS } from '../model/time.ts';
import type { BiasPair } from './gauge-bias.ts';

/** The radar's rain at one gauge, in even steps. NaN for a step that was not wholly observed. */
export interface RadarSeries {
  fromMs: number;
  stepMs: number;
  depthsMm: ArrayLike<number>;
}

/** Sums over the readings that the radar observed, which add up from gauge to gauge. */
export interface Match {
  gaugeMm: number;
  radarMm: number;
  /** All the radar's rain, whether or not the gauge has readings for it. */
  allRadarMm: number;
  /** The lesser of the two, pair by pair. */
  sharedMm: number;
  wetPairs: number;
  products: number;
  gaugeSquares: number;
  radarSquares: number;
}

/** The world's time zones, the nearest first. */
export const SHIFTS_H = [0, ...Array.from({ length: 14 }, (_, hours) => [hours + 1, -hours - 1]).flat()];

/** The radar's depth between any two times. */
function depthBetween({ fromMs, stepMs, depthsMm }: RadarSeries, startMs: number, endMs: number): number {
  const start = (startMs - fromMs) / stepMs;
  const end = (endMs - fromMs) / stepMs;
  if (start < 0 || end > depthsMm.length) return NaN;
  let depthMm = 0;
  for (let step = Math.floor(start); step < end; step++)
    depthMm += depthsMm[step] * (Math.min(end, step + 1) - Math.max(start, step));
  return depthMm;
}

/** Gauge and radar agree poorly from minute to minute, so readings are joined: up to an hour, or a sixth of a short storm. */
function joinedPairs({ startsMs, endsMs, depthsMm }: Gauge, radar: RadarSeries, shiftMs: number): BiasPair[] {
  const spanMs = radar.depthsMm.length * radar.stepMs;
  const pairs: BiasPair[] = [];
  let blockEndMs = -Infinity;
  for (let k = 0; k < depthsMm.length && endsMs[k] + shiftMs <= radar.fromMs + spanMs; k++) {
    const radarMm = depthBetween(radar, startsMs[k] + shiftMs, endsMs[k] + shiftMs);
    if (Number.isNaN(radarMm)) continue;
    if (endsMs[k] > blockEndMs) {
      pairs.push({ gaugeMm: 0, radarMm: 0 });
      blockEndMs = startsMs[k] + Math.min(HOUR_MS, spanMs / 6);
    }
    pairs[pairs.length - 1].gaugeMm += depthsMm[k];
    pairs[pairs.length - 1].radarMm += radarMm;
  }
  return pairs;
}

export function matchAt(gauge: Gauge, radar: RadarSeries, shiftH: number): Match {
  const allRadarMm = Array.from(radar.depthsMm).reduce((sum, depthMm) => sum + (depthMm || 0), 0);
  const match = {
    gaugeMm: 0,
    radarMm: 0,
    allRadarMm,
    sharedMm: 0,
    wetPairs: 0,
    products: 0,
    gaugeSquares: 0,
    radarSquares: 0,
  };
  for (const { gaugeMm, radarMm } of joinedPairs(gauge, radar, shiftH * HOUR_MS)) {
    match.gaugeMm += gaugeMm;
    match.radarMm += radarMm;
    match.sharedMm += Math.min(gaugeMm, radarMm);
    match.wetPairs += Number(gaugeMm > 0 && radarMm > 0);
    match.products += gaugeMm * radarMm;
    match.gaugeSquares += gaugeMm ** 2;
    match.radarSquares += radarMm ** 2;
  }
  return match;
}

export function pooled(matches: Match[]): Match {
  const sum = { ...matches[0] };
  for (const match of matches.slice(1))
    for (const key of Object.keys(sum) as (keyof Match)[]) sum[key] += match[key];
  return sum;
}

/** Of the rain that either saw, the share that both saw at the same time. */
const agreement = ({ gaugeMm, allRadarMm, sharedMm }: Match): number =>
  sharedMm / (gaugeMm + allRadarMm - sharedMm) || 0;

/** How alike their shapes are, whatever their sizes. A wrong unit lowers the agreement, but not this. */
const likeness = ({ products, gaugeSquares, radarSquares }: Match): number =>
  products / Math.sqrt(gaugeSquares * radarSquares) || 0;

export interface Evidence {
  agreement: number;
  /** How many times the unshifted agreement. */
  gain: number;
  wetPairs: number;
}

/** A file's gauges share a clock, and are judged together. */
export const FOR_A_FILE: Evidence = { agreement: 0.3, gain: 1.5, wetPairs: 3 };
/** One gauge misses or catches a shower by chance far more often than several do. */
export const FOR_A_LONE_GAUGE: Evidence = { agreement: 0.4, gain: 2.5, wetPairs: 3 };
/** Among many gauges and shifts, some match by chance. */
export const FOR_ONE_OF_MANY: Evidence = { agreement: 0.5, gain: 3, wetPairs: 4 };
const LEAST_SHARED_MM = 1;

/** The hours to add to the gauges' times; 0 unless the evidence is clear. `matches` follow `SHIFTS_H`. */
export function clockShiftH(matches: Match[], needed: Evidence): number {
  const [stated] = matches;
  const best = matches.reduce((a, b) => (agreement(b) > agreement(a) + 1e-6 ? b : a));
  // A single wet hour will do where the stated times give none.
  const isEnough = best.wetPairs >= needed.wetPairs || (needed !== FOR_ONE_OF_MANY && stated.wetPairs === 0);
  const isClear =
    best.sharedMm >= LEAST_SHARED_MM &&
    agreement(best) >= Math.max(needed.agreement, needed.gain * agreement(stated)) &&
    likeness(best) > likeness(stated) + 0.1;
  return isEnough && isClear ? SHIFTS_H[matches.indexOf(best)] : 0;
}
