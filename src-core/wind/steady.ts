// The wind changes slowly, or once, at a front. A level that does neither is a poor fit, whatever its own error says.

import type { Velocity, WindLevel } from '../model/wind.ts';
import { distanceMs, WORST_ERROR_MS } from './profile.ts';

/** A level this many of its errors from its neighbours still agrees with them. */
const USUAL_ERRORS = 2.5;

function mixed(a: Velocity, b: Velocity, share: number): Velocity {
  return { uMs: a.uMs + share * (b.uMs - a.uMs), vMs: a.vMs + share * (b.vMs - a.vMs) };
}

/** The wind nearest to `wind` among those passed on the way from `a` to `b`. */
function nearestBetween(wind: Velocity, a: Velocity, b: Velocity): Velocity {
  const along = (wind.uMs - a.uMs) * (b.uMs - a.uMs) + (wind.vMs - a.vMs) * (b.vMs - a.vMs);
  return mixed(a, b, Math.max(0, Math.min(1, along / distanceMs(a, b) ** 2 || 0)));
}

function steadiedLevel(level: WindLevel, others: WindLevel[]): WindLevel[] {
  if (others.length === 0) return [level];
  const [first, last] = [others[0], others[others.length - 1]];
  const expected = nearestBetween(level, first, last);
  const departureMs = distanceMs(level, expected);
  const theirErrorMs = Math.max(first.errorMs, last.errorMs, distanceMs(first, last) / 2);
  if (departureMs <= USUAL_ERRORS * Math.hypot(level.errorMs, Math.min(first.errorMs, last.errorMs)))
    return [level];
  // Of two that disagree, either may be the wrong one.
  const trust = others.length === 1 ? 1 : theirErrorMs ** 2 / (theirErrorMs ** 2 + departureMs ** 2);
  const errorMs = others.length === 1 ? departureMs / Math.SQRT2 : departureMs * Math.sqrt(trust);
  if (others.length > 1 && errorMs > WORST_ERROR_MS) return [];
  const quality = level.quality * (level.errorMs / departureMs);
  return [{ ...level, ...mixed(expected, level, trust), errorMs: Math.max(errorMs, level.errorMs), quality }];
}

/** `neighbours` holds the profiles of the scans before and after, with the same sign. */
export function steadied(levels: WindLevel[], neighbours: WindLevel[][]): WindLevel[] {
  return levels.flatMap((level) =>
    steadiedLevel(
      level,
      neighbours.flat().filter(({ heightM }) => heightM === level.heightM),
    ),
  );
}
