// One scan's evidence of how its widespread rain changes with height. On a few rings round the radar, every beam
// is averaged over the same columns of rain, so that the beams differ by their height alone.

import { quantile } from '../model/quantile.ts';
import type { Moment, Sweep, Volume } from '../model/scan.ts';
import { beamHeightM, RAD_PER_DEG, slantRangeM } from '../rain/beam.ts';
import { reflectivitySweeps } from '../rain/polar-to-grid.ts';
import { AZIMUTH_BINS, rayIndex } from '../rain/ray-index.ts';
import { packRings, RATE_POWER } from './ring-means.ts';
import type { RainRings, RingMean } from './ring-means.ts';

/** Closer together near the radar, where the steep beams climb fast: 3 to 130 km. */
const RINGS_M = Array.from({ length: 28 }, (_, ring) => 3000 * 1.15 ** ring);
const AZIMUTHS = 120;
const FEWEST_COLUMNS = 6;
/** Lower beams are cut by the ground and by clutter filters; closer ones repeat each other. */
const BEAMS = { lowestM: 200, highestM: 9000, apartM: 120 };
/** Birds, insects and the ground fill no column this well, and an anvil does not reach its foot. */
const RAIN = { peakDbz: 15, footDbz: 5, aloftDbz: 8, aloftM: 1500 };
/** A core is stronger than any bright band, or strong above any melting layer. */
const CORE = { peakDbz: 48, aloftDbz: 30, aloftM: 5500 };
/** A beam sees the rain where it has this much echo. */
const SEEN_DBZ = 12;
/** In lower beams, the wind's convergence hides the fall. */
const STEEP_DEG = 18;
/** Weaker echo lowers RhoHV by its noise alone. */
const CORRELATION_DBZ = 15;

interface Beam {
  sweep: Sweep;
  rangeM: number;
  heightM: number;
  dbz: Float32Array;
}

/** NaN where nothing was measured. */
function roundRing(sweep: Sweep, moment: Moment | undefined, rangeM: number): Float32Array {
  const values = new Float32Array(AZIMUTHS).fill(NaN);
  const gate = moment ? Math.round((rangeM - moment.firstGateM) / moment.gateSpacingM) : -1;
  if (!moment || !(gate >= 0 && gate < moment.gates)) return values;
  const rays = rayIndex(sweep);
  for (let at = 0; at < AZIMUTHS; at++) {
    const ray = rays[(at * AZIMUTH_BINS) / AZIMUTHS];
    if (ray >= 0) values[at] = moment.table[moment.codes[ray * moment.gates + gate]];
  }
  return values;
}

function beamsOver(sweeps: Sweep[], groundM: number): Beam[] {
  const beams: Beam[] = [];
  let floorM = BEAMS.lowestM;
  for (const sweep of sweeps) {
    const rangeM = slantRangeM(groundM, sweep.elevationDeg);
    const heightM = beamHeightM(rangeM, sweep.elevationDeg);
    if (!(heightM >= floorM && heightM < BEAMS.highestM)) continue;
    const dbz = roundRing(sweep, sweep.moments.reflectivity, rangeM);
    if (dbz.every(Number.isNaN)) continue;
    beams.push({ sweep, rangeM, heightM, dbz });
    floorM = heightM + BEAMS.apartM;
  }
  return beams;
}

function isWidespreadRain(beams: Beam[], at: number): boolean {
  if (!(beams[0].dbz[at] >= RAIN.footDbz)) return false;
  let [isStrong, isDeep] = [false, false];
  for (const { heightM, dbz } of beams) {
    if (!(dbz[at] < (heightM > CORE.aloftM ? CORE.aloftDbz : CORE.peakDbz))) return false;
    isStrong ||= dbz[at] >= RAIN.peakDbz;
    isDeep ||= heightM >= RAIN.aloftM && dbz[at] >= RAIN.aloftDbz;
  }
  return isStrong && isDeep;
}

const medianOf = (values: number[]): number => (values.length < FEWEST_COLUMNS ? NaN : quantile(values, 0.5));

function correlationOf({ sweep, rangeM, dbz }: Beam, columns: number[]): number {
  if (!sweep.moments.correlation) return NaN;
  const values = roundRing(sweep, sweep.moments.correlation, rangeM);
  return medianOf(
    columns.filter((at) => dbz[at] >= CORRELATION_DBZ && values[at] > 0).map((at) => values[at]),
  );
}

/** The wind cancels between opposite sides of the ring. The velocity's sign may be either. */
function fallSpeedMs({ sweep, rangeM }: Beam, columns: number[]): number {
  if (sweep.elevationDeg < STEEP_DEG) return NaN;
  const radialMs = roundRing(sweep, sweep.moments.velocity, rangeM);
  const foldMs = 2 * (sweep.nyquistMs ?? 1000);
  const sumsMs = columns
    .map((at) => radialMs[at] + radialMs[(at + AZIMUTHS / 2) % AZIMUTHS])
    .filter(Number.isFinite)
    .map((sumMs) => sumMs - foldMs * Math.round(sumMs / foldMs));
  // Pairs from one corner of the ring would show the wind's changes instead.
  if (sumsMs.length < AZIMUTHS / 2) return NaN;
  return Math.abs(medianOf(sumsMs)) / 2 / Math.sin(sweep.elevationDeg * RAD_PER_DEG);
}

function meanDbz({ dbz }: Beam, columns: number[]): number {
  let sum = 0;
  for (const at of columns) sum += Math.exp((Math.LN10 / 10) * RATE_POWER * dbz[at]);
  return (10 / RATE_POWER) * Math.log10(sum / columns.length);
}

/**
 * A profile can mend only the rain that a beam sees. Shallow showers, which it misses altogether, would inflate the
 * rest. So each beam is set against the lowest over the columns in which it has echo.
 */
function dbzWhereSeen(beam: Beam, lowest: Beam, columns: number[]): number {
  const seen = columns.filter((at) => beam.dbz[at] >= SEEN_DBZ);
  if (seen.length < FEWEST_COLUMNS / 2) return meanDbz(beam, columns);
  return meanDbz(beam, seen) - meanDbz(lowest, seen) + meanDbz(lowest, columns);
}

function meansOnRing(sweeps: Sweep[], groundM: number): RingMean[] {
  const beams = beamsOver(sweeps, groundM);
  const columns: number[] = [];
  for (let at = 0; beams.length > 1 && at < AZIMUTHS; at++) if (isWidespreadRain(beams, at)) columns.push(at);
  if (columns.length < FEWEST_COLUMNS) return [];
  return beams.map((beam) => ({
    groundM,
    heightM: beam.heightM,
    cover: columns.length / AZIMUTHS,
    dbz: dbzWhereSeen(beam, beams[0], columns),
    correlation: correlationOf(beam, columns),
    fallMs: fallSpeedMs(beam, columns),
  }));
}

/** `volume` is cleaned of false echo. */
export function rainRings(volume: Volume): RainRings {
  const sweeps = reflectivitySweeps(volume);
  return packRings(
    RINGS_M.flatMap((groundM) => meansOnRing(sweeps, groundM)),
    volume.beamWidthDeg,
  );
}
