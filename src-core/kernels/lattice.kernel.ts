import { both, Floats, minus, mix, over, pairAt, plus, whole } from './arrays.kernel';

/** As in lattice.ts. */
@unmanaged
export class Lattice {
  stepCells: i32;
  columns: i32;
  rows: i32;
}

/** Vectors at the nodes, in the grid's own axes. */
@unmanaged
export class GridVectors {
  columns: Floats;
  rows: Floats;
}

/** Vectors at the nodes, in the site's axes. */
@unmanaged
export class NodeVectors {
  east: Floats;
  north: Floats;
}

/** `latticeRow` of lattice.ts for two tables at once. `out` gets a pair for each of `cells` columns. */
export function pairRow(lattice: Lattice, xs: Floats, ys: Floats, row: i32, cells: i32, out: Floats): void {
  const step = lattice.stepCells;
  const columns = lattice.columns;
  const j = min(row / step, lattice.rows - 2);
  const down = both(<f64>row / step - j);
  const steps = both(step);
  let node = j * columns;
  let left = mix(pairAt(xs, ys, node), pairAt(xs, ys, node + columns), down);
  for (let i = 1, column = 0; i < columns; i++) {
    node++;
    const right = mix(pairAt(xs, ys, node), pairAt(xs, ys, node + columns), down);
    const slope = over(minus(right, left), steps);
    const end = i === columns - 1 ? cells : column + step;
    for (let value = left; column < end; column++, value = plus(value, slope)) out.setPair(2 * column, value);
    left = right;
  }
}

/** In two tables of the same size, held constant past their edges. */
export function bilinearPair(xs: Floats, ys: Floats, width: i32, height: i32, x: f64, y: f64): v128 {
  const across = min(1, width - 1),
    below = min(1, height - 1);
  const i = !(x > 0) ? 0 : x >= width - 1 ? width - 1 - across : whole(x);
  const j = !(y > 0) ? 0 : y >= height - 1 ? height - 1 - below : whole(y);
  const right = both(x <= 0 ? 0 : x >= width - 1 ? 1 : x - i);
  const down = both(y <= 0 ? 0 : y >= height - 1 ? 1 : y - j);
  const upper = j * width + i,
    lower = upper + below * width;
  return mix(
    mix(pairAt(xs, ys, upper), pairAt(xs, ys, upper + across), right),
    mix(pairAt(xs, ys, lower), pairAt(xs, ys, lower + across), right),
    down,
  );
}

// @inline
export function vectorAt(vectors: NodeVectors, node: i32): v128 {
  return pairAt(vectors.east, vectors.north, node);
}
