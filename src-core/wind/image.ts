import { inWorkspace } from '../kernels/workspace.ts';
import type { Held, Workspace } from '../kernels/workspace.ts';

/** Pixels row by row from the north-west. */
export interface Image<Values = Float32Array> {
  width: number;
  height: number;
  values: Values;
}

export type HeldImage = Image<Held>;

export function blankImage(space: Workspace, width: number, height: number): HeldImage {
  return { width, height, values: space.floats(width * height) };
}

/** Replaces each pixel by the sum over the square of 2 * radius + 1 around it. */
export function boxSum(image: Image, radius: number): void {
  inWorkspace((space) => {
    const values = space.hold(image.values);
    space.run('boxSum', { image: { ...image, values }, radius });
    image.values.set(values.view());
  });
}

/**
 * What is left once the local mean is taken away, with 0 for unknown. Broad patterns that stay put,
 * such as echo fading with range, would otherwise pull every match towards no motion.
 * It is drawn in the middle of `out`, which may be larger.
 */
export function detail(
  space: Workspace,
  image: Image | HeldImage,
  radius: number,
  out = blankImage(space, image.width, image.height),
): HeldImage {
  space.run('detail', { image, radius, out });
  return out;
}

/** The mean of the known pixels in each block of factor x factor. */
export function shrunk(space: Workspace, image: Image | HeldImage, factor: number): HeldImage {
  const out = blankImage(space, Math.ceil(image.width / factor), Math.ceil(image.height / factor));
  space.run('shrink', { image, factor, out });
  return out;
}

export function shrink(image: Image, factor: number): Image {
  return inWorkspace((space) => {
    const small = shrunk(space, image, factor);
    return { ...small, values: small.values.copy() };
  });
}
