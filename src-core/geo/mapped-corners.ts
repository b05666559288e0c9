const BLOCK = 32;

type Pair = [number, number];

/**
 * A smooth but costly function at every point of a `columns` by `rows` lattice, row by row. Blocks are
 * interpolated from their corners, and split wherever that misses by more than `tolerance`.
 */
export function latticeMapping(
  columns: number,
  rows: number,
  exact: (column: number, row: number) => Pair,
  tolerance: number,
): { xs: Float64Array; ys: Float64Array } {
  const xs = new Float64Array(columns * rows);
  const ys = new Float64Array(columns * rows);
  const isExact = new Uint8Array(columns * rows);

  function evaluate(column: number, row: number): number {
    const index = row * columns + column;
    if (!isExact[index]) [xs[index], ys[index]] = exact(column, row);
    isExact[index] = 1;
    return index;
  }

  function fill(left: number, top: number, right: number, bottom: number): void {
    const [nw, ne] = [evaluate(left, top), evaluate(right, top)];
    const [sw, se] = [evaluate(left, bottom), evaluate(right, bottom)];
    if (right - left < 2 && bottom - top < 2) return;
    const [width, height] = [right - left || 1, bottom - top || 1];
    const blendAlong = (values: Float64Array, row: number): ((column: number) => number) => {
      const down = (row - top) / height;
      const west = values[nw] + (values[sw] - values[nw]) * down;
      const east = values[ne] + (values[se] - values[ne]) * down;
      return (column) => west + ((east - west) * (column - left)) / width;
    };
    const fits = (column: number, row: number): boolean => {
      const index = evaluate(column, row);
      return (
        Math.abs(blendAlong(xs, row)(column) - xs[index]) +
          Math.abs(blendAlong(ys, row)(column) - ys[index]) <=
        tolerance
      );
    };
    const [centre, middle] = [(left + right) >> 1, (top + bottom) >> 1];
    // In a conformal map the errors along the two axes cancel at the centre, so edges are tried too.
    if (fits(centre, middle) && fits(centre, top) && fits(left, middle)) {
      for (let row = top; row <= bottom; row++) {
        const [xAt, yAt] = [blendAlong(xs, row), blendAlong(ys, row)];
        for (let column = left, index = row * columns + left; column <= right; column++, index++) {
          if (isExact[index]) continue;
          xs[index] = xAt(column);
          ys[index] = yAt(column);
        }
      }
    } else if (right - left >= bottom - top) {
      fill(left, top, centre, bottom);
      fill(centre, top, right, bottom);
    } else {
      fill(left, top, right, middle);
      fill(left, middle, right, bottom);
    }
  }

  for (let top = 0; top < rows; top += BLOCK)
    for (let left = 0; left < columns; left += BLOCK)
      fill(left, top, Math.min(left + BLOCK, columns - 1), Math.min(top + BLOCK, rows - 1));
  return { xs, ys };
}
