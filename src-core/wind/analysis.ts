import { isNight } from '../geo/sun.ts';
import type { RainRings } from '../learn/ring-means.ts';
import type { SectorLevels } from '../learn/sector-levels.ts';
import type { GridScan, Scan, Site, Volume } from '../model/scan.ts';
import type { WindLevel } from '../model/wind.ts';
import type { Sighting } from '../quality/sighting.ts';
import { gridFrame, volumeFrame } from './echo-frame.ts';
import type { EchoFrame } from './echo-frame.ts';
import { verticalVelocity } from './fall-velocity.ts';
import type { VerticalVelocity } from './fall-velocity.ts';
import { windProfile } from './profile.ts';
import { gridSamples, volumeSamples } from './radial-samples.ts';
import type { RadialSamples } from './radial-samples.ts';
import { sweepShifts, untimedElevationsDeg } from './sweep-shifts.ts';
import type { SweepShift } from './sweep-shifts.ts';
import { windVariation } from './variation.ts';
import type { WindVariation } from './variation.ts';
import { screenMigration, screenWeakEcho } from './weak-echo.ts';

/** What one scan tells about the wind and the echo. It is small, and is all that its neighbours need of it. */
export interface ScanAnalysis {
  site: Site;
  timeMs: number;
  /** From the radial velocities, with the file's own sign. */
  levels: WindLevel[];
  variation: WindVariation;
  /** Of the velocities: those that the profile is far from explaining. */
  strayShare: number;
  /** They were left out of the profile. */
  hasBirdsOrNoise: boolean;
  /** The mean of the u and v that came with each level of a grid; null where none came. */
  gridLevels: WindLevel[] | null;
  hasVelocity: boolean;
  /** From the steep sweeps, with the file's own sign. */
  vertical: VerticalVelocity | null;
  frame: EchoFrame;
  shifts: SweepShift[];
  /** Of echo that may be the ground's. A grid has none. */
  sighting?: Sighting;
  /** Of the widespread rain's change with height. A grid has none. */
  rings?: RainRings;
  /** Of shadows in the lowest beams. A grid has none. */
  sectors?: SectorLevels[];
  /** The elevations, where the file gives no sweep times. */
  untimedDeg: number[];
}

function windsOf(
  samples: RadialSamples,
  { site, timeMs }: Scan,
): Pick<ScanAnalysis, 'levels' | 'variation' | 'strayShare' | 'hasBirdsOrNoise'> {
  const atNight = isNight(site, timeMs);
  const isRough = screenWeakEcho(samples, atNight);
  const first = windProfile(samples);
  const isMigration = atNight && screenMigration(samples, first);
  const levels = isMigration ? windProfile(samples) : first;
  return { levels, hasBirdsOrNoise: isRough || isMigration, ...windVariation(samples, levels) };
}

/** `removed` holds each sweep's echo classes from quality control. */
export function analyseVolume(
  volume: Volume,
  removed: (Uint8Array | null)[],
  nyquistMs: number | null,
): ScanAnalysis {
  return {
    site: volume.site,
    timeMs: volume.timeMs,
    ...windsOf(volumeSamples(volume, removed, nyquistMs), volume),
    gridLevels: null,
    hasVelocity: volume.sweeps.some((sweep) => sweep.moments.velocity),
    vertical: verticalVelocity(volume),
    frame: volumeFrame(volume),
    shifts: sweepShifts(volume),
    untimedDeg: untimedElevationsDeg(volume),
  };
}

export const GIVEN_ERROR_MS = 2;

export function knownMean(values: Float32Array): number {
  let [sum, count] = [0, 0];
  for (const value of values) {
    if (value !== value) continue;
    sum += value;
    count++;
  }
  return sum / count;
}

export function analyseGrid(scan: GridScan, nyquistMs: number | null): ScanAnalysis {
  const samples = gridSamples(scan, nyquistMs);
  const gridLevels = scan.levels
    .flatMap(({ heightM, uMs, vMs }) =>
      uMs && vMs
        ? [
            {
              heightM: heightM ?? 0,
              uMs: knownMean(uMs),
              vMs: knownMean(vMs),
              quality: 1,
              errorMs: GIVEN_ERROR_MS,
            },
          ]
        : [],
    )
    .filter(({ uMs, vMs }) => Number.isFinite(uMs + vMs));
  return {
    site: scan.site,
    timeMs: scan.timeMs,
    ...windsOf(samples, scan),
    gridLevels: gridLevels.length > 0 ? gridLevels : null,
    hasVelocity: samples.count > 0,
    vertical: null,
    frame: gridFrame(scan),
    shifts: [],
    untimedDeg: [],
  };
}
