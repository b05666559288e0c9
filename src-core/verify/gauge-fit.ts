// What a whole storm shows of each gauge, and which gauges may adjust it.

import type { AdjustMethod, GaugeChoices, GaugeFlag, GaugeUse } from '../model/adjustment.ts';
import { firstFew, InputError } from '../model/errors.ts';
import type { Gauge } from '../model/places.ts';
import type { MethodName } from '../model/settings.ts';
import { meanFieldBias } from './gauge-bias.ts';
import { faultsOf, totalOfReadings } from './gauge-faults.ts';
import { backgroundFactor, localFactor } from './gauge-local.ts';
import type { GaugeSample } from './gauge-local.ts';
import type { GaugePair } from './gauge-pairs.ts';

export interface GaugeEvidence extends GaugeSample {
  name: string;
  /** Whether the radar observed any of its readings. */
  isPaired: boolean;
  flag: GaugeFlag | null;
}

export interface FittedGauge extends GaugeEvidence {
  use: GaugeUse;
}

/** `doubts` come from `doubtsAbout`. Without `stormsMm`, the readings are taken to span the storm. */
export function gaugeEvidence(
  gauges: readonly Gauge[],
  paired: readonly GaugePair[][],
  method: MethodName,
  { doubts = [], stormsMm = [] }: { doubts?: (string | null)[]; stormsMm?: number[] } = {},
): GaugeEvidence[] {
  const records = gauges.map(({ lat, lon }, index) => ({
    lat,
    lon,
    readings: paired[index].map((pair) => ({ ...pair, radarMm: pair.radarMm[method] as number })),
  }));
  // A gauge in the wrong unit is no witness against its neighbours.
  const faults = faultsOf(records.map((record, k) => (doubts[k] ? { ...record, readings: [] } : record)));
  return records.map(({ lat, lon, readings }, index) => {
    const { gaugeMm, radarMm } = totalOfReadings(readings);
    const reason = doubts[index];
    const flag: GaugeFlag | null = reason ? { kind: 'suspect', reason } : faults[index];
    const [{ name }, stormMm] = [gauges[index], stormsMm[index] || radarMm];
    return { name, lat, lon, gaugeMm, radarMm, stormMm, isPaired: readings.length > 0, flag };
  });
}

export function chooseGauges(
  evidence: readonly GaugeEvidence[],
  { leaveOut = [], putBack = [] }: GaugeChoices = {},
  usesSuspects = false,
): FittedGauge[] {
  const names = evidence.map(({ name }) => name);
  const unknown = [...leaveOut, ...putBack].find((name) => !names.includes(name));
  if (unknown !== undefined)
    throw new InputError(`no gauge is named "${unknown}"; the gauges are ${firstFew(names)}`);
  const both = leaveOut.find((name) => putBack.includes(name));
  if (both !== undefined) throw new InputError(`the gauge "${both}" cannot be both left out and put back`);
  return evidence.map((gauge) => {
    const { name, flag } = gauge;
    const isTrusted = !flag || putBack.includes(name) || (usesSuspects && flag.kind === 'suspect');
    return { ...gauge, use: leaveOut.includes(name) ? 'left-out' : isTrusted ? 'adjusts' : 'scores' };
  });
}

/** A gauge that was dry under a dry radar weighs nothing in either adjustment. */
export function adjusters(gauges: readonly FittedGauge[]): FittedGauge[] {
  return gauges.filter(({ use, gaugeMm, radarMm }) => use === 'adjusts' && gaugeMm + radarMm > 0);
}

/** For each gauge, the factor that the others give it; null where they give none. */
export function leaveOneOutFactors(gauges: readonly FittedGauge[], method: AdjustMethod): (number | null)[] {
  const used = adjusters(gauges);
  return gauges.map((gauge) => {
    const others = used.filter((other) => other !== gauge);
    if (!gauge.isPaired || others.length === 0) return null;
    return method === 'local' ? localFactor(others, gauge, backgroundFactor(others)) : meanFieldBias(others);
  });
}
