import { greatestOf } from '../../../src-core/display/colour-scales.ts';
import { writeNetcdfTotals } from '../../../src-core/export/netcdf/totals.ts';
import type { TotalStep } from '../../../src-core/export/netcdf/totals.ts';
import type { Notes } from '../../../src-core/model/errors.ts';
import { TOTAL_PRODUCTS } from '../../../src-core/model/products.ts';
import { isoTime } from '../../../src-core/model/scan.ts';
import { MINUTE_MS } from '../../../src-core/model/time.ts';
import type { TimeWindow, TotalSummary } from '../../../src-core/model/totals.ts';
import { joinNotes } from '../../../src-core/totals/notes.ts';
import { durationText, lengthMs } from '../../../src-core/totals/timeline.ts';
import { selectionName } from './exporter.ts';
import type { Exporter } from './exporter.ts';
import { bandsOf, isResampled, metadataOf, notesOf } from './map-file.ts';
import type { MapContent } from './map-file.ts';
import { StepNotes } from './step-notes.ts';
import type { inCrs } from './tasks.ts';
import { bandProducts, seriesSteps, totalMap } from './total-maps.ts';
import type { TotalRequest } from './total-maps.ts';

function shortStepWarnings(steps: TimeWindow[], stepMs: number): string[] {
  const ends = { first: steps[0], last: steps.slice(1).at(-1) };
  return Object.entries(ends).flatMap(([end, step]) =>
    step && lengthMs(step) < stepMs
      ? `The ${end} step holds only ${Math.round(lengthMs(step) / 1000)} s of its ${durationText(stepMs)}: see time_bnds and step_coverage.`
      : [],
  );
}

/** One file for the window's total or, with `stepMinutes`, for its series. Gives the whole window's summary. */
export async function exportNetcdf(
  exporter: Exporter,
  { stepMinutes, ...request }: TotalRequest & { stepMinutes?: number },
): Promise<TotalSummary> {
  const { selection, product, epsg } = request;
  const series = stepMinutes ? seriesSteps(exporter, { selection, stepMinutes }) : null;
  // Of a series' whole window only the notes and the grid are needed, which a plain total gives soonest.
  const whole = await totalMap(exporter, series ? { ...request, product: 'surface' } : request);
  const steps = series?.windows ?? [whole.notes.window];
  const stepMs = stepMinutes ? stepMinutes * MINUTE_MS : lengthMs(whole.notes.window);
  const stepNotes = new StepNotes(whole.notes, steps.length);
  const notes = (): Notes =>
    joinNotes(
      notesOf(exporter, whole),
      { warnings: [...(series?.warnings ?? []), ...shortStepWarnings(steps, stepMs)] },
      stepNotes.list(),
    );

  async function placed(map: MapContent): Promise<ReturnType<typeof inCrs>> {
    const own = { grid: map.grid, bands: bandsOf(map) };
    return isResampled(map) ? exporter.context.pool.run('exports', 'inCrs', { ...own, epsg }) : own;
  }

  const products = [...new Set(bandProducts(product))];
  async function step(index: number): Promise<TotalStep> {
    const window = steps[index];
    const map = series
      ? await totalMap(exporter, { ...request, selection: { ...selection, window } })
      : whole;
    const { bands } = await placed(map);
    stepNotes.add(map.notes, isoTime(window.fromMs));
    exporter.progress(index + 1, steps.length);
    return {
      layers: products.map((one) => bands[bandProducts(product).indexOf(one)].values),
      observed:
        (greatestOf(map.bands[bandProducts(product).indexOf('coverage')].values) * lengthMs(window)) / stepMs,
    };
  }

  const { software, storm } = metadataOf(whole, whole.notes);
  const { grid } = await placed({ ...whole, bands: [] });
  const attributes = {
    title: `${TOTAL_PRODUCTS[product].label}: ${storm}`,
    source: `Weather radar, by way of ${software}`,
    history: `Written by ${software}`,
    software,
  };
  // A variable has its own description, unit and times.
  const said = { description: undefined, units: undefined, time: undefined, software: undefined };
  const what = stepMinutes ? `${product}_${stepMinutes}min` : product;
  await exporter.emitInPlace(selectionName(exporter, selection, what, 'nc'), (store) =>
    writeNetcdfTotals(store, {
      ...{ grid, products, steps, attributes, step },
      closingAttributes: () => ({
        ...metadataOf(whole, notes()),
        ...said,
        product,
        step_minutes: stepMinutes,
      }),
    }),
  );
  exporter.note(notes());
  return whole.notes;
}
