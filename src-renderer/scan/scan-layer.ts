import type { LatLon } from '../../src-core/model/grid.ts';
import { SCAN_PRODUCTS, scanProductInfo } from '../../src-core/model/products.ts';
import type { ScanProduct } from '../../src-core/model/products.ts';
import {
  GATE,
  GATE_NAMES,
  listedAs,
  TILT_MOMENTS,
  tiltProductInfo,
  tiltText,
} from '../../src-core/model/tilts.ts';
import type { ShownTilt } from '../../src-core/model/tilts.ts';
import { valueAt } from '../map/raster/grid-locator.ts';
import type { RasterLayer } from '../map/raster/raster.ts';
import { PRODUCT_HINTS } from '../shell/product-words.ts';
import { fixed, productValue, quantity } from '../units/quantities.ts';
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

const tiltOf = (choice: ScanChoice, answer: ScanLayers | undefined): ShownTilt | undefined =>
  choice === 'swipe' ? undefined : answer?.tilts[choice];

/** The menu leaves out the further moments that the scan lacks, unless one is chosen. */
export function isOffered(product: string, choice: ScanChoice, answer: ScanLayers | undefined): boolean {
  const moment = TILT_MOMENTS[product as ScanProduct];
  if (!moment || moment === 'reflectivity' || moment === 'velocity' || product === choice) return true;
  return answer?.scan.sweeps.some(({ moments }) => moments.includes(listedAs(moment))) ?? false;
}

export function scanTitle(choice: ScanChoice, answer: ScanLayers | undefined): string {
  if (choice === 'swipe') return 'Rain aloft and at the surface';
  if (choice === 'surface' && isUncorrected(answer)) return 'Rain aloft, laid straight down';
  if (choice === 'surface' && answer?.report.method === 'paper') return SCAN_PRODUCTS.footprint.label;
  const { label, scale } = tiltProductInfo(choice, tiltOf(choice, answer));
  return scale === 'dbz' ? `${label}, capped` : label;
}

export function scanHint(choice: ScanChoice, answer: ScanLayers | undefined): string | undefined {
  const { startMs, nyquistMs } = tiltOf(choice, answer) ?? {};
  const lateMs = startMs && answer ? startMs - answer.scan.timeMs : 0;
  const sign = answer?.report.wind.signReversed
    ? "Red is toward the radar and blue away: this file's sign is reversed."
    : 'Blue is toward the radar, red away.';
  const hints = [
    ...(choice === 'radial-velocity'
      ? [sign, nyquistMs && `Speeds fold at ${quantity(nyquistMs, 'm/s')}.`]
      : [PRODUCT_HINTS[choice]]),
    Math.abs(lateMs) >= 60_000 &&
      `This tilt was seen ${quantity(Math.abs(lateMs) / 1000, 's')} ${lateMs > 0 ? 'later' : 'earlier'}.`,
  ];
  return hints.filter(Boolean).join(' ') || undefined;
}

export function scanLayer(
  { grid, layers, tilts, report }: ScanLayers,
  choice: ScanChoice,
): RasterLayer | null {
  const product = choice === 'swipe' ? 'surface' : choice;
  const values = layers[product];
  const gates = tilts[product]?.gates;
  if (!values || (product === 'radial-velocity' && !gates && values.every(Number.isNaN))) return null;
  return {
    grid,
    values,
    info: scanProductInfo(product, report.radars),
    gates,
    observed: !gates && SPARSE.includes(choice) ? layers.aloft : undefined,
    swipe:
      choice === 'swipe' && layers.aloft ? { values: layers.aloft, labels: ['Aloft', 'Surface'] } : undefined,
  };
}

function gateText(value: number, gate: number, product: ScanProduct): string {
  if (gate !== GATE.measured) return GATE_NAMES[gate] ?? 'not covered';
  return product === 'correlation' ? fixed(value, 3) : quantity(value, SCAN_PRODUCTS[product].unit);
}

export function scanValues(
  { grid, layers, tilts, report }: ScanLayers,
  choice: ScanChoice,
  at: LatLon,
): Record<string, string> {
  const isObserved = !Number.isNaN(valueAt(grid, layers.aloft, at));
  const texts = productsFor(choice).map((product) => {
    const value = valueAt(grid, layers[product], at);
    const tilt = tilts[product];
    if (tilt) return [`At ${tiltText(tilt)}`, gateText(value, valueAt(grid, tilt.gates, at), product)];
    const isEmpty = Number.isNaN(value) && isObserved && SPARSE.includes(product);
    const name =
      product === 'aloft' ? 'Aloft' : product === 'surface' ? 'Surface' : SCAN_PRODUCTS[product].label;
    return [name, isEmpty ? 'none' : productValue(value, scanProductInfo(product, report.radars))];
  });
  return Object.fromEntries(texts);
}
