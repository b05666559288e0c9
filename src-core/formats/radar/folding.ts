import type { Moment } from '../../model/scan.ts';

/** Below this, velocities that the producer has unfolded serve better than the raw ones. */
export const AMPLE_NYQUIST_MS = 20;
export const LIGHT_SPEED_MS = 299_792_458;

export function plausibleNyquist(speedMs: number | undefined): number | undefined {
  return speedMs !== undefined && speedMs > 1.5 && speedMs < 150 ? speedMs : undefined;
}

/** From the pulse rates in use, of which zeros are none. How far three extend the interval depends on the processor. */
export function pulseNyquist(wavelengthM = NaN, ratesHz: number[]): number | undefined {
  const [a, b, third] = new Set(ratesHz.filter((rateHz) => rateHz > 0));
  return third ? undefined : plausibleNyquist((wavelengthM / 4) * (b ? (a * b) / Math.abs(a - b) : a));
}

/** Whether more than one velocity in a hundred lies well outside the Nyquist interval. */
function exceedsNyquist({ codes, table }: Moment, nyquistMs: number): boolean {
  const limitMs = 1.1 * nyquistMs + 0.5;
  let known = 0;
  let outside = 0;
  // A sample is enough; the step is prime so that it favours no range.
  for (let i = 0; i < codes.length; i += 7) {
    const speedMs = Math.abs(table[codes[i]]);
    if (speedMs < Infinity) known++;
    if (speedMs < Infinity && speedMs > limitMs) outside++;
  }
  return outside > 3 && outside > known / 100;
}

/** The greatest speed in the data, if neighbouring gates often jump from one end of that span to the other. */
function foldingSpeedMs({ codes, table, gates }: Moment): number | undefined {
  let greatestMs = 0;
  for (let i = 0; i < codes.length; i++) {
    const speedMs = Math.abs(table[codes[i]]);
    if (speedMs > greatestMs && speedMs < Infinity) greatestMs = speedMs;
  }
  const jumpsOften = (stride: number): boolean => {
    let pairs = 0;
    let jumps = 0;
    for (let i = stride; i < codes.length; i++) {
      const stepMs = Math.abs(table[codes[i]] - table[codes[i - stride]]);
      if (stepMs < Infinity) pairs++;
      if (stepMs < Infinity && stepMs > 1.7 * greatestMs) jumps++;
    }
    return jumps > 10 && jumps > pairs / 2000;
  };
  // In a wind without shear the folds run along the rays, and show only from one ray to the next.
  return jumpsOften(1) || jumpsOften(gates) ? plausibleNyquist(greatestMs) : undefined;
}

/** The stated Nyquist velocity if the data bear it out; else `spanMs`, that of their coding; else where they fold. */
export function settleNyquist(
  velocity: Moment,
  { statedMs, spanMs }: { statedMs?: number; spanMs?: number },
  warnings: string[],
): number | null {
  if (statedMs !== undefined && !exceedsNyquist(velocity, statedMs)) return statedMs;
  const foldMs = foldingSpeedMs(velocity);
  // A coding may be far wider than the interval that it holds.
  const bySpan = spanMs !== undefined && !(foldMs !== undefined && foldMs < 0.9 * spanMs);
  const fault = statedMs
    ? "Velocities exceed the file's Nyquist velocity"
    : 'The file gives no Nyquist velocity';
  let remedy = foldMs
    ? 'the speed at which the data fold is used'
    : 'velocities that show no folds are used as they are';
  if (bySpan) remedy = 'the span of the velocity codes is used';
  warnings.push(`${fault}, so ${remedy}; --nyquist sets it.`);
  return (bySpan ? spanMs : foldMs) ?? null;
}
