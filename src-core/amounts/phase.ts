// Flattened drops delay the horizontal wave, so the differential phase rises along a ray with the rain that it has
// crossed. Neither the radar's calibration nor a loss of signal changes that rise, and tumbling hail adds little to it.

import { knownSum } from '../model/field-arithmetic.ts';
import type { Band } from './bands.ts';
import type { Beam } from './beam.ts';
import { stretchesOf, usualTurns, warmStretches } from './path.ts';
import type { Stretches } from './path.ts';
import { fitRises, unfolded } from './phase-fit.ts';
import { phaseSources, readPhase } from './phase-gates.ts';
import type { Circumstances } from './step.ts';

/** The mean step from gate to gate in a stretch of rain: noise, and the steepest real rise. */
const ROUGHEST = { deg: 12, degPerKm: 15 };
/** With more of its rain rougher than that, what passes in a sweep passes by chance. */
const MOST_ROUGH_SHARE = 0.35;
/** In degrees a kilometre: rain in which the phase must be smooth, and must rise. */
const TELLING_TURN = 0.15;
/** Along a ray with less rain than turns it by this, the phase is not read. */
const LEAST_TURN_DEG = 0.1;
const FEWEST_TELLING = 200;
const LEAST_SHARE_OF_USUAL = 0.15;

/** A measured rise counts up to this many times that of usual rain, so that no jump of the phase makes a flood. */
export const MOST_TIMES_USUAL = 8;

export interface PhaseRises {
  /** By stretch: never negative, and NaN where the phase says nothing. */
  risesDeg: Float32Array;
  /** The mean step from gate to gate in rain. */
  noiseDeg: number;
}

/** Each stretch's mean phase, and its mean step from gate to gate; NaN unless most of its gates have a phase. */
function averageStretches(
  gatesDeg: Float32Array,
  { count, gatesEach }: Stretches,
  meansDeg: Float32Array,
  stepsDeg: Float32Array,
): void {
  for (let stretch = 0; stretch < count; stretch++) {
    const end = Math.min(gatesDeg.length, (stretch + 1) * gatesEach);
    let known = 0,
      sumDeg = 0,
      roughDeg = 0,
      phaseDeg = NaN;
    for (let gate = Math.max(1, stretch * gatesEach); gate < end; gate++) {
      const stepDeg = unfolded(gatesDeg[gate] - gatesDeg[gate - 1]);
      if (Number.isNaN(stepDeg)) continue;
      phaseDeg = known++ === 0 ? gatesDeg[gate] : phaseDeg + unfolded(gatesDeg[gate] - phaseDeg);
      sumDeg += phaseDeg;
      roughDeg += Math.abs(stepDeg);
    }
    meansDeg[stretch] = 2 * known > gatesEach ? sumDeg / known : NaN;
    stepsDeg[stretch] = 2 * known > gatesEach ? roughDeg / known : NaN;
  }
}

function measure(beam: Beam, band: Band, circumstances: Circumstances): PhaseRises | null {
  const sources = phaseSources(beam, circumstances.volume.sweeps);
  if (!sources) return null;
  const stretches = stretchesOf(beam);
  const { count, lengthKm } = stretches;
  const { allRain } = warmStretches(beam, circumstances);
  const usualDeg = usualTurns(beam, band);
  const roughestDeg = ROUGHEST.deg + (ROUGHEST.degPerKm * beam.gateSpacingM) / 1000;
  const risesDeg = new Float32Array(beam.rays * count).fill(NaN);
  const [gatesDeg, meansDeg, stepsDeg] = [beam.gates, count, count].map((length) => new Float32Array(length));
  const telling = { count: 0, rough: 0, stepsDeg: 0, risesDeg: 0, usualDeg: 0 };
  for (let ray = 0, start = 0; ray < beam.rays; ray++, start += count) {
    if (knownSum(usualDeg.subarray(start, start + count)) < LEAST_TURN_DEG) continue;
    readPhase(beam, sources, ray, gatesDeg);
    averageStretches(gatesDeg, stretches, meansDeg, stepsDeg);
    for (let stretch = 0; stretch < count; stretch++)
      if (stepsDeg[stretch] > roughestDeg) meansDeg[stretch] = NaN;
    fitRises(meansDeg, risesDeg.subarray(start, start + count));
    for (let stretch = 0; stretch < allRain; stretch++) {
      if (usualDeg[start + stretch] < TELLING_TURN * lengthKm || Number.isNaN(stepsDeg[stretch])) continue;
      telling.count++;
      if (stepsDeg[stretch] > roughestDeg) telling.rough++;
      else telling.stepsDeg += stepsDeg[stretch];
      telling.risesDeg += risesDeg[start + stretch] || 0;
      telling.usualDeg += usualDeg[start + stretch];
    }
  }
  const isNoisy = telling.rough > MOST_ROUGH_SHARE * telling.count;
  const isFlat =
    telling.count >= FEWEST_TELLING && telling.risesDeg < LEAST_SHARE_OF_USUAL * telling.usualDeg;
  if (!isNoisy && !isFlat)
    return { risesDeg, noiseDeg: telling.stepsDeg / Math.max(1, telling.count - telling.rough) };
  if (telling.count >= FEWEST_TELLING) {
    const fault = isNoisy ? 'is too noisy' : 'does not rise with the echo';
    circumstances.notes.assumptions.push(
      `Where a sweep's differential phase ${fault}, its amounts come from reflectivity alone.`,
    );
  }
  return null;
}

const measured = new WeakMap<Beam, PhaseRises | null>();

/** Null where the sweep has no phase, or none to be trusted. */
export function phaseRises(beam: Beam, band: Band, circumstances: Circumstances): PhaseRises | null {
  if (!measured.has(beam)) measured.set(beam, measure(beam, band, circumstances));
  return measured.get(beam) ?? null;
}
