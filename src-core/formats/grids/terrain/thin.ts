import { cellHeightM } from '../../../geo/terrain.ts';
import type { Raster } from '../../../model/grid.ts';

/** The means of square blocks about `sideM` across. A block that is mostly void stays void. */
export function thinned(tile: Raster, sideM: number): Raster {
  const { grid, values } = tile;
  const block = Math.min(Math.round(sideM / cellHeightM(grid)), grid.columns, grid.rows);
  if (block < 2) return tile;
  const [columns, rows] = [Math.ceil(grid.columns / block), Math.ceil(grid.rows / block)];
  const means = new Float32Array(columns * rows);
  for (let cell = 0; cell < means.length; cell++) {
    const [left, top] = [(cell % columns) * block, Math.floor(cell / columns) * block];
    const [right, bottom] = [Math.min(left + block, grid.columns), Math.min(top + block, grid.rows)];
    let sum = 0;
    let known = 0;
    for (let row = top; row < bottom; row++) {
      for (let column = left; column < right; column++) {
        const value = values[row * grid.columns + column];
        if (Number.isNaN(value)) continue;
        sum += value;
        known++;
      }
    }
    means[cell] = 2 * known >= (right - left) * (bottom - top) ? sum / known : NaN;
  }
  const size = { cellWidth: grid.cellWidth * block, cellHeight: grid.cellHeight * block };
  return { grid: { ...grid, ...size, columns, rows }, values: means };
}
