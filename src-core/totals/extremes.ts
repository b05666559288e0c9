// Peak rates, greatest depths and the mass curve need the storm minute by minute. It is cut into stretches
// that can be worked apart: each finds the short maxima itself, and hands on slices for the long ones.

import { cellCount } from '../model/grid.ts';
import type { Field, Grid } from '../model/grid.ts';
import { MINUTE_MS } from '../model/time.ts';
import type { TimeWindow } from '../model/totals.ts';
import { addField, difference, raiseTo, scaled } from '../model/field-arithmetic.ts';
import type { Frame, TotalSettings } from './frame.ts';
import { bridgedIntervals, stepParts } from './interval.ts';
import { SlidingMaxima } from './sliding-maxima.ts';
import { areasM2Of } from './statistics.ts';
import { allTiles } from './tiles.ts';
import { intervalsOf, lengthMs, stepEdges } from './timeline.ts';

const SHORT = [1, 5, 15].map((minutes) => ({ minutes, slideMinutes: 1 }));
const LONG = [
  ...[30, 60].map((minutes) => ({ minutes, slideMinutes: 5 })),
  ...[120, 180, 360].map((minutes) => ({ minutes, slideMinutes: 15 })),
  ...[720, 1440].map((minutes) => ({ minutes, slideMinutes: 60 })),
];
const SLICE_MINUTES = 5;
const STRETCH_MINUTES = 90;
const LEAD_IN_MINUTES = 15;

/** How far a span of one of these durations moves on at a time. */
export const slideMinutesOf = (minutes: number): number =>
  LONG.find((duration) => duration.minutes === minutes)?.slideMinutes ?? 1;

export interface Stretch extends TimeWindow {
  /** Earlier than `fromMs`, so that short windows can straddle two stretches. */
  leadInMs: number;
}

export interface StretchExtremes {
  greatestMm: Record<number, Field>;
  scanPeakMmH: Field;
  /** Null where nothing was observed. */
  slicesMm: (Field | null)[];
}

/** Of the surface rain. Cells that were never observed hold 0. */
export interface Extremes {
  peakMmH: Field;
  /** By duration in minutes. One that is longer than the window holds the window's total. */
  greatestMm: Record<number, Field>;
  /** The water that has landed on the whole grid. */
  volumes: { timeMs: number; volumeM3: number }[];
}

export function stretchesOf(window: TimeWindow): Stretch[] {
  return intervalsOf(stepEdges(window, STRETCH_MINUTES, window.fromMs)).map((stretch) => ({
    ...stretch,
    leadInMs: Math.max(stretch.fromMs - LEAD_IN_MINUTES * MINUTE_MS, window.fromMs),
  }));
}

export function stretchExtremes(
  grid: Grid,
  frames: Iterable<Frame>,
  settings: TotalSettings,
  stretch: Stretch,
): StretchExtremes {
  const scanPeakMmH = new Float32Array(cellCount(grid));
  function* notingPeaks(): Generator<Frame> {
    for (const frame of frames) {
      if (frame.timeMs >= stretch.fromMs && frame.timeMs <= stretch.toMs)
        raiseTo(scanPeakMmH, frame.landingMmH);
      yield frame;
    }
  }
  const edgesMs = stepEdges({ fromMs: stretch.leadInMs, toMs: stretch.toMs }, 1, stretch.leadInMs);
  const parts = stepParts(bridgedIntervals(notingPeaks(), settings, allTiles(grid)), edgesMs);
  const surface = { depthMm: new Float32Array(cellCount(grid)) };
  const maxima = new SlidingMaxima(SHORT, surface.depthMm);
  const slicesMm: (Field | null)[] = [];
  let sliceStartMm = surface.depthMm;
  let part = parts.next();
  for (let step = 0; step + 1 < edgesMs.length; step++) {
    if (part.value?.step === step) surface.depthMm = surface.depthMm.slice();
    for (; !part.done && part.value.step === step; part = parts.next())
      part.value.interval.add(part.value.window, { surface });
    const endMs = edgesMs[step + 1];
    const isLast = endMs === stretch.toMs;
    maxima.push((endMs - stretch.leadInMs) / MINUTE_MS, surface.depthMm, isLast);
    if (!isLast && (step + 1) % SLICE_MINUTES !== 0) continue;
    if (endMs > stretch.fromMs)
      slicesMm.push(sliceStartMm === surface.depthMm ? null : difference(surface.depthMm, sliceStartMm));
    sliceStartMm = surface.depthMm;
  }
  return { greatestMm: maxima.greatestMm, scanPeakMmH, slicesMm };
}

