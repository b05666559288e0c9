import { InputError } from '../../model/errors.ts';
import type { Field } from '../../model/grid.ts';
import { NO_ECHO } from '../../model/scan.ts';
import type { GridScan } from '../../model/scan.ts';
import { HOUR_MS, onTheMinute } from '../../model/time.ts';

/** Grids mark dry cells with the foot of their scale, usually -30 or -32 dBZ. */
const DRY_UP_TO_DBZ = -30;
/** Anything outside these is a missing-value code that the file did not declare. */
const POSSIBLE = { dBZ: [-98, 98], 'mm/h': [-0.01, 5000] };
const LONGEST_PERIOD_DAYS = 31;

/** Gives dry and impossible cells their meaning, in place. */
export function settleRain(values: Field, quantity: GridScan['quantity'], warnings: string[]): void {
  const [low, high] = POSSIBLE[quantity];
  const [dryUpTo, dry] = quantity === 'dBZ' ? [DRY_UP_TO_DBZ, NO_ECHO] : [0, 0];
  let impossible = false;
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (value > high || (value < low && value !== NO_ECHO)) {
      values[i] = NaN;
      impossible = true;
    } else if (value <= dryUpTo) values[i] = dry;
  }
  if (impossible) warnings.push(`Cells with values impossible in ${quantity} are taken as unknown.`);
}

/** A depth is kept as its mean rate, stamped at the middle of its period. `perHour` turns it into that. */
export function meanRate(
  fromMs: number,
  toMs: number,
): { timeMs: number; periodMs: number; perHour: number } {
  const periodMs = onTheMinute(toMs) - onTheMinute(fromMs);
  if (!(periodMs > 0)) throw new InputError('it is a rain total over a period that it does not state');
  if (periodMs > LONGEST_PERIOD_DAYS * 24 * HOUR_MS)
    throw new InputError(`it is a rain total over more than ${LONGEST_PERIOD_DAYS} days, and so of no storm`);
  return { timeMs: onTheMinute(fromMs) + periodMs / 2, periodMs, perHour: HOUR_MS / periodMs };
}

export const UNDATED_WARNING = 'The file gives no time, so it cannot be part of a total.';
export const NAME_TIME_WARNING = "The time is taken from the file's name, as UTC.";
