// A beam sees a profile blurred by its own width. Profiles are kept in layers from the antenna's height up.

import { RAD_PER_DEG } from '../rain/beam.ts';

export const LAYER_M = 200;
export const LAYERS = 50;
/** The standard deviation of a Gaussian beam, there and back, as a share of its half-power width. */
const SIGMA_PER_WIDTH = 1 / (4 * Math.sqrt(Math.LN2));

/** The share of a beam's power in each layer, from `first` up. */
export interface BeamWeights {
  first: number;
  shares: number[];
}

export function beamSigmaM(groundM: number, beamWidthDeg: number): number {
  return groundM * beamWidthDeg * RAD_PER_DEG * SIGMA_PER_WIDTH;
}

/** Layer k is centred k layers above the antenna. The lowest and the highest go on for ever. */
export function beamWeights(heightM: number, sigmaM: number): BeamWeights {
  const centre = Math.max(0, Math.min(LAYERS - 1, heightM / LAYER_M));
  const sigma = Math.hypot(sigmaM / LAYER_M, 0.4);
  const [from, to] = [Math.ceil(centre - 3 * sigma), Math.floor(centre + 3 * sigma)];
  const first = Math.max(0, from);
  const shares = new Array<number>(Math.min(LAYERS - 1, to) - first + 1).fill(0);
  let sum = 0;
  for (let layer = from; layer <= to; layer++) {
    const power = Math.exp(-0.5 * ((layer - centre) / sigma) ** 2);
    shares[Math.max(0, Math.min(shares.length - 1, layer - first))] += power;
    sum += power;
  }
  return { first, shares: shares.map((power) => power / sum) };
}

/** What the beam reads of a profile that is given as Z, not in dB. */
export function seenThrough({ first, shares }: BeamWeights, z: ArrayLike<number>): number {
  let sum = 0;
  for (let k = 0; k < shares.length; k++) sum += shares[k] * z[first + k];
  return sum;
}
