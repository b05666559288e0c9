// A sounding's wind, and the altitude that its heights count from.

import type { Ancillary } from '../model/correction.ts';
import type { Sounding, WindLevel } from '../model/wind.ts';
import type { ScanAnalysis } from './analysis.ts';

const SOUNDING_ERROR_MS = 3;

export function nearestSounding({ soundings = [] }: Ancillary, timeMs: number): Sounding | undefined {
  const apartMs = (sounding: Sounding): number => Math.abs((sounding.timeMs ?? timeMs) - timeMs);
  return soundings.toSorted((a, b) => apartMs(a) - apartMs(b)).at(0);
}

/** Some files begin with pressure levels under the ground, where nothing is measured. */
export function stationAltitudeM({ levels }: Sounding): number {
  return levels.find(({ wind, temperatureC }) => wind || temperatureC !== null)?.altitudeM ?? 0;
}

/** True of a composite: a grid that names no radar's altitude. */
export function lacksAltitude({ site, frame }: ScanAnalysis): boolean {
  return frame.ringSeenS.length === 0 && !site.altitudeM;
}

export function soundingDatumM(sounding: Sounding, own: ScanAnalysis): number {
  return lacksAltitude(own) ? stationAltitudeM(sounding) : own.site.altitudeM;
}

export function soundingLevels(sounding: Sounding, own: ScanAnalysis): WindLevel[] {
  const datumM = soundingDatumM(sounding, own);
  return sounding.levels.flatMap(({ altitudeM, wind }) =>
    wind ? { heightM: altitudeM - datumM, ...wind, quality: 0.5, errorMs: SOUNDING_ERROR_MS } : [],
  );
}
