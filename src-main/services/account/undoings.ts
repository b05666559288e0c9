// Each scan's way back through the steps. It is made when an account is first asked for, and then serves every
// place and window.

import type { Correction } from '../../../src-core/model/correction.ts';
import type { ScanSteps } from '../../../src-core/review/account.ts';
import { stepsOff } from '../../../src-core/review/steps-off.ts';
import { UNDONE_STEPS } from '../../../src-core/review/undoing.ts';
import { inOrder } from '../../jobs/in-order.ts';
import type { Urgency } from '../../jobs/pool.ts';
import { SharedWork } from '../../jobs/shared-work.ts';
import { unpack } from '../../library/packing.ts';
import { eachRadar } from '../mosaics/blender.ts';
import { isMosaicRef } from '../mosaics/mosaic-refs.ts';
import type { ScanRef } from '../scans/scan-refs.ts';
import { packed } from '../totals/frames.ts';
import type { Plan } from '../totals/plan.ts';
import type { Work } from '../totals/work.ts';
import type { Undoing } from './tasks.ts';

const KIND = 'undoing';
const underWay = new SharedWork<Undoing>();

async function compute(work: Work, plan: Plan, ref: ScanRef, urgency: Urgency): Promise<Undoing> {
  const { corrections, pool } = work;
  const { recipe, settings } = plan;
  const correction = await packed(work, plan, ref);
  if (!isMosaicRef(ref)) {
    const inputs = await corrections.scanInputs(recipe, ref, urgency);
    return pool.run('account', 'undo', { inputs, correction }, urgency);
  }
  const { sites, timeMs } = ref;
  const radars = await eachRadar(await corrections.blender.inputs(ref, urgency), (inputs) =>
    pool.run('account', 'radar', { inputs, sites, timeMs }, urgency),
  );
  const levelBy = ref.levelBy && (await corrections.blender.overlaps(recipe, ref.levelBy, urgency));
  return pool.run('account', 'undoMosaic', { radars, sites, settings, levelBy, correction }, urgency);
}

function computeAndStore(work: Work, plan: Plan, ref: ScanRef, urgency: Urgency): Promise<Undoing> {
  return underWay.run(`${ref.id} ${ref.key} ${plan.recipe.correctionKey}`, urgency, async (shared) => {
    const undoing = await compute(work, plan, ref, shared);
    work.corrections.store(plan.recipe, ref, undoing, KIND);
    return undoing;
  });
}

/** Where drift is the only step, as in most composites, no file need be read again. */
async function hasStepsToUndo(work: Work, plan: Plan, ref: ScanRef): Promise<boolean> {
  const off = stepsOff(plan.settings, plan.recipe.storm.gridded);
  const isOn = UNDONE_STEPS.filter((step) =>
    step === 'levelling' ? isMosaicRef(ref) && ref.levelBy : !off[step],
  );
  if (isOn.some((step) => step !== 'evaporation')) return true;
  return (
    isOn.length > 0 &&
    unpack<Correction>(await packed(work, plan, ref), ['report']).report.budget.evaporatedM3H > 0
  );
}

/** For each scan that the window rests on. */
export async function scanSteps(work: Work, plan: Plan): Promise<Map<ScanRef, ScanSteps>> {
  const found = new Map<ScanRef, ScanSteps>();
  const missing: ScanRef[] = [];
  for (const ref of plan.used) {
    const stored = work.library.results.meta<ScanSteps>(work.corrections.address(plan.recipe, ref, KIND));
    found.set(ref, stored ?? { acted: [], skips: [] });
    if (!stored && (await hasStepsToUndo(work, plan, ref))) missing.push(ref);
  }
  const urgency = work.expect(missing.length);
  await inOrder(missing, work.pool.threads + 1, async (ref) => {
    found.set(ref, (await computeAndStore(work, plan, ref, urgency)).meta);
    work.advance();
  });
  return found;
}

export async function packedUndoing(work: Work, plan: Plan, ref: ScanRef): Promise<Uint8Array> {
  const stored = work.library.results.data(work.corrections.address(plan.recipe, ref, KIND));
  return stored ?? (await computeAndStore(work, plan, ref, work.urgent)).data;
}
