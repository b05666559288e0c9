// A storm's scans can lie on different grids, as when a composite's domain changes. Its totals use the
// first scan's.

import { projector } from '../geo/crs.ts';
import { resample } from '../geo/resample.ts';
import { cellFinder } from '../geo/terrain.ts';
import { gridKey } from '../model/grid.ts';
import type { Grid } from '../model/grid.ts';
import type { GridMotion } from '../model/wind.ts';
import { motionAt } from './frame.ts';
import type { Frame } from './frame.ts';

export const REGRIDDED = "The scans lie on different grids, and were resampled to the first scan's.";

const MOTION_STEP_CELLS = 16;
const PROBE_S = 60;

/** Takes a position in one grid's columns and rows to another's. */
function converter(from: Grid, to: Grid): (column: number, row: number) => [number, number] {
  const { toLatLon } = projector(from.crs);
  const position = cellFinder(to);
  return (column, row) => {
    const at = toLatLon(
      from.west + (column + 0.5) * from.cellWidth,
      from.north - (row + 0.5) * from.cellHeight,
    );
    const [x, y] = position(at);
    return [x - 0.5, y - 0.5];
  };
}

function motionOnGrid(motion: GridMotion, source: Grid, target: Grid): GridMotion {
  const [there, back] = [converter(target, source), converter(source, target)];
  const columns = Math.ceil(target.columns / MOTION_STEP_CELLS) + 1;
  const rows = Math.ceil(target.rows / MOTION_STEP_CELLS) + 1;
  const [columnsPerS, rowsPerS] = [new Float32Array(columns * rows), new Float32Array(columns * rows)];
  for (let node = 0; node < columns * rows; node++) {
    const [column, row] = [
      (node % columns) * MOTION_STEP_CELLS,
      Math.floor(node / columns) * MOTION_STEP_CELLS,
    ];
    const [x, y] = there(column, row);
    const [xPerS, yPerS] = motionAt(motion, x, y);
    const moved = back(x + xPerS * PROBE_S, y + yPerS * PROBE_S);
    columnsPerS[node] = (moved[0] - column) / PROBE_S;
    rowsPerS[node] = (moved[1] - row) / PROBE_S;
  }
  return { stepCells: MOTION_STEP_CELLS, columns, rows, columnsPerS, rowsPerS };
}

/** The same object where it is on that grid already. */
export function frameOnGrid(frame: Frame, grid: Grid): Frame {
  if (gridKey(frame.grid) === gridKey(grid)) return frame;
  return {
    grid,
    timeMs: frame.timeMs,
    periodMs: frame.periodMs,
    landingMmH: resample({ grid: frame.grid, values: frame.landingMmH }, grid),
    aloftMmH: resample({ grid: frame.grid, values: frame.aloftMmH }, grid),
    motion: frame.motion && motionOnGrid(frame.motion, frame.grid, grid),
  };
}
