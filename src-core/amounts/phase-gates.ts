// The phase at a beam's own gates. A file may keep it in another sweep, on other gates, or only as its slope.

import type { MomentName, Sweep } from '../model/scan.ts';
import { SAME_ELEVATION_DEG } from '../rain/polar-to-grid.ts';
import { AZIMUTH_BINS, rayIndex } from '../rain/ray-index.ts';
import type { Beam } from './beam.ts';

const SAME_RAIN_MS = 60_000;
const WEAKEST_DBZ = 5;
/** Below this the phase is clutter's, or noise. */
const LEAST_CORRELATION = 0.8;

/** Writes one ray's values, with NaN where there is none. */
export type RayReader = (ray: number, values: Float32Array) => void;

function readerOf(name: MomentName, beam: Beam, sweeps: Sweep[]): RayReader | null {
  const own = beam.sweep;
  const sweep = [own, ...sweeps].find(
    ({ moments, elevationDeg, startMs }) =>
      moments[name] &&
      Math.abs(elevationDeg - own.elevationDeg) < SAME_ELEVATION_DEG &&
      Math.abs(startMs - own.startMs) < SAME_RAIN_MS,
  );
  const moment = sweep?.moments[name];
  if (!sweep || !moment) return null;
  const { codes, table, gates, firstGateM, gateSpacingM } = moment;
  const sources = new Int32Array(beam.gates).map((_, gate) =>
    Math.round((beam.rangeM(gate) - firstGateM) / gateSpacingM),
  );
  return (ray, values) => {
    const row =
      sweep === own
        ? ray
        : rayIndex(sweep)[Math.floor((own.azimuthsDeg[ray] / 360) * AZIMUTH_BINS) % AZIMUTH_BINS];
    for (let gate = 0; gate < sources.length; gate++) {
      const source = sources[gate];
      const value = row >= 0 && source >= 0 && source < gates ? table[codes[row * gates + source]] : NaN;
      values[gate] = value > -Infinity ? value : NaN;
    }
  };
}

function summed(readSlope: RayReader, gateKm: number): RayReader {
  return (ray, values) => {
    readSlope(ray, values);
    for (let gate = 0, phaseDeg = 0; gate < values.length; gate++)
      if (!Number.isNaN(values[gate])) values[gate] = phaseDeg += 2 * gateKm * values[gate];
  };
}

/** Reads the phase where there is precipitation to carry it. Null where the scan has neither PHIDP nor KDP. */
export function phaseReader(beam: Beam, sweeps: Sweep[]): RayReader | null {
  const readSlope = readerOf('specificPhase', beam, sweeps);
  const readPhase =
    readerOf('phase', beam, sweeps) ?? (readSlope && summed(readSlope, beam.gateSpacingM / 1000));
  if (!readPhase) return null;
  const readCorrelation = readerOf('correlation', beam, sweeps);
  const { dbz, gates } = beam;
  const correlations = new Float32Array(gates).fill(1);
  return (ray, values) => {
    readPhase(ray, values);
    readCorrelation?.(ray, correlations);
    for (let gate = 0; gate < gates; gate++)
      if (!(dbz[ray * gates + gate] >= WEAKEST_DBZ) || correlations[gate] < LEAST_CORRELATION)
        values[gate] = NaN;
  };
}
