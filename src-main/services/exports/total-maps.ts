import { InputError } from '../../../src-core/model/errors.ts';
import { TOTAL_PRODUCTS } from '../../../src-core/model/products.ts';
import type { TotalProduct } from '../../../src-core/model/products.ts';
import { isoTime } from '../../../src-core/model/scan.ts';
import type { TimeWindow, TotalSummary } from '../../../src-core/model/totals.ts';
import { intervalsOf, overlap, resolveWindow, stepEdges } from '../../../src-core/totals/timeline.ts';
import type { Selection } from '../../api/contract.ts';
import { provenance } from '../provenance.ts';
import { selectedWindow, selectionName } from './exporter.ts';
import type { Exporter } from './exporter.ts';
import { emitMap } from './map-file.ts';
import type { MapContent } from './map-file.ts';

export interface TotalRequest {
  selection: Selection;
  product: TotalProduct;
  epsg?: number;
}

const MAX_STEPS = 20_000;

/** Bands 2 and 3 are always the uncorrected total and the coverage, so that scripts can count on them. */
export const bandProducts = (product: TotalProduct): TotalProduct[] => [product, 'aloft', 'coverage'];

export async function totalMap(
  exporter: Exporter,
  { selection, product, epsg }: TotalRequest,
): Promise<MapContent & { notes: TotalSummary }> {
  const products = bandProducts(product);
  const { grid, layers, summary } = await exporter.api.total({ selection, products: [...new Set(products)] });
  const storm = exporter.context.library.storms.get(selection.stormId);
  const bands = products.map((name) => {
    const values = layers[name];
    if (!values)
      throw new InputError(`${storm.name}: "${TOTAL_PRODUCTS[name].label}" cannot be had for this window`);
    return { info: TOTAL_PRODUCTS[name], values };
  });
  const facts = {
    product,
    site: storm.site.id,
    storm: storm.name,
    method: summary.method,
    time_from: isoTime(summary.window.fromMs),
    time_to: isoTime(summary.window.toMs),
    coverage: summary.coverage.toFixed(4),
    learned: JSON.stringify(summary.learned),
    amounts: JSON.stringify(summary.amounts),
    ...(summary.biasFactor !== null && { bias_factor: summary.biasFactor.toFixed(4) }),
    ...(summary.adjustment && { adjustment: JSON.stringify(summary.adjustment) }),
  };
  return {
    name: selectionName(exporter, selection, product, 'tif'),
    grid,
    epsg,
    bands,
    // As on the screen, the uncorrected total shares the corrected one's classes.
    maxDepthMm: product === 'aloft' ? summary.surface?.maxMm : undefined,
    timeMs: summary.window.toMs,
    sources: [provenance(exporter.context, selection)],
    simulated: storm.simulated,
    notes: summary,
    facts,
  };
}

export async function exportTotal(
  exporter: Exporter,
  request: TotalRequest,
  about?: string,
): Promise<TotalSummary> {
  const map = await totalMap(exporter, request);
  await emitMap(exporter, map, about);
  return map.notes;
}

/** The steps that have scans, and a warning of the others. */
export function seriesSteps(
  exporter: Exporter,
  request: { selection: Selection; stepMinutes: number },
): { windows: TimeWindow[]; warnings: string[] } {
  const whole = selectedWindow(exporter, request.selection);
  if (whole.toMs - whole.fromMs > MAX_STEPS * request.stepMinutes * 60_000) {
    throw new InputError(
      `a series holds at most ${MAX_STEPS} maps; choose a longer step or a shorter window`,
    );
  }
  const scanned = selectedWindow(exporter, { stormId: request.selection.stormId });
  const steps = intervalsOf(
    stepEdges(
      resolveWindow([{ timeMs: scanned.fromMs }, { timeMs: scanned.toMs }], whole),
      request.stepMinutes,
    ),
  );
  const windows = steps.filter((step) => overlap(step, scanned));
  const count = `${steps.length - windows.length} of ${steps.length} steps`;
  const warning = `${count} lie before the first scan or after the last, and have no map.`;
  return { windows, warnings: windows.length < steps.length ? [warning] : [] };
}

export async function exportSeries(
  exporter: Exporter,
  request: TotalRequest & { stepMinutes: number },
): Promise<void> {
  const { windows, warnings } = seriesSteps(exporter, request);
  exporter.note({ warnings });
  for (const [index, window] of windows.entries()) {
    await exportTotal(
      exporter,
      { ...request, selection: { ...request.selection, window } },
      isoTime(window.fromMs),
    );
    exporter.progress(index + 1, windows.length);
  }
}
