import type { AccountStep, StepName } from '../model/account.ts';
import { AMOUNT_STEP_NAMES } from '../model/amounts.ts';
import type { Settings } from '../model/settings.ts';

/** The steps that did not run, and why. */
export type StepsOff = Partial<Record<StepName, Pick<AccountStep, 'state' | 'note'>>>;

const BY_SETTINGS = { state: 'off', note: "Turned off in this storm's settings" } as const;
const BY_PRODUCER = { state: 'not-run', note: "Left to the grid's producer" } as const;

/** As far as the settings and the kind of data tell. */
export function stepsOff(settings: Settings, isGridded: boolean): StepsOff {
  const { qc, amounts, amountSteps, method, humidity, sounding, modelEvaporation } = settings;
  const off: StepsOff = {};
  for (const step of ['clutter', ...AMOUNT_STEP_NAMES] as const) {
    const isOn = step === 'clutter' ? qc === 'on' : amounts !== 'off' && amountSteps.includes(step);
    if (isGridded || !isOn) off[step] = isGridded ? BY_PRODUCER : BY_SETTINGS;
  }
  if (method === 'none') off.drift = BY_SETTINGS;
  if (method !== 'full') off.evaporation = { state: 'off', note: 'Only the full method has it' };
  else if (humidity === null && !sounding && modelEvaporation === 'off')
    off.evaporation = { state: 'off', note: 'No humidity is given' };
  return off;
}
