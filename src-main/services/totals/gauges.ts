import { InputError } from '../../../src-core/model/errors.ts';
import type { Notes } from '../../../src-core/model/errors.ts';
import type { Gauge } from '../../../src-core/model/places.ts';
import type { GaugeCheck } from '../../../src-core/model/totals.ts';
import { joinNotes } from '../../../src-core/totals/notes.ts';
import type { PlaceSums } from '../../../src-core/totals/place-series.ts';
import {
  biasWarnings,
  isWet,
  MAX_FACTOR,
  meanFieldBias,
  WET_MM,
} from '../../../src-core/verify/gauge-bias.ts';
import { gaugeEdges, pairReadings, wholeSteps } from '../../../src-core/verify/gauge-pairs.ts';
import { stormPairs } from '../../../src-core/verify/gauge-scores.ts';
import type { Selection } from '../../api/contract.ts';
import { attachmentSource } from '../attachments/source.ts';
import { windowSummary } from './frames.ts';
import { sumsAtPlaces } from './places.ts';
import { planFor, withWindow } from './plan.ts';
import type { Plan } from './plan.ts';
import { storedResult } from './stored.ts';
import type { Work } from './work.ts';

export interface Adjustment extends Notes {
  /** Null where none was asked for. */
  biasFactor: number | null;
}

async function atGauges(work: Work, plan: Plan, gauges: Gauge[], edgesMs: number[]): Promise<PlaceSums[]> {
  const places = gauges.map(({ name, lat, lon }) => ({ kind: 'point' as const, name, lat, lon }));
  return (await sumsAtPlaces(work, plan, places, edgesMs)).sums;
}

/** Every method beside the gauges, over the same times. */
export async function checkGauges(
  work: Work,
  plan: Plan,
  selection: Selection,
  gaugesId: string,
): Promise<GaugeCheck> {
  const source = attachmentSource(work.library, gaugesId, 'gauges');
  const check = async (): Promise<{ meta: GaugeCheck }> => {
    const { gauges, ...gaugeNotes } = await work.pool.run('totals', 'readGauges', source, work.urgent);
    const edgesMs = gaugeEdges(gauges, plan.scanned);
    const fullPlan = planFor(work, selection, { method: 'full' });
    const full = await atGauges(work, fullPlan, gauges, edgesMs);
    const paper = await atGauges(work, planFor(work, selection, { method: 'paper' }), gauges, edgesMs);
    const inPlace = await atGauges(
      work,
      planFor(work, selection, { method: 'full', interpolation: 'linear' }),
      gauges,
      edgesMs,
    );
    // The rain aloft is the same under every method, so the uncorrected candidates need no corrections of their own.
    const depthsMm = gauges.map((_, gauge) => ({
      'scans-only': wholeSteps(inPlace[gauge].aloft, edgesMs),
      none: wholeSteps(full[gauge].aloft, edgesMs),
      paper: wholeSteps(paper[gauge].surface, edgesMs),
      full: wholeSteps(full[gauge].surface, edgesMs),
    }));
    const request = { gauges, radar: { edgesMs, depthsMm }, method: plan.settings.method };
    const scored = await work.pool.run('totals', 'scoreAtGauges', request, work.urgent);
    return { meta: { ...scored, ...joinNotes(scored, gaugeNotes, await windowSummary(work, fullPlan)) } };
  };
  return (await storedResult(work, plan, 'gauge-check', check, gaugesId)).meta;
}

/** One factor for the whole storm, whatever the window, so that adjusted totals still add up. */
export async function adjustmentFor(work: Work, windowPlan: Plan, gaugesId?: string): Promise<Adjustment> {
  if (gaugesId === undefined) return { biasFactor: null, warnings: [], assumptions: [] };
  const source = attachmentSource(work.library, gaugesId, 'gauges');
  const plan = withWindow(windowPlan);
  const { method } = plan.settings;
  const fit = async (): Promise<{ meta: Adjustment }> => {
    const { gauges, ...gaugeNotes } = await work.pool.run('totals', 'readGauges', source, work.urgent);
    const edgesMs = gaugeEdges(gauges, plan.scanned);
    const sums = await atGauges(work, plan, gauges, edgesMs);
    const depthsMm = sums.map(({ surface }) => ({ [method]: wholeSteps(surface, edgesMs) }));
    const pairs = stormPairs(pairReadings(gauges, { edgesMs, depthsMm }), method).filter(isWet);
    const biasFactor = meanFieldBias(pairs);
    if (biasFactor === null) {
      const cause =
        pairs.length === 0
          ? `at no gauge did both it and the radar see ${WET_MM} mm in this storm`
          : `gauges and radar differ over ${MAX_FACTOR} times; check the gauges' units, time zone and positions`;
      throw new InputError(`the total cannot be adjusted to these gauges: ${cause}`);
    }
    const count = `${pairs.length} ${pairs.length === 1 ? 'gauge' : 'gauges'}`;
    const own = {
      warnings: [
        ...biasWarnings(biasFactor),
        ...(pairs.length < 3 ? [`The bias adjustment rests on only ${count}.`] : []),
      ],
      assumptions: [
        `The surface rain is multiplied by ${biasFactor.toFixed(2)}, to match ${count} over the whole storm.`,
      ],
    };
    return { meta: { biasFactor, ...joinNotes(own, gaugeNotes) } };
  };
  return (await storedResult(work, plan, 'gauge-bias', fit, gaugesId)).meta;
}
