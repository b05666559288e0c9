import { quantile } from '../../model/quantile.ts';

/** Of the finite values; the upper of two middles, so that it is one of them. */
export function median(values: number[]): number {
  return quantile(values.filter(Number.isFinite), 0.5) ?? NaN;
}
