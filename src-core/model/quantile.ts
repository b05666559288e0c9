/** What lies at `floor(length * share)` once the values are sorted. They must not be NaN. */
export function quantile(values: ArrayLike<number>, share: number): number {
  return new Float64Array(values).sort()[Math.floor(values.length * share)];
}
