// From the totals before each step to a place's account.

import { ACCOUNT_STEPS, withChanges } from '../model/account.ts';
import type { AccountStep, StepName } from '../model/account.ts';
import type { TotalSummary } from '../model/totals.ts';
import type { StepsOff } from './steps-off.ts';
import type { Skip, UndoneStep } from './undoing.ts';

/** What one scan's undoing shows of the steps. */
export interface ScanSteps {
  /** Those that changed any cell. */
  acted: UndoneStep[];
  skips: Skip[];
}

export type Standing = Pick<AccountStep, 'step' | 'state' | 'note'>;
export type Depth = Pick<AccountStep, 'depthMm' | 'coverage'>;
type Drifted = Pick<TotalSummary, 'scanCount' | 'correctedScans' | 'uncorrectedScans'>;

/** Few storms have these, so they are listed only where they acted. */
const SELDOM: StepName[] = ['polarimetry', 'levelling'];
const NOTABLE_SHARE = 0.01;

const NO_DRIFT = 'no wind or height is known for the rain';
const capitalised = (text: string): string => text[0].toUpperCase() + text.slice(1);
const inScans = (count: number, all: number): string => (count < all ? ` in ${count} of ${all} scans` : '');

function standingOf(step: StepName, scans: ScanSteps[], radarCount: number): Omit<Standing, 'step'> {
  const hasActed = scans.some(({ acted }) => acted.some((one) => one === step));
  const byScan = scans.map(({ skips }) => skips.filter((skip) => skip.step === step));
  const skips = byScan.flat();
  if (skips.length === 0) {
    const idle = step === 'evaporation' ? 'None in the air that is given' : 'Nothing found to correct';
    return { state: 'ran', note: hasActed ? '' : idle };
  }
  const reasons = [...new Set(skips.map(({ reason }) => reason))].join('; ');
  const radars = [...new Set(skips.map(({ radar }) => radar))];
  const which = radars.length < radarCount ? ` for ${radars.join(', ')}` : '';
  const when = inScans(byScan.filter((own) => own.length > 0).length, scans.length);
  return hasActed || which || when
    ? { state: 'ran', note: `Not run${which}${when}: ${reasons}` }
    : { state: 'not-run', note: capitalised(reasons) };
}

/** Whether each step ran in a window, which is the same for all its places. */
export function standings(off: StepsOff, scans: ScanSteps[], drifted: Drifted, radarCount = 1): Standing[] {
  const { scanCount, correctedScans, uncorrectedScans } = drifted;
  const neverFell = correctedScans === 0 && uncorrectedScans > 0;
  const standing = (step: StepName): Omit<Standing, 'step'> => {
    if (step === 'measured' || step === 'gauges') return { state: 'ran', note: '' };
    if (neverFell && (step === 'drift' || step === 'evaporation'))
      return { state: 'not-run', note: capitalised(NO_DRIFT) };
    if (step !== 'drift') return standingOf(step, scans, radarCount);
    const note = uncorrectedScans > 0 ? `Not run${inScans(uncorrectedScans, scanCount)}: ${NO_DRIFT}` : '';
    return { state: 'ran', note };
  };
  const acted = new Set<StepName>(scans.flatMap((scan) => scan.acted));
  return (Object.keys(ACCOUNT_STEPS) as StepName[])
    .filter((step) => acted.has(step) || !SELDOM.includes(step))
    .map((step) => ({ step, ...(off[step] ?? standing(step)) }));
}

/** A step that makes rain unknown lowers the total, and must not pass for having found less rain. */
function coverageNote(before: Depth, after: Depth): string {
  const gained = after.coverage - before.coverage;
  if (Math.abs(gained) < NOTABLE_SHARE) return '';
  const share = `${Math.round(100 * Math.abs(gained))}% of the time and place`;
  return gained > 0 ? `Fills in ${share}` : `Makes ${share} unknown`;
}

/** `before` has the total before each step that changed anything, and `total` is the one after them all. */
export function accountSteps(
  steps: Standing[],
  before: Partial<Record<StepName, Depth>>,
  total: Depth,
): AccountStep[] {
  const after = steps.map((_, k) => steps.slice(k + 1).flatMap(({ step }) => before[step] ?? [])[0] ?? total);
  return withChanges(
    steps.map(({ step, state, note }, k) => ({
      step,
      state,
      ...after[k],
      note: [note, k > 0 && coverageNote(after[k - 1], after[k])].filter(Boolean).join('. '),
    })),
  );
}
