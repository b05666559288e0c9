import type { GaugeCheck } from '../../../src-core/model/totals.ts';
import { joinNotes } from '../../../src-core/totals/notes.ts';
import { longestPeriodMs } from '../../../src-core/totals/periods.ts';
import { gaugeEdges, wholeSteps } from '../../../src-core/verify/gauge-pairs.ts';
import { NOTHING_TO_JUDGE } from '../../../src-core/verify/gauge-verdict.ts';
import type { Selection } from '../../api/contract.ts';
import { digest } from '../../library/digest.ts';
import { attachmentSource } from '../attachments/source.ts';
import { mapAtGauges } from './adjustment.ts';
import { windowSummary } from './frames.ts';
import { atGauges, fittedGauges } from './gauge-evidence.ts';
import { planFor } from './plan.ts';
import type { Plan } from './plan.ts';
import { storedResult } from './stored.ts';
import type { Work } from './work.ts';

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
    const { gauges: fitted } = await fittedGauges(work, plan, gaugesId, selection);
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
    const mapsMm = await mapAtGauges(work, plan, fitted);
    const request = {
      gauges,
      radar: { edgesMs, depthsMm },
      method: plan.settings.method,
      fitted,
      mapsMm,
      periodMs: longestPeriodMs(plan.used),
    };
    const scored = await work.pool.run('totals', 'scoreAtGauges', request, work.urgent);
    const summary = await windowSummary(work, fullPlan);
    const notes = joinNotes(scored, gaugeNotes, summary);
    const neverRan = summary.uncorrectedScans > 0 && summary.correctedScans === 0;
    return { meta: { ...scored, ...notes, verdict: neverRan ? NOTHING_TO_JUDGE : scored.verdict } };
  };
  const subject = `${gaugesId} ${digest(selection.leaveOut ?? [], selection.putBack ?? [])}`;
  return (await storedResult(work, plan, 'gauge-check', check, subject)).meta;
}
