// A thinned, even sample of a scan's radial velocities, with the drops' own fall taken out.

import { placeGrid } from '../geo/placement.ts';
import { latticeField } from '../model/lattice.ts';
import type { GridScan, Moment, Sweep, Volume } from '../model/scan.ts';
import { beamHeightM, groundRangeM, RAD_PER_DEG } from '../rain/beam.ts';
import { echoBeside, echoKind, EVEN_ECHO, FALSE_ECHO } from './gate-echo.ts';
import type { EchoBeside } from './gate-echo.ts';

export interface RadialSamples {
  count: number;
  eastM: Float32Array;
  northM: Float32Array;
  /** Above the antenna. */
  heightM: Float32Array;
  /** The beam's direction: a wind (u, v) gives u * alongEast + v * alongNorth. */
  alongEast: Float32Array;
  alongNorth: Float32Array;
  /** Possibly folded. */
  radialMs: Float32Array;
  /** UNFOLDED_MS where the velocities do not fold. */
  nyquistMs: Float32Array;
  /** 1 where the measurement is so near zero that it may be the ground's. */
  still: Uint8Array;
  /** Of SECTORS round the radar. */
  sector: Uint8Array;
  /** Far gates count for little: the beam is deep there, and the wind is no longer one wind. 0 for one that is left out. */
  weight: Float32Array;
  /** One of the kinds in gate-echo.ts. */
  echo: Uint8Array;
  /** By kind of echo and then layer, the moving gates that were too rough to be samples. */
  roughGates: Int32Array[];
}

/** A Nyquist velocity that no wind reaches, for data that do not fold. */
const UNFOLDED_MS = 200;
const TOP_M = 10_000;
export const LAYER_M = 250;
export const LAYERS = TOP_M / LAYER_M + 1;
export const SECTORS = 72;

const NEAREST_M = 4000;
const NEAR_M = 55_000;
const FARTHEST_M = 150_000;
const STEEPEST_DEG = 25;
const LOWEST_NYQUIST_MS = 3;
/** Trees sway, and the antenna's own turning moves the ground. */
const STILL_MS = 1.55;
/** On a short Nyquist interval that band would hide too much of the wind. */
const STILL_SHARE_OF_NYQUIST = 0.09;

const RAYS_PER_SWEEP = 180;
/** Wind changes less than this from one gate to the next. Noise, sidelobes and lone targets do not. */
const SMOOTH_MS = 2.5;

export function layerOf(heightM: number): number {
  return Math.min(LAYERS - 1, Math.max(0, Math.round(heightM / LAYER_M) || 0));
}

/** The same velocity within one Nyquist interval of zero. */
export function folded(speedMs: number, nyquistMs: number): number {
  return speedMs - 2 * nyquistMs * Math.floor(speedMs / (2 * nyquistMs) + 0.5);
}

/** How far a sample lies from a wind, once unfolded to the branch nearest that wind. */
export function residualMs(samples: RadialSamples, at: number, uMs: number, vMs: number): number {
  const differenceMs = samples.radialMs[at] - uMs * samples.alongEast[at] - vMs * samples.alongNorth[at];
  return folded(differenceMs, samples.nyquistMs[at]);
}

/** Rain below and snow above, blended because the freezing level is not known here. */
function fallSpeedMs(heightM: number): number {
  return Math.max(1.5, Math.min(6, 6 - (heightM - 2500) / 500));
}

function emptySamples(capacity: number): RadialSamples {
  const floats = (): Float32Array => new Float32Array(capacity);
  return {
    count: 0,
    eastM: floats(),
    northM: floats(),
    heightM: floats(),
    alongEast: floats(),
    alongNorth: floats(),
    radialMs: floats(),
    nyquistMs: floats(),
    still: new Uint8Array(capacity),
    sector: new Uint8Array(capacity),
    weight: floats(),
    echo: new Uint8Array(capacity).fill(EVEN_ECHO),
    roughGates: Array.from({ length: EVEN_ECHO + 1 }, () => new Int32Array(LAYERS)),
  };
}

/** Gates about a kilometre apart, and closer where the beam climbs fast. */
function sampledGates(moment: Moment, elevationDeg: number): number[] {
  const stepM = Math.min(1000, 80 / Math.abs(Math.sin(elevationDeg * RAD_PER_DEG)));
  const stride = Math.max(1, Math.round(stepM / moment.gateSpacingM));
  const gates: number[] = [];
  for (let gate = 1; gate < moment.gates - 1; gate += stride) {
    const rangeM = moment.firstGateM + gate * moment.gateSpacingM;
    if (rangeM > FARTHEST_M || beamHeightM(rangeM, elevationDeg) >= TOP_M) break;
    if (rangeM >= NEAREST_M) gates.push(gate);
  }
  return gates;
}

function nearness(groundM: number): number {
  return 1 / (1 + (groundM / NEAR_M) ** 4);
}

function sectorOf(azimuthDeg: number): number {
  return Math.floor(((azimuthDeg + 360) * SECTORS) / 360) % SECTORS;
}

/** What the rays of one sweep share. The arrays run by sampled gate. */
interface SweepPlan {
  sweep: Sweep;
  moment: Moment;
  gates: number[];
  nyquistMs: number;
  beside: EchoBeside | null;
  heightsM: Float64Array;
  groundsM: Float64Array;
  /** The drops' own fall, along the beam. */
  fallsMs: Float64Array;
  weights: Float64Array;
}

