import { InputError } from '../../../src-core/model/errors.ts';
import type { Notes } from '../../../src-core/model/errors.ts';
import type { ReadGauge } from '../../../src-core/model/gauge-preview.ts';
import type { Gauge } from '../../../src-core/model/places.ts';
import { askFor, parseReaderOptions } from '../../../src-core/model/reader-options.ts';
import type { GaugeCheck } from '../../../src-core/model/totals.ts';
import { joinNotes } from '../../../src-core/totals/notes.ts';
import type { PlaceSums } from '../../../src-core/totals/place-series.ts';
import { MINUTE_MS } from '../../../src-core/totals/timeline.ts';
import {
  biasWarnings,
  isWet,
  MAX_FACTOR,
  meanFieldBias,
  WET_MM,
} from '../../../src-core/verify/gauge-bias.ts';
import { gaugeEdges, pairReadings, wholeSteps } from '../../../src-core/verify/gauge-pairs.ts';
import { stormPairs } from '../../../src-core/verify/gauge-scores.ts';
import { doubtWarnings } from '../../../src-core/verify/gauge-suspects.ts';
import { NOTHING_TO_JUDGE } from '../../../src-core/verify/gauge-verdict.ts';
import type { ReaderOptions, Selection } from '../../api/contract.ts';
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

/** The radar's steps for the cross-check: the finest at which gauges times steps stay within `MAX_CHECK_VALUES`. */
const CHECK_STEPS_MS = [5, 15, 60, 1440].map((minutes) => minutes * MINUTE_MS);
const MAX_CHECK_VALUES = 500_000;

/** Looks for gauges whose unit or clock the radar puts in doubt. They adjust nothing, unless the user has said so. */
async function crossCheck(
  work: Work,
  plan: Plan,
  gauges: ReadGauge[],
  options: ReaderOptions,
): Promise<{ warnings: string[]; isTrusted: boolean[] }> {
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
  const doubts = await work.pool.run('totals', 'doubtGauges', { gauges, radar }, work.urgent);
  const usesAll = parseReaderOptions(options).suspectGauges === 'use';
  return { warnings: doubtWarnings(gauges, doubts), isTrusted: doubts.map((doubt) => usesAll || !doubt) };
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
    const { warnings, isTrusted } = await crossCheck(work, fullPlan, gauges, source.options);
    const request = { gauges, radar: { edgesMs, depthsMm }, method: plan.settings.method, isTrusted };
    const scored = await work.pool.run('totals', 'scoreAtGauges', request, work.urgent);
    const summary = await windowSummary(work, fullPlan);
    const notes = joinNotes({ warnings, assumptions: [] }, scored, gaugeNotes, summary);
    const neverRan = summary.uncorrectedScans > 0 && summary.correctedScans === 0;
    return { meta: { ...scored, ...notes, verdict: neverRan ? NOTHING_TO_JUDGE : scored.verdict } };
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
    const paired = pairReadings(gauges, { edgesMs, depthsMm });
    const { warnings, isTrusted } = await crossCheck(work, plan, gauges, source.options);
    const pairs = stormPairs(paired, method, isTrusted).filter(isWet);
    const suspects = isTrusted.filter((trusted) => !trusted).length;
    if (suspects > 0 && pairs.length <= suspects)
      throw askFor(
        'suspectGauges',
        `the total was not adjusted. ${warnings.join(' ')} If the gauges are right`,
      );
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
        ...warnings,
        ...(suspects
          ? [`The adjustment leaves out the gauges in doubt (--suspect-gauges use keeps them in).`]
          : []),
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
