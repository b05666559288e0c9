// From the noisy phase along one ray to its rise. Only rises are used, so the radar's own offset plays no part.

/** Phase folds at 180 or at 360 degrees. No real step is near 90, so taking every step modulo 180 serves both. */
export const unfolded = (stepDeg: number): number => stepDeg - 180 * Math.floor(stepDeg / 180 + 0.5);

/** In stretches. A longer gap parts two runs, which are fitted apart. */
const LONGEST_GAP = 8;
const SHORTEST_RUN = 6;
const LEAST_FILLED = 0.6;
const MEDIAN_SPAN = 5;
/** A phase that strays further than this from its fit, on the mean, falls as no rain makes it. */
const MOST_STRAY_DEG = 5;

/** A running median, which leaves out the values at both ends. */
function medians(values: number[]): number[] {
  const result: number[] = [];
  for (let first = 0; first + MEDIAN_SPAN <= values.length; first++) {
    for (let at = first; at < first + MEDIAN_SPAN; at++) {
      let rank = 0;
      for (let other = first; other < first + MEDIAN_SPAN; other++)
        if (values[other] < values[at] || (values[other] === values[at] && other < at)) rank++;
      if (rank === MEDIAN_SPAN >> 1) result.push(values[at]);
    }
  }
  return result;
}

/** The nearest curve that never falls, by pooling adjacent violators. It levels the bumps that big drops scatter back. */
function neverFalling(values: number[]): number[] {
  const [means, counts]: number[][] = [[], []];
  let top = -1;
  for (const value of values) {
    means[++top] = value;
    counts[top] = 1;
    for (; top > 0 && means[top] < means[top - 1]; top--) {
      counts[top - 1] += counts[top];
      means[top - 1] += ((means[top] - means[top - 1]) * counts[top]) / counts[top - 1];
    }
  }
  const fitted: number[] = [];
  for (let pool = 0; pool <= top; pool++) for (let k = 0; k < counts[pool]; k++) fitted.push(means[pool]);
  return fitted;
}

function fitRun(run: number[], phasesDeg: Float32Array, risesDeg: Float32Array): void {
  if (run.length < SHORTEST_RUN || run.length < LEAST_FILLED * (run[run.length - 1] - run[0])) return;
  // The level follows only half way, so that one wild value cannot shift all the rest by a fold.
  let levelDeg = phasesDeg[run[0]];
  const continuous = run.map((stretch) => {
    const stepDeg = unfolded(phasesDeg[stretch] - levelDeg);
    levelDeg += stepDeg / 2;
    return levelDeg + stepDeg / 2;
  });
  const smooth = medians(continuous);
  const fitted = neverFalling(smooth);
  const strayDeg = fitted.reduce((sum, deg, k) => sum + Math.abs(deg - smooth[k]), 0) / fitted.length;
  if (strayDeg > MOST_STRAY_DEG) return;
  const places = run.slice(MEDIAN_SPAN >> 1);
  let beforeDeg = NaN;
  for (let k = 1; k < fitted.length; k++) {
    const slopeDeg = (fitted[k] - fitted[k - 1]) / (places[k] - places[k - 1]);
    risesDeg.fill(slopeDeg, places[k - 1], places[k]);
    risesDeg[places[k - 1]] = (beforeDeg + slopeDeg) / 2;
    beforeDeg = slopeDeg;
  }
}

/** Both are by stretch, and NaN where unknown. `risesDeg` is filled in. */
export function fitRises(phasesDeg: Float32Array, risesDeg: Float32Array): void {
  let run: number[] = [];
  for (let stretch = 0; stretch < phasesDeg.length; stretch++) {
    if (Number.isNaN(phasesDeg[stretch])) continue;
    if (run.length > 0 && stretch - run[run.length - 1] > LONGEST_GAP) {
      fitRun(run, phasesDeg, risesDeg);
      run = [];
    }
    run.push(stretch);
  }
  fitRun(run, phasesDeg, risesDeg);
}
