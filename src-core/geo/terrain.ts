// Terrain is a list of tiles, each on its own grid. Where they overlap, the first that knows the height gives it.

import { cellCount } from '../model/grid.ts';
import type { Field, Grid, LatLon, Raster } from '../model/grid.ts';
import { metresPerUnit, projector } from './crs.ts';
import { resample, turnWidth } from './resample.ts';

export const METRES_PER_DEGREE = 111_200;
/** A larger tile may be torn apart by the map's projection, so its outline says nothing. */
const LARGEST_OUTLINED_M = 2_000_000;
const OUTLINE_SHARES = [0, 0.25, 0.5, 0.75, 1];

const unitM = ({ crs }: Grid): number => metresPerUnit(crs) ?? METRES_PER_DEGREE;
export const cellHeightM = (grid: Grid): number => grid.cellHeight * unitM(grid);

export const finestFirst = (tiles: Raster[]): Raster[] =>
  tiles.toSorted((a, b) => cellHeightM(a.grid) - cellHeightM(b.grid));

/** From a position to its column and row, with fractions, counted from the grid's north-west corner. */
export function cellFinder(grid: Grid): (at: LatLon) => [number, number] {
  const { toXy } = projector(grid.crs);
  const turn = turnWidth(grid.crs);
  const middleX = grid.west + (grid.columns * grid.cellWidth) / 2;
  return (at) => {
    const [x, y] = toXy(at);
    const nearX = turn ? x - turn * Math.round((x - middleX) / turn) : x;
    return [(nearX - grid.west) / grid.cellWidth, (grid.north - y) / grid.cellHeight];
  };
}

/** A few points all over a grid, its edges included. */
export function pointsOver({ crs, west, north, cellWidth, cellHeight, columns, rows }: Grid): LatLon[] {
  const { toLatLon } = projector(crs);
  return OUTLINE_SHARES.flatMap((across) =>
    OUTLINE_SHARES.map((down) =>
      toLatLon(west + across * columns * cellWidth, north - down * rows * cellHeight),
    ),
  ).filter(({ lat }) => !Number.isNaN(lat));
}

/** The height at a position, in metres above sea level: that of the cell there, or NaN where no tile has one. */
export function terrainSampler(tiles: readonly Raster[] = []): (at: LatLon) => number {
  // Tiles mostly share a coordinate system, and projecting is the costly part.
  const systems = [...new Set(tiles.map(({ grid }) => grid.crs.proj4))];
  const projectors = systems.map((proj4) => projector({ proj4 }));
  const placed = tiles.map((tile) => ({
    ...tile,
    system: systems.indexOf(tile.grid.crs.proj4),
    turn: turnWidth(tile.grid.crs),
  }));
  return (at) => {
    const points = projectors.map(({ toXy }) => toXy(at));
    for (const { grid, values, system, turn } of placed) {
      const east = points[system][0] - grid.west;
      const column = Math.floor((turn ? east - turn * Math.floor(east / turn) : east) / grid.cellWidth);
      const row = Math.floor((grid.north - points[system][1]) / grid.cellHeight);
      if (!(column >= 0 && column < grid.columns && row >= 0 && row < grid.rows)) continue;
      const heightM = values[row * grid.columns + column];
      if (!Number.isNaN(heightM)) return heightM;
    }
    return NaN;
  };
}

/** The columns and rows of `map` that a tile may reach. */
function reachOf(tile: Grid, map: Grid): { left: number; top: number; columns: number; rows: number } {
  const sideM = Math.max(tile.columns * tile.cellWidth, tile.rows * tile.cellHeight) * unitM(tile);
  const cells = pointsOver(tile).map(cellFinder(map));
  const span = (axis: 0 | 1, length: number): [number, number] => {
    const places = cells.map((cell) => cell[axis]);
    const [low, high] = [Math.min(...places), Math.max(...places)];
    if (sideM > LARGEST_OUTLINED_M || !Number.isFinite(high - low)) return [0, length];
    const margin = 1 + 0.02 * (high - low);
    const first = Math.max(0, Math.floor(low - margin));
    return [first, Math.min(length, Math.ceil(high + margin)) - first];
  };
  const [[left, columns], [top, rows]] = [span(0, map.columns), span(1, map.rows)];
  return { left, top, columns, rows };
}

/** The mean height of each cell of the map; NaN where no tile has one. */
export function terrainOn(tiles: readonly Raster[], map: Grid): Field {
  const heightsM = new Float32Array(cellCount(map)).fill(NaN);
  const reaches = tiles.map(({ grid }) => reachOf(grid, map));
  // Where tiles meet, none may hold enough of a cell for a mean. The height at its centre then serves.
  for (const how of tiles.length > 1 ? (['linear', 'nearest'] as const) : (['linear'] as const)) {
    reaches.forEach(({ left, top, columns, rows }, index) => {
      if (columns <= 0 || rows <= 0) return;
      const corner = { west: map.west + left * map.cellWidth, north: map.north - top * map.cellHeight };
      const part = resample(tiles[index], { ...map, ...corner, columns, rows }, how);
      for (let row = 0; row < rows; row++) {
        for (let column = 0, cell = (top + row) * map.columns + left; column < columns; column++, cell++)
          if (Number.isNaN(heightsM[cell])) heightsM[cell] = part[row * columns + column];
      }
    });
  }
  return heightsM;
}
