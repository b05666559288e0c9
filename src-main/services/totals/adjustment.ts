// One set of factors for the whole storm, whatever the window, so that adjusted totals still add up.

import { cellPosition } from '../../../src-core/geo/placement.ts';
import type { AdjustMethod } from '../../../src-core/model/adjustment.ts';
import type { Notes } from '../../../src-core/model/errors.ts';
import { scaled } from '../../../src-core/model/field-arithmetic.ts';
import type { Field } from '../../../src-core/model/grid.ts';
import { Recent } from '../../../src-core/model/recent.ts';
import type { GaugeCheck, TotalSummary } from '../../../src-core/model/totals.ts';
import { footprintsOf } from '../../../src-core/totals/footprint.ts';
import { joinNotes } from '../../../src-core/totals/notes.ts';
import { depthStatistics } from '../../../src-core/totals/statistics.ts';
import {
  adjustmentNotes,
  refusalOf,
  summariseAdjustment,
} from '../../../src-core/verify/gauge-adjustment.ts';
import { meanFieldBias } from '../../../src-core/verify/gauge-bias.ts';
import { adjusters } from '../../../src-core/verify/gauge-fit.ts';
import type { FittedGauge } from '../../../src-core/verify/gauge-fit.ts';
import { backgroundFactor, localFactor } from '../../../src-core/verify/gauge-local.ts';
import type { Selection } from '../../api/contract.ts';
import { fittedGauges, pointsOf } from './gauge-evidence.ts';
import { totalFor } from './maps.ts';
import type { Total } from './maps.ts';
import { keyOf, withWindow } from './plan.ts';
import type { Plan } from './plan.ts';
import type { Work } from './work.ts';

export interface Adjustment extends Notes {
  /** Changes with the factors. */
  key: string;
  method: AdjustMethod;
  description: string;
  gauges: FittedGauge[];
  /** For the surface rain of each cell. */
  factors: Field;
}

const recentFactors = new Recent<Field>(2);

/** Undefined where the selection asks for none. */
export async function adjustmentFor(
  work: Work,
  windowPlan: Plan,
  selection: Selection,
): Promise<Adjustment | undefined> {
  const { adjustTo, adjust: method = 'mean-field' } = selection;
  if (adjustTo === undefined) return undefined;
  const plan = withWindow(windowPlan);
  const { gauges, ...gaugeNotes } = await fittedGauges(work, plan, adjustTo, selection);
  const refusal = refusalOf(gauges, method);
  if (refusal) throw refusal;
  const used = adjusters(gauges);
  const key = keyOf(plan, plan.all, method, used);
  const compute = async (): Promise<Field> => {
    const { grid, surfaceMm: values } = await totalFor(work, plan);
    return method === 'local'
      ? work.pool.run('totals', 'localFactors', { gauges: used, storm: { grid, values } }, work.urgent)
      : new Float32Array(values.length).fill(meanFieldBias(used) as number);
  };
  const factors = recentFactors.get(key) ?? recentFactors.set(key, await compute());
  const { description, ...notes } = adjustmentNotes(gauges, method);
  return { key, method, description, gauges, factors, ...joinNotes(notes, gaugeNotes) };
}

export function adjustedSummary({ grid, surfaceMm, summary }: Total, adjustment?: Adjustment): TotalSummary {
  if (!adjustment) return summary;
  const surface = depthStatistics(grid, scaled(surfaceMm, adjustment.factors));
  const [beforeM3, afterM3] = [summary.surface?.volumeM3 ?? 0, surface?.volumeM3 ?? 0];
  return {
    ...summary,
    ...joinNotes(adjustment, summary),
    surface,
    biasFactor: adjustment.method === 'local' ? null : meanFieldBias(adjusters(adjustment.gauges)),
    adjustment: summariseAdjustment(adjustment, surfaceMm, beforeM3 && 100 * (afterM3 / beforeM3 - 1)),
  };
}

/** What the window's map shows at each gauge, as it is and under each adjustment. */
export async function mapAtGauges(
  work: Work,
  plan: Plan,
  gauges: FittedGauge[],
): Promise<GaugeCheck['gauges'][number]['mapMm'][]> {
  const { grid, surfaceMm } = await totalFor(work, plan);
  const used = adjusters(gauges);
  const [bias, background] = [meanFieldBias(used), backgroundFactor(used)];
  const [noMeanField, noLocal] = [refusalOf(gauges, 'mean-field'), refusalOf(gauges, 'local')];
  return footprintsOf(pointsOf(gauges), grid).map(({ cells: [cell] }, index) => {
    const depthMm = surfaceMm[cell];
    if (!(depthMm >= 0)) return {};
    const centre = cellPosition(grid, cell % grid.columns, Math.floor(cell / grid.columns));
    const local = localFactor(used, { ...centre, stormMm: gauges[index].stormMm }, background);
    return {
      unadjusted: depthMm,
      ...(!noMeanField && { 'mean-field': depthMm * (bias as number) }),
      ...(!noLocal && { local: depthMm * local }),
    };
  });
}
