import type { AccountStep, PlaceAccount, StepName } from './account.ts';

const GRADES = { good: 0.7, fair: 0.4 };
/** A step that changes less than either is not worth naming. */
const NOTABLE = { share: 0.05, mm: 0.05 };
const WELL_COVERED = 0.99;

const DOERS: Partial<Record<StepName, string>> = {
  clutter: 'removing clutter',
  blockage: 'allowing for blocked beams',
  attenuation: 'allowing for attenuation',
  polarimetry: 'the polarimetric rate',
  profile: 'the vertical profile',
  levelling: 'levelling the radars',
  gauges: 'the gauges',
};

function largestChange(steps: AccountStep[], totalMm: number): string {
  const size = ({ changeMm }: AccountStep): number => Math.abs(changeMm ?? 0);
  const largest = steps.reduce((most, step) => (size(step) > size(most) ? step : most));
  if (steps.every(({ changeMm }) => changeMm === null)) return 'no step corrected the total';
  if (size(largest) < Math.max(NOTABLE.mm, NOTABLE.share * totalMm)) return 'no step changed the total much';
  return `${DOERS[largest.step] ?? largest.step} ${(largest.changeMm ?? 0) > 0 ? 'added' : 'took off'} the most`;
}

/** A place's quality in one sentence. */
export function accountVerdict(
  { steps, quality, radarKm }: Pick<PlaceAccount, 'steps' | 'quality' | 'radarKm'>,
  distanceText = (km: number): string => `${Math.round(km)} km`,
): string {
  const { depthMm, coverage } = steps[steps.length - 1];
  if (depthMm === null) return 'The total is unknown: the radar could not see the rain here.';
  const shown = Number(quality?.toFixed(2));
  const grade = shown >= GRADES.good ? 'good' : shown >= GRADES.fair ? 'fair' : 'poor';
  const clauses = [
    radarKm === null
      ? 'a ready-made grid does not show how its rain was measured'
      : `the radar is ${distanceText(radarKm)} away`,
    ...(coverage < WELL_COVERED
      ? [`only ${Math.floor(100 * coverage)}% of the time and place was observed`]
      : []),
    largestChange(steps, depthMm),
  ];
  const opening = quality === null ? 'cannot be judged' : `is ${grade} (${shown.toFixed(2)} of 1)`;
  return `Quality ${opening}: ${clauses.slice(0, -1).join(', ')}, and ${clauses.at(-1)}.`;
}
