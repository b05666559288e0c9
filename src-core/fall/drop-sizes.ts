// Marshall-Palmer rain, cut into size classes that each carry the same share of the water.

import { dropSpeedMs } from './fall-speed.ts';

/** The rate whose fall stands for that of dry and unknown cells. */
export const LIGHT_RAIN_MM_H = 1;

export const CLASSES = 16;
/** Rates are looked up in steps of a quarter of a doubling, from 1/64 to 512 mm/h. */
const RATE_BINS = 60;
const BINS_PER_DOUBLING = 4;
const LOWEST_DOUBLING = -6;
const FIRST_BIN_BITS = (127 + LOWEST_DOUBLING) * BINS_PER_DOUBLING;
const SMALLEST_MM = 0.1;
const LARGEST_MM = 8;
const STEP_MM = 0.02;

const floatView = new Float32Array(1);
const bitsView = new Int32Array(floatView.buffer);

/** Read from the float's exponent and first two bits, which is far quicker than a logarithm. */
function rateBin(rateMmH: number): number {
  floatView[0] = rateMmH;
  const bin = (bitsView[0] >> 21) - FIRST_BIN_BITS;
  return bin < 0 ? 0 : bin >= RATE_BINS ? RATE_BINS - 1 : bin;
}

function binRateMmH(bin: number): number {
  const doubling = Math.floor(bin / BINS_PER_DOUBLING) + LOWEST_DOUBLING;
  return 2 ** doubling * (1 + ((bin % BINS_PER_DOUBLING) + 0.5) / BINS_PER_DOUBLING);
}

/** The middle diameter of each class, smallest first. Water is shared by flux: N(D) D^3 V(D). */
export function classDiametersMm(rateMmH: number): number[] {
  const slopePerMm = 4.1 * rateMmH ** -0.21;
  const cumulative: number[] = [0];
  for (let mm = SMALLEST_MM + STEP_MM / 2; mm < LARGEST_MM; mm += STEP_MM) {
    cumulative.push(
      cumulative[cumulative.length - 1] + Math.exp(-slopePerMm * mm) * mm * mm * mm * dropSpeedMs(mm),
    );
  }
  let step = 0;
  return Array.from({ length: CLASSES }, (_, size) => {
    const flux = (cumulative[cumulative.length - 1] * (size + 0.5)) / CLASSES;
    while (cumulative[step + 1] < flux) step++;
    return (
      SMALLEST_MM + STEP_MM * (step + (flux - cumulative[step]) / (cumulative[step + 1] - cumulative[step]))
    );
  });
}

/** By `rateBin * CLASSES + class`. */
export const DIAMETERS_MM = Float32Array.from(
  Array.from({ length: RATE_BINS }, (_, bin) => classDiametersMm(binRateMmH(bin))).flat(),
);

/**
 * Classes merged in twos, fours and so on, for when the drops all land close together. The means of
 * `count` merged classes lie at `rateBin * 2 * CLASSES + count`, smallest drops first.
 */
export function mergedClasses(perClass: Float32Array): Float32Array {
  const merged = new Float32Array(2 * perClass.length);
  for (let bin = 0; bin < RATE_BINS; bin++) {
    const tree = merged.subarray(2 * CLASSES * bin, 2 * CLASSES * (bin + 1));
    tree.set(perClass.subarray(CLASSES * bin, CLASSES * (bin + 1)), CLASSES);
    for (let node = CLASSES - 1; node > 0; node--) tree[node] = (tree[2 * node] + tree[2 * node + 1]) / 2;
  }
  return merged;
}

/** Seconds per metre at sea level, laid out as `mergedClasses` says. */
const SLOWNESS_S_PER_M = mergedClasses(DIAMETERS_MM.map((diameterMm) => 1 / dropSpeedMs(diameterMm)));

/** For drop-sizes.kernel.ts. */
export const DROPS = {
  slownessSPerM: SLOWNESS_S_PER_M,
  firstBin: FIRST_BIN_BITS,
  bins: RATE_BINS,
  binLength: 2 * CLASSES,
};

/** For a dry or unknown cell, that of light rain. */
export function meanSlownessSPerM(rateMmH: number): number {
  return SLOWNESS_S_PER_M[2 * CLASSES * rateBin(rateMmH > 0 ? rateMmH : LIGHT_RAIN_MM_H) + 1];
}
