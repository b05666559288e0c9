// A ray as a path through the rain, in stretches of about a kilometre.

import { RAD_PER_DEG } from '../rain/beam.ts';
import { turnTable, usualTurn } from './bands.ts';
import type { Band } from './bands.ts';
import type { Beam } from './beam.ts';
import type { Circumstances } from './step.ts';

const STRETCH_M = 1000;
/** Where none is known. Rain heavy enough for these steps seldom falls from under a much lower one. */
const USUAL_FREEZING_LEVEL_M = 3500;
const MELTING_DEPTH_M = 500;

/** Arrays by stretch run `[ray * count + stretch]`. */
export interface Stretches {
  count: number;
  gatesEach: number;
  lengthKm: number;
}

export function stretchesOf({ gates, gateSpacingM }: Beam): Stretches {
  const gatesEach = Math.max(1, Math.round(STRETCH_M / gateSpacingM));
  return { count: Math.ceil(gates / gatesEach), gatesEach, lengthKm: (gatesEach * gateSpacingM) / 1000 };
}

/** How many of the nearest stretches have their centre under the freezing level, their centre in rain, and all in rain. */
export function warmStretches(
  beam: Beam,
  { volume, freezingLevelM }: Circumstances,
): { wet: number; rain: number; allRain: number } {
  const { count, gatesEach } = stretchesOf(beam);
  const levelM = (freezingLevelM ?? USUAL_FREEZING_LEVEL_M) - volume.site.altitudeM;
  const topM = (gate: number): number =>
    beam.heightM(gate) + (beam.rangeM(gate) * volume.beamWidthDeg * RAD_PER_DEG) / 2;
  let [wet, rain, allRain] = [0, 0, 0];
  while (wet < count && beam.heightM(wet * gatesEach) < levelM) wet++;
  while (rain < count && beam.heightM(rain * gatesEach) < levelM - MELTING_DEPTH_M) rain++;
  while (allRain < count && topM(allRain * gatesEach) < levelM - MELTING_DEPTH_M) allRain++;
  return { wet, rain, allRain };
}

export function noteFreezingLevel({ freezingLevelM, notes }: Circumstances): void {
  if (freezingLevelM === null)
    notes.assumptions.push(
      `For attenuation and polarimetric rates, the freezing level is taken as ${USUAL_FREEZING_LEVEL_M} m.`,
    );
}

function sumTurns(beam: Beam, ray: number, table: Float32Array, turnsDeg: Float32Array): void {
  const { dbz, gates } = beam;
  const { count, gatesEach } = stretchesOf(beam);
  for (let stretch = 0, at = ray * gates; stretch < count; stretch++) {
    let sum = 0;
    for (const end = Math.min(at + gatesEach, (ray + 1) * gates); at < end; at++)
      sum += usualTurn(dbz[at], table);
    turnsDeg[ray * count + stretch] = (beam.gateSpacingM / 1000) * sum;
  }
}

/** By stretch, the degrees by which usual rain of the beam's present reflectivity would turn the phase. */
export function usualTurns(beam: Beam, band: Band): Float32Array {
  const turnsDeg = new Float32Array(beam.rays * stretchesOf(beam).count);
  for (let ray = 0; ray < beam.rays; ray++) sumTurns(beam, ray, turnTable(band), turnsDeg);
  return turnsDeg;
}
