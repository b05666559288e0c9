import { adjustmentText } from '../../src-core/model/adjustment.ts';
import { greatestOf } from '../../src-core/display/colour-scales.ts';
import type { LatLon } from '../../src-core/model/grid.ts';
import { TOTAL_PRODUCTS } from '../../src-core/model/products.ts';
import type { TotalProduct } from '../../src-core/model/products.ts';
import type { TotalSummary } from '../../src-core/model/totals.ts';
import type { Storm } from '../../src-main/api/contract.ts';
import type { Answer } from '../api/client.ts';
import { valueAt } from '../map/raster/grid-locator.ts';
import type { RasterLayer } from '../map/raster/raster.ts';
import type { Badge } from '../map/scene.ts';
import { stormBadges } from '../storms/storm-scene.ts';
import { coverageText, fixed, productValue } from '../units/quantities.ts';
import { counted, METHOD_LABELS } from '../units/window-words.ts';

export type Total = Answer<'total'>;
export type TotalChoice = TotalProduct | 'swipe';

const SHORT_NAMES: Partial<Record<TotalProduct, string>> = {
  surface: 'Surface',
  aloft: 'Uncorrected',
  coverage: 'Observed',
  quality: 'Quality',
};

/** Of the time for which the map as a whole was observed. */
const WELL_OBSERVED = 0.9;

/** Whether a coverage would not round to 100 %. */
export const isPartial = (coverage: number): boolean => coverage < 0.995;

export function productsFor(choice: TotalChoice): TotalProduct[] {
  return [
    ...new Set<TotalProduct>(['surface', 'aloft', choice === 'swipe' ? 'surface' : choice, 'coverage']),
  ];
}

/** Sums are kept in parts and come at once; peaks, greatest depths and quality go through every scan again. */
export const isSlow = (choice: TotalChoice): boolean =>
  choice === 'peak-rate' || choice === 'quality' || choice.startsWith('max');

export function totalTitle(choice: TotalChoice): string {
  return choice === 'swipe' ? 'Total, uncorrected and at the surface' : TOTAL_PRODUCTS[choice].label;
}

export function totalLayer({ grid, layers, summary }: Total, choice: TotalChoice): RasterLayer | null {
  const product = choice === 'swipe' ? 'surface' : choice;
  const [values, left] = [layers[product], choice === 'swipe' && layers.aloft];
  if (!values) return null;
  return {
    grid,
    values,
    info: TOTAL_PRODUCTS[product],
    coverage:
      layers.coverage && product !== 'coverage'
        ? { values: layers.coverage, least: WELL_OBSERVED * summary.coverage }
        : undefined,
    maxDepthMm: product.startsWith('max') ? greatestOf(values) : summary.surface?.maxMm,
    swipe: left ? { values: left, labels: ['Uncorrected', 'Surface'] } : undefined,
  };
}

export function totalValues(
  { grid, layers }: Total,
  choice: TotalChoice,
  at: LatLon,
): Record<string, string> {
  const texts = productsFor(choice).map((product) => [
    SHORT_NAMES[product] ?? TOTAL_PRODUCTS[product].label,
    productValue(valueAt(grid, layers[product], at), TOTAL_PRODUCTS[product]),
  ]);
  return Object.fromEntries(texts);
}

export function totalBadges(storm: Storm, summary: TotalSummary | undefined): Badge[] {
  if (!summary) return stormBadges(storm, undefined);
  const { method, uncorrectedScans, correctedScans, coverage, adjustment } = summary;
  const isUncorrected = method === 'none' || (uncorrectedScans > 0 && correctedScans === 0);
  const badges = stormBadges(
    storm,
    summary,
    isUncorrected
      ? 'Not corrected for drift'
      : uncorrectedScans > 0 &&
          `${fixed(uncorrectedScans, 0)} of ${counted(uncorrectedScans + correctedScans, 'scan')} with rain not corrected`,
    isPartial(coverage) && `Only ${coverageText(coverage)} of the time observed`,
  );
  // Nothing else tells a picture of its total from the full correction's.
  if (method === 'paper') badges.push({ text: METHOD_LABELS.paper, tone: 'warning' });
  if (adjustment) badges.push({ text: adjustmentText(adjustment), tone: 'warning' });
  return badges;
}
