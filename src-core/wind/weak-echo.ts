// Drizzle, snow and insects go with the wind. Birds do not, and noise goes nowhere. Each bird flies its own
// way, so their velocities are rough from gate to gate, as those of noise are; and they migrate by night.

import { quantile } from '../model/quantile.ts';
import type { WindLevel } from '../model/wind.ts';
import { FAINT_ECHO, isPrecipitation, WEAK_ECHO } from './gate-echo.ts';
import { LAYER_M, layerOf, LAYERS, residualMs, SECTORS } from './radial-samples.ts';
import type { RadialSamples } from './radial-samples.ts';

/** Of the moving gates. Precipitation gives over 80%, insects by day 55 to 75%, birds and noise under 55%. */
const LEAST_SMOOTH_SHARE = { day: 0.45, night: 0.7 };
/** So many rough layers by night are a migration, whose thin top is faint and smoother. */
const MIGRATION_LAYERS = 3;
const HIGHEST_BIRDS_M = 4000;
/** Precipitation in this share of the sectors needs no help. */
const ALL_ROUND = 0.8;
/** Samples near the radar, or their weight in far ones. */
const WET_SECTOR = 2;
/** Birds fly at 8 m/s or more, of which a beam sees two thirds on average. */
const FLIGHT_MS = 4.5;
const FEWEST_WITNESSES = 20;
/** Fewer rough gates in a layer are not worth a word. */
const MANY_GATES = 300;

const UNSURE = [FAINT_ECHO, WEAK_ECHO];
const EVERY_LAYER = Array.from({ length: LAYERS }, (_, layer) => layer);

function isAmongBirds(layer: number): boolean {
  return layer * LAYER_M <= HIGHEST_BIRDS_M;
}

/** Takes the weight from the samples of these kinds in the layers marked. */
function leaveOut(samples: RadialSamples, kinds: number[], layers: boolean[]): void {
  for (let at = 0; at < samples.count; at++)
    if (layers[layerOf(samples.heightM[at])] && kinds.includes(samples.echo[at])) samples.weight[at] = 0;
}

/** Counts the moving samples by kind and layer, and sums the weights of the wet ones by layer and sector. */
function tally(samples: RadialSamples, smoothGates: Int32Array[], wetWeights: Float32Array[]): void {
  for (let at = 0; at < samples.count; at++) {
    if (samples.still[at]) continue;
    const layer = layerOf(samples.heightM[at]);
    smoothGates[samples.echo[at]][layer]++;
    if (isPrecipitation(samples.echo[at])) wetWeights[layer][samples.sector[at]] += samples.weight[at];
  }
}

/** Leaves out weak echo in each layer where it is rough, or precipitation lies all round. Tells whether much was rough. */
export function screenWeakEcho(samples: RadialSamples, atNight: boolean): boolean {
  const { roughGates } = samples;
  const smoothGates = roughGates.map(() => new Int32Array(LAYERS));
  const wetWeights = EVERY_LAYER.map(() => new Float32Array(SECTORS));
  tally(samples, smoothGates, wetWeights);
  const count = (gates: Int32Array[], kinds: number[], layer: number): number =>
    kinds.reduce((sum, kind) => sum + gates[kind][layer], 0);
  const isRough = (kinds: number[], layer: number): boolean => {
    const [smooth, rough] = [smoothGates, roughGates].map((gates) => count(gates, kinds, layer));
    return smooth < LEAST_SMOOTH_SHARE[atNight && isAmongBirds(layer) ? 'night' : 'day'] * (smooth + rough);
  };
  const isWetAllRound = (layer: number): boolean =>
    wetWeights[layer].filter((weight) => weight >= WET_SECTOR).length >= ALL_ROUND * SECTORS;

  const crowded = EVERY_LAYER.filter(
    (layer) => layer > 0 && isRough(UNSURE, layer) && count(roughGates, UNSURE, layer) >= MANY_GATES,
  );
  const isMigration = atNight && crowded.length >= MIGRATION_LAYERS;
  if (isMigration) leaveOut(samples, [FAINT_ECHO], EVERY_LAYER.map(isAmongBirds));
  const judged = isMigration ? [WEAK_ECHO] : UNSURE;
  leaveOut(
    samples,
    UNSURE,
    EVERY_LAYER.map((layer) => isRough(judged, layer) || isWetAllRound(layer)),
  );
  return crowded.length > 0;
}

/**
 * A dense migration is smooth. It shows where a profile fits the weak echo and misses the precipitation, and
 * then all the weak echo at the birds' heights loses its weight. Tells whether it did.
 */
export function screenMigration(samples: RadialSamples, levels: readonly WindLevel[]): boolean {
  const misses = Array.from({ length: LAYERS }, () => ({ weak: [] as number[], wet: [] as number[] }));
  const winds = new Map(levels.map((level) => [layerOf(level.heightM), level]));
  for (let at = 0; at < samples.count; at++) {
    if (samples.still[at] || samples.weight[at] === 0 || samples.heightM[at] > HIGHEST_BIRDS_M) continue;
    const layer = layerOf(samples.heightM[at]);
    const wind = winds.get(layer);
    if (wind)
      misses[layer][isPrecipitation(samples.echo[at]) ? 'wet' : 'weak'].push(
        Math.abs(residualMs(samples, at, wind.uMs, wind.vMs)),
      );
  }
  const flown = misses.filter(
    ({ weak, wet }) =>
      Math.min(weak.length, wet.length) >= FEWEST_WITNESSES &&
      quantile(wet, 0.5) > Math.max(FLIGHT_MS, 2 * quantile(weak, 0.5)),
  );
  if (flown.length < 2) return false;
  leaveOut(samples, UNSURE, EVERY_LAYER.map(isAmongBirds));
  return true;
}
