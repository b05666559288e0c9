import { Floats } from './arrays.kernel';

/** What would lie at `floor(count * share)` once sorted. Reorders the values, which must not be NaN. */
export function quantile(values: Floats, count: i32, share: f64): f64 {
  const rank = <i32>(share * count);
  for (let low = 0, high = count - 1; low < high;) {
    const pivot = values[rank];
    let i = low,
      j = high;
    while (i <= j) {
      while (values[i] < pivot) i++;
      while (values[j] > pivot) j--;
      if (i > j) break;
      const value = values[i];
      values[i++] = values[j];
      values[j--] = value;
    }
    if (j < rank) low = i;
    if (rank < i) high = j;
  }
  return values[rank];
}
