// Sets the stated errors of wind profiles against what they scatter by: from scan to scan, and between radars.

import type { ScanAnalysis } from '../../src-core/pipeline.ts';
import { windAtHeight } from '../../src-core/wind/profile.ts';
import type { WindLevel } from '../../src-core/model/wind.ts';

/** A sum of levels that would be nil if they had no errors, scaled to the error of one. */
export interface Residual {
  foundMs: number;
  statedMs: number;
}

function residualOf(levels: (WindLevel | undefined)[], weights: number[]): Residual[] {
  if (levels.includes(undefined)) return [];
  const terms = (key: keyof WindLevel) => levels.map((level, k) => weights[k] * level![key]);
  const sum = (key: keyof WindLevel) => terms(key).reduce((a, b) => a + b);
  const norm = Math.hypot(...weights);
  return [
    { foundMs: Math.hypot(sum('uMs'), sum('vMs')) / norm, statedMs: Math.hypot(...terms('errorMs')) / norm },
  ];
}

const HEIGHTS_M = Array.from({ length: 16 }, (_, k) => 250 * (k + 1));

/** Each level to 4 km against the mean of the scans before and after, which a steady change leaves alone. */
export const betweenScans = (series: ScanAnalysis[]) =>
  series.slice(2).flatMap((_, first) =>
    HEIGHTS_M.flatMap((heightM) =>
      residualOf(
        series.slice(first, first + 3).map(({ levels }) => levels.find((level) => level.heightM === heightM)),
        [1, -2, 1],
      ),
    ),
  );

/** The weights under which any wind that changes evenly across four sites sums to nil. */
function planeWeights(scans: ScanAnalysis[]) {
  return scans.map((_, k) => {
    const [a, b, c] = scans.filter((_, other) => other !== k).map(({ site }) => site);
    return (-1) ** k * ((b.lon - a.lon) * (c.lat - a.lat) - (b.lat - a.lat) * (c.lon - a.lon));
  });
}

/** Simultaneous series of two radars, against each other, or of four, against an even change across them. */
export function betweenRadars(radars: ScanAnalysis[][]) {
  return radars[0].flatMap((_, index) => {
    const scans = radars.map((series) => series[index]);
    const weights = scans.length === 2 ? [1, -1] : planeWeights(scans);
    return HEIGHTS_M.flatMap((altitudeM) =>
      residualOf(
        scans.map(({ levels, site }) => {
          const heightM = altitudeM - site.altitudeM;
          const around = levels.filter((level) => Math.abs(level.heightM - heightM) < 250);
          return around.length === 2 ? windAtHeight(around, heightM) : undefined;
        }),
        weights,
      ),
    );
  });
}

export function summarise(residuals: Residual[]) {
  const rms = (key: keyof Residual) =>
    Math.hypot(...residuals.map((one) => one[key])) / Math.sqrt(residuals.length);
  const within = residuals.filter(({ foundMs, statedMs }) => foundMs <= 2 * statedMs);
  return {
    count: residuals.length,
    statedMs: rms('statedMs'),
    foundMs: rms('foundMs'),
    withinTwice: within.length / residuals.length,
  };
}
