// Which of a file's cells are read: all, or the rows and columns that hold the user's area.

import { metresPerUnit, projector } from '../../geo/crs.ts';
import type { Area } from '../../model/area.ts';
import { AmbiguityError, InputError } from '../../model/errors.ts';
import type { Crs, Field, Grid } from '../../model/grid.ts';
import { LIMITS } from '../../model/limits.ts';
import type { GridScan } from '../../model/scan.ts';
import { cutPatch } from '../containers/arrays/patch.ts';
import type { Patch } from '../containers/arrays/patch.ts';
import type { ReadOptions } from '../format.ts';
import { axisEnds, centreSite, checkGridSize, gridOf, northUp } from './layout.ts';
import type { Axis, Layout } from './layout.ts';

const POINTS_A_SIDE = 16;

export interface ChosenCells {
  /** What a scan says of its place. The site's id is the whole grid's, so that any area of it is one storm. */
  placed: Pick<GridScan, 'site' | 'grid' | 'wholeGrid' | 'product'>;
  /** Of the chosen cells alone. */
  layout: Layout;
  patch: Patch;
  /** The chosen cells, north up, out of all that are stored. */
  cut(stored: Field): Field;
}

/** The first cell and the count along an axis, of those that lie between two of the coordinates. */
function cellsAlong({ edge, step, length }: Axis, coordinates: number[]): [number, number] {
  const cells = coordinates.map((coordinate) => (coordinate - edge) / step).filter(Number.isFinite);
  const first = Math.max(0, Math.floor(Math.min(...cells) + 1e-6));
  return [first, Math.min(length, Math.ceil(Math.max(...cells) - 1e-6)) - first];
}

function cellsIn({ south, west, north, east }: Area, { x, y }: Layout, crs: Crs): number[][] {
  if (metresPerUnit(crs) === null) {
    const [low, high] = axisEnds(x);
    const turns = 360 * Math.round((low + high - west - east) / 720);
    return [cellsAlong(x, [west + turns, east + turns]), cellsAlong(y, [south, north])];
  }
  const { toXy } = projector(crs);
  const outline = Array.from({ length: POINTS_A_SIDE + 1 }, (_, k) => {
    const [lat, lon] = [
      south + ((north - south) * k) / POINTS_A_SIDE,
      west + ((east - west) * k) / POINTS_A_SIDE,
    ];
    return [
      { lat, lon: west },
      { lat, lon: east },
      { lat: south, lon },
      { lat: north, lon },
    ].map(toXy);
  }).flat();
  return [x, y].map((axis, k) =>
    cellsAlong(
      axis,
      outline.map((point) => point[k]),
    ),
  );
}

function requireSmallEnough({ columns, rows }: Grid, { area, askOverCells }: ReadOptions): void {
  const mostCells = (area ? undefined : askOverCells) ?? LIMITS.gridCells;
  if (columns * rows <= mostCells) return;
  const size = `${area && area !== 'all' ? 'the area' : 'its grid'} has ${columns} x ${rows} cells`;
  const cause =
    mostCells === LIMITS.gridCells ? `more than the limit of ${mostCells}` : 'which would be slow';
  throw new AmbiguityError(`${size}, ${cause}; choose a part of it with --area`, 'area');
}

/** `product` names one of several that a service publishes on this grid, such as "RADOLAN RW". */
export function chooseCells(stored: Layout, crs: Crs, options: ReadOptions, product?: string): ChosenCells {
  const { x, y, transposed } = stored;
  checkGridSize(x.length, y.length, LIMITS.storedGridCells);
  const wholeGrid = gridOf(stored, crs);
  const whole = centreSite(wholeGrid);
  const { area } = options;
  const [[left, columns], [top, rows]] =
    area && area !== 'all'
      ? cellsIn(area, stored, crs)
      : [
          [0, x.length],
          [0, y.length],
        ];
  if (!(columns >= 1 && rows >= 1)) {
    const middle = `${whole.lat.toFixed(1)},${whole.lon.toFixed(1)}`;
    throw new InputError(`--area lies outside its grid, whose middle is at ${middle}; latitude comes first`);
  }
  const layout = {
    x: { edge: x.edge + left * x.step, step: x.step, length: columns },
    y: { edge: y.edge + top * y.step, step: y.step, length: rows },
    transposed,
  };
  const grid = gridOf(layout, crs);
  requireSmallEnough(grid, options);
  const isWhole = columns === x.length && rows === y.length;
  const centre = centreSite(grid, options.site?.altitudeM);
  const site = product
    ? {
        ...centre,
        id: `${product.replaceAll(' ', '-')}${whole.id.replace('grid', '')}`,
        name: isWhole ? product : centre.name?.replace('Grid', product),
      }
    : { ...centre, id: whole.id };
  const patch = transposed
    ? { left: top, top: left, columns: rows, rows: columns }
    : { left, top, columns, rows };
  return {
    placed: { site, grid, ...(!isWhole && { wholeGrid }), ...(product && { product }) },
    layout,
    patch,
    cut: (values) => northUp(cutPatch(values, transposed ? y.length : x.length, patch), layout),
  };
}
