// The vertical profile of reflectivity in widespread rain: the one profile that, blurred by each beam, best
// explains how the beams over each ring differ. Each ring keeps its own intensity, so heavier rain at one range
// is not taken for a change with height.

import { beamSigmaM, beamWeights, LAYER_M, LAYERS, seenThrough } from './beam-weights.ts';
import type { BeamWeights } from './beam-weights.ts';
import { RATE_POWER } from './ring-means.ts';
import type { RingMean } from './ring-means.ts';

const PASSES = 40;
/** Ties each layer to its neighbours: by a share of the mean layer's evidence, and firmly where that is thin. */
const SMOOTHING = { share: 0.2, least: 0.3 };
/** Echo that has faded by this much does not grow again with height. */
const FADED_DB = -4;
/** A beam that misses by more counts as missing by this much. */
const OUTLIER_DB = 3;
/** Fainter means say only that the echo has ended. */
const FAINTEST_DB = -25;
/** The profile is held constant below this layer, where the ground spoils the beams. */
export const FOOT_LAYER = 2;
/** Beams that graze the ground are often partly blocked. */
const GRAZING = { slope: 0.014, weight: 0.3 };

interface Reading {
  beam: BeamWeights;
  dbz: number;
  weight: number;
  isNarrow: boolean;
}

const NARROW_SIGMA_M = 350;
/** Wider rings sample more of the storm, and count for more. */
const USUAL_RING_M = 30_000;

/** The same ring in several scans becomes one, in which heavier rain counts for more, as it does in a total. */
function pooled(rings: RingMean[][]): RingMean[][] {
  const groups = Map.groupBy(rings, (ring) =>
    [ring[0].groundM, ...ring.map(({ heightM }) => Math.round(heightM / LAYER_M))].join(),
  );
  return [...groups.values()].map((group) => {
    const cover = group.reduce((sum, [lowest]) => sum + lowest.cover, 0);
    return group[0].map((mean, beam) => {
      const rate = group.reduce(
        (sum, ring) => sum + ring[beam].cover * 10 ** ((RATE_POWER * ring[beam].dbz) / 10),
        0,
      );
      return { ...mean, cover, dbz: (10 / RATE_POWER) * Math.log10(rate / cover) };
    });
  });
}

function readingsOf(ring: RingMean[], beamWidthDeg: number): Reading[] {
  const sigmaM = beamSigmaM(ring[0].groundM, beamWidthDeg);
  return ring.map(({ groundM, heightM, cover, dbz }) => ({
    beam: beamWeights(heightM, sigmaM),
    dbz: Math.max(dbz, ring[0].dbz + FAINTEST_DB),
    weight:
      cover * (heightM < GRAZING.slope * groundM ? GRAZING.weight : 1) * Math.sqrt(groundM / USUAL_RING_M),
    isNarrow: sigmaM < NARROW_SIGMA_M,
  }));
}

/** By how many dB each beam exceeds the profile, once the ring's own intensity is allowed for. */
function missesDb(ring: Reading[], z: number[]): number[] {
  const misses = ring.map(({ beam, dbz }) => dbz - 10 * Math.log10(seenThrough(beam, z)));
  // The echo's top varies from ring to ring, so faint beams say little of the intensity.
  const weights = ring.map(({ weight, dbz }) => weight * 10 ** (dbz / 20));
  const intensityDb =
    misses.reduce((sum, miss, k) => sum + weights[k] * miss, 0) / weights.reduce((a, b) => a + b);
  return misses.map((miss) => miss - intensityDb);
}

const asZ = (db: number[]): number[] => db.map((value) => 10 ** (value / 10));

/** Moves each layer by the mean miss of the beams that it echoes in. */
function improved(db: number[], rings: Reading[][]): number[] {
  const z = asZ(db);
  const [pull, evidence] = [new Float64Array(LAYERS), new Float64Array(LAYERS)];
  for (const ring of rings) {
    missesDb(ring, z).forEach((missDb, index) => {
      const { beam, weight } = ring[index];
      const seen = seenThrough(beam, z);
      for (let k = 0, layer = beam.first; k < beam.shares.length; k++, layer++) {
        const share = (weight * beam.shares[k] * z[layer]) / seen;
        pull[Math.max(FOOT_LAYER, layer)] += share * Math.max(-OUTLIER_DB, Math.min(OUTLIER_DB, missDb));
        evidence[Math.max(FOOT_LAYER, layer)] += share;
      }
    });
  }
  const tie = SMOOTHING.least + (SMOOTHING.share * evidence.reduce((a, b) => a + b)) / LAYERS;
  const moved = db.map((value, layer) => {
    const around = (db[Math.max(0, layer - 1)] + 2 * value + db[Math.min(LAYERS - 1, layer + 1)]) / 4;
    return value + (pull[layer] + tie * (around - value)) / (evidence[layer] + tie);
  });
  const next = moved.map((_, layer) => moved[Math.max(FOOT_LAYER, layer)] - moved[FOOT_LAYER]);
  for (let layer = 1; layer < LAYERS; layer++)
    if (next[layer - 1] < FADED_DB) next[layer] = Math.min(next[layer], next[layer - 1]);
  return next;
}

/** Among the beams that see enough of the rain to be corrected. */
function meanMissDb(db: number[], rings: Reading[][]): number {
  const z = asZ(db);
  let [sum, total] = [0, 0];
  for (const ring of rings) {
    missesDb(ring, z).forEach((missDb, index) => {
      const { beam, weight } = ring[index];
      const counted = weight * Math.min(1, seenThrough(beam, z));
      sum += counted * Math.abs(missDb);
      total += counted;
    });
  }
  return sum / total;
}

export function fitProfile(
  means: RingMean[][],
  beamWidthDeg: number,
): { db: number[]; resolved: number[]; missDb: number } {
  const rings = pooled(means).map((ring) => readingsOf(ring, beamWidthDeg));
  let db = new Array<number>(LAYERS).fill(0);
  for (let pass = 0; pass < PASSES; pass++) db = improved(db, rings);

  const resolved = db.map(() => 0);
  for (const { beam, weight } of rings.flat().filter(({ isNarrow }) => isNarrow))
    beam.shares.forEach((share, k) => (resolved[beam.first + k] += weight * share));
  return { db, resolved, missDb: meanMissDb(db, rings) };
}
