// What rain does to the wave on its way: it weakens it, and its flattened drops delay and favour the horizontal part.
// The laws here start from the drops' shapes, and share nothing with the relations that amounts/ corrects by.

import { packValues, unpackValues } from '../model/moment.ts';
import { NO_ECHO } from '../model/scan.ts';
import type { Moment, Sweep, Volume } from '../model/scan.ts';
import { gaussian, seededRandom } from './random.ts';
import type { Random } from './random.ts';

export interface Propagation {
  band: keyof typeof BANDS;
  /** Multiplies the loss, as cold rain and very big drops do. */
  lossScale?: number;
  /** Without it, the radar gives no polarimetric moments. */
  phase?: { offsetDeg: number; noiseDeg: number; foldDeg: 180 | 360 };
}

/** One way, the loss is `a R^b` dB a kilometre. */
const BANDS = {
  S: { wavelengthM: 0.107, a: 0.0003, b: 1 },
  C: { wavelengthM: 0.054, a: 0.0022, b: 1.17 },
  X: { wavelengthM: 0.032, a: 0.0074, b: 1.31 },
};
const INTERCEPT_PER_M3_MM = 8000;
const STEP_MM = 0.1;
const STEPS_PER_DB = 10;
const STRONGEST_DBZ = 65;

interface Rain {
  rateMmH: number;
  lossDbKm: number;
  kdpDegKm: number;
  zdrDb: number;
}

/** Height over width, for a diameter in millimetres. */
const axisRatio = (d: number): number =>
  Math.min(1, 0.9951 + 0.0251 * d - 0.03644 * d ** 2 + 0.005303 * d ** 3 - 0.0002492 * d ** 4);

/** Of an exponential spectrum with this reflectivity, its drops scattering as small spheroids. */
export function rainOf(dbz: number, { band, lossScale = 1 }: Propagation): Rain {
  const { wavelengthM, a, b } = BANDS[band];
  const slopePerMm = ((720 * INTERCEPT_PER_M3_MM) / 10 ** (dbz / 10)) ** (1 / 7);
  let [rateMmH, flattenedGM3, horizontal, vertical] = [0, 0, 0, 0];
  for (let d = STEP_MM / 2; d < 8; d += STEP_MM) {
    const perM3 = INTERCEPT_PER_M3_MM * Math.exp(-slopePerMm * d) * STEP_MM;
    const waterGM3 = (perM3 * Math.PI * d ** 3) / 6000;
    rateMmH += 3.6 * waterGM3 * Math.max(0, 9.65 - 10.3 * Math.exp(-0.6 * d));
    flattenedGM3 += waterGM3 * (1 - axisRatio(d));
    horizontal += perM3 * d ** 6;
    vertical += perM3 * d ** 6 * axisRatio(d) ** (7 / 3);
  }
  const kdpDegKm = (0.18 * 3.75 * flattenedGM3) / wavelengthM;
  return {
    rateMmH,
    lossDbKm: lossScale * a * rateMmH ** b,
    kdpDegKm,
    zdrDb: 10 * Math.log10(horizontal / vertical),
  };
}

function propagateSweep(
  sweep: Sweep,
  rains: Rain[],
  { phase }: Propagation,
  sensitivityDbz: number,
  random: Random,
): Sweep {
  const { reflectivity } = sweep.moments;
  if (!reflectivity) return sweep;
  const { gates, firstGateM, gateSpacingM } = reflectivity;
  const dbz = unpackValues(reflectivity);
  const [phidp, kdp, zdr] = [0, 0, 0].map(() => new Float32Array(dbz.length).fill(NaN));
  const { offsetDeg = 0, noiseDeg = 0, foldDeg = 360 } = phase ?? {};
  for (let start = 0; start < dbz.length; start += gates) {
    let [lossDb, phaseDeg] = [0, offsetDeg];
    for (let gate = 0, at = start; gate < gates; gate++, at++) {
      if (!(dbz[at] > NO_ECHO)) continue;
      const rain = rains[Math.round(STEPS_PER_DB * Math.min(STRONGEST_DBZ, Math.max(0, dbz[at])))];
      // There and back through half the gate, up to its centre, and then through the other half.
      const [halfDb, halfDeg] = [
        (rain.lossDbKm * gateSpacingM) / 1000,
        (rain.kdpDegKm * gateSpacingM) / 1000,
      ];
      dbz[at] -= lossDb + halfDb;
      const seenDeg = phaseDeg + halfDeg + noiseDeg * gaussian(random);
      lossDb += 2 * halfDb;
      phaseDeg += 2 * halfDeg;
      if (dbz[at] < sensitivityDbz + 20 * Math.log10((firstGateM + gate * gateSpacingM) / 1000))
        dbz[at] = NO_ECHO;
      else
        [phidp[at], kdp[at], zdr[at]] = [
          seenDeg - foldDeg * Math.floor(seenDeg / foldDeg),
          rain.kdpDegKm,
          rain.zdrDb,
        ];
    }
  }
  const moment = (quantity: string, values: Float32Array, step: number): Moment => ({
    ...reflectivity,
    quantity,
    ...packValues(values, step),
  });
  const polarimetric = phase && {
    phase: moment('PHIDP', phidp, 0.025),
    specificPhase: moment('KDP', kdp, 0.002),
    differentialReflectivity: moment('ZDR', zdr, 0.002),
  };
  return {
    ...sweep,
    moments: { ...sweep.moments, reflectivity: moment('DBZH', dbz, 0.01), ...polarimetric },
  };
}

/** The volume as a radar of that band sees it, with all its echo taken as rain. `sensitivityDbz` is at 1 km. */
export function propagated(
  volume: Volume,
  propagation: Propagation,
  sensitivityDbz: number,
  seed: number,
): Volume {
  const random = seededRandom(seed);
  const rains = Array.from({ length: STRONGEST_DBZ * STEPS_PER_DB + 1 }, (_, step) =>
    rainOf(step / STEPS_PER_DB, propagation),
  );
  const sweeps = volume.sweeps.map((sweep) =>
    propagateSweep(sweep, rains, propagation, sensitivityDbz, random),
  );
  return { ...volume, wavelengthM: BANDS[propagation.band].wavelengthM, sweeps };
}
