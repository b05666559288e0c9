import { crsFromEpsg } from '../../src-core/geo/crs.ts';
import type { Grid } from '../../src-core/model/grid.ts';

/** Square cells in UTM zone 33, whose central meridian lies at an easting of 500 km. */
export const utmGrid = (west: number, north: number, cellM: number, columns: number, rows: number): Grid => ({
  crs: crsFromEpsg(32633),
  west,
  north,
  cellWidth: cellM,
  cellHeight: cellM,
  columns,
  rows,
});
