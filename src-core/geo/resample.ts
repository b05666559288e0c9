import { InputError } from '../model/errors.ts';
import { cellCount, gridKey } from '../model/grid.ts';
import type { Crs, Field, Grid, Raster } from '../model/grid.ts';
import { LIMITS } from '../model/limits.ts';
import { metresPerUnit, projector } from './crs.ts';
import { latticeMapping } from './mapped-corners.ts';

/**
 * `mean` weighs each source cell by the area that it shares with the target cell, which keeps the water.
 * `linear` also interpolates where the target is finer, for terrain and wind. `nearest` is for classes.
 */
export type Resampling = 'mean' | 'linear' | 'nearest';

/** In source cells. */
const TOLERANCE = 0.01;
/** A cell of which less than this share is known stays unknown. */
const KNOWN_SHARE = 0.5;
const OUTLINE_STEPS = 32;

type Convert = (x: number, y: number) => [number, number];

/** How far x runs once round the earth, in the systems where it follows the longitude alone. */
export function turnWidth(crs: Crs): number | null {
  if (metresPerUnit(crs) === null) return 360;
  if (!/proj=(merc|eqc|cea)\b/.test(crs.proj4)) return null;
  const { toXy } = projector(crs);
  const [west, middle, east] = [-1, 0, 1].map((lon) => toXy({ lat: 0, lon })[0]);
  // The seam may lie within one of the two degrees.
  return 360 * Math.max(middle - west, east - middle);
}

/** x comes out within half a turn of `nearX`, so that grids may cross the 180th meridian. */
function converter(from: Crs, to: Crs, nearX: number): Convert {
  const [source, target] = [projector(from), projector(to)];
  const convert: Convert =
    from.proj4 === to.proj4 ? (x, y) => [x, y] : (x, y) => target.toXy(source.toLatLon(x, y));
  const turn = turnWidth(to);
  if (turn === null) return convert;
  return (x, y) => {
    const [east, north] = convert(x, y);
    return [east - turn * Math.round((east - nearX) / turn), north];
  };
}

/** The mean over a box, given by its centre and size in source cells. */
function boxMean({ grid, values }: Raster, x: number, y: number, width: number, height: number): number {
  const left = x - width / 2;
  const right = x + width / 2;
  const top = y - height / 2;
  const bottom = y + height / 2;
  const endColumn = Math.min(grid.columns, right);
  const endRow = Math.min(grid.rows, bottom);
  let sum = 0;
  let known = 0;
  for (let row = Math.max(0, Math.floor(top)); row < endRow; row++) {
    const rowShare = Math.min(bottom, row + 1) - Math.max(top, row);
    for (let column = Math.max(0, Math.floor(left)); column < endColumn; column++) {
      const value = values[row * grid.columns + column];
      const share = rowShare * (Math.min(right, column + 1) - Math.max(left, column));
      // Rounding must not smear rain into a dry neighbour.
      if (Number.isNaN(value) || share < 1e-9) continue;
      sum += value * share;
      known += share;
    }
  }
  return known >= KNOWN_SHARE * width * height ? sum / known : NaN;
}

function valueAt({ grid, values }: Raster, x: number, y: number): number {
  const isInside = x >= 0 && x < grid.columns && y >= 0 && y < grid.rows;
  return isInside ? values[Math.floor(y) * grid.columns + Math.floor(x)] : NaN;
}

