import { both, Doubles, Ints, pair, plus, scratch, times, total } from '../kernels/arrays.kernel';
import { Image } from './image.kernel';

/** As in match.ts. */
@unmanaged
export class Patch {
  x: i32;
  y: i32;
  width: i32;
  height: i32;
}

/** The patch lies halfway between the two images, so that swapping them only reverses the answer. */
function correlation(a: Image, b: Image, patch: Patch, dx: i32, dy: i32): f64 {
  const left = max(patch.x - (dx >> 1), max(0, -dx));
  const right = min(patch.x + patch.width - (dx >> 1), min(a.width, a.width - dx));
  const top = max(patch.y - (dy >> 1), max(0, -dy));
  const bottom = min(patch.y + patch.height - (dy >> 1), min(a.height, a.height - dy));
  const count = right - left;
  let ab = both(0),
    aa = both(0),
    bb = both(0);
  for (let y = top; y < bottom && count > 0; y++) {
    const first = a.values.from(y * a.width + left),
      second = b.values.from((y + dy) * a.width + dx + left);
    let rowAb = both(0),
      rowAa = both(0),
      rowBb = both(0);
    for (let x = 0; x < count; x += 2) {
      const p = x + 1 < count ? first.pair(x) : pair(first[x], 0),
        q = x + 1 < count ? second.pair(x) : pair(second[x], 0);
      rowAb = plus(rowAb, times(p, q));
      rowAa = plus(rowAa, times(p, p));
      rowBb = plus(rowBb, times(q, q));
    }
    ab = plus(ab, rowAb);
    aa = plus(aa, rowAa);
    bb = plus(bb, rowBb);
  }
  const squares = total(aa) * total(bb);
  return squares > 1e-6 ? total(ab) / sqrt(squares) : 0;
}

/** Replaces `shift`, a guess, by the best within `reach` of it. */
export function searchShift(a: Image, b: Image, patch: Patch, reach: i32, shift: Ints): void {
  const guessX = shift[0],
    guessY = shift[1];
  let bestScore: f64 = 0;
  for (let y = -reach; y <= reach; y++) {
    for (let x = -reach; x <= reach; x++) {
      const distance2 = <f64>(x * x + y * y) / (reach * reach);
      if (distance2 > 1.2) continue;
      // Of two equal matches, as along a line or a row of like cells, the nearer is the likelier.
      const score = correlation(a, b, patch, guessX + x, guessY + y) * (1 - 0.1 * distance2);
      if (!(score > bestScore)) continue;
      bestScore = score;
      shift[0] = guessX + x;
      shift[1] = guessY + y;
    }
  }
}

/** False if no peak lies within `maxSteps`. Otherwise `peak` gets the 3 x 3 scores round it, then its x and y. */
export function climbToPeak(
  a: Image,
  b: Image,
  patch: Patch,
  guessX: i32,
  guessY: i32,
  maxSteps: i32,
  peak: Doubles,
): bool {
  const size = 2 * maxSteps + 3;
  // A score that is truly 0 is merely worked out again.
  const scores = scratch<Doubles>(size * size, 8).from((size * size) / 2);
  for (let step = 0, x = 0, y = 0; step <= maxSteps; step++) {
    for (let k = 0; k < 9; k++) {
      const i = x + (k % 3) - 1,
        j = y + k / 3 - 1;
      if (scores[j * size + i] === 0) scores[j * size + i] = correlation(a, b, patch, guessX + i, guessY + j);
      peak[k] = scores[j * size + i];
    }
    let best = 4;
    for (let k = 0; k < 9; k++) if (peak[k] > peak[best] + 1e-4) best = k;
    x += (best % 3) - 1;
    y += best / 3 - 1;
    peak.setPair(9, pair(guessX + x, guessY + y));
    if (best === 4) return true;
  }
  return false;
}

/** `corners` holds each patch's x and y. `sums` gets its squares: alone, times x, and times y. */
export function weighPatches(image: Image, corners: Ints, count: i32, size: i32, sums: Doubles): void {
  for (let k = 0; k < count; k++) {
    const left = max(0, corners[2 * k]),
      right = min(image.width, corners[2 * k] + size);
    let sum: f64 = 0,
      sumX: f64 = 0,
      sumY: f64 = 0;
    for (let y = max(0, corners[2 * k + 1]); y < min(image.height, corners[2 * k + 1] + size); y++) {
      const row = image.values.from(y * image.width);
      for (let x = left; x < right; x++) {
        const square = row[x] * row[x];
        sum += square;
        sumX += square * x;
        sumY += square * y;
      }
    }
    sums[3 * k] = sum;
    sums[3 * k + 1] = sumX;
    sums[3 * k + 2] = sumY;
  }
}
