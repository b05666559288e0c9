import { firstFew } from '../model/errors.ts';
import type { Grid } from '../model/grid.ts';
import type { Place } from '../model/places.ts';
import type { PlaceSeries } from '../model/totals.ts';
import { emptyAccumulation, wholeIfRounded } from './accumulation.ts';
import { footprintsOf } from './footprint.ts';
import type { Footprint } from './footprint.ts';
import { LEVELS } from './frame.ts';
import type { Frame, Level, TotalSettings } from './frame.ts';
import { bridgedIntervals, stepParts } from './interval.ts';
import type { Depths } from './interval.ts';
import { frameOnGrid } from './regrid.ts';
import { TILE, tileOfCell, tilesAcross } from './tiles.ts';
import { inTimeOrder, intervalsOf, lengthMs } from './timeline.ts';

/** One place at one level. Depths and times are per step, summed over the cells by their shares. */
export interface StepSums {
  depthsMm: Float64Array;
  observedS: Float64Array;
  /** Per cell of the footprint: 1 if it was ever observed. */
  seen: Uint8Array;
}

export type PlaceSums = Record<Level, StepSums>;

export function emptyPlaceSums(footprints: readonly Footprint[], steps: number): PlaceSums[] {
  const empty = ({ cells }: Footprint): StepSums => ({
    depthsMm: new Float64Array(steps),
    observedS: new Float64Array(steps),
    seen: new Uint8Array(cells.length),
  });
  return footprints.map((footprint) => ({ surface: empty(footprint), aloft: empty(footprint) }));
}

export function tilesUnder(footprints: readonly Footprint[], grid: Grid): number[] {
  const tiles = new Set<number>();
  for (const { cells } of footprints) for (const cell of cells) tiles.add(tileOfCell(grid, cell));
  return [...tiles].sort((a, b) => a - b);
}

function collect(
  { depthMm, observedS }: Depths,
  { cells, shares }: Footprint,
  sums: StepSums,
  step: number,
  factors?: Float32Array,
): void {
  for (let k = 0; k < cells.length; k++) {
    if (!(observedS[cells[k]] > 0)) continue;
    sums.depthsMm[step] += shares[k] * depthMm[cells[k]] * (factors ? factors[k] : 1);
    sums.observedS[step] += shares[k] * observedS[cells[k]];
    sums.seen[k] = 1;
  }
}

function clear({ depthMm, observedS }: Depths, tiles: readonly number[], grid: Grid): void {
  for (const tile of tiles) {
    const left = (tile % tilesAcross(grid)) * TILE;
    const top = Math.floor(tile / tilesAcross(grid)) * TILE;
    const width = Math.min(TILE, grid.columns - left);
    for (let row = top; row < Math.min(top + TILE, grid.rows); row++)
      for (let cell = row * grid.columns + left, end = cell + width; cell < end; cell++)
        depthMm[cell] = observedS[cell] = 0;
  }
}

/** By the same arithmetic as the map, on the tiles under the places alone. */
export function sumPlaces(
  grid: Grid,
  frames: Iterable<Frame>,
  settings: TotalSettings,
  footprints: readonly Footprint[],
  edgesMs: readonly number[],
): PlaceSums[] {
  const sums = emptyPlaceSums(footprints, edgesMs.length - 1);
  const tiles = tilesUnder(footprints, grid);
  const part = emptyAccumulation(grid);
  for (const { interval, step, window } of stepParts(bridgedIntervals(frames, settings, tiles), edgesMs)) {
    interval.add(window, part);
    for (const level of LEVELS) {
      footprints.forEach((footprint, place) =>
        collect(
          part[level],
          footprint,
          sums[place][level],
          step,
          level === 'surface' ? footprint.factors : undefined,
        ),
      );
      clear(part[level], tiles, grid);
    }
  }
  return sums;
}

