import type { Field } from '../model/grid.ts';
import type { TotalProduct } from '../model/products.ts';
import { MINUTE_MS } from '../model/time.ts';
import type { TimeWindow } from '../model/totals.ts';
import { whereObserved } from './accumulation.ts';
import type { TotalFields } from './accumulation.ts';
import type { Extremes } from './extremes.ts';
import { difference, scaled } from '../model/field-arithmetic.ts';
import { requireResolved } from './periods.ts';
import { durationText, lengthMs } from './timeline.ts';

const DURATION_MINUTES: Partial<Record<TotalProduct, number>> = {
  'max-15min': 15,
  'max-1h': 60,
  'max-3h': 180,
  'max-6h': 360,
  'max-24h': 1440,
};

export function needsExtremes(product: TotalProduct): boolean {
  return product === 'peak-rate' || product in DURATION_MINUTES;
}

/** `extremes` may be null unless the product needs them. The bias factor applies to the surface rain alone. */
export function totalLayer(
  product: Exclude<TotalProduct, 'quality'>,
  fields: TotalFields,
  extremes: Extremes | null,
  biasFactor: number | Field,
): Field {
  if (product === 'aloft') return fields.aloftMm;
  if (product === 'coverage') return fields.coverage;
  if (product === 'surface') return scaled(fields.surfaceMm, biasFactor);
  if (product === 'difference') return difference(scaled(fields.surfaceMm, biasFactor), fields.aloftMm);
  if (!extremes) throw new Error(`${product} needs the window's extremes`);
  const minutes = DURATION_MINUTES[product];
  const values = minutes === undefined ? extremes.peakMmH : extremes.greatestMm[minutes];
  return scaled(whereObserved(values, fields.coverage), biasFactor);
}

/** Of depths over fixed periods, fewer than this many in a duration miss much of its true maximum. */
export const ENOUGH_PERIODS = 4;

/** What depths over `periodMs` mean for these products. It refuses those that they cannot give. */
export function periodWarnings(products: readonly TotalProduct[], periodMs: number): string[] {
  if (periodMs === 0) return [];
  const period = durationText(periodMs);
  return products.filter(needsExtremes).flatMap((product) => {
    const minutes = DURATION_MINUTES[product];
    if (minutes === undefined)
      return `The files hold depths, so the peak rate is the greatest mean over ${period}; the true peak is higher.`;
    requireResolved(minutes * MINUTE_MS, periodMs);
    return minutes * MINUTE_MS < ENOUGH_PERIODS * periodMs
      ? `The files hold depths over ${period}, so the greatest depth in ${durationText(minutes * MINUTE_MS)} may be low: a burst can straddle two.`
      : [];
  });
}

/** `scanned` is the part of the window between the first scan and the last. */
export function durationWarnings(products: readonly TotalProduct[], scanned: TimeWindow): string[] {
  return products.flatMap((product) => {
    const durationMs = (DURATION_MINUTES[product] ?? 0) * MINUTE_MS;
    if (durationMs <= lengthMs(scanned)) return [];
    const [wanted, found] = [durationMs, lengthMs(scanned)].map(durationText);
    return `The scans in the window span only ${found}, so the greatest depth in ${wanted} is just their total, and may be low.`;
  });
}
