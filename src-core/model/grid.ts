/** Degrees on WGS 84. */
export interface LatLon {
  lat: number;
  lon: number;
}

export interface Crs {
  /** Null for a projection that has no EPSG code, such as a composite's own. */
  epsg: number | null;
  proj4: string;
  name: string;
}

/** A regular raster. Edges and cell sizes are in the CRS's own unit: metres, feet or degrees. */
export interface Grid {
  crs: Crs;
  /** The outer edges of the first cell. */
  west: number;
  north: number;
  cellWidth: number;
  cellHeight: number;
  columns: number;
  rows: number;
}

/** A value per cell, row by row from the north-west. NaN is unknown; in rain fields, 0 is dry. */
export type Field = Float32Array;

export interface Raster {
  grid: Grid;
  values: Field;
}

export function cellCount(grid: Grid): number {
  return grid.columns * grid.rows;
}

/** Corners count to this fraction of a cell. A power of two, so that no round number falls on a tie. */
const CORNER_STEPS = 2 ** 16;

/** Equal for two grids whose cells coincide. Projected corners differ in their last digits between runtimes. */
export function gridKey(grid: Grid): string {
  const { crs, west, north, cellWidth, cellHeight, columns, rows } = grid;
  const corner = [west / cellWidth, north / cellHeight].map((cells) => Math.round(cells * CORNER_STEPS));
  const cell = [cellWidth, cellHeight].map(Math.fround);
  return [crs.epsg ?? crs.proj4, ...corner, ...cell, columns, rows].join('|');
}
