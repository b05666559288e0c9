// One radar's share of a mosaic: its correction, brought to the common time.

import type { Correction } from '../model/correction.ts';
import { cellCount } from '../model/grid.ts';
import type { Field, Grid } from '../model/grid.ts';
import { inRuns } from '../model/in-runs.ts';
import { latticeField } from '../model/lattice.ts';
import { packQuality, qualityField } from '../model/quality.ts';
import type { Site } from '../model/scan.ts';
import { DEFAULT_CELL_M } from '../model/settings.ts';
import { letFall } from '../pipeline.ts';
import type { CorrectionInput } from '../pipeline.ts';
import { cornerIn } from './layout.ts';

export interface Part extends Correction {
  site: Site;
  /** How long before the common time it was scanned. */
  carriedS: number;
  /** Means over the mosaic's blocks, by which radars are compared. NaN where a block is not wholly known. */
  blocks: { rateMmH: Field; altitudeM: Field; sideM: number };
}

const BLOCK_M = 4000;

interface Carriage {
  grid: Grid;
  seconds: number;
  columnsPerS: Field;
  rowsPerS: Field;
  /** For each cell, the one whose value moves into it; -1 from off the grid. */
  sources: Int32Array;
}

function traceRow(
  { grid: { columns, rows }, seconds, columnsPerS, rowsPerS, sources }: Carriage,
  row: number,
): void {
  for (let column = 0, cell = row * columns; column < columns; column++, cell++) {
    const x = Math.round(column - seconds * columnsPerS[cell]);
    const y = Math.round(row - seconds * rowsPerS[cell]);
    sources[cell] = x >= 0 && x < columns && y >= 0 && y < rows ? y * columns + x : -1;
  }
}

function fetchRun(
  { sources, values, moved }: { sources: Int32Array; values: Field; moved: Field },
  from: number,
  to: number,
): void {
  for (let cell = from; cell < to; cell++) moved[cell] = sources[cell] < 0 ? NaN : values[sources[cell]];
}

/** Moves a correction's fields along the echo's motion, by whole cells, which blurs nothing. Unknown moves with them. */
export function carrier({ grid, motion, timeMs }: Correction, toMs: number): (values: Field) => Field {
  const seconds = (toMs - timeMs) / 1000;
  if (!motion || seconds === 0) return (values) => values;
  const [columnsPerS, rowsPerS] = [motion.columnsPerS, motion.rowsPerS].map((nodes) =>
    latticeField(motion, nodes, grid),
  );
  const sources = new Int32Array(cellCount(grid));
  const carriage = { grid, seconds, columnsPerS, rowsPerS, sources };
  for (let row = 0; row < grid.rows; row++) traceRow(carriage, row);
  return (values) => {
    const moved = new Float32Array(values.length);
    inRuns(moved.length, fetchRun, { sources, values, moved });
    return moved;
  };
}

function blockMean({ columns, rows }: Grid, values: Field, left: number, top: number, side: number): number {
  if (left < 0 || top < 0 || left + side > columns || top + side > rows) return NaN;
  let sum = 0;
  for (let row = top; row < top + side; row++)
    for (let column = left; column < left + side; column++) sum += values[row * columns + column];
  return sum / (side * side);
}

function blockMeans(whole: Grid, part: Grid, values: Field, side: number): Field {
  const [columns, rows] = [whole.columns, whole.rows].map((cells) => Math.floor(cells / side));
  const { column, row } = cornerIn(whole, part);
  return new Float32Array(columns * rows).map((_, block) =>
    blockMean(
      part,
      values,
      (block % columns) * side - column,
      Math.floor(block / columns) * side - row,
      side,
    ),
  );
}

export function partOf(input: CorrectionInput, whole: Grid, timeMs: number): Part {
  const { correction, scene } = letFall(input, 'leave');
  const { grid, quality } = correction;
  const { site } = scene.analysis;
  const carry = carrier(correction, timeMs);
  const [aloftMmH, surfaceMmH] = [correction.aloftMmH, correction.surfaceMmH].map(carry);
  const cellM = Math.sqrt(scene.placement.cellAreaM2);
  // From the setting, not from this radar's own scale, so that all radars agree on it.
  const side = Math.max(1, Math.round(BLOCK_M / (input.settings.cell ?? DEFAULT_CELL_M)));
  const heightM = carry(scene.aloft.heightM ?? scene.depthM);
  return {
    ...correction,
    site,
    timeMs,
    carriedS: (timeMs - correction.timeMs) / 1000,
    aloftMmH,
    surfaceMmH,
    landingMmH: correction.landingMmH === correction.surfaceMmH ? surfaceMmH : carry(correction.landingMmH),
    quality: packQuality(carry(qualityField(quality)), quality.basis),
    blocks: {
      rateMmH: blockMeans(whole, grid, aloftMmH, side),
      altitudeM: blockMeans(whole, grid, heightM, side).map((aboveM) => aboveM + site.altitudeM),
      sideM: side * cellM,
    },
  };
}
