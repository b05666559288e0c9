import type { Velocity } from '../model/wind.ts';
import { residualMs, SECTORS as FINE_SECTORS } from './radial-samples.ts';
import type { RadialSamples } from './radial-samples.ts';
import { scaled, VectorFit } from './vector-fit.ts';
import type { Information } from './vector-fit.ts';

export interface LayerFit extends Velocity {
  errorMs: number;
  information: Information;
  /** How far the share of samples near the fit exceeds what the best fit to noise would give; at most 1. */
  agreement: number;
}

const SECTORS = 24;
/** Among thousands of winds, one fits noise by about this many standard errors. */
const LUCK = 3;
/** However well a narrow sector fits, the real wind varies by this much across it. */
const LEAST_SECTOR_SCATTER_MS = 1;
/** A sector counts in full with this many samples. */
const FULL_SECTOR = 6;
const ITERATIONS = 16;
const SETTLED_MS = 0.03;
/** Tukey's biweight ignores larger residuals: dual-PRF errors, birds, the cores of storms. */
const OUTLIER_MS = 7;
/** A weak pull towards no change keeps a step finite where the samples lie along one line. */
const STEP_SPREAD_MS = 30;
/** A sample is near the wind within this share of the outlier limit. */
const NEAR_SHARE = 0.6;
/** Noise spreads over the Nyquist interval, but no further than this. */
const WIDEST_NOISE_MS = 30;

function sectorOf(samples: RadialSamples, at: number): number {
  return Math.floor((samples.sector[at] * SECTORS) / FINE_SECTORS);
}

/** By member. The root keeps one crowded sector from outvoting the rest of the circle. */
function balancedWeights(samples: RadialSamples, members: Int32Array): Float64Array {
  const sums = new Float64Array(SECTORS);
  for (let k = 0; k < members.length; k++) sums[sectorOf(samples, members[k])] += samples.weight[members[k]];
  const scales = sums.map((sum) => 1 / Math.sqrt(sum + FULL_SECTOR));
  const weights = new Float64Array(members.length);
  for (let k = 0; k < members.length; k++)
    weights[k] = samples.weight[members[k]] * scales[sectorOf(samples, members[k])];
  return weights;
}

/** One step of reweighted least squares. */
function stepFrom(
  { uMs, vMs }: Velocity,
  samples: RadialSamples,
  members: Int32Array,
  weights: Float64Array,
): [number, number] {
  const fit = new VectorFit().addPrior(0, 0, STEP_SPREAD_MS);
  for (let k = 0; k < members.length; k++) {
    const at = members[k];
    const residual = residualMs(samples, at, uMs, vMs);
    const share = residual / Math.min(OUTLIER_MS, samples.nyquistMs[at]);
    const closeness = Math.max(0, 1 - share * share);
    fit.addComponent(
      samples.alongEast[at],
      samples.alongNorth[at],
      residual,
      closeness * closeness * weights[k],
    );
  }
  return fit.solve();
}

interface SectorSums {
  weight: number;
  east: number;
  north: number;
  residualMs: number;
}

/** How far the share of samples near a wind exceeds chance, and the weighted sums of those that are no outliers. */
function support(
  { uMs, vMs }: Velocity,
  samples: RadialSamples,
  members: Int32Array,
): { nearShare: number; sectors: SectorSums[] } {
  const sectors = Array.from({ length: SECTORS }, () => ({ weight: 0, east: 0, north: 0, residualMs: 0 }));
  let all = 0;
  let near = 0;
  let nearByChance = 0;
  for (let k = 0; k < members.length; k++) {
    const at = members[k];
    const weight = samples.weight[at];
    const residual = residualMs(samples, at, uMs, vMs);
    const outlierMs = Math.min(OUTLIER_MS, samples.nyquistMs[at]);
    all += weight;
    nearByChance += (weight * NEAR_SHARE * outlierMs) / Math.min(samples.nyquistMs[at], WIDEST_NOISE_MS);
    if (Math.abs(residual) < NEAR_SHARE * outlierMs) near += weight;
    if (Math.abs(residual) >= outlierMs) continue;
    const sums = sectors[sectorOf(samples, at)];
    sums.weight += weight;
    sums.residualMs += weight * residual;
    sums.east += weight * samples.alongEast[at];
    sums.north += weight * samples.alongNorth[at];
  }
  return { nearShare: (near - nearByChance) / (all - nearByChance), sectors };
}

/** Unfolds a layer's samples against `start`, then fits one wind to them by robust least squares. */
export function fitLayer(samples: RadialSamples, members: Int32Array, start: Velocity): LayerFit {
  const weights = balancedWeights(samples, members);
  const wind = { uMs: start.uMs, vMs: start.vMs };
  for (let iteration = 0; iteration < ITERATIONS; iteration++) {
    const [du, dv] = stepFrom(wind, samples, members, weights);
    wind.uMs += du;
    wind.vMs += dv;
    if (Math.hypot(du, dv) < SETTLED_MS) break;
  }

  // Neighbouring gates share their errors, so the error comes from whole sectors, not from gate counts.
  const { nearShare, sectors } = support(wind, samples, members);
  const geometry = new VectorFit();
  let [fullSectors, squares] = [0, 0];
  for (const { weight, east, north, residualMs } of sectors) {
    if (weight === 0) continue;
    const fullness = weight / (weight + FULL_SECTOR);
    geometry.addComponent(east / weight, north / weight, 0, fullness / 2);
    fullSectors += fullness;
    squares += fullness * (residualMs / weight) ** 2;
  }
  const scatterMs = Math.hypot(LEAST_SECTOR_SCATTER_MS, Math.sqrt(squares / Math.max(fullSectors - 2, 0.5)));
  return {
    ...wind,
    errorMs: scatterMs * geometry.worstError(),
    information: scaled(geometry, 1 / scatterMs ** 2),
    agreement: nearShare - LUCK / Math.sqrt(members.length),
  };
}
