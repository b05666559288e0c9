// The phase at a beam's own gates. A file may keep it in another sweep, on other gates, or only as its slope.

import type { Moment, MomentName, Sweep } from '../model/scan.ts';
import { SAME_ELEVATION_DEG } from '../rain/polar-to-grid.ts';
import { azimuthBinOf, rayIndex } from '../rain/ray-index.ts';
import type { Beam } from './beam.ts';

const SAME_RAIN_MS = 60_000;
const WEAKEST_DBZ = 5;
/** Below this the phase is clutter's, or noise. */
const LEAST_CORRELATION = 0.8;

/** A moment as it lies along the beam's rays. */
interface Source extends Pick<Moment, 'codes' | 'table'> {
  /** Where each of the beam's rays starts among the codes, and which gate of it each of the beam's gates is; or -1. */
  starts: Int32Array;
  gates: Int32Array;
}

function sourceOf(name: MomentName, beam: Beam, sweeps: Sweep[]): Source | null {
  const own = beam.sweep;
  const sweep = [own, ...sweeps].find(
    ({ moments, elevationDeg, startMs }) =>
      moments[name] &&
      Math.abs(elevationDeg - own.elevationDeg) < SAME_ELEVATION_DEG &&
      Math.abs(startMs - own.startMs) < SAME_RAIN_MS,
  );
  const moment = sweep?.moments[name];
  if (!sweep || !moment) return null;
  const starts = new Int32Array(beam.rays).map((_, ray) => {
    const row = sweep === own ? ray : rayIndex(sweep)[azimuthBinOf(own.azimuthsDeg[ray])];
    return row >= 0 ? row * moment.gates : -1;
  });
  const gates = new Int32Array(beam.gates).map((_, gate) => {
    const source = Math.round((beam.rangeM(gate) - moment.firstGateM) / moment.gateSpacingM);
    return source >= 0 && source < moment.gates ? source : -1;
  });
  return { codes: moment.codes, table: moment.table, starts, gates };
}

function valueAt({ codes, table, starts, gates }: Source, ray: number, gate: number): number {
  const value = starts[ray] >= 0 && gates[gate] >= 0 ? table[codes[starts[ray] + gates[gate]]] : NaN;
  return value > -Infinity ? value : NaN;
}

/** It has the phase or its slope, not both. */
export type PhaseSources = Record<'phase' | 'slope' | 'correlation', Source | null>;

/** Null where the scan has neither PHIDP nor KDP. */
export function phaseSources(beam: Beam, sweeps: Sweep[]): PhaseSources | null {
  const phase = sourceOf('phase', beam, sweeps);
  const slope = phase ? null : sourceOf('specificPhase', beam, sweeps);
  return phase || slope ? { phase, slope, correlation: sourceOf('correlation', beam, sweeps) } : null;
}

/** Writes one ray's phase where there is precipitation to carry it, and NaN elsewhere. */
export function readPhase(
  { dbz, gates, gateSpacingM }: Beam,
  { phase, slope, correlation }: PhaseSources,
  ray: number,
  phasesDeg: Float32Array,
): void {
  for (let gate = 0, sumDeg = 0; gate < gates; gate++) {
    const stepDeg = slope ? 2 * (gateSpacingM / 1000) * valueAt(slope, ray, gate) : 0;
    sumDeg += stepDeg || 0;
    const isRain =
      dbz[ray * gates + gate] >= WEAKEST_DBZ &&
      !(correlation && valueAt(correlation, ray, gate) < LEAST_CORRELATION);
    if (!isRain || Number.isNaN(stepDeg)) phasesDeg[gate] = NaN;
    else phasesDeg[gate] = phase ? valueAt(phase, ray, gate) : sumDeg;
  }
}