/** The raster's values on `target`. Unknown cells, and cells outside the raster, are NaN. */
export function resample(raster: Raster, target: Grid, how: Resampling = 'mean'): Field {
  const source = raster.grid;
  if (gridKey(source) === gridKey(target)) return raster.values.slice();
  const convert = converter(target.crs, source.crs, source.west + (source.columns * source.cellWidth) / 2);
  const corner = (column: number, row: number): [number, number] => {
    const [x, y] = convert(target.west + column * target.cellWidth, target.north - row * target.cellHeight);
    return [(x - source.west) / source.cellWidth, (source.north - y) / source.cellHeight];
  };
  const stride = target.columns + 1;
  const { xs, ys } = latticeMapping(stride, target.rows + 1, corner, TOLERANCE);
  const smallest = how === 'linear' ? 1 : 1e-3;
  const halfTurn = (turnWidth(source.crs) ?? Infinity) / 2 / source.cellWidth;

  const field = new Float32Array(cellCount(target));
  const fillRow = (row: number): void => {
    for (let column = 0, cell = row * target.columns; column < target.columns; column++, cell++) {
      const nw = row * stride + column;
      const se = nw + stride + 1;
      const x = (xs[nw] + xs[nw + 1] + xs[se - 1] + xs[se]) / 4;
      const y = (ys[nw] + ys[nw + 1] + ys[se - 1] + ys[se]) / 4;
      // An upright box with the same spread along each axis stands in for the turned cell.
      const width = Math.sqrt(((xs[se] - xs[nw]) ** 2 + (xs[se - 1] - xs[nw + 1]) ** 2) / 2);
      const height = Math.sqrt(((ys[se] - ys[nw]) ** 2 + (ys[se - 1] - ys[nw + 1]) ** 2) / 2);
      if (width > halfTurn) field[cell] = valueAt(raster, xs[nw], ys[nw]);
      else if (how === 'nearest') field[cell] = valueAt(raster, x, y);
      else {
        const mean = boxMean(raster, x, y, Math.max(width, smallest), Math.max(height, smallest));
        field[cell] = how === 'linear' && Number.isNaN(mean) && width < 1 ? valueAt(raster, x, y) : mean;
      }
    }
  };
  for (let row = 0; row < target.rows; row++) fillRow(row);
  return field;
}

/** A grid in `crs` that covers `grid`, with cells of about the same size and edges on multiples of it. */
export function reprojectedGrid(grid: Grid, crs: Crs): Grid {
  if (grid.crs.proj4 === crs.proj4) return { ...grid, crs };
  const place = (across: number, down: number): [number, number] => [
    grid.west + across * grid.columns * grid.cellWidth,
    grid.north - down * grid.rows * grid.cellHeight,
  ];
  const [centreX, centreY] = place(0.5, 0.5);
  const centre = projector(grid.crs).toLatLon(centreX, centreY);
  const convert = converter(grid.crs, crs, projector(crs).toXy(centre)[0]);

  const shares = Array.from({ length: OUTLINE_STEPS + 1 }, (_, step) => step / OUTLINE_STEPS);
  const outline = shares.flatMap((share) => [
    place(share, 0),
    place(share, 1),
    place(0, share),
    place(1, share),
  ]);
  const points = outline.map(([x, y]) => convert(x, y));
  const [xs, ys] = [points.map(([x]) => x), points.map(([, y]) => y)];

  const [x, y] = convert(centreX, centreY);
  const [eastX, eastY] = convert(centreX + grid.cellWidth, centreY);
  const [northX, northY] = convert(centreX, centreY + grid.cellHeight);
  const side = Math.sqrt(Math.abs((eastX - x) * (northY - y) - (eastY - y) * (northX - x)));
  const size = Number(side.toPrecision(2));

  const [west, north] = [Math.floor(Math.min(...xs) / size), Math.ceil(Math.max(...ys) / size)];
  const columns = Math.ceil(Math.max(...xs) / size) - west;
  const rows = north - Math.floor(Math.min(...ys) / size);
  const back = projector(crs).toLatLon(x, y);
  if (!(columns * rows > 0 && Math.abs(back.lat - centre.lat) < 1e-4))
    throw new InputError(`${crs.name} cannot show this part of the world: choose another coordinate system`);
  if (columns * rows > LIMITS.gridCells)
    throw new InputError(`in ${crs.name} the grid would pass the limit of ${LIMITS.gridCells} cells`);
  return { crs, west: west * size, north: north * size, cellWidth: size, cellHeight: size, columns, rows };
}
