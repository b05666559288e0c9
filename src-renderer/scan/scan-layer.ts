import type { LatLon } from '../../src-core/model/grid.ts';
import { SCAN_PRODUCTS, scanProductInfo } from '../../src-core/model/products.ts';
import type { ScanProduct } from '../../src-core/model/products.ts';
import { valueAt } from '../map/raster/grid-locator.ts';
import type { RasterLayer } from '../map/raster/raster.ts';
import { PRODUCT_HINTS } from '../shell/product-words.ts';
import { fixed, productValue } from '../units/quantities.ts';
import type { ScanLayers } from './scan-cache.ts';

export type ScanChoice = ScanProduct | 'swipe';

/** Products that are left without a value wherever there is no rain or no echo. */
const SPARSE: ScanChoice[] = ['drift', 'fall-time', 'uncertainty', 'radial-velocity', 'difference-dbz'];

/** The read-out always gives the rain aloft and at the surface. */
export function productsFor(choice: ScanChoice): ScanProduct[] {
  return [...new Set<ScanProduct>(['aloft', 'surface', choice === 'swipe' ? 'surface' : choice])];
}

/** A dry scan has no wind either, but nothing in it is misplaced. */
export function isUncorrected(answer: ScanLayers | undefined): boolean {
  return answer !== undefined && !answer.report.corrected && answer.report.budget.aloftM3H > 0;
}

export function scanTitle(choice: ScanChoice, answer: ScanLayers | undefined): string {
  if (choice === 'swipe') return 'Rain aloft and at the surface';
  if (choice === 'surface' && isUncorrected(answer)) return 'Rain aloft, laid straight down';
  if (choice === 'surface' && answer?.report.method === 'paper') return SCAN_PRODUCTS.footprint.label;
  const tilt = answer?.scan.sweeps.find(({ moments }) => moments.includes('velocity'))?.elevationDeg;
  if (choice === 'radial-velocity' && tilt !== undefined)
    return `Radial velocity at ${fixed(tilt, 1)}°, as measured`;
  const { label, scale } = SCAN_PRODUCTS[choice];
  return scale === 'dbz' ? `${label}, capped` : label;
}

export function scanHint(choice: ScanChoice, answer: ScanLayers | undefined): string | undefined {
  if (choice !== 'radial-velocity') return PRODUCT_HINTS[choice];
  return answer?.report.wind.signReversed
    ? "Red is toward the radar and blue away: this file's sign is reversed."
    : 'Blue is toward the radar, red away.';
}

export function scanLayer({ grid, layers, report }: ScanLayers, choice: ScanChoice): RasterLayer | null {
  const product = choice === 'swipe' ? 'surface' : choice;
  const values = layers[product];
  if (!values || (product === 'radial-velocity' && values.every(Number.isNaN))) return null;
  return {
    grid,
    values,
    info: scanProductInfo(product, report.radars),
    observed: SPARSE.includes(choice) ? layers.aloft : undefined,
    swipe:
      choice === 'swipe' && layers.aloft ? { values: layers.aloft, labels: ['Aloft', 'Surface'] } : undefined,
  };
}

export function scanValues(
  { grid, layers, report }: ScanLayers,
  choice: ScanChoice,
  at: LatLon,
): Record<string, string> {
  const isObserved = !Number.isNaN(valueAt(grid, layers.aloft, at));
  const texts = productsFor(choice).map((product) => {
    const value = valueAt(grid, layers[product], at);
    const isEmpty = Number.isNaN(value) && isObserved && SPARSE.includes(product);
    const name =
      product === 'aloft' ? 'Aloft' : product === 'surface' ? 'Surface' : SCAN_PRODUCTS[product].label;
    return [name, isEmpty ? 'none' : productValue(value, scanProductInfo(product, report.radars))];
  });
  return Object.fromEntries(texts);
}
