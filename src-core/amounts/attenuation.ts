// Rain weakens the echo from behind it, in proportion to the rise of the differential phase (Bringi et al. 1990).
// Where no rise is measured, that of usual rain stands in, gate by gate (Hitschfeld and Bordan 1954). That estimate
// feeds on its own errors, so it is bounded. Both methods came by way of Py-ART and wradlib.

import { NO_ECHO } from '../model/scan.ts';
import { bandOf, turnTable, usualTurn } from './bands.ts';
import type { Band } from './bands.ts';
import type { Beam } from './beam.ts';
import { noteFreezingLevel, stretchesOf, warmStretches } from './path.ts';
import { MOST_TIMES_USUAL, phaseRises } from './phase.ts';
import type { Circumstances } from './step.ts';

const MOST_ESTIMATED_DB = 10;
/** No estimate lifts a gate past this, which would be hail. */
const STRONGEST_ESTIMATE_DBZ = 59;
/** Behind a greater loss nothing is known. */
const MOST_LOSS_DB = 30;
/** A smaller loss is within the noise of the phase, and the radar's calibration. */
const LEAST_LOSS_DB = 0.25;
/** Over the freezing level, only a storm's core holds liquid water. */
const CORE_DBZ = 40;
/** No echo is unknown, not dry, where a loss of at least this would hide this rain (0.5 mm/h). */
const EXTINGUISHED = { lossDb: 6, rainDbz: 18 };
/** The losses at which trust falls to a half. */
const HALF_TRUST_DB = { measured: 15, estimated: 5 };

/** As IRIS and Py-ART name reflectivity whose loss has been restored. */
const ALREADY_CORRECTED = /^(DBZC2?|corrected_reflectivity)$/i;

/** The weakest echo that the sweep shows at each gate, whether noise or a threshold sets it. */
function weakestDbz(beam: Beam): Float32Array {
  const { dbz, gates, rays } = beam;
  const weakest = new Float32Array(gates).fill(Infinity);
  for (let ray = 0; ray < rays; ray++) {
    for (let gate = 0; gate < gates; gate++) {
      const value = dbz[ray * gates + gate];
      if (value > NO_ECHO && value < weakest[gate]) weakest[gate] = value;
    }
  }
  const spreadDb = (gate: number): number => 20 * Math.log10(Math.max(1, beam.rangeM(gate)));
  const noiseDb = Math.min(...weakest.map((value, gate) => value - spreadDb(gate)));
  const thresholdDbz = Math.min(...weakest);
  return weakest.map((_, gate) => Math.max(thresholdDbz, noiseDb + spreadDb(gate)));
}

/** The loss up to each gate of one ray, and the part of it that is estimated. */
interface Losses {
  totalDb: Float32Array;
  estimatedDb: Float32Array;
}

function traceLosses(
  beam: Beam,
  ray: number,
  band: Band,
  wet: number,
  risesDeg: Float32Array | undefined,
  losses: Losses,
): void {
  const { dbz, gates } = beam;
  const { count, gatesEach } = stretchesOf(beam);
  const table = turnTable(band);
  const gateKm = beam.gateSpacingM / 1000;
  let measuredDb = 0,
    estimatedDb = 0;
  for (let stretch = 0; stretch < count; stretch++) {
    const first = stretch * gatesEach,
      end = Math.min(gates, first + gatesEach);
    let usualDeg = 0;
    for (let gate = first; gate < end; gate++) {
      const value = dbz[ray * gates + gate] + measuredDb + estimatedDb;
      if (stretch < wet || value >= CORE_DBZ) usualDeg += gateKm * usualTurn(value, table);
    }
    const riseDeg = risesDeg ? risesDeg[ray * count + stretch] : NaN;
    const isMeasured = riseDeg >= 0;
    const eachDb =
      (band.dbPerDeg * (isMeasured ? Math.min(riseDeg, MOST_TIMES_USUAL * usualDeg) : usualDeg)) /
      (end - first);
    for (let gate = first; gate < end; gate++) {
      losses.totalDb[gate] = measuredDb + estimatedDb;
      losses.estimatedDb[gate] = estimatedDb;
      if (isMeasured) measuredDb += eachDb;
      else estimatedDb = Math.min(MOST_ESTIMATED_DB, estimatedDb + eachDb);
    }
  }
}

function restoreRay({ dbz, trust, gates }: Beam, ray: number, losses: Losses, weakest: Float32Array): void {
  for (let gate = 0, at = ray * gates; gate < gates; gate++, at++) {
    const lossDb = losses.totalDb[gate],
      estimatedDb = losses.estimatedDb[gate];
    const hidesRain =
      dbz[at] === NO_ECHO && lossDb >= EXTINGUISHED.lossDb && weakest[gate] + lossDb > EXTINGUISHED.rainDbz;
    const surelyDbz = dbz[at] + lossDb - estimatedDb;
    dbz[at] =
      hidesRain || lossDb > MOST_LOSS_DB
        ? NaN
        : Math.max(surelyDbz, Math.min(surelyDbz + estimatedDb, STRONGEST_ESTIMATE_DBZ));
    trust[at] /= 1 + (lossDb - estimatedDb) / HALF_TRUST_DB.measured + estimatedDb / HALF_TRUST_DB.estimated;
  }
}

export function correctAttenuation(beam: Beam, circumstances: Circumstances): boolean {
  const band = bandOf(circumstances);
  if (!band && !circumstances.volume.simulated && beam.dbz.some((value) => value >= CORE_DBZ))
    circumstances.notes.assumptions.push(
      'The file gives no wavelength at S, C or X band, so attenuation is not corrected; --band sets it.',
    );
  if (!band?.dbPerDeg) return false;
  const { quantity } = beam.sweep.moments.reflectivity;
  if (ALREADY_CORRECTED.test(quantity)) {
    circumstances.notes.assumptions.push(
      `The file's ${quantity} is taken as corrected for attenuation already.`,
    );
    return false;
  }
  const { gates } = beam;
  const { wet } = warmStretches(beam, circumstances);
  const phase = phaseRises(beam, band, circumstances);
  const losses = { totalDb: new Float32Array(gates), estimatedDb: new Float32Array(gates) };
  const weakest = weakestDbz(beam);
  let changed = false;
  for (let ray = 0; ray < beam.rays; ray++) {
    traceLosses(beam, ray, band, wet, phase?.risesDeg, losses);
    if (losses.totalDb[gates - 1] < LEAST_LOSS_DB) continue;
    restoreRay(beam, ray, losses, weakest);
    changed = true;
  }
  if (!changed) return false;
  noteFreezingLevel(circumstances);
  if (!phase)
    circumstances.notes.assumptions.push(
      `Without differential phase, attenuation at ${band.name} band is estimated from reflectivity, up to ${MOST_ESTIMATED_DB} dB.`,
    );
  return true;
}
