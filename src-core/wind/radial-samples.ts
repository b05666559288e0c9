// A thinned, even sample of a scan's radial velocities, with the drops' own fall taken out.

import { placeGrid } from '../geo/placement.ts';
import type { Held, KernelArguments, Workspace } from '../kernels/workspace.ts';
import { latticeField } from '../model/lattice.ts';
import { kernelGates } from '../model/moment.ts';
import { ECHO_CLASSES } from '../model/products.ts';
import type { GridScan, Moment, Sweep, Volume } from '../model/scan.ts';
import { beamHeightM, groundRangeM, RAD_PER_DEG } from '../rain/beam.ts';

export interface RadialSamples {
  count: number;
  eastM: Held;
  northM: Held;
  /** Above the antenna. */
  heightM: Held;
  /** The beam's direction: a wind (u, v) gives u * alongEast + v * alongNorth. */
  alongEast: Held;
  alongNorth: Held;
  /** Possibly folded. */
  radialMs: Held;
  /** UNFOLDED_MS where the velocities do not fold. */
  nyquistMs: Held;
  /** 1 where the measurement is so near zero that it may be the ground's. */
  still: Held<Uint8Array>;
  /** Of SECTORS round the radar. */
  sector: Held<Uint8Array>;
  /** Far gates count for little: the beam is deep there, and the wind is no longer one wind. */
  weight: Held;
}

/** A Nyquist velocity that no wind reaches, for data that do not fold. */
const UNFOLDED_MS = 200;
export const TOP_M = 10_000;
export const SECTORS = 72;

const NEAREST_M = 4000;
const NEAR_M = 55_000;
const FARTHEST_M = 150_000;
const STEEPEST_DEG = 25;
const LOWEST_NYQUIST_MS = 3;
const STILL_MS = 0.75;

const RAYS_PER_SWEEP = 180;
const FALSE_CLASS_BITS =
  (1 << ECHO_CLASSES.indexOf('ground clutter')) | (1 << ECHO_CLASSES.indexOf('interference'));

/** Rain below and snow above, blended because the freezing level is not known here. */
function fallSpeedMs(heightM: number): number {
  return Math.max(1.5, Math.min(6, 6 - (heightM - 2500) / 500));
}

