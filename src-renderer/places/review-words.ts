// A review's answers as sentences, for the window and the report alike.

import { passesThreshold, rarestOf, returnPeriodText } from '../../src-core/model/review.ts';
import type { GreatestDepth, MapReview, PlaceReview } from '../../src-core/model/review.ts';
import { MINUTE_MS } from '../../src-core/model/time.ts';
import { amount, brief, quantity, shownUnit, UNKNOWN } from '../units/quantities.ts';
import { durationText, windowText } from '../units/times.ts';

export const minutesText = (minutes: number): string => durationText(minutes * MINUTE_MS);

export const boundedAmount = ({ depthMm, lowerBound }: GreatestDepth): string =>
  `${lowerBound ? '≥ ' : ''}${amount(depthMm, 'mm')}`;

export const periodText = ({ returnPeriod, lowerBound }: GreatestDepth): string =>
  returnPeriodText(returnPeriod, lowerBound !== null);

const depthIn = ({ depthMm, minutes, lowerBound }: GreatestDepth): string =>
  `${lowerBound ? 'at least ' : ''}${quantity(depthMm, 'mm')} in ${minutesText(minutes)}`;

export const volumeUnit = (): string => shownUnit('million m³').label;

/** To three figures, since catchments come in every size. */
export const volumeAmount = (volumeM3: number | null): string =>
  volumeM3 === null ? UNKNOWN : brief((volumeM3 / 1e6) * shownUnit('million m³').factor);

export const volumeText = (volumeM3: number): string => `${volumeAmount(volumeM3)} ${volumeUnit()}`;

export const areaText = (areaKm2: number): string => quantity(areaKm2, 'km²');

/** Every duration that is longer than the window holds its total, so one of those is enough. */
export function worthShowing(greatest: GreatestDepth[], windowMs: number): GreatestDepth[] {
  return greatest.filter(
    ({ thresholdMm }, k) => thresholdMm !== null || k === 0 || greatest[k - 1].minutes * MINUTE_MS < windowMs,
  );
}

/** Once for each reason. */
export function lowerBoundNotes(depths: GreatestDepth[]): string[] {
  const bounded = depths.filter(({ lowerBound }) => lowerBound);
  return [...new Set(bounded.map(({ lowerBound }) => lowerBound))].map((reason) => {
    const minutes = new Set(bounded.filter((one) => one.lowerBound === reason).map((one) => one.minutes));
    const isAll = minutes.size === depths.length;
    return `≥ is a lower bound${isAll ? '' : ` (${[...minutes].map(minutesText).join(', ')})`}: ${reason}.`;
  });
}

function thresholdSentence(place: PlaceReview): string | false {
  const { greatest, areaKm2 } = place;
  // Cells of a catchment may pass a threshold that its mean does not.
  const subject = areaKm2 === null || 'grid' in place ? 'It' : 'Its mean';
  const set = greatest.filter(({ thresholdMm }) => thresholdMm !== null);
  const passed = set.filter(passesThreshold).map(({ minutes }) => minutesText(minutes));
  if (passed.length > 0)
    return `${subject} passed your threshold for ${new Intl.ListFormat('en-GB').format(passed)}.`;
  const isSure = set.every(({ lowerBound }) => !lowerBound);
  return set.length > 0 && `${subject} passed no threshold${isSure ? '' : ' in what was observed'}.`;
}

function raritySentence(place: PlaceReview): string | false {
  const rarest = rarestOf(place);
  if (!rarest?.returnPeriod)
    return place.tableDistanceKm !== null && 'The table has none of these durations.';
  const { returnPeriod, returnPeriodRange: range } = rarest;
  if (returnPeriod.is === 'under')
    return `No depth observed reached the table's ${returnPeriod.years}-year depth.`;
  const [least, most] = range?.map((period) => returnPeriodText(period).replace('about ', '')) ?? [];
  const note =
    returnPeriod.is === 'over'
      ? ', where the table ends'
      : range
        ? ` (${least.replace(/ years?$/, '')} to ${most} by the table's bounds)`
        : '';
  return `The rarest was ${depthIn(rarest)}: a return period of ${periodText(rarest)}${note}.`;
}

/** Empty without a threshold or a table. */
export const verdictText = (place: PlaceReview): string =>
  [thresholdSentence(place), raritySentence(place)].filter(Boolean).join(' ');

export function extentText({ overThresholdKm2, areaByYears }: MapReview): string {
  const reached = areaByYears.filter(({ areaKm2 }) => areaKm2 > 0);
  const ends = [...new Set([reached.at(0), reached.at(-1)])].flatMap((one) =>
    one ? `${areaText(one.areaKm2)} reached the ${one.years}-year depth` : [],
  );
  const parts = [...(overThresholdKm2 ? [`${areaText(overThresholdKm2)} passed a threshold`] : []), ...ends];
  return parts.length > 0 ? `${parts.join('; ')}.` : '';
}

/** The wettest hour, or where the window is shorter, its wettest burst. */
export function burstText({ greatest }: PlaceReview): string {
  const whole = greatest.filter(({ minutes, fromMs, toMs }) => toMs - fromMs >= minutes * MINUTE_MS);
  const burst = whole.findLast(({ minutes }) => minutes <= 60) ?? greatest.at(0);
  return burst?.depthMm ? `The heaviest spell brought ${depthIn(burst)} (${windowText(burst)}).` : '';
}