/** Joins a window's stretches, which must come in order. */
export class ExtremesBuilder {
  readonly #window: TimeWindow;
  readonly #areasM2: Float32Array;
  readonly #long: SlidingMaxima;
  readonly #extremes: Extremes;
  #totalMm: Field;

  /** `factors`, of an adjustment to gauges, bear on the volumes alone: the maps can be scaled afterwards. */
  constructor(grid: Grid, window: TimeWindow, factors?: Field) {
    const zeros = (): Field => new Float32Array(cellCount(grid));
    this.#window = window;
    this.#areasM2 = scaled(areasM2Of(grid), factors ?? 1);
    this.#totalMm = zeros();
    this.#long = new SlidingMaxima(LONG, this.#totalMm);
    this.#extremes = {
      peakMmH: zeros(),
      greatestMm: {
        ...Object.fromEntries(SHORT.map(({ minutes }) => [minutes, zeros()])),
        ...this.#long.greatestMm,
      },
      volumes: [{ timeMs: window.fromMs, volumeM3: 0 }],
    };
  }

  /** `found` is null for a stretch without scans. */
  add(stretch: Stretch, found: StretchExtremes | null): void {
    const { peakMmH, greatestMm, volumes } = this.#extremes;
    if (found) {
      raiseTo(peakMmH, found.scanPeakMmH);
      for (const { minutes } of SHORT) raiseTo(greatestMm[minutes], found.greatestMm[minutes]);
    }
    for (const [index, timeMs] of stepEdges(stretch, SLICE_MINUTES, stretch.fromMs).slice(1).entries()) {
      const sliceMm = found?.slicesMm[index];
      const volumeM3 = volumes[volumes.length - 1].volumeM3 + (sliceMm ? this.#volumeM3(sliceMm) : 0);
      volumes.push({ timeMs, volumeM3 });
      if (sliceMm) {
        this.#totalMm = this.#totalMm.slice();
        addField(this.#totalMm, sliceMm);
      }
      this.#long.push(
        (timeMs - this.#window.fromMs) / MINUTE_MS,
        this.#totalMm,
        timeMs === this.#window.toMs,
      );
    }
  }

  finish(): Extremes {
    const { peakMmH, greatestMm, volumes } = this.#extremes;
    const { 1: minuteMm, ...longerMm } = greatestMm;
    // The scans alone would leave the peaks of a fast cell as a row of beads.
    const perHour = (60 * MINUTE_MS) / Math.min(MINUTE_MS, lengthMs(this.#window));
    raiseTo(peakMmH, scaled(minuteMm, perHour));
    // A coarser slide can miss what a finer one found, but a longer window never holds less.
    const byDuration = Object.values(longerMm);
    for (let k = 1; k < byDuration.length; k++) raiseTo(byDuration[k], byDuration[k - 1]);
    return { peakMmH, greatestMm: longerMm, volumes };
  }

  #volumeM3(depthsMm: Field): number {
    const areasM2 = this.#areasM2;
    let litres = 0;
    for (let cell = 0; cell < depthsMm.length; cell++)
      if (depthsMm[cell] > 0 && areasM2[cell] > 0) litres += depthsMm[cell] * areasM2[cell];
    return litres / 1000;
  }
}
