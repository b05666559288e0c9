// Where a grid lies around a site. Everything that a radar measures is in metres east and north of
// it (azimuthal equidistant); this turns those into the columns and rows of any CRS.

import { InputError } from '../model/errors.ts';
import { gridKey } from '../model/grid.ts';
import type { Grid, LatLon } from '../model/grid.ts';
import { latticeOver, latticeSlopes, latticeValue, mapNodes } from '../model/lattice.ts';
import type { Lattice } from '../model/lattice.ts';
import { recentResults } from '../model/recent.ts';
import { crsFromProj4, projector } from './crs.ts';

/** Values at the nodes of `lattice`. */
export interface Placement {
  lattice: Lattice;
  eastM: Float32Array;
  northM: Float32Array;
  columnsPerEastM: Float32Array;
  columnsPerNorthM: Float32Array;
  rowsPerEastM: Float32Array;
  rowsPerNorthM: Float32Array;
  /** Of a cell in the middle of the grid. */
  cellAreaM2: number;
}

/** Projections bend by a few metres at most between this many nodes. */
const PROJECTED_NODES = 900;

/** By nodes: 10 MB, which holds those of a mosaic's radars. */
const recentPlacements = recentResults<Placement>(420_000, ({ eastM }) => eastM.length);

export function siteFrame(site: LatLon): ReturnType<typeof projector> {
  const centre = `+lat_0=${site.lat.toFixed(7)} +lon_0=${site.lon.toFixed(7)}`;
  return projector(crsFromProj4(`+proj=aeqd ${centre} +x_0=0 +y_0=0 +datum=WGS84 +units=m +no_defs`));
}

export function cellPosition(grid: Grid, column: number, row: number): LatLon {
  const x = grid.west + (column + 0.5) * grid.cellWidth;
  return projector(grid.crs).toLatLon(x, grid.north - (row + 0.5) * grid.cellHeight);
}

/** Whole numbers are cell centres. */
export function cellAt(grid: Grid, at: LatLon): { column: number; row: number } {
  const [x, y] = projector(grid.crs).toXy(at);
  return { column: (x - grid.west) / grid.cellWidth - 0.5, row: (grid.north - y) / grid.cellHeight - 0.5 };
}

function project(grid: Grid, site: LatLon): Placement {
  const lattice = latticeOver(grid, PROJECTED_NODES);
  const frame = siteFrame(site);
  const northM = mapNodes(lattice, () => 0);
  const eastM = mapNodes(lattice, (column, row, node) => {
    const [east, north] = frame.toXy(cellPosition(grid, column, row));
    if (!Number.isFinite(east + north))
      throw new InputError(`${grid.crs.name} does not cover the area of the scan`);
    northM[node] = north;
    return east;
  });
  const { columns, rows } = lattice;
  const perColumn = (values: Float32Array, node: number): number => latticeSlopes(lattice, values, node)[0];
  const perRow = (values: Float32Array, node: number): number => latticeSlopes(lattice, values, node)[1];
  const determinant = (node: number): number =>
    perColumn(eastM, node) * perRow(northM, node) - perRow(eastM, node) * perColumn(northM, node);
  const inverse = (entry: (node: number) => number): Float32Array =>
    eastM.map((_, node) => entry(node) / determinant(node));
  return {
    lattice,
    eastM,
    northM,
    columnsPerEastM: inverse((node) => perRow(northM, node)),
    columnsPerNorthM: inverse((node) => -perRow(eastM, node)),
    rowsPerEastM: inverse((node) => -perColumn(northM, node)),
    rowsPerNorthM: inverse((node) => perColumn(eastM, node)),
    cellAreaM2: Math.abs(determinant((rows >> 1) * columns + (columns >> 1))),
  };
}

function refine(coarse: Placement, lattice: Lattice): Placement {
  // Nodes past the grid's edge must continue the positions' slope, or the last cells would be misplaced.
  const { stepCells, columns, rows } = coarse.lattice;
  const [lastColumn, lastRow] = [(columns - 1) * stepCells, (rows - 1) * stepCells];
  const at = (values: Float32Array): Float32Array =>
    mapNodes(lattice, (column, row) => {
      const edge = latticeValue(coarse.lattice, values, column, row);
      if (column <= lastColumn && row <= lastRow) return edge;
      const mirror = (index: number, last: number): number => Math.min(index, 2 * last - index);
      return (
        2 * edge - latticeValue(coarse.lattice, values, mirror(column, lastColumn), mirror(row, lastRow))
      );
    });
  return {
    lattice,
    eastM: at(coarse.eastM),
    northM: at(coarse.northM),
    columnsPerEastM: at(coarse.columnsPerEastM),
    columnsPerNorthM: at(coarse.columnsPerNorthM),
    rowsPerEastM: at(coarse.rowsPerEastM),
    rowsPerNorthM: at(coarse.rowsPerNorthM),
    cellAreaM2: coarse.cellAreaM2,
  };
}

export function placeGrid(grid: Grid, site: LatLon, maxNodes = PROJECTED_NODES): Placement {
  return recentPlacements(`${gridKey(grid)}|${site.lat},${site.lon}|${maxNodes}`, () =>
    maxNodes <= PROJECTED_NODES
      ? project(grid, site)
      : refine(placeGrid(grid, site), latticeOver(grid, maxNodes)),
  );
}

/** How far true north at a point is turned anticlockwise from the site's north: the meridians converge. */
export function northTurnRad(site: LatLon, eastM: number): number {
  return (eastM / 6_371_000) * Math.tan((Math.max(-85, Math.min(85, site.lat)) * Math.PI) / 180);
}
