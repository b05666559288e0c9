import { cellPosition } from '../geo/placement.ts';
import type { Grid, LatLon, Raster } from '../model/grid.ts';
import type { PlaceReview } from '../model/review.ts';
import type { PlaceSeries } from '../model/totals.ts';
import type { Footprint } from '../totals/footprint.ts';
import { greatestDepths, runningSums, WELL_COVERED } from './greatest-depths.ts';
import { judged, tableNotes } from './return-periods.ts';
import type { Standards } from './return-periods.ts';

const MOST_CURVE_POINTS = 400;

export const positionOf = (grid: Grid, cell: number): LatLon =>
  cellPosition(grid, cell % grid.columns, Math.floor(cell / grid.columns));

export function middleOf(grid: Grid, { cells }: Footprint): LatLon | null {
  if (cells.length === 0) return null;
  const mean = (of: (cell: number) => number): number =>
    cells.reduce((sum, cell) => sum + of(cell), 0) / cells.length;
  const [column, row] = [
    mean((cell) => cell % grid.columns),
    mean((cell) => Math.floor(cell / grid.columns)),
  ];
  return cellPosition(grid, column, row);
}

/** The first cell with the greatest value; -1 where none is known. */
export function greatestCell(values: ArrayLike<number>, cells: Iterable<number>): number {
  let best = -1;
  for (const cell of cells) if (values[cell] > (best < 0 ? -1 : values[best])) best = cell;
  return best;
}

export function wettestOf({ grid, values }: Raster, cells: Iterable<number>): PlaceReview['wettest'] {
  const cell = greatestCell(values, cells);
  return cell < 0 ? null : { ...positionOf(grid, cell), depthMm: values[cell] };
}

/** `series` is by minutes, and `total` is the map of the same window. */
export function reviewPlace(
  series: PlaceSeries,
  footprint: Footprint,
  total: Raster,
  periodMs: number,
  standards: Standards,
): PlaceReview {
  const { name, areaKm2, totalSurfaceMm: meanMm, edgesMs } = series;
  const { cells, shares } = footprint;
  const seenShare = shares.reduce((sum, share, k) => (total.values[cells[k]] >= 0 ? sum + share : sum), 0);
  const middle = middleOf(total.grid, footprint);
  const notes = tableNotes(standards.table, {
    name,
    kind: areaKm2 === null ? 'point' : 'catchment',
    at: middle,
  });
  const stride = Math.ceil(edgesMs.length / MOST_CURVE_POINTS);
  if (meanMm === null) notes.warnings = [`${name} lies outside the radar's cover.`];
  else if (seenShare < WELL_COVERED)
    notes.warnings.unshift(
      `The radar saw ${Math.floor(100 * seenShare)}% of ${name}. The depths and the volume are of that part alone.`,
    );
  return {
    name,
    areaKm2,
    meanMm,
    wettest: wettestOf(total, cells),
    volumeM3: meanMm === null || areaKm2 === null ? null : meanMm * areaKm2 * seenShare * 1000,
    coverage: series.totalCoverage,
    greatest: greatestDepths(series, periodMs).map((depth) => ({
      ...depth,
      at: areaKm2 === null ? middle : null,
      ...judged(depth, standards),
    })),
    massCurve: runningSums(series.surfaceMm)
      .map((depthMm, edge) => ({ timeMs: edgesMs[edge], depthMm }))
      .filter((_, edge) => meanMm !== null && (edge % stride === 0 || edge === edgesMs.length - 1)),
    ...notes,
  };
}
