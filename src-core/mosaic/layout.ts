// The mosaic's grid. Each radar is corrected on a part of it, so that blending resamples nothing.

import { crsFromEpsg, utmCrs } from '../geo/crs.ts';
import { InputError } from '../model/errors.ts';
import type { Field, Grid, LatLon } from '../model/grid.ts';
import { LIMITS } from '../model/limits.ts';
import { reachOver } from '../model/reach.ts';
import { DEFAULT_CELL_M, DEFAULT_RANGE_KM } from '../model/settings.ts';
import type { Settings } from '../model/settings.ts';
import { gridAround } from '../rain/output-grid.ts';

/** Where the first cell of `part` lies in `whole`. */
export function cornerIn(whole: Grid, part: Grid): { column: number; row: number } {
  return {
    column: Math.round((part.west - whole.west) / whole.cellWidth),
    row: Math.round((whole.north - part.north) / whole.cellHeight),
  };
}

/** The settings under which each radar's own grid is a part of the mosaic's. */
export function onMosaic(settings: Settings, sites: LatLon[]): Settings {
  return { ...settings, crs: settings.crs ?? utmCrs(reachOver(sites)).epsg };
}

/** It covers every radar, those that are missing for a while too. */
export function mosaicGrid(sites: LatLon[], { crs, cell, range }: Settings): Grid {
  const system = crs === null ? utmCrs(reachOver(sites)) : crsFromEpsg(crs);
  const grids = sites.map((site) =>
    gridAround(site, system, cell ?? DEFAULT_CELL_M, 1000 * (range ?? DEFAULT_RANGE_KM)),
  );
  const west = Math.min(...grids.map((grid) => grid.west));
  const whole = { ...grids[0], west, north: Math.max(...grids.map((grid) => grid.north)) };
  const columns = Math.max(...grids.map((grid) => cornerIn(whole, grid).column + grid.columns));
  const rows = Math.max(...grids.map((grid) => cornerIn(whole, grid).row + grid.rows));
  if (columns * rows > LIMITS.gridCells) {
    throw new InputError(
      `a mosaic of ${columns} x ${rows} cells is over the limit of ${LIMITS.gridCells}: raise --cell, or take fewer radars`,
    );
  }
  return { ...whole, columns, rows };
}

/** Gives `run` each row of cells that the two grids share, by its first index in each. As for `inRuns`, it is no closure. */
export function eachSharedRow<Work>(
  whole: Grid,
  part: Grid,
  run: (work: Work, wholeCell: number, partCell: number, count: number) => void,
  work: NoInfer<Work>,
): void {
  const corner = cornerIn(whole, part);
  const column = Math.max(0, -corner.column);
  const count = Math.min(part.columns, whole.columns - corner.column) - column;
  const endRow = Math.min(part.rows, whole.rows - corner.row);
  for (let row = Math.max(0, -corner.row); row < endRow && count > 0; row++)
    run(
      work,
      (row + corner.row) * whole.columns + corner.column + column,
      row * part.columns + column,
      count,
    );
}

function copyRow([laid, values]: Field[], cell: number, own: number, count: number): void {
  laid.set(values.subarray(own, own + count), cell);
}

/** A part's field on another grid with the same cells; unknown beyond it. */
export function laidOn(whole: Grid, part: Grid, values: Field): Field {
  const laid = new Float32Array(whole.columns * whole.rows).fill(NaN);
  eachSharedRow(whole, part, copyRow, [laid, values]);
  return laid;
}
