/** A rectangle of an array's lines, as they are stored. */
export interface Patch {
  left: number;
  top: number;
  columns: number;
  rows: number;
}

/** The same array where the patch is all of it. */
export function cutPatch(
  values: Float32Array,
  width: number,
  { left, top, columns, rows }: Patch,
): Float32Array {
  if (columns * rows === values.length) return values;
  const part = new Float32Array(columns * rows);
  for (let row = 0; row < rows; row++) {
    const first = (top + row) * width + left;
    part.set(values.subarray(first, first + columns), row * columns);
  }
  return part;
}
