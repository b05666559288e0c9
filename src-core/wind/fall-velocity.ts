// Rain falls, so a beam that looks steeply up sees it approach. Two opposite rays see the wind with opposite
// signs: the sum of their velocities is twice the fall, whatever the wind and however it folds.

import { quantile } from '../model/quantile.ts';
import type { Moment, Sweep, Volume } from '../model/scan.ts';
import { RAD_PER_DEG } from '../rain/beam.ts';
import { AZIMUTH_BINS, rayIndex } from '../rain/ray-index.ts';
import { folded } from './radial-samples.ts';

/** Of the rain over the radar, upwards if the file's velocities are positive away. */
export interface VerticalVelocity {
  upwardMs: number;
  errorMs: number;
}

const LEAST_ELEVATION_DEG = 15;
const LOWEST_M = 400;
const LAYER_M = 500;
const LAYERS = 7;
const LEAST_DBZ = 12;
/** Both gates this near zero are the ground, seen through a sidelobe. */
const STILL_MS = 0.3;
/** Twice this must not fold. */
const FASTEST_FALL_MS = 8;
const DIAMETERS = 60;
const FEWEST_DIAMETERS = 20;
/** Of the air over a radar in rain. Air that spreads out looks like air that rises, and more so in a flat beam. */
const USUAL_UPDRAUGHT_MS = 1.2;
const USUAL_DIVERGENCE_PER_S = 4e-4;

/** The mean of the velocities at one range on two opposite rays; NaN unless both are in precipitation. */
function pairMeanMs(sweep: Sweep, velocity: Moment, echo: Moment, rays: number[], gate: number): number {
  const rangeM = velocity.firstGateM + gate * velocity.gateSpacingM;
  const echoGate = Math.round((rangeM - echo.firstGateM) / echo.gateSpacingM);
  if (echoGate < 0 || echoGate >= echo.gates) return NaN;
  if (!rays.every((ray) => echo.table[echo.codes[ray * echo.gates + echoGate]] >= LEAST_DBZ)) return NaN;
  const [oneMs, otherMs] = rays.map((ray) => velocity.table[velocity.codes[ray * velocity.gates + gate]]);
  if (Math.abs(oneMs) < STILL_MS && Math.abs(otherMs) < STILL_MS) return NaN;
  return (sweep.nyquistMs ? folded(oneMs + otherMs, sweep.nyquistMs) : oneMs + otherMs) / 2;
}

/** One for each layer in which the rain lies well round the radar. */
function sweepVelocities(sweep: Sweep): VerticalVelocity[] {
  const { velocity, reflectivity } = sweep.moments;
  const sine = Math.sin(sweep.elevationDeg * RAD_PER_DEG);
  if (!velocity || !reflectivity || sweep.elevationDeg < LEAST_ELEVATION_DEG) return [];
  if ((sweep.nyquistMs ?? Infinity) < 2 * FASTEST_FALL_MS * sine) return [];
  const index = rayIndex(sweep);
  const diameters = Array.from({ length: DIAMETERS }, (_, k) =>
    [k, k + DIAMETERS].map((step) => index[(step * AZIMUTH_BINS) / (2 * DIAMETERS)]),
  ).filter((rays) => rays.every((ray) => ray >= 0));
  const gateAt = (heightM: number): number =>
    Math.max(
      0,
      Math.min(velocity.gates, Math.ceil((heightM / sine - velocity.firstGateM) / velocity.gateSpacingM)),
    );
  return Array.from({ length: LAYERS }, (_, layer) => LOWEST_M + layer * LAYER_M).flatMap((baseM) => {
    const [first, end] = [gateAt(baseM), gateAt(baseM + LAYER_M)];
    if (first === end) return [];
    const means = diameters
      .map((rays, k) => pairMeanMs(sweep, velocity, reflectivity, rays, first + (k % (end - first))))
      .filter(Number.isFinite);
    if (means.length < FEWEST_DIAMETERS) return [];
    const spreadingMs = (USUAL_DIVERGENCE_PER_S * (baseM + LAYER_M / 2) * (1 / sine ** 2 - 1)) / 2;
    // A wind that is not one wind shows as scatter between the diameters.
    const scatterMs = (quantile(means, 0.75) - quantile(means, 0.25)) / 2 / sine;
    return [
      {
        upwardMs: quantile(means, 0.5) / sine,
        errorMs: Math.hypot(USUAL_UPDRAUGHT_MS, spreadingMs, scatterMs),
      },
    ];
  });
}

/** Layers, sweeps and scans see much the same air, so together they are at most twice as sure as the best of them. */
export function pooledVelocity(all: readonly VerticalVelocity[]): VerticalVelocity | null {
  if (all.length === 0) return null;
  const weight = all.reduce((sum, { errorMs }) => sum + errorMs ** -2, 0);
  return {
    upwardMs: all.reduce((sum, { upwardMs, errorMs }) => sum + upwardMs / errorMs ** 2, 0) / weight,
    errorMs: Math.max(1 / Math.sqrt(weight), Math.min(...all.map(({ errorMs }) => errorMs)) / 2),
  };
}

/** Null without a steep sweep through rain. */
export function verticalVelocity(volume: Volume): VerticalVelocity | null {
  return pooledVelocity(volume.sweeps.flatMap(sweepVelocities));
}
