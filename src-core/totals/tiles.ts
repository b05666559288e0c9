// Totals are worked out in small square tiles: within one the motion is taken as uniform, and most
// tiles of most scans are dry.

import type { Grid } from '../model/grid.ts';
import type { GridMotion } from '../model/wind.ts';
import { TILE } from './tile.constants.ts';

export { TILE };

export function tilesAcross(grid: Grid): number {
  return Math.ceil(grid.columns / TILE);
}

export function allTiles(grid: Grid): number[] {
  return Array.from({ length: tilesAcross(grid) * Math.ceil(grid.rows / TILE) }, (_, tile) => tile);
}

export function tileOfCell(grid: Grid, cell: number): number {
  return (
    Math.floor(cell / grid.columns / TILE) * tilesAcross(grid) + Math.floor((cell % grid.columns) / TILE)
  );
}

/** The run of whole rows from which rain can reach these tiles, given in order, within the duration. */
export function cellsFeeding(
  tiles: readonly number[],
  grid: Grid,
  motions: readonly GridMotion[],
  durationMs: number,
): { from: number; to: number } {
  let fastestPerS = 0;
  for (const { rowsPerS } of motions)
    for (const speed of rowsPerS) fastestPerS = Math.max(fastestPerS, Math.abs(speed) || 0);
  const reach = Math.ceil((fastestPerS * durationMs) / 1000) + 2;
  const [top, bottom] = [tiles[0], tiles[tiles.length - 1]].map(
    (tile = 0) => Math.floor(tile / tilesAcross(grid)) * TILE,
  );
  return {
    from: Math.max(top - reach, 0) * grid.columns,
    to: Math.min(bottom + TILE + reach, grid.rows) * grid.columns,
  };
}
