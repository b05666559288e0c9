import type { Site } from '../model/scan.ts';
import { DEFAULT_RANGE_KM } from '../model/settings.ts';
import type { Settings } from '../model/settings.ts';
import type { CorrectionInput } from '../pipeline.ts';
import { onMosaic } from './layout.ts';
import { sharedWinds } from './shared-wind.ts';
import type { RadarWinds } from './shared-wind.ts';

/** All that differs when a radar is corrected for a mosaic of `sites`: its grid, and its wind. */
export function asMember(
  site: Site,
  settings: Settings,
  sites: Site[],
  others: RadarWinds[],
): Pick<CorrectionInput, 'settings' | 'shareWinds'> {
  const reachM = 1000 * (settings.range ?? DEFAULT_RANGE_KM);
  return {
    settings: onMosaic(settings, sites),
    shareWinds: (winds) => sharedWinds({ site, winds }, others, reachM),
  };
}
