import {
  both,
  Doubles,
  Ints,
  lesser,
  minus,
  over,
  plus,
  scratch,
  times,
  total,
} from '../kernels/arrays.kernel';
import { folded, RadialSamples, residualMs } from './radial-samples.kernel';

const ITERATIONS = 16;
const SETTLED_MS = 0.03;
/** Tukey's biweight ignores larger residuals: dual-PRF errors, birds, the cores of storms. */
const OUTLIER_MS = 7.0;
/** A weak pull towards no change keeps a step finite where the samples lie along one line. */
const STEP_SPREAD_MS = 30.0;

/** The samples lie side by side in twos, since every iteration reads them all. */
const EAST = 0,
  NORTH = 2,
  RADIAL = 4,
  NYQUIST = 6,
  WEIGHT = 8,
  TERMS = 10;

/** Per sector, the weight of the samples near the wind, and their weighted directions and residuals. */
@unmanaged
export class SectorSums {
  count: i32;
  /** How many of the samples' own sectors make one. */
  width: i32;
  weight: Doubles;
  east: Doubles;
  north: Doubles;
  residualMs: Doubles;
}

function gather(
  samples: RadialSamples,
  members: Ints,
  count: i32,
  sectors: SectorSums,
  fullSector: f64,
): Doubles {
  const weights = scratch<Doubles>(sectors.count, 8),
    layer = scratch<Doubles>(TERMS * (count / 2 + 1), 8);
  for (let k = 0; k < count; k++)
    weights[samples.sector[members[k]] / sectors.width] += samples.weight[members[k]];
  for (let sector = 0; sector < sectors.count; sector++)
    weights[sector] = 1 / sqrt(weights[sector] + fullSector);
  // An odd count leaves a place, whose weight is nil.
  layer[TERMS * (count / 2) + NYQUIST + 1] = 1;
  for (let k = 0; k < count; k++) {
    const at = members[k];
    const to = layer.from(TERMS * (k / 2) + (k % 2));
    to[EAST] = samples.alongEast[at];
    to[NORTH] = samples.alongNorth[at];
    to[RADIAL] = samples.radialMs[at];
    to[NYQUIST] = samples.nyquistMs[at];
    to[WEIGHT] = samples.weight[at] * weights[samples.sector[at] / sectors.width];
  }
  return layer;
}

/** One step of reweighted least squares. Gives its length. */
function improve(layer: Doubles, count: i32, wind: Doubles): f64 {
  const uMs = both(wind[0]),
    vMs = both(wind[1]);
  let xx = both(0),
    xy = both(0),
    yy = both(0),
    x = both(0),
    y = both(0);
  for (let k = 0; k < count; k += 2, layer = layer.from(TERMS)) {
    const east = layer.pair(EAST),
      north = layer.pair(NORTH),
      nyquistMs = layer.pair(NYQUIST);
    const residual = folded(minus(minus(layer.pair(RADIAL), times(uMs, east)), times(vMs, north)), nyquistMs);
    const share = over(residual, f64x2.pmin(both(OUTLIER_MS), nyquistMs));
    const closeness = f64x2.pmax(both(0), minus(both(1), times(share, share)));
    const weight = times(times(closeness, closeness), layer.pair(WEIGHT));
    xx = plus(xx, times(times(weight, east), east));
    xy = plus(xy, times(times(weight, east), north));
    yy = plus(yy, times(times(weight, north), north));
    x = plus(x, times(times(weight, east), residual));
    y = plus(y, times(times(weight, north), residual));
  }
  const prior = 1 / (STEP_SPREAD_MS * STEP_SPREAD_MS);
  const a = prior + total(xx),
    b = total(xy),
    c = prior + total(yy);
  const du = (c * total(x) - b * total(y)) / (a * c - b * b),
    dv = (a * total(y) - b * total(x)) / (a * c - b * b);
  wind[0] += du;
  wind[1] += dv;
  return sqrt(du * du + dv * dv);
}

/** Moves `wind` from its start to the fit. Gives how far the share of samples near it exceeds chance. */
export function fitLayer(
  samples: RadialSamples,
  members: Ints,
  count: i32,
  fullSector: f64,
  wind: Doubles,
  sectors: SectorSums,
): f64 {
  const layer = gather(samples, members, count, sectors, fullSector);
  for (let iteration = 0; iteration < ITERATIONS; iteration++)
    if (improve(layer, count, wind) < SETTLED_MS) break;

  let all: f64 = 0,
    near: f64 = 0,
    nearByChance: f64 = 0;
  for (let k = 0; k < count; k++) {
    const at = members[k];
    const weight = samples.weight[at],
      residual = residualMs(samples, at, wind[0], wind[1]);
    const outlierMs = lesser(OUTLIER_MS, samples.nyquistMs[at]);
    all += weight;
    nearByChance += (weight * 0.6 * outlierMs) / lesser(samples.nyquistMs[at], 30);
    near += weight * <f64>(abs(residual) < 0.6 * outlierMs);
    if (abs(residual) >= outlierMs) continue;
    const sector = samples.sector[at] / sectors.width;
    sectors.weight[sector] += weight;
    sectors.residualMs[sector] += weight * residual;
    sectors.east[sector] += weight * samples.alongEast[at];
    sectors.north[sector] += weight * samples.alongNorth[at];
  }
  return (near - nearByChance) / (all - nearByChance);
}
