// Whether gauges may adjust a total, and what the user is told of it.

import type { AdjustmentSummary, AdjustMethod, GaugeFlag } from '../model/adjustment.ts';
import { firstFew, InputError } from '../model/errors.ts';
import type { Notes } from '../model/errors.ts';
import type { Field } from '../model/grid.ts';
import { askFor } from '../model/reader-options.ts';
import { biasWarnings, isWet, MAX_FACTOR, meanFieldBias, WET_MM } from './gauge-bias.ts';
import { adjusters } from './gauge-fit.ts';
import type { FittedGauge } from './gauge-fit.ts';
import { backgroundFactor, LOCAL_BOUND, REACH_KM, sawRain } from './gauge-local.ts';
import { doubtWarnings } from './gauge-suspects.ts';

/** Of more faulty gauges than this, the rest are only named. */
const FAULTS_TOLD = 5;
const DRIZZLE_MM = 1;
const FAULT_WORDS: Record<GaugeFlag['kind'], string> = {
  dead: 'dead',
  stuck: 'stuck',
  outlier: 'an outlier',
  suspect: 'misread',
};

const quoted = (gauges: FittedGauge[]): string => firstFew(gauges.map(({ name }) => `"${name}"`));
const heldSuspects = (gauges: FittedGauge[]): FittedGauge[] =>
  gauges.filter(({ flag, use }) => flag?.kind === 'suspect' && use === 'scores');

function suspectWarnings(gauges: FittedGauge[]): string[] {
  return doubtWarnings(
    gauges,
    gauges.map(({ flag, use }) => (flag?.kind === 'suspect' && use !== 'left-out' ? flag.reason : null)),
  );
}

export function flagNotes(gauges: FittedGauge[]): Notes {
  const faulty = gauges.filter(({ flag, use }) => flag && flag.kind !== 'suspect' && use !== 'left-out');
  const told = faulty.slice(0, FAULTS_TOLD).map(({ name, flag, use }) => {
    const { kind, reason } = flag as GaugeFlag;
    const fate = use === 'adjusts' ? 'It was put back, and adjusts all the same' : 'It adjusts nothing';
    return `The gauge "${name}" seems ${FAULT_WORDS[kind]}: it shows ${reason}. ${fate}.`;
  });
  const [rest, leftOut] = [faulty.slice(FAULTS_TOLD), gauges.filter(({ use }) => use === 'left-out')];
  return {
    warnings: [
      ...suspectWarnings(gauges),
      ...told,
      ...(rest.length > 0 ? [`More gauges seem out of order: ${quoted(rest)}.`] : []),
    ],
    assumptions: leftOut.length > 0 ? [`Gauges left out as asked: ${quoted(leftOut)}.`] : [],
  };
}

/** Why these gauges may not adjust a total; null if they may. */
export function refusalOf(gauges: FittedGauge[], method: AdjustMethod): InputError | null {
  const [wet, suspects] = [adjusters(gauges).filter(isWet), heldSuspects(gauges)];
  if (suspects.length > 0 && wet.length <= suspects.length) {
    const doubts = suspectWarnings(gauges).join(' ');
    return askFor('suspectGauges', `the total was not adjusted. ${doubts} If the gauges are right`);
  }
  const because = (cause: string): InputError =>
    new InputError(`the total cannot be adjusted to these gauges: ${cause}`);
  const paired = gauges.filter(({ isPaired }) => isPaired);
  if (paired.length === 0) return because('the radar observed none of their readings');
  if (paired.every(({ use }) => use !== 'adjusts'))
    return because(`all that the radar covers are flagged or left out (${quoted(paired)})`);
  // Drizzle is weak evidence. Real rain that only one of the two saw points to a fault.
  const isDrizzle = adjusters(gauges).every(({ gaugeMm, radarMm }) => gaugeMm + radarMm < DRIZZLE_MM);
  if (wet.length === 0)
    return method === 'local' && isDrizzle
      ? null
      : because(`at no gauge did both it and the radar see ${WET_MM} mm in this storm`);
  return meanFieldBias(wet) === null
    ? because(
        `gauges and radar differ over ${MAX_FACTOR} times; check the gauges' units, time zone and positions`,
      )
    : null;
}

const gaugeCount = (gauges: FittedGauge[], method: AdjustMethod): number =>
  adjusters(gauges).filter(method === 'local' ? sawRain : isWet).length;

export function adjustmentNotes(
  gauges: FittedGauge[],
  method: AdjustMethod,
): Notes & { description: string } {
  const [used, count, flags] = [adjusters(gauges), gaugeCount(gauges, method), flagNotes(gauges)];
  const counted = `${count} ${count === 1 ? 'gauge' : 'gauges'}`;
  const biasFactor = meanFieldBias(used);
  const description =
    method === 'local'
      ? `The surface rain is adjusted locally to ${counted} over the whole storm, by at most ${LOCAL_BOUND} times either way. ` +
        `Beyond ${REACH_KM} km from them, and in rain unlike theirs, the factor is ${backgroundFactor(used).toFixed(2)}.`
      : `The surface rain is multiplied by ${biasFactor?.toFixed(2)}, to match ${counted} over the whole storm.`;
  const warnings = [
    heldSuspects(gauges).length > 0 &&
      'The adjustment leaves out the gauges in doubt (--suspect-gauges use keeps them in).',
    count === 0
      ? 'Next to no rain fell at the gauges, so the adjustment has next to nothing to go by.'
      : count < 3 && `The bias adjustment rests on only ${counted}.`,
  ].filter((warning) => warning !== false);
  return {
    warnings: [...flags.warnings, ...biasWarnings(biasFactor), ...warnings],
    assumptions: [description, ...flags.assumptions],
    description,
  };
}

/** The factors' range is that over the rain in `depthsMm`. */
export function summariseAdjustment(
  { gauges, method, factors }: { gauges: FittedGauge[]; method: AdjustMethod; factors: Field },
  depthsMm: Field,
  changePercent: number,
): AdjustmentSummary {
  let [least, greatest] = [Infinity, 0];
  for (let cell = 0; cell < factors.length; cell++) {
    if (!(depthsMm[cell] > 0)) continue;
    least = Math.min(least, factors[cell]);
    greatest = Math.max(greatest, factors[cell]);
  }
  if (greatest === 0) least = greatest = factors[0];
  return {
    method,
    gaugeCount: gaugeCount(gauges, method),
    leftOut: gauges.filter(({ use }) => use !== 'adjusts').map(({ name }) => name),
    leastFactor: least,
    greatestFactor: greatest,
    changePercent,
  };
}
