import type { StandingEcho } from '../learn/standing-echo.ts';
import type { Volume } from '../model/scan.ts';
import { cleanVolume } from './clean.ts';
import type { CleanedVolume } from './clean.ts';

const latest = new WeakMap<Volume, { standing: StandingEcho | null; result: CleanedVolume }>();

/** As `cleanVolume`, remembering each volume's latest result. Without `knowledge`, the volume is judged alone. */
export function cleaned(volume: Volume, knowledge?: { standingEcho: StandingEcho | null }): CleanedVolume {
  const standing = knowledge?.standingEcho ?? null;
  const known = latest.get(volume);
  const result = known?.standing === standing ? known.result : cleanVolume(volume, standing);
  latest.set(volume, { standing, result });
  return result;
}
