import { both, Doubles, first, Floats, minus, pairAt, plus, scratch } from '../kernels/arrays.kernel';

/** As in image.ts. */
@unmanaged
export class Image {
  width: i32;
  height: i32;
  values: Floats;
}

/** Room for `sumBoxes`: the sums down, the sums along the rows between bands of zeros, and two rows between zeros. */
function boxRoom(width: i32, height: i32, radius: i32): Floats {
  return scratch<Floats>((height + 2 * radius + 6) * (width + 2) + 4 * radius, 4);
}

/** `room` may serve again for the same size and radius. */
function sumBoxes(values: Floats, width: i32, height: i32, radius: i32, room: Floats): void {
  const stride = width + 2;
  const sums = changetype<Doubles>(room);
  const across = room.from((radius + 3) * stride);
  const upper = across.from((height + radius) * stride + radius),
    lower = upper.from(width + radius);
  for (let y = 0; y < height; y += 2) {
    const next = min(y + 1, height - 1);
    memory.copy(upper.at(0, width), values.at(y * width, width), 4 * width);
    memory.copy(lower.at(0, width), values.at(next * width, width), 4 * width);
    const upperSums = across.from(y * stride),
      lowerSums = across.from(next * stride);
    let sum = both(0);
    for (let x = 0; x < radius; x++) sum = plus(sum, pairAt(upper, lower, x));
    for (let x = 0; x < width; x++) {
      sum = plus(sum, pairAt(upper, lower, x + radius));
      const rounded = f32x4.demote_f64x2_zero(sum);
      v128.store32_lane(upperSums.at(x, 1), rounded, 0);
      v128.store32_lane(lowerSums.at(x, 1), rounded, 1);
      sum = minus(sum, pairAt(upper, lower, x - radius));
    }
  }
  memory.fill(sums.at(0, stride), 0, 8 * stride);
  for (let y = -radius; y < height; y++) {
    const entering = across.from((y + radius) * stride),
      leaving = across.from(max(-1, y - radius - 1) * stride);
    const out = values.from(max(0, y) * width);
    for (let x = 0; x < width; x += 2) {
      const sum = plus(minus(sums.pair(x), leaving.pair(x)), entering.pair(x));
      sums.setPair(x, sum);
      if (x + 1 < width) out.setPair(x, sum);
      else out[x] = first(sum);
    }
  }
}

export function boxSum(image: Image, radius: i32): void {
  sumBoxes(image.values, image.width, image.height, radius, boxRoom(image.width, image.height, radius));
}

/** Writes into the middle of `out`, which may be larger. */
export function detail(image: Image, radius: i32, out: Image): void {
  const width = image.width,
    height = image.height,
    values = image.values;
  const sums = scratch<Floats>(width * height, 4),
    counts = scratch<Floats>(width * height, 4);
  for (let at = 0; at < width * height; at++) {
    if (isNaN(values[at])) continue;
    sums[at] = values[at];
    counts[at] = 1;
  }
  const room = boxRoom(width, height, radius);
  sumBoxes(sums, width, height, radius, room);
  sumBoxes(counts, width, height, radius, room);
  for (let at = 0; at < width * height; at++)
    sums[at] = isNaN(values[at]) ? 0 : values[at] - sums[at] / counts[at];
  const corner = ((out.height - height) / 2) * out.width + (out.width - width) / 2;
  for (let y = 0; y < height; y++)
    memory.copy(out.values.at(corner + y * out.width, width), sums.at(y * width, width), 4 * width);
}

export function shrink(image: Image, factor: i32, out: Image): void {
  for (let j = 0; j < out.height; j++) {
    for (let i = 0; i < out.width; i++) {
      let sum: f32 = 0,
        count: f32 = 0;
      for (let y = j * factor; y < min(image.height, (j + 1) * factor); y++) {
        for (let x = i * factor; x < min(image.width, (i + 1) * factor); x++) {
          const value = <f32>image.values[y * image.width + x];
          if (value !== value) continue;
          sum += value;
          count += 1;
        }
      }
      out.values[j * out.width + i] = sum / count;
    }
  }
}
