// What the whole storm shows of each gauge. The user's choices come after it, so that they recompute none of it.

import type { GaugeChoices } from '../../../src-core/model/adjustment.ts';
import type { Notes } from '../../../src-core/model/errors.ts';
import type { ReadGauge } from '../../../src-core/model/gauge-preview.ts';
import type { Gauge, PointPlace } from '../../../src-core/model/places.ts';
import { parseReaderOptions } from '../../../src-core/model/reader-options.ts';
import { MINUTE_MS } from '../../../src-core/model/time.ts';
import { footprintsOf } from '../../../src-core/totals/footprint.ts';
import type { PlaceSums } from '../../../src-core/totals/place-series.ts';
import { chooseGauges } from '../../../src-core/verify/gauge-fit.ts';
import type { FittedGauge, GaugeEvidence } from '../../../src-core/verify/gauge-fit.ts';
import { gaugeEdges, wholeSteps } from '../../../src-core/verify/gauge-pairs.ts';
import { attachmentSource } from '../attachments/source.ts';
import { totalFor } from './maps.ts';
import { sumsAtPlaces } from './places.ts';
import { withWindow } from './plan.ts';
import type { Plan } from './plan.ts';
import { storedResult } from './stored.ts';
import type { Work } from './work.ts';

export function pointsOf(gauges: Omit<PointPlace, 'kind'>[]): PointPlace[] {
  return gauges.map(({ name, lat, lon }) => ({ kind: 'point', name, lat, lon }));
}

export async function atGauges(
  work: Work,
  plan: Plan,
  gauges: Gauge[],
  edgesMs: number[],
): Promise<PlaceSums[]> {
  return (await sumsAtPlaces(work, plan, pointsOf(gauges), edgesMs)).sums;
}

/** The radar's steps for the cross-check: the finest at which gauges times steps stay within `MAX_CHECK_VALUES`. */
const CHECK_STEPS_MS = [5, 15, 60, 1440].map((minutes) => minutes * MINUTE_MS);
const MAX_CHECK_VALUES = 500_000;

/** Looks for gauges whose unit or clock the radar puts in doubt. They adjust nothing, unless the user has said so. */
async function crossCheck(work: Work, plan: Plan, gauges: ReadGauge[]): Promise<(string | null)[]> {
  const { fromMs: firstMs, toMs } = plan.scanned;
  const fits = (stepMs: number): boolean => (gauges.length * (toMs - firstMs)) / stepMs <= MAX_CHECK_VALUES;
  const stepMs = CHECK_STEPS_MS.find(fits) ?? CHECK_STEPS_MS[CHECK_STEPS_MS.length - 1];
  const fromMs = Math.ceil(firstMs / stepMs) * stepMs;
  const edgesMs = Array.from(
    { length: Math.floor((toMs - fromMs) / stepMs) + 1 },
    (_, step) => fromMs + step * stepMs,
  );
  const sums = await atGauges(work, plan, gauges, edgesMs);
  const radar = sums.map(({ surface }) => ({ fromMs, stepMs, depthsMm: wholeSteps(surface, edgesMs) }));
  return work.pool.run('totals', 'doubtGauges', { gauges, radar }, work.urgent);
}

/** In the file's order, with the notes on how it was read. */
export async function fittedGauges(
  work: Work,
  windowPlan: Plan,
  gaugesId: string,
  choices: GaugeChoices,
): Promise<{ gauges: FittedGauge[] } & Notes> {
  const source = attachmentSource(work.library, gaugesId, 'gauges');
  const plan = withWindow(windowPlan);
  const { method } = plan.settings;
  const weigh = async (): Promise<{ meta: { evidence: GaugeEvidence[] } & Notes }> => {
    const { gauges, ...notes } = await work.pool.run('totals', 'readGauges', source, work.urgent);
    const edgesMs = gaugeEdges(gauges, plan.scanned);
    const sums = await atGauges(work, plan, gauges, edgesMs);
    const depthsMm = sums.map(({ surface }) => ({ [method]: wholeSteps(surface, edgesMs) }));
    const doubts = await crossCheck(work, plan, gauges);
    const { grid, surfaceMm } = await totalFor(work, plan);
    const stormsMm = footprintsOf(pointsOf(gauges), grid).map(({ cells }) => surfaceMm[cells[0]]);
    const request = { gauges, radar: { edgesMs, depthsMm }, method, doubts, stormsMm };
    return {
      meta: { evidence: await work.pool.run('totals', 'weighGauges', request, work.urgent), ...notes },
    };
  };
  const { evidence, ...notes } = (await storedResult(work, plan, 'gauge-evidence', weigh, gaugesId)).meta;
  const usesSuspects = parseReaderOptions(source.options).suspectGauges === 'use';
  return { gauges: chooseGauges(evidence, choices, usesSuspects), ...notes };
}
