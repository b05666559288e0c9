import { projector } from '../../src-core/geo/crs.ts';
import type { Correction, CorrectionReport } from '../../src-core/model/correction.ts';
import type { Grid } from '../../src-core/model/grid.ts';
import type { Ring } from '../../src-core/model/places.ts';
import { packQuality } from '../../src-core/model/quality.ts';
import { fieldOf } from './planted.ts';
import { utmGrid } from './utm-grid.ts';

export const START_MS = Date.UTC(2021, 5, 25, 12);
export const FOLLOW = { maxGap: 20, interpolation: 'motion' } as const;

export const atMinute = (minute: number) => START_MS + Math.round(minute * 60_000);
export const minutes = (from: number, to: number) => ({ fromMs: atMinute(from), toMs: atMinute(to) });

/** Cells of 500 m beside a UTM zone's central meridian. */
export const plantedGrid = (columns: number, rows: number): Grid =>
  utmGrid(490_000, 6_000_000, 500, columns, rows);

/** The area of such a cell on the ground: the projection shrinks lengths there by 0.9996. */
export const CELL_KM2 = 0.25 / 0.9996 ** 2;

/** Columns and rows count from the grid's corner. */
export const gridPoint = (grid: Grid, column: number, row: number) =>
  projector(grid.crs).toLatLon(grid.west + column * grid.cellWidth, grid.north - row * grid.cellHeight);

export const gridRing = (grid: Grid, corners: number[][]): Ring =>
  [...corners, corners[0]]
    .map(([column, row]) => gridPoint(grid, column, row))
    .map(({ lon, lat }) => [lon, lat]);

/** The rain aloft is twice what lands, so that a mix-up of the two shows. */
export function plantedFrame(
  grid: Grid,
  minute: number,
  rateMmH: (column: number, row: number) => number,
  cellsPerMinute: readonly [number, number] | null = null,
  report: Partial<CorrectionReport> = {},
): Correction {
  const landingMmH = fieldOf(grid, rateMmH);
  const uniform = (perMinute: number) => new Float32Array(4).fill(perMinute / 60);
  return {
    grid,
    timeMs: atMinute(minute),
    landingMmH,
    aloftMmH: landingMmH.map((rate) => 2 * rate),
    surfaceMmH: new Float32Array(landingMmH.length).fill(-1),
    quality: packQuality(
      landingMmH.map((rate) => 0 * rate + 1),
      '',
    ),
    motion: cellsPerMinute && {
      stepCells: Math.max(grid.columns, grid.rows),
      columns: 2,
      rows: 2,
      columnsPerS: uniform(cellsPerMinute[0]),
      rowsPerS: uniform(cellsPerMinute[1]),
    },
    report: {
      method: 'full',
      corrected: true,
      budget: { aloftM3H: landingMmH.filter((rate) => rate > 0).length },
      warnings: [],
      assumptions: [],
      wind: { motion: cellsPerMinute && { uMs: 1, vMs: 1 } },
      ...report,
    } as CorrectionReport,
  };
}

/** Uneven rain that grows, moves, and has unknown cells which differ from scan to scan. */
export const untidyStorm = (grid: Grid, times = [0, 4.9, 10.3, 15, 21.2]) =>
  times.map((minute, scan) =>
    plantedFrame(
      grid,
      minute,
      (x, y) =>
        x < 2 + scan || (y > 20 && (x * 7 + y * 13 + scan * 5) % 41 === 0)
          ? NaN
          : Math.max(0, 30 * Math.sin((x - 1.3 * minute) / 5) * Math.cos((y + 0.7 * minute) / 7) + scan),
      [1.3 + scan / 20, -0.7],
    ),
  );

/** Unknown cells must match too. */
export const greatestMisfit = (a: ArrayLike<number>, b: ArrayLike<number>) =>
  Array.from(a).reduce((worst, value, k) => {
    const misfit = Number.isNaN(value) && Number.isNaN(b[k]) ? 0 : Math.abs(value - b[k]);
    return Math.max(worst, misfit);
  }, 0);
