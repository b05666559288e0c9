// The steps that put the amount of rain right, as settings and reports name them.

export const AMOUNT_STEPS = {
  blockage: 'Blocked beams',
  attenuation: 'Attenuation',
  polarimetry: 'Polarimetric rate',
  profile: 'Vertical profile',
} as const;
export type AmountStep = keyof typeof AMOUNT_STEPS;
export const AMOUNT_STEP_NAMES = Object.keys(AMOUNT_STEPS) as AmountStep[];

/** A step is listed once it has been shown to help; see docs/validation.md. */
export const DEFAULT_AMOUNT_STEPS: readonly AmountStep[] = [
  'blockage',
  'attenuation',
  'polarimetry',
  'profile',
];

/** What one step did to a map. Over a window, the mean of its scans. */
export interface AmountChange {
  step: AmountStep;
  /** Of the water as it was measured, so the steps add up. */
  changePercent: number;
  addedM3H: number;
  /** What was known before the step, and is not after it. */
  unknownKm2: number;
}

/** `finalM3H` is the water after all the steps. */
export function withPercents(
  changes: Omit<AmountChange, 'changePercent'>[],
  finalM3H: number,
): AmountChange[] {
  const measuredM3H = changes.reduce((water, { addedM3H }) => water - addedM3H, finalM3H);
  const wholeM3H = measuredM3H > 1e-6 * finalM3H ? measuredM3H : finalM3H;
  return changes.map((change) => ({
    ...change,
    changePercent: wholeM3H > 0 ? (100 * change.addedM3H) / wholeM3H : 0,
  }));
}

export function meanChanges(
  scans: readonly { amounts?: AmountChange[]; budget: { aloftM3H: number } }[],
): AmountChange[] {
  const mean = (values: number[]): number => values.reduce((sum, value) => sum + value, 0) / scans.length;
  const all = scans.flatMap(({ amounts }) => amounts ?? []);
  const changes = AMOUNT_STEP_NAMES.flatMap((step) => {
    const own = all.filter((change) => change.step === step);
    const addedM3H = mean(own.map((change) => change.addedM3H));
    return own.length > 0
      ? [{ step, addedM3H, unknownKm2: mean(own.map((change) => change.unknownKm2)) }]
      : [];
  });
  return withPercents(changes, mean(scans.map(({ budget }) => budget.aloftM3H)));
}

export function changeText({ changePercent, unknownKm2 }: AmountChange): string {
  const size = Math.abs(changePercent);
  const water =
    size < 0.05 ? 'under 0.1%' : `${changePercent < 0 ? '-' : '+'}${size.toFixed(size < 9.95 ? 1 : 0)}%`;
  return unknownKm2 >= 0.5 ? `${water}, ${Math.round(unknownKm2)} km² unknown` : water;
}

const NOTE_OPENING = 'The amount of water is corrected for';

export function amountNotes(changes: readonly AmountChange[]): string[] {
  const parts = changes.map((change) => `${AMOUNT_STEPS[change.step].toLowerCase()} (${changeText(change)})`);
  return parts.length > 0 ? [`${NOTE_OPENING}: ${parts.join('; ')}.`] : [];
}

export const isAmountNote = (note: string): boolean => note.startsWith(NOTE_OPENING);