/** Adds the sums of other frames, whose steps start at `firstStep`. */
export function addPlaceSums(into: PlaceSums[], parts: readonly PlaceSums[], firstStep: number): void {
  for (const [place, part] of parts.entries()) {
    for (const level of LEVELS) {
      const { depthsMm, observedS, seen } = into[place][level];
      part[level].depthsMm.forEach((depthMm, step) => (depthsMm[firstStep + step] += depthMm));
      part[level].observedS.forEach((seconds, step) => (observedS[firstStep + step] += seconds));
      part[level].seen.forEach((flag, k) => (seen[k] |= flag));
    }
  }
}

/** Means over the part of the place that the map knows, so that the steps add up to the map's mean there. */
function meanDepths(
  sums: StepSums,
  { shares }: Footprint,
): { stepsMm: (number | null)[]; totalMm: number | null } {
  const knownShare = shares.reduce((sum, share, k) => sum + share * sums.seen[k], 0);
  return {
    stepsMm: Array.from(sums.depthsMm, (depthMm, step) =>
      sums.observedS[step] > 0 ? depthMm / knownShare : null,
    ),
    totalMm: knownShare > 0 ? sums.depthsMm.reduce((sum, depthMm) => sum + depthMm, 0) / knownShare : null,
  };
}

export function seriesFrom(
  name: string,
  footprint: Footprint,
  sums: PlaceSums,
  edgesMs: number[],
): PlaceSeries {
  const surface = meanDepths(sums.surface, footprint);
  const aloft = meanDepths(sums.aloft, footprint);
  const { observedS } = sums.surface;
  const windowS = (edgesMs[edgesMs.length - 1] - edgesMs[0]) / 1000;
  return {
    name,
    areaKm2: footprint.areaKm2,
    edgesMs,
    surfaceMm: surface.stepsMm,
    aloftMm: aloft.stepsMm,
    coverage: intervalsOf(edgesMs).map((step, k) => wholeIfRounded((1000 * observedS[k]) / lengthMs(step))),
    totalSurfaceMm: surface.totalMm,
    totalAloftMm: aloft.totalMm,
    totalCoverage: wholeIfRounded(observedS.reduce((sum, seconds) => sum + seconds, 0) / windowS),
  };
}

const OUTSIDE = "Outside the radar's cover";
const PARTLY = 'Observed only in part, and totalled over that part';

/** `bridged` is the share of the window that the scans cover, whose shortfall has a warning of its own. */
export function coverageWarnings(series: readonly PlaceSeries[], bridged: number): string[] {
  const outside = series.filter(({ totalCoverage }) => totalCoverage === 0 && bridged > 0);
  const partly = series.filter(({ totalCoverage }) => totalCoverage > 0 && totalCoverage < 0.99 * bridged);
  const share = ({ name, totalCoverage }: PlaceSeries): string =>
    `${name} (${Math.round(100 * totalCoverage)}%)`;
  return [
    outside.length > 0 && `${OUTSIDE}: ${firstFew(outside.map(({ name }) => name))}.`,
    partly.length > 0 && `${PARTLY}: ${firstFew(partly.map(share))}.`,
  ].filter((warning) => warning !== false);
}

export const isCoverageWarning = (text: string): boolean =>
  text.startsWith(OUTSIDE) || text.startsWith(PARTLY);

/** Hyetographs between the given edges, all in memory. */
export function placeSeriesOf(
  corrections: readonly Frame[],
  settings: TotalSettings,
  places: readonly Place[],
  edgesMs: number[],
): PlaceSeries[] {
  const scans = inTimeOrder(corrections);
  const { grid } = scans[0];
  const footprints = footprintsOf(places, grid);
  const frames = scans.map((scan) => frameOnGrid(scan, grid));
  const sums = sumPlaces(grid, frames, settings, footprints, edgesMs);
  return places.map(({ name }, place) => seriesFrom(name, footprints[place], sums[place], edgesMs));
}
