// Each storm's gauges, which of them it uses, and how it is adjusted to them. The library keeps all three.

import type { GaugeChoices, GaugeUse } from '../../src-core/model/adjustment.ts';
import type { GaugeCheck } from '../../src-core/model/totals.ts';
import type { Selection } from '../../src-main/api/contract.ts';
import { library } from './library.svelte.ts';
import { preferences } from './preferences.svelte.ts';

/** The id of the storm's attachment of gauges. */
export function gaugesOf(stormId: number): string | undefined {
  return library.attachments.find(({ id }) => id === preferences.gaugesByStorm[stormId])?.id;
}

/** Names belong to one file, and a gauge that failed in one storm may be sound in the next. */
const choiceKey = (stormId: number): string => `${stormId} ${gaugesOf(stormId)}`;

export function gaugeChoicesOf(stormId: number): GaugeChoices {
  const { leaveOut, putBack }: GaugeChoices = preferences.gaugeChoices[choiceKey(stormId)] ?? {};
  return { leaveOut: leaveOut && [...leaveOut], putBack: putBack && [...putBack] };
}

export function chooseUse(
  stormId: number,
  { name, flag }: GaugeCheck['gauges'][number],
  use: GaugeUse,
): void {
  const { leaveOut, putBack } = gaugeChoicesOf(stormId);
  const listed = (names: string[] | undefined, isIn: boolean): string[] => [
    ...(names ?? []).filter((other) => other !== name),
    ...(isIn ? [name] : []),
  ];
  preferences.gaugeChoices[choiceKey(stormId)] = {
    leaveOut: listed(leaveOut, use === 'left-out'),
    putBack: listed(putBack, use === 'adjusts' && flag !== null),
  };
}

/** The part of a selection that says how the storm is adjusted. */
export function adjustmentOf(stormId: number): Omit<Selection, 'stormId'> {
  const [adjustTo, adjust] = [gaugesOf(stormId), preferences.adjustByGauges[choiceKey(stormId)]];
  return { ...gaugeChoicesOf(stormId), ...(adjustTo && adjust && { adjustTo, adjust }) };
}

export function chooseAdjustment(stormId: number, adjust: Selection['adjust']): void {
  preferences.adjustByGauges[choiceKey(stormId)] = adjust;
}
