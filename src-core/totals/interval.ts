import { InputError } from '../model/errors.ts';
import type { Field, Grid } from '../model/grid.ts';
import type { TimeWindow } from '../model/totals.ts';
import type { GridMotion } from '../model/wind.ts';
import { LEVELS, motionAt, RATE_OF } from './frame.ts';
import type { Frame, Level, TotalSettings } from './frame.ts';
import { tileSums, UNKNOWN, WET } from './tile-sums.ts';
import { cellsFeeding, TILE, tilesAcross } from './tiles.ts';
import { isBridged, lengthMs, overlap, periodOf } from './timeline.ts';

/** A running total. Where nothing was observed both are 0. */
export interface Depths {
  depthMm: Field;
  observedS: Field;
}

/** Anything further is a fault in the motion, and would overflow the kernel's integers. */
const MAX_DISPLACEMENT_CELLS = 1e5;

/** Whose fields the kernel holds. */
let loadedBy: symbol | undefined;

function addTile(into: Field, tile: Float32Array, { columns, rows }: Grid, left: number, top: number): void {
  const width = Math.min(TILE, columns - left);
  const height = Math.min(TILE, rows - top);
  for (let row = 0; row < height; row++) {
    const first = (top + row) * columns + left;
    for (let column = 0; column < width; column++) into[first + column] += tile[row * TILE + column];
  }
}

/**
 * Along the upwind edge of the cover, the rain that lands comes from where the radar did not see. Left out,
 * it would draw a false stripe of low totals there, so the rain seen overhead stands in for it.
 */
function standIn(landingMmH: Field, aloftMmH: Field): void {
  for (let cell = 0; cell < landingMmH.length; cell++) {
    if (aloftMmH[cell] > 0 && Number.isNaN(landingMmH[cell])) landingMmH[cell] = aloftMmH[cell];
  }
}

/** The rain on some tiles, given in order, between two consecutive scans on one grid, or in one depth's period. */
export class Interval implements TimeWindow {
  readonly fromMs: number;
  readonly toMs: number;
  readonly #frames: Frame[];
  readonly #tiles: readonly number[];
  readonly #motions: GridMotion[];
  /** Per tile, in columns and rows: by the mean of the two scans' motions, or by the one that is known. */
  readonly #displacements: Float64Array;
  readonly #token = Symbol();

  constructor(earlier: Frame, later: Frame, tiles: readonly number[], followMotion: boolean) {
    this.fromMs = periodOf(earlier).fromMs;
    this.toMs = periodOf(later).toMs;
    this.#frames = [earlier, later];
    this.#tiles = tiles;
    this.#motions = followMotion ? [earlier.motion, later.motion].filter((motion) => motion !== null) : [];
    this.#displacements = new Float64Array(2 * tiles.length);
    for (const motion of this.#motions) this.#displace(motion, lengthMs(this) / 1000 / this.#motions.length);
  }

  /** Adds what fell within the window to the fields that `into` has. */
  add(window: TimeWindow, into: Partial<Record<Level, Partial<Depths>>>): void {
    const span = overlap(this, window);
    if (!span) return;
    if (loadedBy !== this.#token) this.#load();
    const kernel = tileSums();
    const [{ grid }] = this.#frames;
    const across = tilesAcross(grid);
    const levels = LEVELS.map((level) => into[level]);
    const depthsMm = new Float32Array(kernel.memory.buffer, kernel.DEPTHS.value, TILE * TILE);
    const observedS = new Float32Array(kernel.memory.buffer, kernel.OBSERVED.value, TILE * TILE);
    const fraction = (timeMs: number): number => (timeMs - this.fromMs) / lengthMs(this);
    kernel.setSpan(fraction(span.fromMs), fraction(span.toMs), lengthMs(this) / 1000);
    for (let k = 0; k < this.#tiles.length; k++) {
      const left = (this.#tiles[k] % across) * TILE;
      const top = Math.floor(this.#tiles[k] / across) * TILE;
      kernel.setDisplacement(this.#displacements[2 * k], this.#displacements[2 * k + 1]);
      for (let level = 0; level < levels.length; level++) {
        const depths = levels[level];
        if (!depths) continue;
        const found = kernel.sumTile(level, left, top);
        if (found !== UNKNOWN && depths.observedS) addTile(depths.observedS, observedS, grid, left, top);
        if (found === WET && depths.depthMm) addTile(depths.depthMm, depthsMm, grid, left, top);
      }
    }
  }

  #displace(motion: GridMotion, seconds: number): void {
    const across = tilesAcross(this.#frames[0].grid);
    const middle = (TILE - 1) / 2;
    for (let k = 0; k < this.#tiles.length; k++) {
      const tile = this.#tiles[k];
      const perS = motionAt(
        motion,
        (tile % across) * TILE + middle,
        Math.floor(tile / across) * TILE + middle,
      );
      if (!((Math.abs(perS[0]) + Math.abs(perS[1])) * seconds < MAX_DISPLACEMENT_CELLS)) continue;
      this.#displacements[2 * k] += perS[0] * seconds;
      this.#displacements[2 * k + 1] += perS[1] * seconds;
    }
  }

  #load(): void {
    const kernel = tileSums();
    const [{ grid }] = this.#frames;
    if (!kernel.setGrid(grid.columns, grid.rows))
      throw new InputError('there is not enough memory to total a grid this large; give a larger --cell');
    const { from, to } = cellsFeeding(this.#tiles, grid, this.#motions, lengthMs(this));
    let slot = 0;
    for (const level of LEVELS) {
      for (const { [RATE_OF[level]]: ratesMmH, aloftMmH, firstCell = 0 } of this.#frames) {
        const room = new Float32Array(kernel.memory.buffer, kernel.openField(slot++), to);
        room.set(ratesMmH.subarray(from - firstCell, to - firstCell), from);
        if (ratesMmH !== aloftMmH) standIn(room.subarray(from), aloftMmH.subarray(from - firstCell));
      }
    }
    loadedBy = this.#token;
  }
}

/** The periods of depths, and the intervals between other consecutive frames, less the gaps. It holds two frames at a time. */
export function* bridgedIntervals(
  frames: Iterable<Frame>,
  settings: TotalSettings,
  tiles: readonly number[],
): Generator<Interval> {
  let earlier: Frame | undefined;
  for (const later of frames) {
    if (later.periodMs) yield new Interval(later, later, tiles, false);
    else if (earlier && isBridged(earlier, later, settings.maxGap))
      yield new Interval(earlier, later, tiles, settings.interpolation === 'motion');
    earlier = later;
  }
}

/** Each part of an interval that lies within one step, in order of time. `edgesMs` is sorted. */
export function* stepParts(
  intervals: Iterable<Interval>,
  edgesMs: readonly number[],
): Generator<{ interval: Interval; step: number; window: TimeWindow }> {
  let first = 0;
  for (const interval of intervals) {
    while (edgesMs[first + 1] <= interval.fromMs) first++;
    for (let step = first; step + 1 < edgesMs.length && edgesMs[step] < interval.toMs; step++)
      yield { interval, step, window: { fromMs: edgesMs[step], toMs: edgesMs[step + 1] } };
  }
}
