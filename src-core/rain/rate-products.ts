import type { Correction } from '../model/correction.ts';
import { difference } from '../model/field-arithmetic.ts';
import type { Field } from '../model/grid.ts';
import type { ScanProduct } from '../model/products.ts';
import { qualityField } from '../model/quality.ts';
import type { Settings } from '../model/settings.ts';
import { dbzFromRate } from './z-r.ts';

/** Null for a product that needs more than a stored correction. */
export function fromCorrection(
  correction: Correction,
  product: ScanProduct,
  settings: Settings,
): Field | null {
  const { surfaceMmH, aloftMmH } = correction;
  const dbz = (rates: Field): Field => rates.map((rate) => dbzFromRate(rate, settings.zr));
  const makers: Partial<Record<ScanProduct, () => Field>> = {
    surface: () => surfaceMmH,
    aloft: () => aloftMmH,
    difference: () => difference(surfaceMmH, aloftMmH),
    'surface-dbz': () => dbz(surfaceMmH),
    'aloft-dbz': () => dbz(aloftMmH),
    'difference-dbz': () => difference(dbz(surfaceMmH), dbz(aloftMmH)),
    radar: () => correction.leadRadar ?? aloftMmH.map((rate) => (Number.isNaN(rate) ? NaN : 1)),
    quality: () =>
      qualityField(correction.quality).map((value, cell) => (Number.isNaN(surfaceMmH[cell]) ? NaN : value)),
  };
  return makers[product]?.() ?? null;
}
