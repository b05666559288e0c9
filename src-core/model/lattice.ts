import type { Grid } from './grid.ts';

/**
 * Coarse nodes over a grid, for quantities that vary slowly. Node (i, j) lies at the centre of the cell
 * in column i * stepCells and row j * stepCells; the last nodes lie on or past the grid's far edges.
 */
export interface Lattice {
  stepCells: number;
  columns: number;
  rows: number;
}

/** The finest lattice over `grid` with about `maxNodes` nodes or fewer. */
export function latticeOver(grid: Grid, maxNodes: number): Lattice {
  const stepCells = Math.ceil(Math.sqrt((grid.columns * grid.rows) / maxNodes));
  const nodes = (cells: number): number => Math.max(2, Math.ceil((cells - 1) / stepCells) + 1);
  return { stepCells, columns: nodes(grid.columns), rows: nodes(grid.rows) };
}

/** Bilinear interpolation at (x, y) in a table of at least 2 x 2 values, held constant past its edges. */
export function bilinear(
  values: ArrayLike<number>,
  width: number,
  height: number,
  x: number,
  y: number,
): number {
  const i = x <= 0 ? 0 : x >= width - 1 ? width - 2 : x | 0;
  const j = y <= 0 ? 0 : y >= height - 1 ? height - 2 : y | 0;
  const fx = x <= 0 ? 0 : x >= width - 1 ? 1 : x - i;
  const fy = y <= 0 ? 0 : y >= height - 1 ? 1 : y - j;
  const at = j * width + i;
  const upper = values[at] + fx * (values[at + 1] - values[at]);
  const lower = values[at + width] + fx * (values[at + width + 1] - values[at + width]);
  return upper + fy * (lower - upper);
}

export function latticeValue(
  lattice: Lattice,
  values: ArrayLike<number>,
  column: number,
  row: number,
): number {
  return bilinear(values, lattice.columns, lattice.rows, column / lattice.stepCells, row / lattice.stepCells);
}

/** The change in `values` per column and per row of the grid, at a node. */
export function latticeSlopes(
  { columns, rows, stepCells }: Lattice,
  values: ArrayLike<number>,
  node: number,
): [number, number] {
  const slope = (index: number, count: number, stride: number): number => {
    const [back, ahead] = [index > 0 ? 1 : 0, index < count - 1 ? 1 : 0];
    return (values[node + ahead * stride] - values[node - back * stride]) / ((ahead + back) * stepCells);
  };
  return [slope(node % columns, columns, 1), slope(Math.floor(node / columns), rows, columns)];
}

/** Interpolates node values to every cell of one row of the grid. */
function latticeRow(lattice: Lattice, values: ArrayLike<number>, row: number, out: Float32Array): void {
  const { stepCells, columns, rows } = lattice;
  const j = Math.min(Math.floor(row / stepCells), rows - 2);
  const fy = row / stepCells - j;
  let at = j * columns;
  let left = values[at] + fy * (values[at + columns] - values[at]);
  for (let i = 1, column = 0; i < columns; i++) {
    at++;
    const right = values[at] + fy * (values[at + columns] - values[at]);
    const slope = (right - left) / stepCells;
    const end = i === columns - 1 ? out.length : column + stepCells;
    for (let value = left; column < end; column++, value += slope) out[column] = value;
    left = right;
  }
}

export function latticeField(lattice: Lattice, values: ArrayLike<number>, grid: Grid): Float32Array {
  const field = new Float32Array(grid.columns * grid.rows);
  for (let row = 0; row < grid.rows; row++) {
    latticeRow(lattice, values, row, field.subarray(row * grid.columns, (row + 1) * grid.columns));
  }
  return field;
}

/** A value for each node, from the column and row of its cell. */
export function mapNodes(
  lattice: Lattice,
  valueAt: (column: number, row: number, node: number) => number,
): Float32Array {
  const values = new Float32Array(lattice.columns * lattice.rows);
  for (let j = 0, node = 0; j < lattice.rows; j++) {
    for (let i = 0; i < lattice.columns; i++, node++) {
      values[node] = valueAt(i * lattice.stepCells, j * lattice.stepCells, node);
    }
  }
  return values;
}
