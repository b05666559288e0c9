// A scan's rain as it stood before each step: the pipeline run again, with that step and the later ones off.

import { bandOf } from '../amounts/bands.ts';
import { shadowsLesson } from '../learn/shadows.ts';
import { AMOUNT_STEP_NAMES } from '../model/amounts.ts';
import type { AmountStep } from '../model/amounts.ts';
import type { Correction } from '../model/correction.ts';
import type { Field } from '../model/grid.ts';
import type { Scan, Volume } from '../model/scan.ts';
import type { Settings } from '../model/settings.ts';
import { correct, observe } from '../pipeline.ts';
import type { CorrectionInput, Knowledge, Observation, ScanAnalysis } from '../pipeline.ts';
import { stepsOff } from './steps-off.ts';
import type { Fields, Skip } from './undoing.ts';

export type StageInput = Omit<CorrectionInput, 'observation'> & {
  analysis: ScanAnalysis;
  knowledge: Knowledge;
  /** Under the settings as they are, if it is at hand. */
  observation?: Observation;
};

/** Why a step can do nothing to this volume. */
function hindrances(
  volume: Volume,
  { settings, knowledge }: StageInput,
): Partial<Record<AmountStep, string>> {
  const band = bandOf({ volume, settings });
  const hasPhase = volume.sweeps.some(({ moments }) => moments.phase ?? moments.specificPhase);
  const noBand = "the files do not give the radar's band";
  return {
    ...(!band?.dbPerDeg && { attenuation: band ? `too small to correct at ${band.name} band` : noBand }),
    ...(!(band && hasPhase) && { polarimetry: hasPhase ? noBand : 'the files have no differential phase' }),
    ...(!knowledge.profile?.strength && { profile: 'too little widespread rain to learn it from' }),
  };
}

/** A field for every step that is on. One that could not act shares the next step's. */
export function stagesOf(
  scan: Scan,
  input: StageInput,
  { aloftMmH, landingMmH, report }: Pick<Correction, 'aloftMmH' | 'landingMmH' | 'report'>,
): { before: Fields; skips: Skip[] } {
  const { settings, analysis, knowledge, ancillary } = input;
  const observed = (change: Partial<Settings>): Observation =>
    observe(scan, { ...settings, ...change }, analysis, knowledge, ancillary);
  const off = stepsOff(settings, scan.kind === 'grid');
  const before: Fields = { evaporation: landingMmH };
  const skips: Skip[] = [];

  if (report.budget.evaporatedM3H > 0) {
    const observation = input.observation ?? observed({});
    const saturated = { ...settings, humidity: 100 };
    before.evaporation = correct({ ...input, observation, settings: saturated }, 'leave').landingMmH;
  }
  if (scan.kind === 'grid') return { before, skips };

  const hindered = hindrances(scan, input);
  const asked = AMOUNT_STEP_NAMES.filter((step) => !off[step]);
  const rateWith = (amountSteps: AmountStep[]): Field =>
    observed(amountSteps.length > 0 ? { amountSteps } : { amounts: 'off' }).aloft.rateMmH;
  let rateMmH = aloftMmH;
  for (const [index, step] of [...asked.entries()].reverse()) {
    const reason = hindered[step];
    if (reason) skips.push({ step, reason });
    else rateMmH = rateWith(asked.slice(0, index).filter((earlier) => !hindered[earlier]));
    before[step] = rateMmH;
  }
  if (!off.blockage && !ancillary.terrain?.length && shadowsLesson(knowledge.shadows).strength === 0)
    skips.push({ step: 'blockage', reason: 'too little rain to show shadows, and no terrain is loaded' });
  if (!off.clutter) before.clutter = observed({ qc: 'off', amounts: 'off' }).aloft.rateMmH;
  return { before, skips };
}
