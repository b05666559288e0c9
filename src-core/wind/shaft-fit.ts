// Explains the shifts between sweeps as
//
//     shift = c * elapsed + lean * (wind - c) * fall time
//
// for the echo's motion c and the lean: the share of the drift that the wind profile predicts which
// the rain shafts really show.

import { quantile } from '../model/quantile.ts';
import type { Velocity, WindLevel } from '../model/wind.ts';
import { windAtHeight } from './profile.ts';
import type { SweepShift } from './sweep-shifts.ts';
import { misfit, product, scaled, VectorFit, withFloor } from './vector-fit.ts';
import { mapValue } from './vector-map.ts';
import type { PlacedVector, VectorMap } from './vector-map.ts';

/** The big drops that make the echo fall at about this speed at sea level. */
export const ECHO_FALL_MS = 6.5;
/** Without evidence: between the upright shafts of convection and the full lean of widespread rain. */
export const USUAL_LEAN = 0.6;
export const USUAL_LEAN_ERROR = 0.3;
/** Gusts and draughts too small or too short for the radar to resolve. */
export const USUAL_SPREAD_MS = 1.5;
/** More than this is growth and decay, which move no rain. */
const GREATEST_SPREAD_MS = 2.5;
const GREATEST_LEAN = 1.2;
const STEPS = 4;
const PASSES = 8;
/** A shaft changes shape on its way down, so no shift is better than this, plus 1 m for each second of fall. */
const LEAST_ERROR_M = 200;
/** Patches of one storm, and pairs that share a sweep, repeat each other's errors. */
const REPEATS = 4;
/** Shifts higher than this say less and less about the fall below. */
const RELEVANT_M = 3000;
/** Of a patch of moderate rain. */
const USUAL_ENERGY = 0.1;

/** A shift, with the fall between its two heights and the echo's supposed motion there. */
export interface Shaft extends PlacedVector {
  elapsedS: number;
  fallS: number;
  wind: Velocity;
  motion: Velocity;
  /** Already applied to `information`. */
  weight: number;
}

/** Shifts without times are left out, since their motion and lean cannot be told apart. */
export function shaftsOf(
  shifts: SweepShift[],
  levels: WindLevel[],
  motion: VectorMap,
  slownessSPerM: (heightM: number) => number,
): Shaft[] {
  // Where all the rain is light, light shafts are the ones that matter.
  const usualEnergy = Math.min(
    USUAL_ENERGY,
    quantile(
      shifts.map(({ energy }) => energy),
      0.5,
    ),
  );
  return shifts.flatMap((shift) => {
    const { lowerM, upperM, eastM, northM, energy, elapsedS } = shift;
    if (elapsedS === null) return [];
    let slowness = 0;
    let uMs = 0;
    let vMs = 0;
    for (let step = 0; step < STEPS; step++) {
      const heightM = lowerM + ((step + 0.5) * (upperM - lowerM)) / STEPS;
      const here = slownessSPerM(heightM);
      const wind = windAtHeight(levels, heightM);
      slowness += here;
      uMs += wind.uMs * here;
      vMs += wind.vMs * here;
    }
    const fallS = (slowness * (upperM - lowerM)) / STEPS;
    // Heavy rain is what matters on the ground, so its shafts count for more.
    const weight =
      (Math.min(2, Math.sqrt(energy / usualEnergy)) * Math.exp(-Math.max(0, upperM - RELEVANT_M) / 1000)) /
      REPEATS;
    return {
      eastM,
      northM,
      east: shift.east,
      north: shift.north,
      elapsedS,
      information: scaled(withFloor(shift.information, LEAST_ERROR_M + fallS), weight),
      fallS,
      wind: { uMs: uMs / slowness, vMs: vMs / slowness },
      motion: {
        uMs: mapValue(motion, motion.east, eastM, northM),
        vMs: mapValue(motion, motion.north, eastM, northM),
      },
      weight,
    };
  });
}

export interface ShaftFit {
  lean: number;
  leanError: number;
  /** To add to the supposed motion. */
  motionChange: Velocity;
  motionErrorMs: number;
  /** How fast the shafts stray from the fit as they fall, along each axis. */
  spreadMs: number;
  /** At each shaft, the wind that would explain what is left of its shift. */
  leftovers: PlacedVector[];
}

/** Along one axis, for an echo that moves at `motionMs`. */
function predictedM({ elapsedS, fallS }: Shaft, lean: number, windMs: number, motionMs: number): number {
  return motionMs * elapsedS + lean * (windMs - motionMs) * fallS;
}

function eastResidualM(shaft: Shaft, lean: number, du: number): number {
  return shaft.east - predictedM(shaft, lean, shaft.wind.uMs, shaft.motion.uMs + du);
}

function northResidualM(shaft: Shaft, lean: number, dv: number): number {
  return shaft.north - predictedM(shaft, lean, shaft.wind.vMs, shaft.motion.vMs + dv);
}

/** A shift that is this far from its prediction is more and more likely to be a false match. */
export function trustOf({ information, weight }: Shaft, eastM: number, northM: number): number {
  return 1 / (1 + misfit(eastM, northM, information) / weight / 4);
}

