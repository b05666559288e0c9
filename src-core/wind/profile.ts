// The wind profile of one scan, from its radial velocities.

import type { Velocity, WindLevel } from '../model/wind.ts';
import { foldedCandidates } from './folded-search.ts';
import type { Candidate } from './folded-search.ts';
import { EVEN_ECHO, isPrecipitation } from './gate-echo.ts';
import { fitLayer } from './layer-fit.ts';
import type { LayerFit } from './layer-fit.ts';
import { LAYER_M, layerOf, LAYERS } from './radial-samples.ts';
import type { RadialSamples } from './radial-samples.ts';
import { VectorFit } from './vector-fit.ts';

const FEWEST_SAMPLES = 40;
const MOST_SAMPLES = 1500;
/** In a slower wind, the still samples are too many to leave out. */
const LIGHT_MS = 4;
/** No ground stands higher above an antenna, near enough to count. */
const HIGHEST_GROUND_M = 3500;
export const WORST_ERROR_MS = 3;
const LEAST_AGREEMENT = 0.25;
/** The change of wind from one layer to the next that costs as much as a poor fit. */
const ROUGH_SHEAR_MS = 12;

interface Layer {
  heightM: number;
  moving: number[];
  still: number[];
  /** An even choice of the moving samples, and the winds that fit them. */
  members: Int32Array;
  candidates: Candidate[];
}

type FittedLevel = WindLevel & LayerFit;

function evenChoice(all: number[]): Int32Array {
  const length = Math.min(all.length, MOST_SAMPLES);
  return new Int32Array(length).map((_, k) => all[Math.floor((k * all.length) / length)]);
}

function sortIntoLayers(samples: RadialSamples): Layer[] {
  const layers = Array.from({ length: LAYERS }, () => ({ moving: [] as number[], still: [] as number[] }));
  for (let at = 0; at < samples.count; at++)
    if (samples.weight[at] > 0)
      layers[layerOf(samples.heightM[at])][samples.still[at] ? 'still' : 'moving'].push(at);
  return layers.flatMap(({ moving, still }, index) => {
    // The layer at the antenna's own height is mostly ground.
    if (index === 0 || moving.length + still.length < FEWEST_SAMPLES) return [];
    const members = evenChoice(moving);
    const candidates = moving.length < FEWEST_SAMPLES ? [] : foldedCandidates(samples, members);
    return [{ heightM: index * LAYER_M, moving, still, members, candidates }];
  });
}

export function distanceMs(a: Velocity, b: Velocity): number {
  return Math.hypot(a.uMs - b.uMs, a.vMs - b.vMs);
}

/** Folded, one-sided echo fits several winds. The chain through the layers that fits best and bends least settles it. */
function smoothestChain(layers: Layer[]): Candidate[] {
  let chains: { cost: number; winds: Candidate[] }[] = [{ cost: 0, winds: [] }];
  layers.forEach((layer, index) => {
    const apart = index > 0 ? Math.sqrt((layer.heightM - layers[index - 1].heightM) / LAYER_M) : 1;
    const trust = layer.members.length / (layer.members.length + 4 * FEWEST_SAMPLES);
    chains = layer.candidates.map((wind) => {
      const options = chains.map((chain) => {
        const below = chain.winds.at(-1);
        const bend = below ? Math.min(2, distanceMs(wind, below) / (ROUGH_SHEAR_MS * apart)) ** 2 : 0;
        return { cost: chain.cost + 0.4 * bend, winds: chain.winds };
      });
      const best = options.reduce((a, b) => (b.cost < a.cost ? b : a));
      // Among equals, the slower wind is the likelier.
      const cost = best.cost - trust * wind.coherence + 0.002 * Math.hypot(wind.uMs, wind.vMs);
      return { cost, winds: [...best.winds, wind] };
    });
  });
  return chains.reduce((a, b) => (b.cost < a.cost ? b : a)).winds;
}

/** Drops a level that disagrees with all of its neighbours, and a poor one that has none. */
function supported(level: WindLevel, levels: WindLevel[]): boolean {
  const others = levels.filter(
    (other) => other !== level && Math.abs(other.heightM - level.heightM) <= 2 * LAYER_M,
  );
  if (others.length === 0) return level.quality > 0.4;
  return others.some(
    (other) =>
      distanceMs(level, other) < (ROUGH_SHEAR_MS * Math.abs(other.heightM - level.heightM)) / LAYER_M,
  );
}

/** How far a layer's wind usually lies from the mean of the two beside it. Jets and fronts bend the low levels sharply. */
function usualBendMs(heightM: number): number {
  return Math.max(0.5, Math.min(2.5, 2.5 - (heightM - 2000) / 750));
}