function emptySamples(space: Workspace, capacity: number): RadialSamples {
  const floats = (): Held => space.room<Float32Array>(Float32Array, capacity);
  return {
    count: 0,
    eastM: floats(),
    northM: floats(),
    heightM: floats(),
    alongEast: floats(),
    alongNorth: floats(),
    radialMs: floats(),
    nyquistMs: floats(),
    still: space.room<Uint8Array>(Uint8Array, capacity),
    sector: space.room<Uint8Array>(Uint8Array, capacity),
    weight: floats(),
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

function sampledRays(sweep: Sweep): KernelArguments<'sampleSweep'>['rays'] {
  const { azimuthsDeg } = sweep;
  const [indices, sectors] = [0, 0].map(() => new Int32Array(azimuthsDeg.length));
  const directions = new Float64Array(2 * azimuthsDeg.length);
  let count = 0;
  for (let ray = 0, stride = rayStride(sweep); ray < azimuthsDeg.length; ray += stride) {
    if (!Number.isFinite(azimuthsDeg[ray])) continue;
    indices[count] = ray;
    sectors[count] = sectorOf(azimuthsDeg[ray]);
    directions[2 * count] = Math.sin(azimuthsDeg[ray] * RAD_PER_DEG);
    directions[2 * count++ + 1] = Math.cos(azimuthsDeg[ray] * RAD_PER_DEG);
  }
  return { count, indices, sectors, directions };
}

function addSweep(
  space: Workspace,
  samples: RadialSamples,
  sweep: Sweep,
  moment: Moment,
  gates: number[],
  nyquistMs: number,
  removed: Uint8Array | null,
): void {
  const { elevationDeg } = sweep;
  const rangesM = Float64Array.from(gates, (gate) => moment.firstGateM + gate * moment.gateSpacingM);
  const heightsM = rangesM.map((rangeM) => beamHeightM(rangeM, elevationDeg));
  const groundsM = rangesM.map((rangeM) => groundRangeM(rangeM, elevationDeg));
  const echo = removed ? sweep.moments.reflectivity : undefined;
  const beam = {
    count: gates.length,
    cosine: Math.cos(elevationDeg * RAD_PER_DEG),
    gates: Int32Array.from(gates),
    heightsM,
    groundsM,
    fallsMs: heightsM.map((heightM) => fallSpeedMs(heightM) * Math.sin(elevationDeg * RAD_PER_DEG)),
    weights: groundsM.map(nearness),
    echoGates: Int32Array.from(rangesM, (rangeM) => {
      const gate = echo ? Math.round((rangeM - echo.firstGateM) / echo.gateSpacingM) : -1;
      return echo && gate < echo.gates ? gate : -1;
    }),
  };
  samples.count = space.run('sampleSweep', {
    samples,
    velocity: kernelGates(sweep, moment, moment.table),
    beam,
    rays: sampledRays(sweep),
    nyquistMs,
    stillMs: STILL_MS,
    classes: removed,
    classGates: echo?.gates ?? 0,
    falseClasses: FALSE_CLASS_BITS,
  });
}

function rayStride(sweep: Sweep): number {
  return Math.max(1, Math.round(sweep.azimuthsDeg.length / RAYS_PER_SWEEP));
}

/** `removed` holds each sweep's echo classes from quality control. */
export function volumeSamples(
  space: Workspace,
  volume: Volume,
  removed: (Uint8Array | null)[],
  givenNyquistMs: number | null,
): RadialSamples {
  const plans = volume.sweeps.flatMap((sweep, index) => {
    const moment = sweep.moments.velocity;
    const nyquistMs = givenNyquistMs ?? sweep.nyquistMs ?? UNFOLDED_MS;
    if (!moment || sweep.elevationDeg > STEEPEST_DEG || !(nyquistMs >= LOWEST_NYQUIST_MS)) return [];
    return [
      {
        sweep,
        moment,
        nyquistMs,
        gates: sampledGates(moment, sweep.elevationDeg),
        classes: removed[index] ?? null,
      },
    ];
  });
  const samples = emptySamples(
    space,
    plans.reduce(
      (sum, { sweep, gates }) => sum + gates.length * Math.ceil(sweep.azimuthsDeg.length / rayStride(sweep)),
      0,
    ),
  );
  for (const { sweep, moment, gates, nyquistMs, classes } of plans) {
    addSweep(space, samples, sweep, moment, gates, Math.min(nyquistMs, UNFOLDED_MS), classes);
  }
  return samples;
}

export function gridSamples(space: Workspace, scan: GridScan, givenNyquistMs: number | null): RadialSamples {
  const levels = scan.levels.filter((level) => level.radialVelocityMs && (level.heightM ?? TOP_M) < TOP_M);
  if (levels.length === 0) return emptySamples(space, 0);
  const { lattice, eastM, northM } = placeGrid(scan.grid, scan.site);
  const [east, north] = [latticeField(lattice, eastM, scan.grid), latticeField(lattice, northM, scan.grid)];
  const samples = emptySamples(space, levels.length * east.length);
  const [eastsM, northsM, heightsM, alongEast, alongNorth, radialMs, nyquistMs, weight, sector, still] = [
    samples.eastM,
    samples.northM,
    samples.heightM,
    samples.alongEast,
    samples.alongNorth,
    samples.radialMs,
    samples.nyquistMs,
    samples.weight,
    samples.sector,
    samples.still,
  ].map((held) => held.view());
  for (const level of levels) {
    const heightM = level.heightM ?? 0;
    level.radialVelocityMs?.forEach((measuredMs, cell) => {
      const groundM = Math.hypot(east[cell], north[cell]);
      if (!Number.isFinite(measuredMs) || groundM < Math.max(NEAREST_M, 2 * heightM) || groundM > FARTHEST_M)
        return;
      const rangeM = Math.hypot(groundM, heightM);
      const at = samples.count++;
      eastsM[at] = east[cell];
      northsM[at] = north[cell];
      heightsM[at] = heightM;
      alongEast[at] = east[cell] / rangeM;
      alongNorth[at] = north[cell] / rangeM;
      radialMs[at] = measuredMs + (fallSpeedMs(heightM) * heightM) / rangeM;
      nyquistMs[at] = givenNyquistMs ?? UNFOLDED_MS;
      sector[at] = sectorOf(Math.atan2(east[cell], north[cell]) / RAD_PER_DEG);
      weight[at] = nearness(groundM);
      still[at] = Math.abs(measuredMs) < STILL_MS ? 1 : 0;
    });
  }
  return samples;
}
