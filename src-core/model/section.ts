// A vertical cross-section through one scan. Distances run along the line from its start, and altitudes are above sea level.

import type { Notes } from './errors.ts';
import type { Field, LatLon } from './grid.ts';
import { DRY_DBZ } from './products.ts';
import type { Site } from './scan.ts';

export interface SectionLine {
  from: LatLon;
  to: LatLon;
}

export const SECTION_LENGTH_M = { least: 1000, most: 600_000 };

export interface SectionChoices {
  /** By default through heavy rain, along its lean. */
  line?: SectionLine;
  /** Leaves each sweep where it was seen, instead of moving it with the echo to the scan's time. */
  asScanned?: boolean;
}

/** One tilt, or one level of a grid, in each column. All are NaN where it does not pass over the line. */
export interface SectionBeam {
  /** Null for a grid's level. */
  elevationDeg: number | null;
  altitudeM: Field;
  /** The half-power edges. */
  bottomM: Field;
  topM: Field;
  /** `DRY_DBZ` for no echo; NaN where the gate is range folded, blocked or missing. */
  dbz: Field;
}

export interface StreakPoint {
  alongM: number;
  /** Out of the section's plane, to the right of the way from start to end. */
  acrossM: number;
  altitudeM: number;
  /** Since the rain here passed the level that the map is made from; negative above it. */
  elapsedS: number;
}

/** Where rain that fell from one part of the moving echo is at the scan's time, from the top down. */
export interface Streak {
  rateMmH: number;
  points: StreakPoint[];
}

export interface Section extends Notes {
  site: Site;
  timeMs: number;
  line: SectionLine;
  lengthM: number;
  /** Equally wide. The ground and the rates are NaN off the map, and the freezing level where none is known. */
  columns: Record<'lat' | 'lon', Float64Array> &
    Record<'alongM' | 'groundM' | 'freezingLevelM' | 'aloftMmH' | 'surfaceMmH', Field>;
  /** Where they come from, in a few words. */
  basis: { ground: string; freezingLevel: string | null };
  /** Lowest first. */
  beams: SectionBeam[];
  streaks: Streak[];
  /** From the streaks' tops to their feet, weighted by rain. Null without streaks. */
  lean: { alongM: number; acrossM: number; towardDeg: number; isMostlyAcross: boolean } | null;
}

/** A beam is taken to see this share of its width past each edge, since tilts are often planned just to touch. */
export const BEAM_SLACK = 0.1;

/** The beam that saw a point: of those that hold it, the one whose centre is nearest. */
export function beamAt<Beam extends SectionBeam>(
  beams: Beam[],
  column: number,
  altitudeM: number,
): Beam | undefined {
  let found: Beam | undefined;
  let leastM = Infinity;
  for (const beam of beams) {
    const slackM = BEAM_SLACK * (beam.topM[column] - beam.bottomM[column]);
    if (!(altitudeM >= beam.bottomM[column] - slackM && altitudeM < beam.topM[column] + slackM)) continue;
    const missM = Math.abs(altitudeM - beam.altitudeM[column]);
    if (missM < leastM) [found, leastM] = [beam, missM];
  }
  return found;
}

/** The top of the highest beam with this much echo in a column; -Infinity without one. */
export function echoTopM(beams: SectionBeam[], column: number, leastDbz: number): number {
  return Math.max(...beams.map(({ dbz, topM }) => (dbz[column] >= leastDbz ? topM[column] : -Infinity)));
}

/** The greatest reflectivity above the ground; null where there is no echo. */
export function strongestEcho({
  beams,
  columns,
}: Section): { dbz: number; alongM: number; altitudeM: number } | null {
  let best = { dbz: DRY_DBZ, alongM: 0, altitudeM: 0 };
  for (const { dbz, altitudeM, topM } of beams) {
    dbz.forEach((value, column) => {
      if (value > best.dbz && !(topM[column] < columns.groundM[column]))
        best = { dbz: value, alongM: columns.alongM[column], altitudeM: altitudeM[column] };
    });
  }
  return best.dbz > DRY_DBZ ? best : null;
}
