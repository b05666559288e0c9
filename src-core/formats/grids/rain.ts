import { InputError } from '../../model/errors.ts';
import type { Field } from '../../model/grid.ts';
import { isoTime, NO_ECHO } from '../../model/scan.ts';
import type { GridScan } from '../../model/scan.ts';

/** Grids mark dry cells with the foot of their scale, usually -30 or -32 dBZ. */
const DRY_UP_TO_DBZ = -30;
/** Anything outside these is a missing-value code that the file did not declare. */
const POSSIBLE = { dBZ: [-98, 98], 'mm/h': [-0.01, 5000] };
const LONGEST_PERIOD_MS = 3_600_000;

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

/** Reads a short accumulation as its mean rate, at the middle of its period. */
export function meanRate(fromMs: number, toMs: number): { timeMs: number; perHour: number; warning: string } {
  const periodMs = toMs - fromMs;
  if (!(periodMs > 0 && periodMs <= LONGEST_PERIOD_MS)) {
    const period = periodMs > 0 ? ` from ${isoTime(fromMs)} to ${isoTime(toMs)}` : '';
    throw new InputError(`it is a rain total${period}, not a scan; use reflectivity or rain-rate grids`);
  }
  return {
    timeMs: fromMs + periodMs / 2,
    perHour: 3_600_000 / periodMs,
    warning: `The file holds a ${periodMs / 60_000}-minute total, read as its mean rate at the middle of that time.`,
  };
}

export const UNDATED_WARNING = 'The file gives no time, so it cannot be part of a total.';
export const NAME_TIME_WARNING = "The time is taken from the file's name, as UTC.";
