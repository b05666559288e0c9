// The rain between the readings of a running total.

import { HOUR_MS } from '../../../model/time.ts';
import { measured, timesOf, usualStep } from './samples.ts';
import type { Log, Sample, Span } from './samples.ts';

/** A fall that is made good within this many readings is a glitch. Its recovery is no rain. */
const GLITCH_READINGS = 3;

function withoutGlitches(samples: Sample[], resets: boolean): Sample[] {
  const kept: Sample[] = [];
  samples.forEach((sample, index) => {
    const level = kept.at(-1)?.value ?? 0;
    // After a true reset, new rain may pass a low level just as soon.
    const isRegained = ({ value }: Sample): boolean =>
      resets ? value === level && level > 4 * sample.value : value >= level;
    const isSlip = resets && sample.value < level && sample.value > level / 2;
    const ahead = samples.slice(index + 1, index + 1 + (resets && !isSlip ? 1 : GLITCH_READINGS));
    const isGlitch = sample.value < level && ahead.some(isSlip ? ({ value }) => value >= level : isRegained);
    if (!isGlitch) kept.push(sample);
  });
  return kept;
}

/** NaN where the total falls back for no known reason. One that `resets` starts again from zero. */
export function risesOf(samples: Sample[], resets: boolean, { reading }: Log): Span[] {
  const known = withoutGlitches(measured(samples), resets);
  // Across a long gap, a reset may hide rain, or be hidden by it.
  const longestMs = Math.max(3 * HOUR_MS, 1.5 * (usualStep(timesOf(known)) ?? 0));
  return known.slice(1).map(({ timeMs, value, row }, index) => {
    const before = known[index];
    let rise = Number((value - before.value).toFixed(6));
    if (resets && value <= before.value / 2) rise = value;
    if (rise < 0) reading.warn('where a running total falls back, that interval counts as not measured');
    const isUnknown = rise < 0 || (resets && timeMs - before.timeMs > longestMs);
    return { startMs: before.timeMs, endMs: timeMs, value: isUnknown ? NaN : rise, row };
  });
}