/** What the fit leaves of a shaft's shift, in metres. */
interface Miss {
  shaft: Shaft;
  east: number;
  north: number;
  trust: number;
}

function asWind({ shaft: { eastM, northM, fallS, information }, east, north, trust }: Miss): PlacedVector {
  return {
    eastM,
    northM,
    east: east / fallS,
    north: north / fallS,
    information: scaled(information, trust * fallS ** 2),
  };
}

/** `motionErrorMs` says how far the supposed motion may be changed; at 0 it stands. */
export function fitShafts(
  shafts: Shaft[],
  motionErrorMs: number,
  expected = { share: USUAL_LEAN, error: USUAL_LEAN_ERROR },
): ShaftFit {
  let [lean, leanError, du, dv, errorMs] = [expected.share, expected.error, 0, 0, motionErrorMs];
  const trust = new Float64Array(shafts.length);
  for (let pass = 0; pass < PASSES; pass++) {
    // Motion and lean trade against each other, so both move in one Gauss-Newton step: `step` is the
    // change of motion at a fixed lean, and `trade` is how much of it each unit of lean takes back.
    const spreadMs = Math.max(motionErrorMs, 1e-6);
    const step = new VectorFit().addPrior(-du, -dv, spreadMs);
    const trade = new VectorFit().addPrior(0, 0, spreadMs);
    let precision = 1 / expected.error ** 2;
    let pull = (expected.share - lean) * precision;
    for (let k = 0; k < shafts.length; k++) {
      const shaft = shafts[k];
      const { wind, motion, elapsedS, fallS, information } = shaft;
      const leverS = elapsedS - lean * fallS || 1e-6;
      const east = eastResidualM(shaft, lean, du);
      const north = northResidualM(shaft, lean, dv);
      trust[k] = trustOf(shaft, east, north);
      const leanEast = (wind.uMs - motion.uMs - du) * fallS;
      const leanNorth = (wind.vMs - motion.vMs - dv) * fallS;
      step.addVector(east / leverS, north / leverS, information, trust[k] * (leverS * leverS));
      trade.addVector(leanEast / leverS, leanNorth / leverS, information, trust[k] * (leverS * leverS));
      precision += trust[k] * misfit(leanEast, leanNorth, information);
      pull += trust[k] * product(leanEast, leanNorth, information, east, north);
    }
    const [[stepU, stepV], [tradeU, tradeV]] = [step.solve(), trade.solve()];
    precision -= misfit(tradeU, tradeV, step);
    pull -= product(tradeU, tradeV, step, stepU, stepV);
    const change = Math.max(-lean, Math.min(GREATEST_LEAN - lean, pull / precision));
    lean += change;
    du += stepU - change * tradeU;
    dv += stepV - change * tradeV;
    leanError = 1 / Math.sqrt(precision);
    errorMs = step.worstError();
  }
  const misses = shafts.map((shaft, k) => ({
    shaft,
    east: eastResidualM(shaft, lean, du),
    north: northResidualM(shaft, lean, dv),
    trust: trust[k],
  }));
  const leftovers = misses.filter(({ shaft }) => shaft.fallS > 0).map(asWind);
  const motionChange = { uMs: du, vMs: dv };
  return { lean, leanError, motionChange, motionErrorMs: errorMs, spreadMs: spreadOf(misses), leftovers };
}

/**
 * The misses of the fit hold the error of matching, which is alike at all depths of fall, and the shafts' own straying,
 * which grows with the fall. So the spread is the slope of the squared miss against the squared time.
 */
function spreadOf(misses: Miss[]): number {
  const fit = new VectorFit();
  fit.addComponent(1, 0, LEAST_ERROR_M ** 2, 1 / (5 * LEAST_ERROR_M) ** 4);
  fit.addComponent(0, 1, USUAL_SPREAD_MS ** 2, 1 / USUAL_SPREAD_MS ** 4);
  for (const { shaft, east, north, trust } of misses) {
    const { information, weight, fallS } = shaft;
    const precision = (information.xx + information.yy) / weight;
    if (precision > 0)
      fit.addComponent(
        1,
        fallS ** 2,
        misfit(east, north, information) / weight / precision,
        (trust * weight * precision ** 2) / 4,
      );
  }
  return Math.min(GREATEST_SPREAD_MS, Math.sqrt(Math.max(0, fit.solve()[1])));
}

/** The measured shifts as a multiple of the predicted ones: near 1 for a right wind, near -1 for a reversed one. */
export function shiftAgreement(shafts: Shaft[]): { ratio: number; error: number } {
  let [along, squares] = [0, 0];
  for (const shaft of shafts) {
    const east = predictedM(shaft, USUAL_LEAN, shaft.wind.uMs, shaft.motion.uMs);
    const north = predictedM(shaft, USUAL_LEAN, shaft.wind.vMs, shaft.motion.vMs);
    along += product(east, north, shaft.information, shaft.east, shaft.north);
    squares += misfit(east, north, shaft.information);
  }
  return squares > 0
    ? { ratio: along / squares, error: 1 / Math.sqrt(squares) }
    : { ratio: 0, error: Infinity };
}
