import { Bytes, clamp, Floats, whole, Words } from '../kernels/arrays.kernel';

export function encodeFrame(
  values: Floats,
  count: i32,
  codesPerUnit: f64,
  unknownCode: i32,
  codes: Bytes,
): void {
  for (let at = 0; at < count; at++) {
    codes[at] = isNaN(values[at])
      ? unknownCode
      : whole(clamp(values[at] * codesPerUnit + 0.5, 0, unknownCode - 1));
  }
}

/** Sums and counts the known pixels' times, by whole pixels of range. */
export function sumRingTimes(
  values: Floats,
  seenS: Floats,
  count: i32,
  ringOf: Words,
  ringM: f64,
  pixelM: f64,
  sumsS: Floats,
  counts: Floats,
): void {
  for (let at = 0; at < count; at++) {
    if (isNaN(values[at])) continue;
    const ring = whole((ringM * ringOf[at]) / pixelM);
    sumsS[ring] += seenS[at];
    counts[ring] += 1;
  }
}
