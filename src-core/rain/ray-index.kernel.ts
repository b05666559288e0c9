import { Floats, scratch, Shorts, whole } from '../kernels/arrays.kernel';

/** `rays` gets the nearest ray to the middle of each bin, or -1 where none lies within `reach` bins. */
export function indexRays(azimuthsDeg: Floats, count: i32, reach: f64, bins: i32, rays: Shorts): void {
  const distances = scratch<Floats>(bins, 4);
  for (let bin = 0; bin < bins; bin++) rays[bin] = -1;
  for (let ray = 0; ray < count; ray++) {
    const centre = (azimuthsDeg[ray] % 360) * (bins / 360.0) - 0.5;
    for (let bin = ceil(centre - reach); bin <= centre + reach; bin++) {
      let wrapped = whole(bin);
      if (<u32>wrapped >= <u32>bins) wrapped = (wrapped + 2 * bins) % bins;
      if (rays[wrapped] >= 0 && !(abs(bin - centre) < distances[wrapped])) continue;
      distances[wrapped] = abs(bin - centre);
      rays[wrapped] = ray;
    }
  }
}
