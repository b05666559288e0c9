// The sign that a scan is corrected with, and what the user is told of it.

import type { VelocitySign } from '../learn/velocity-sign.ts';
import type { Notes } from '../model/errors.ts';
import type { Settings } from '../model/settings.ts';
import type { ScanAnalysis } from './analysis.ts';
import { isNearlyDry } from './echo-frame.ts';
import { steeringWind } from './profile.ts';
import { SLOWEST_MS, speedMs } from './sign.ts';

/** Whether to turn the velocities. `hasNeighbours` says that the echo's motion should have settled it. */
export function signIsReversed(
  { verdict, reversed, grounds }: VelocitySign,
  own: ScanAnalysis,
  hasNeighbours: boolean,
  { velocitySign }: Settings,
  notes: Notes,
): boolean {
  const because = grounds.join(', and ');
  if (velocitySign === 'toward')
    notes.assumptions.push('Positive velocities are taken as towards the radar, as --velocity-sign says.');
  if (velocitySign !== 'auto') {
    if (verdict === (velocitySign === 'toward' ? 'confirmed' : 'reversed'))
      notes.warnings.push(
        `--velocity-sign ${velocitySign} is probably wrong: with the file's own sign, ${because}.`,
      );
    return velocitySign === 'toward';
  }
  if (verdict === 'reversed') {
    notes.warnings.push(
      `The file's velocity sign is taken as reversed and has been corrected, since ${because} (--velocity-sign away keeps it).`,
    );
  } else if (verdict === 'doubtful') {
    notes.warnings.push(
      `The file's velocity sign may be reversed, since ${because}. More scans, or --velocity-sign, would settle it.`,
    );
  } else if (verdict === 'unchecked') {
    const isWindy = own.levels.length > 0 && speedMs(steeringWind(own.levels)) >= SLOWEST_MS;
    const matters = hasNeighbours && isWindy && !isNearlyDry(own.frame);
    notes[matters ? 'warnings' : 'assumptions'].push(
      "Positive velocities are taken as away from the radar; the echo's motion is too poorly known to check that." +
        (matters ? ' If they are not, the rain is moved the wrong way: give --velocity-sign.' : ''),
    );
  }
  return reversed;
}
