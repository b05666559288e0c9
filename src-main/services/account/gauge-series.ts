import type { GaugesBesideRadar } from '../../../src-core/model/account.ts';
import { InputError } from '../../../src-core/model/errors.ts';
import { MINUTE_MS } from '../../../src-core/model/time.ts';
import { gaugeSeriesOf } from '../../../src-core/review/gauge-series.ts';
import { joinNotes } from '../../../src-core/totals/notes.ts';
import { gaugeEdges, pairReadings, wholeSteps } from '../../../src-core/verify/gauge-pairs.ts';
import type { GaugeSeriesRequest } from '../../api/contract.ts';
import { attachmentSource } from '../attachments/source.ts';
import type { Context } from '../context.ts';
import { adjustmentFor } from '../totals/adjustment.ts';
import { windowSummary } from '../totals/frames.ts';
import { pointsOf } from '../totals/gauge-evidence.ts';
import { sumsAtPlaces } from '../totals/places.ts';
import { planFor } from '../totals/plan.ts';
import { asJob } from '../totals/work.ts';

export function gaugeSeries(context: Context, request: GaugeSeriesRequest): Promise<GaugesBesideRadar> {
  const { selection, name, stepMinutes } = request;
  const plan = planFor(context, selection);
  const source = attachmentSource(context.library, request.gauges, 'gauges');
  const { method } = plan.settings;
  return asJob(context, `Gauges beside ${plan.recipe.storm.name}`, async (work) => {
    const { gauges: all, ...notes } = await work.pool.run('totals', 'readGauges', source, work.urgent);
    const gauges = all.filter((gauge) => name === undefined || gauge.name === name);
    if (gauges.length === 0) throw new InputError(`There is no gauge "${name}" in this file`);
    const adjustment = await adjustmentFor(work, plan, selection);
    const edgesMs = gaugeEdges(gauges, plan.scanned);
    const { sums } = await sumsAtPlaces(work, plan, pointsOf(gauges), edgesMs, adjustment);
    const depthsMm = sums.map(({ surface }) => ({ [method]: wholeSteps(surface, edgesMs) }));
    const series = pairReadings(gauges, { edgesMs, depthsMm }).map((pairs, k) => {
      const readings = pairs.map((pair) => ({ ...pair, radarMm: pair.radarMm[method] as number }));
      return gaugeSeriesOf(gauges[k], readings, plan.window, stepMinutes * MINUTE_MS);
    });
    return {
      window: plan.window,
      adjusted: adjustment !== undefined,
      gauges: series,
      ...joinNotes(notes, adjustment ?? {}, await windowSummary(work, plan)),
    };
  });
}
