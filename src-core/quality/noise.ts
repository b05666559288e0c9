// Noise lowers RhoHV to S / (S + N) of its true value, and many radars don't put that right. Faint snow then has
// the RhoHV of insects. Files seldom give the noise, but it lies a little over the weakest power that a sweep shows.

import { quantile } from '../model/quantile.ts';
import { cellOf, meanAround, ringOf } from './cells.ts';
import type { Layer } from './cells.ts';

const MOST_SAMPLES = 2000;
const FEWEST_SAMPLES = 30;
const WEAKEST_QUANTILE = 0.02;
const NOISE_OVER_WEAKEST_DB = 5;
/** Echo this faint, with a signal within `widestDb` of the noise, shows whether RhoHV rises with the signal. */
const RISE = { dbz: 15, fromDb: 3, widestDb: 10, least: 0.1 };
/** Snow and drizzle are smoother than this, and insects grainier. */
const SMOOTH_SPIKE_DB = 1;

/** From an arbitrary level. */
function powerDb(layer: Layer, place: number): number {
  return layer.dbz[cellOf(layer, place)] - 20 * Math.log10(0.5 + ringOf(place));
}

/** Of faint echo, among every `step`-th, whose power lies between two levels. */
function medianCorrelation(
  layer: Layer,
  correlation: Float32Array,
  step: number,
  powersDb: Float64Array,
  [fromDb, toDb]: number[],
): number {
  const values: number[] = [];
  for (let k = 0; k < powersDb.length; k++) {
    const cell = cellOf(layer, layer.echoes[step * k]);
    if (powersDb[k] >= fromDb && powersDb[k] < toDb && layer.dbz[cell] < RISE.dbz && correlation[cell] >= 0)
      values.push(correlation[cell]);
  }
  return values.length < FEWEST_SAMPLES ? NaN : quantile(values, 0.5);
}

/** NaN where the sweep's RhoHV does not fall with the signal. */
export function noiseDb(layer: Layer, correlation: Float32Array): number {
  const step = Math.ceil(layer.echoes.length / MOST_SAMPLES);
  const powersDb = new Float64Array(layer.echoes.length / step || 0);
  for (let k = 0; k < powersDb.length; k++) powersDb[k] = powerDb(layer, layer.echoes[step * k]);
  const levelDb = quantile(powersDb, WEAKEST_QUANTILE) + NOISE_OVER_WEAKEST_DB;
  const [over, under] = [
    [levelDb + RISE.fromDb, levelDb + RISE.widestDb],
    [-Infinity, levelDb],
  ].map((between) => medianCorrelation(layer, correlation, step, powersDb, between));
  return over - under >= RISE.least ? levelDb : NaN;
}

/** Whether a place holds smooth echo whose RhoHV, given as a share of what rain needs, is low only by the noise. */
export function isNoisySnow(layer: Layer, levelDb: number, place: number, share: number): boolean {
  return (
    !Number.isNaN(levelDb) &&
    layer.cover[cellOf(layer, place)] === 1 &&
    share >= 1 / (1 + 10 ** ((levelDb - powerDb(layer, place)) / 10)) &&
    meanAround(layer, layer.spikeDb, place) < SMOOTH_SPIKE_DB
  );
}