/** Draws each level towards the mean of its two neighbours, most along the direction that it knows least. */
function smoothed(levels: FittedLevel[]): WindLevel[] {
  let winds: Velocity[] = levels;
  for (let pass = 0; pass < 10; pass++) {
    const before = winds;
    winds = levels.map((level, k) => {
      const beside = [k - 1, k + 1].filter(
        (other) => Math.abs(levels[other]?.heightM - level.heightM) === LAYER_M,
      );
      if (beside.length < 2) return level;
      const [below, above] = beside.map((other) => before[other]);
      const fit = new VectorFit().addPrior(
        (below.uMs + above.uMs) / 2,
        (below.vMs + above.vMs) / 2,
        usualBendMs(level.heightM),
      );
      fit.addVector(level.uMs, level.vMs, level.information, 1);
      const [uMs, vMs] = fit.solve();
      return { uMs, vMs };
    });
  }
  return levels.map(({ heightM, quality, errorMs }, k) => ({
    heightM,
    uMs: winds[k].uMs,
    vMs: winds[k].vMs,
    quality,
    errorMs,
  }));
}

function fittedLevel(
  samples: RadialSamples,
  heightM: number,
  members: Int32Array,
  start: Velocity,
): FittedLevel | null {
  const fit = fitLayer(samples, members, start);
  if (!(fit.errorMs <= WORST_ERROR_MS && fit.agreement >= LEAST_AGREEMENT)) return null;
  return { ...fit, heightM, quality: fit.agreement / (1 + (fit.errorMs / 2) ** 2) };
}

const CALM = { uMs: 0, vMs: 0 };

/** Ground looks like calm air. Still echo is weather if it is strong and too high, or too even, to be ground, or lies under light wind. */
function stillIsWeather(
  { echo }: RadialSamples,
  { heightM, still }: Layer,
  above: WindLevel | undefined,
): boolean {
  const share = (isOfKind: (kind: number) => boolean): number =>
    still.filter((at) => isOfKind(echo[at])).length / still.length;
  if (share((kind) => (heightM > HIGHEST_GROUND_M ? isPrecipitation(kind) : kind === EVEN_ECHO)) > 2 / 3)
    return true;
  return above !== undefined && above.heightM - heightM <= 2 * LAYER_M && distanceMs(above, CALM) < LIGHT_MS;
}

/** What a radar's clutter filter leaves of the ground is weak, and seems to move slowly. */
function isLowAndDry({ echo }: RadialSamples, { heightM, moving }: Layer): boolean {
  return heightM <= 2 * LAYER_M && moving.filter((at) => isPrecipitation(echo[at])).length < FEWEST_SAMPLES;
}

/** Only the heights at which the wind is known, lowest first. */
export function windProfile(samples: RadialSamples): WindLevel[] {
  const layers = sortIntoLayers(samples);
  const searched = layers.filter(({ candidates }) => candidates.length > 0);
  const starts = smoothestChain(searched);
  const levels: FittedLevel[] = [];
  for (const layer of layers.toReversed()) {
    const { heightM, members, moving, still } = layer;
    const start: Velocity | undefined = starts[searched.indexOf(layer)];
    let level = start ? fittedLevel(samples, heightM, members, start) : null;
    const isMostlyStill = still.length > moving.length;
    if (level ? distanceMs(level, CALM) < LIGHT_MS : isMostlyStill) {
      const mayBeGround = isMostlyStill || isLowAndDry(samples, layer);
      const isBelieved = !mayBeGround || stillIsWeather(samples, layer, levels.at(0));
      level = isBelieved
        ? fittedLevel(samples, heightM, evenChoice([...moving, ...still]), level ?? CALM)
        : null;
    }
    if (level) levels.unshift(level);
  }
  return smoothed(levels.filter((level) => supported(level, levels)));
}

/** Interpolates between levels, and holds the end ones beyond them. */
export function windAtHeight(levels: readonly WindLevel[], heightM: number): WindLevel {
  let upper = 0;
  while (upper < levels.length && !(levels[upper].heightM >= heightM)) upper++;
  if (upper === 0 || upper === levels.length) return levels[Math.max(0, upper - 1)];
  const a = levels[upper - 1];
  const b = levels[upper];
  const share = (heightM - a.heightM) / (b.heightM - a.heightM);
  const mix = (low: number, high: number): number => low + share * (high - low);
  return {
    heightM,
    uMs: mix(a.uMs, b.uMs),
    vMs: mix(a.vMs, b.vMs),
    quality: mix(a.quality, b.quality),
    errorMs: mix(a.errorMs, b.errorMs),
  };
}

/** For the kernels: a u and a v at each of `size` even steps of height. Calm where there are no levels. */
export function windPairs(
  levels: readonly WindLevel[],
  { baseM, stepM, size }: { baseM: number; stepM: number; size: number },
): Float64Array {
  const pairs = new Float64Array(2 * size);
  for (let k = 0; k < size && levels.length > 0; k++) {
    const { uMs, vMs } = windAtHeight(levels, baseM + k * stepM);
    pairs[2 * k] = uMs;
    pairs[2 * k + 1] = vMs;
  }
  return pairs;
}

const STEERING_HEIGHTS_M = [1500, 2000, 2500, 3000, 3500, 4000];

/** The mean wind of the layer that carries most echoes. */
export function steeringWind(levels: readonly WindLevel[]): Velocity {
  const winds = STEERING_HEIGHTS_M.map((heightM) => windAtHeight(levels, heightM));
  const mean = (key: keyof Velocity): number =>
    winds.reduce((sum, wind) => sum + wind[key], 0) / winds.length;
  return { uMs: mean('uMs'), vMs: mean('vMs') };
}
