// Where a section's distances and altitudes lie on its picture.

import { echoTopM } from '../../../src-core/model/section.ts';
import type { Section } from '../../../src-core/model/section.ts';

export interface Plane {
  left: number;
  top: number;
  width: number;
  height: number;
  baseM: number;
  topM: number;
  x(alongM: number): number;
  y(altitudeM: number): number;
}

/** Room for the axes, the tilts' names and the key. */
const MARGINS = { left: 42, right: 40, top: 22, bottom: 62 };
const STORM_DBZ = 15;
const DEPTH_M = { least: 4000, most: 20_000, step: 2000, headroom: 700 };

const known = (values: Float32Array): number[] => [...values].filter(Number.isFinite);

function baseOf({ columns, site }: Section): number {
  const groundM = known(columns.groundM);
  return groundM.length > 0 ? Math.min(...groundM) : site.altitudeM;
}

/** The altitude up to which the whole storm is in view, or else its fall to the ground. */
export function topOf(section: Section, heights: 'storm' | 'low'): number {
  const { beams, columns, streaks } = section;
  const neededM = Math.max(
    baseOf(section) + DEPTH_M.least - DEPTH_M.headroom,
    ...known(columns.groundM),
    ...known(columns.freezingLevelM),
    ...streaks.map(({ points }) => points[0].altitudeM),
    ...(heights === 'storm' ? columns.alongM.map((_, column) => echoTopM(beams, column, STORM_DBZ)) : []),
  );
  const stepM = heights === 'storm' ? DEPTH_M.step : DEPTH_M.step / 4;
  return Math.min(DEPTH_M.most, stepM * Math.ceil((neededM + DEPTH_M.headroom) / stepM));
}

export function planeOf(section: Section, topM: number, widthPx: number, heightPx: number): Plane {
  const { left, right, top, bottom } = MARGINS;
  const [width, height] = [Math.max(1, widthPx - left - right), Math.max(1, heightPx - top - bottom)];
  // A strip of ground always shows.
  const baseM = baseOf(section) - 0.03 * (topM - baseOf(section));
  return {
    ...{ left, top, width, height, baseM, topM },
    x: (alongM) => left + (alongM / section.lengthM) * width,
    y: (altitudeM) => top + ((topM - altitudeM) / (topM - baseM)) * height,
  };
}

/** Null outside the plot. */
export function placeOn(
  { left, top, width, height, baseM, topM }: Plane,
  { columns }: Section,
  xPx: number,
  yPx: number,
): { column: number; altitudeM: number } | null {
  const [across, down] = [(xPx - left) / width, (yPx - top) / height];
  if (!(across >= 0 && across < 1 && down >= 0 && down < 1)) return null;
  return { column: Math.floor(across * columns.alongM.length), altitudeM: topM - down * (topM - baseM) };
}
