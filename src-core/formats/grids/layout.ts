import { projector } from '../../geo/crs.ts';
import { InputError } from '../../model/errors.ts';
import type { Crs, Field, Grid } from '../../model/grid.ts';
import { LIMITS } from '../../model/limits.ts';
import type { Site } from '../../model/scan.ts';

/** One axis of a stored array: the outer edge of its first cell, and the signed step between cells. */
export interface Axis {
  edge: number;
  step: number;
  length: number;
}

/** How a file lays its cells out. */
export interface Layout {
  x: Axis;
  y: Axis;
  /** True where the array runs column by column. */
  transposed?: boolean;
}

export function checkGridSize(columns: number, rows: number, mostCells: number = LIMITS.gridCells): void {
  if (!(columns >= 1 && rows >= 1)) throw new InputError('its grid is empty');
  if (columns * rows > mostCells) {
    const size = `${columns} x ${rows} cells, more than the limit of ${mostCells}`;
    throw new InputError(`its grid has ${size}; clip it to the area of interest`);
  }
}

export function axisEnds({ edge, step, length }: Axis): [low: number, high: number] {
  const end = edge + step * length;
  return [Math.min(edge, end), Math.max(edge, end)];
}

export function gridOf({ x, y }: Layout, crs: Crs): Grid {
  if (
    ![x, y].every(({ edge, step }) => Math.abs(edge) < 1e9 && Math.abs(step) > 1e-9 && Math.abs(step) < 1e7)
  ) {
    throw new InputError('its cell size or position is not valid');
  }
  const [west] = axisEnds(x);
  const inDegrees = crs.proj4.includes('proj=longlat');
  return {
    crs,
    west: inDegrees && west >= 180 ? west - 360 : west,
    north: axisEnds(y)[1],
    cellWidth: Math.abs(x.step),
    cellHeight: Math.abs(y.step),
    columns: x.length,
    rows: y.length,
  };
}

/** Stored cells, put row by row from the north-west. */
export function northUp(stored: Field, { x, y, transposed }: Layout): Field {
  if (x.step > 0 && y.step < 0 && !transposed) return stored;
  const field = new Float32Array(stored.length);
  for (let row = 0; row < y.length; row++) {
    const j = y.step < 0 ? row : y.length - 1 - row;
    for (let column = 0; column < x.length; column++) {
      const i = x.step > 0 ? column : x.length - 1 - column;
      field[row * x.length + column] = stored[transposed ? i * y.length + j : j * x.length + i];
    }
  }
  return field;
}

/** The stand-in for a radar in a grid that has none. Grids of one area share its id. */
export function centreSite(grid: Grid, altitudeM = 0): Site {
  const x = grid.west + (grid.columns * grid.cellWidth) / 2;
  const y = grid.north - (grid.rows * grid.cellHeight) / 2;
  const { lat, lon } = projector(grid.crs).toLatLon(x, y);
  if (!(Math.abs(lat) <= 90 && Math.abs(lon) <= 360)) {
    throw new InputError('its coordinates do not fit its coordinate system');
  }
  const position = (digits: number, mark: string): string[] => [
    `${Math.abs(lat).toFixed(digits)}${mark}${lat < 0 ? 'S' : 'N'}`,
    `${Math.abs(lon).toFixed(digits)}${mark}${lon < 0 ? 'W' : 'E'}`,
  ];
  const name = `Grid ${position(1, '°').join(' ')}`;
  return { id: `grid-${position(2, '').join('-')}`, name, lat, lon, altitudeM };
}