function addRay(samples: RadialSamples, plan: SweepPlan, ray: number): void {
  const { sweep, moment, gates, nyquistMs, beside, heightsM, groundsM, fallsMs, weights } = plan;
  const { codes, table } = moment;
  const azimuthDeg = sweep.azimuthsDeg[ray];
  if (!Number.isFinite(azimuthDeg)) return;
  const sector = sectorOf(azimuthDeg);
  const east = Math.sin(azimuthDeg * RAD_PER_DEG);
  const north = Math.cos(azimuthDeg * RAD_PER_DEG);
  const cosine = Math.cos(sweep.elevationDeg * RAD_PER_DEG);
  const stillMs = Math.max(STILL_MS / 2, Math.min(STILL_MS, STILL_SHARE_OF_NYQUIST * nyquistMs));
  for (let k = 0; k < gates.length; k++) {
    const gate = ray * moment.gates + gates[k];
    const measuredMs = table[codes[gate]];
    if (!(measuredMs > -Infinity)) continue;
    const stepMs = Math.max(
      Math.abs(folded(table[codes[gate - 1]] - measuredMs, nyquistMs)),
      Math.abs(folded(table[codes[gate + 1]] - measuredMs, nyquistMs)),
    );
    const echo = echoKind(beside, ray, k);
    const isStill = Math.abs(measuredMs) < stillMs;
    if (stepMs >= SMOOTH_MS && !isStill) samples.roughGates[echo][layerOf(heightsM[k])]++;
    if (echo === FALSE_ECHO || !(stepMs < SMOOTH_MS)) continue;
    const at = samples.count++;
    samples.eastM[at] = groundsM[k] * east;
    samples.northM[at] = groundsM[k] * north;
    samples.heightM[at] = heightsM[k];
    samples.alongEast[at] = cosine * east;
    samples.alongNorth[at] = cosine * north;
    samples.radialMs[at] = measuredMs + fallsMs[k];
    samples.nyquistMs[at] = nyquistMs;
    samples.sector[at] = sector;
    samples.weight[at] = weights[k];
    samples.still[at] = isStill ? 1 : 0;
    samples.echo[at] = echo;
  }
}

function rayStride(sweep: Sweep): number {
  return Math.max(1, Math.round(sweep.azimuthsDeg.length / RAYS_PER_SWEEP));
}

/** `removed` holds each sweep's echo classes from quality control. */
export function volumeSamples(
  volume: Volume,
  removed: (Uint8Array | null)[],
  givenNyquistMs: number | null,
): RadialSamples {
  const plans = volume.sweeps.flatMap((sweep) => {
    const moment = sweep.moments.velocity;
    const nyquistMs = givenNyquistMs ?? sweep.nyquistMs ?? UNFOLDED_MS;
    if (!moment || sweep.elevationDeg > STEEPEST_DEG || !(nyquistMs >= LOWEST_NYQUIST_MS)) return [];
    const { elevationDeg } = sweep;
    const gates = sampledGates(moment, elevationDeg);
    const rangesM = Float64Array.from(gates, (gate) => moment.firstGateM + gate * moment.gateSpacingM);
    const heightsM = rangesM.map((rangeM) => beamHeightM(rangeM, elevationDeg));
    const groundsM = rangesM.map((rangeM) => groundRangeM(rangeM, elevationDeg));
    return {
      sweep,
      moment,
      gates,
      nyquistMs: Math.min(nyquistMs, UNFOLDED_MS),
      beside: echoBeside(volume, removed, sweep, rangesM),
      heightsM,
      groundsM,
      fallsMs: heightsM.map((heightM) => fallSpeedMs(heightM) * Math.sin(elevationDeg * RAD_PER_DEG)),
      weights: groundsM.map(nearness),
    };
  });
  const samples = emptySamples(
    plans.reduce(
      (sum, { sweep, gates }) => sum + gates.length * Math.ceil(sweep.azimuthsDeg.length / rayStride(sweep)),
      0,
    ),
  );
  for (const plan of plans) {
    const stride = rayStride(plan.sweep);
    for (let ray = 0; ray < plan.sweep.azimuthsDeg.length; ray += stride) addRay(samples, plan, ray);
  }
  return samples;
}

export function gridSamples(scan: GridScan, givenNyquistMs: number | null): RadialSamples {
  const levels = scan.levels.filter((level) => level.radialVelocityMs && (level.heightM ?? TOP_M) < TOP_M);
  if (levels.length === 0) return emptySamples(0);
  const { lattice, eastM, northM } = placeGrid(scan.grid, scan.site);
  const [east, north] = [latticeField(lattice, eastM, scan.grid), latticeField(lattice, northM, scan.grid)];
  const samples = emptySamples(levels.length * east.length);
  for (const level of levels) {
    const heightM = level.heightM ?? 0;
    level.radialVelocityMs?.forEach((measuredMs, cell) => {
      const groundM = Math.hypot(east[cell], north[cell]);
      if (!Number.isFinite(measuredMs) || groundM < Math.max(NEAREST_M, 2 * heightM) || groundM > FARTHEST_M)
        return;
      const rangeM = Math.hypot(groundM, heightM);
      const at = samples.count++;
      samples.eastM[at] = east[cell];
      samples.northM[at] = north[cell];
      samples.heightM[at] = heightM;
      samples.alongEast[at] = east[cell] / rangeM;
      samples.alongNorth[at] = north[cell] / rangeM;
      samples.radialMs[at] = measuredMs + (fallSpeedMs(heightM) * heightM) / rangeM;
      samples.nyquistMs[at] = givenNyquistMs ?? UNFOLDED_MS;
      samples.sector[at] = sectorOf(Math.atan2(east[cell], north[cell]) / RAD_PER_DEG);
      samples.weight[at] = nearness(groundM);
      samples.still[at] = Math.abs(measuredMs) < STILL_MS ? 1 : 0;
    });
  }
  return samples;
}
