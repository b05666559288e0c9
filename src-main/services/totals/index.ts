import { InputError } from '../../../src-core/model/errors.ts';
import type { StormToCompare } from '../../../src-core/totals/compare.ts';
import { scaled } from '../../../src-core/model/field-arithmetic.ts';
import {
  durationWarnings,
  needsExtremes,
  periodWarnings,
  totalLayer,
} from '../../../src-core/totals/layers.ts';
import { joinNotes } from '../../../src-core/totals/notes.ts';
import { longestPeriodMs, stepWarnings } from '../../../src-core/totals/periods.ts';
import { coverageWarnings, seriesFrom } from '../../../src-core/totals/place-series.ts';
import { REGRIDDED } from '../../../src-core/totals/regrid.ts';
import { spanText, stepEdges } from '../../../src-core/totals/timeline.ts';
import type { Selection, TotalsApi } from '../../api/contract.ts';
import type { Context } from '../context.ts';
import { adjustedSummary, adjustmentFor } from './adjustment.ts';
import { windowSummary } from './frames.ts';
import { checkGauges } from './gauges.ts';
import { extremesFor, totalFor } from './maps.ts';
import { sumsAtPlaces } from './places.ts';
import { planFor } from './plan.ts';
import type { Plan } from './plan.ts';
import { qualityFor } from './quality.ts';
import { asJob } from './work.ts';

/** The storms' names, with whatever else tells them apart. */
function comparisonLabels(selections: Selection[], plans: Plan[]): string[] {
  const methodsDiffer = new Set(plans.map(({ settings }) => settings.method)).size > 1;
  const labels = plans.map(({ recipe, settings, window, isWholeStorm }, index) => {
    const details = [
      methodsDiffer && settings.method,
      !isWholeStorm && spanText(window),
      selections[index].adjustTo && (selections[index].adjust === 'local' ? 'adjusted locally' : 'adjusted'),
    ].filter(Boolean);
    return details.length > 0 ? `${recipe.storm.name} (${details.join(', ')})` : recipe.storm.name;
  });
  return labels.map((label, index) => (labels.indexOf(label) < index ? `${label} #${index + 1}` : label));
}

export function createTotals(context: Context): TotalsApi {
  return {
    async total({ selection, products }) {
      const plan = planFor(context, selection);
      const warnings = [
        ...periodWarnings(products, longestPeriodMs(plan.used)),
        ...durationWarnings(products, plan.scanned),
      ];
      return asJob(context, `Totalling ${plan.recipe.storm.name}`, async (work) => {
        const adjustment = await adjustmentFor(work, plan, selection);
        const total = await totalFor(work, plan);
        const extremes = products.some(needsExtremes) ? await extremesFor(work, plan) : null;
        const quality = products.includes('quality') ? await qualityFor(work, plan, total) : null;
        const summary = adjustedSummary(total, adjustment);
        const layers = products.map((product) => [
          product,
          product === 'quality'
            ? quality?.values
            : totalLayer(product, total, extremes, adjustment?.factors ?? 1),
        ]);
        return {
          grid: total.grid,
          layers: Object.fromEntries(layers),
          summary: {
            ...summary,
            ...joinNotes({ warnings }, summary, { assumptions: quality?.assumptions ?? [] }),
          },
        };
      });
    },

    async placeSeries({ selection, places: asked, stepMinutes }) {
      const plan = planFor(context, selection);
      const edgesMs = stepEdges(plan.window, stepMinutes);
      const places = asked.flatMap((place) =>
        typeof place === 'number' ? context.library.places.get([place]) : place,
      );
      return asJob(context, `Rain at places in ${plan.recipe.storm.name}`, async (work) => {
        const adjustment = await adjustmentFor(work, plan, selection);
        const { footprints, sums, regridded } = await sumsAtPlaces(work, plan, places, edgesMs, adjustment);
        const series = places.map(({ name }, k) => seriesFrom(name, footprints[k], sums[k], edgesMs));
        const window = await windowSummary(work, plan);
        const warnings = [
          ...coverageWarnings(series, window.coverage),
          ...stepWarnings(edgesMs, plan.used),
          ...(regridded ? [REGRIDDED] : []),
        ];
        return {
          series,
          adjustment: adjustment?.description,
          ...joinNotes({ warnings }, adjustment ?? {}, window),
        };
      });
    },

    async compare({ selections }) {
      if (selections.length < 2)
        throw new InputError('a comparison needs two storms, or one storm under two methods');
      const plans = selections.map((selection) => planFor(context, selection));
      const labels = comparisonLabels(selections, plans);
      return asJob(context, 'Comparing storms', async (work) => {
        const storms: StormToCompare[] = [];
        for (const [index, plan] of plans.entries()) {
          const adjustment = await adjustmentFor(work, plan, selections[index]);
          const total = await totalFor(work, plan);
          storms.push({
            label: labels[index],
            summary: adjustedSummary(total, adjustment),
            total: { grid: total.grid, values: scaled(total.surfaceMm, adjustment?.factors ?? 1) },
            factors: adjustment?.factors,
            extremes: await extremesFor(work, plan, adjustment),
          });
        }
        return work.pool.run('totals', 'compareStorms', storms, work.urgent);
      });
    },

    async gaugeCheck({ selection, gauges }) {
      const plan = planFor(context, selection);
      return asJob(context, `Checking ${plan.recipe.storm.name} against gauges`, (work) =>
        checkGauges(work, plan, selection, gauges),
      );
    },
  };
}
