// Finds how far a patch of one image has moved in another, by normalised cross-correlation.

import { inWorkspace } from '../kernels/workspace.ts';
import type { HeldImage } from './image.ts';
import type { Information } from './vector-fit.ts';

export interface Patch {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** In pixels, with y downwards. */
export interface Match {
  dx: number;
  dy: number;
  correlation: number;
  /** From the peak's sharpness: along a line of echo it is near zero, since a shift there shows nothing. */
  information: Information;
}

/** The best whole-pixel shift within `radius` of a guess, by trying them all. */
export function searchShift(
  a: HeldImage,
  b: HeldImage,
  patch: Patch,
  guessX: number,
  guessY: number,
  radius: number,
): [number, number] {
  return inWorkspace((space) => {
    const shift = space.hold(Int32Array.of(guessX, guessY));
    space.run('searchShift', { a, b, patch, reach: Math.ceil(radius), shift });
    const [x, y] = shift.view();
    return [x, y];
  });
}

/** A patch holds about this many independent features, whatever its number of pixels. */
const FEATURES = 4;
/** Keeps the step to the peak finite along a ridge. It is no information, so it is taken out again. */
const FLATTEST = 1e-3;

/** Climbs from a guess to the nearest peak, and places it between pixels. Null if none lies within `maxSteps`. */
export function refineShift(
  a: HeldImage,
  b: HeldImage,
  patch: Patch,
  guessX: number,
  guessY: number,
  maxSteps: number,
): Match | null {
  const found = inWorkspace((space) => {
    const peak = space.doubles(11);

    const isFound = space.run('climbToPeak', {
      a,
      b,
      patch,
      guessX: Math.round(guessX),
      guessY: Math.round(guessY),
      maxSteps,
      peak,
    });
    return isFound ? peak.copy() : null;
  });
  if (!found) return null;
  const x = found[9];
  const y = found[10];
  const scoreAt = (i: number, j: number): number => found[3 * (j - y + 1) + i - x + 1];

  const peak = scoreAt(x, y);
  const slopeX = (scoreAt(x + 1, y) - scoreAt(x - 1, y)) / 2;
  const slopeY = (scoreAt(x, y + 1) - scoreAt(x, y - 1)) / 2;
  const xx = 2 * peak - scoreAt(x + 1, y) - scoreAt(x - 1, y) + FLATTEST;
  const yy = 2 * peak - scoreAt(x, y + 1) - scoreAt(x, y - 1) + FLATTEST;
  const twist =
    (scoreAt(x + 1, y - 1) + scoreAt(x - 1, y + 1) - scoreAt(x + 1, y + 1) - scoreAt(x - 1, y - 1)) / 4;
  const limit = 0.98 * Math.sqrt(xx * yy);
  const xy = Math.max(-limit, Math.min(limit, twist));
  const determinant = xx * yy - xy * xy;
  const within = (offset: number): number => Math.max(-1, Math.min(1, offset));
  const offsetX = within((yy * slopeX - xy * slopeY) / determinant);
  const offsetY = within((xx * slopeY - xy * slopeX) / determinant);
  const best = Math.min(1, peak + (slopeX * offsetX + slopeY * offsetY) / 2);
  const sharpX = Math.max(0, xx - FLATTEST);
  const sharpY = Math.max(0, yy - FLATTEST);
  const most = Math.sqrt(sharpX * sharpY);
  const scale = (FEATURES * best) / (1.05 - best * best);
  return {
    dx: x + offsetX,
    dy: y + offsetY,
    correlation: best,
    information: { xx: scale * sharpX, xy: scale * Math.max(-most, Math.min(most, xy)), yy: scale * sharpY },
  };
}

/** A square patch, its mean square, and the middle of what it shows. */
export interface PatchContent {
  patch: Patch;
  energy: number;
  x: number;
  y: number;
}

/** Of the squares of `size` pixels that cover an image, each weighed `backX` and `backY` pixels from its place. */
export function patchesOver(image: HeldImage, size: number, backX = 0, backY = 0): PatchContent[] {
  const patches: Patch[] = [];
  for (let y = 0; y < image.height; y += size) {
    for (let x = 0; x < image.width; x += size) patches.push({ x, y, width: size, height: size });
  }
  return inWorkspace((space) => {
    const corners = new Int32Array(patches.flatMap(({ x, y }) => [x - backX, y - backY]));
    const held = space.doubles(3 * patches.length);
    space.run('weighPatches', { image, corners, count: patches.length, size, sums: held });
    const sums = held.view();
    return patches.map((patch, k) => ({
      patch,
      energy: sums[3 * k] / (size * size),
      x: sums[3 * k + 1] / sums[3 * k],
      y: sums[3 * k + 2] / sums[3 * k],
    }));
  });
}
