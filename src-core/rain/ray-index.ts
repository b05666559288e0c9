import type { Sweep } from '../model/scan.ts';

export const AZIMUTH_BINS = 3600;
const BINS_PER_DEG = AZIMUTH_BINS / 360;

/** A ray reaches this share of the usual spacing: enough for jitter, too little to bridge a missing ray. */
const REACH_SPACINGS = 0.75;
const WIDEST_RAY_DEG = 5;

const indices = new WeakMap<Float32Array, Int16Array>();
const spacings = new WeakMap<Float32Array, number>();

/** Its place in a `rayIndex`. The azimuth may be up to a turn below 0. */
export function azimuthBinOf(azimuthDeg: number): number {
  return Math.floor((azimuthDeg + 360) * BINS_PER_DEG) % AZIMUTH_BINS;
}

/** The usual step between neighbouring rays. */
export function raySpacingDeg({ azimuthsDeg }: Sweep): number {
  const known = spacings.get(azimuthsDeg);
  if (known) return known;
  const sorted = azimuthsDeg.toSorted();
  const steps = new Float32Array(sorted.length);
  let count = 0;
  for (let ray = 1; ray < sorted.length; ray++) {
    if (sorted[ray] - sorted[ray - 1] > 0.05) steps[count++] = sorted[ray] - sorted[ray - 1];
  }
  const spacingDeg = count > 0 ? Math.min(steps.subarray(0, count).sort()[count >> 1], WIDEST_RAY_DEG) : 1;
  spacings.set(azimuthsDeg, spacingDeg);
  return spacingDeg;
}

/** The nearest ray to the middle of each tenth of a degree, or -1 in a gap. */
export function rayIndex(sweep: Sweep): Int16Array {
  const known = indices.get(sweep.azimuthsDeg);
  if (known) return known;
  const { azimuthsDeg } = sweep;
  const reach = Math.max(1, REACH_SPACINGS * raySpacingDeg(sweep) * BINS_PER_DEG);
  const index = new Int16Array(AZIMUTH_BINS).fill(-1);
  const distances = new Float32Array(AZIMUTH_BINS).fill(Infinity);
  for (let ray = 0; ray < azimuthsDeg.length; ray++) {
    const centre = (azimuthsDeg[ray] % 360) * BINS_PER_DEG - 0.5;
    for (let bin = Math.ceil(centre - reach); bin <= centre + reach; bin++) {
      const wrapped = (bin + 2 * AZIMUTH_BINS) % AZIMUTH_BINS;
      if (Math.abs(bin - centre) >= distances[wrapped]) continue;
      distances[wrapped] = Math.abs(bin - centre);
      index[wrapped] = ray;
    }
  }
  indices.set(sweep.azimuthsDeg, index);
  return index;
}
