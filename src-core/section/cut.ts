// The line of a section, in metres east and north of the site.

import { cellAt, siteFrame } from '../geo/placement.ts';
import { InputError } from '../model/errors.ts';
import type { Grid, LatLon } from '../model/grid.ts';
import { SECTION_LENGTH_M } from '../model/section.ts';
import type { SectionLine } from '../model/section.ts';

export type Offset = [eastM: number, northM: number];

export interface Cut {
  lengthM: number;
  /** A unit vector along the line. */
  heading: Offset;
  /** The columns' middles. */
  columns: (LatLon & { alongM: number; offset: Offset })[];
}

/** Finer than any radar's gates, until a line is so long that a screen could not show them. */
const FINEST_COLUMN_M = 100;
const MOST_COLUMNS = 600;

export function cutAlong({ from, to }: SectionLine, site: LatLon): Cut {
  const frame = siteFrame(site);
  const [start, end] = [frame.toXy(from), frame.toXy(to)];
  const lengthM = Math.hypot(end[0] - start[0], end[1] - start[1]);
  const { least, most } = SECTION_LENGTH_M;
  if (!(lengthM >= least && lengthM <= most)) {
    throw new InputError(
      `A cross-section must be ${least / 1000} to ${most / 1000} km long, and this line is ${(lengthM / 1000).toFixed(1)} km`,
    );
  }
  const heading: Offset = [(end[0] - start[0]) / lengthM, (end[1] - start[1]) / lengthM];
  const count = Math.min(MOST_COLUMNS, Math.round(lengthM / FINEST_COLUMN_M));
  const columns = Array.from({ length: count }, (_, column) => {
    const alongM = ((column + 0.5) * lengthM) / count;
    const offset: Offset = [start[0] + alongM * heading[0], start[1] + alongM * heading[1]];
    return { ...frame.toLatLon(...offset), alongM, offset };
  });
  return { lengthM, heading, columns };
}

/** Null off the grid. */
export function cellUnder(grid: Grid, at: LatLon): { column: number; row: number; cell: number } | null {
  const place = cellAt(grid, at);
  const [column, row] = [Math.round(place.column), Math.round(place.row)];
  const isOn = column >= 0 && row >= 0 && column < grid.columns && row < grid.rows;
  return isOn ? { column, row, cell: row * grid.columns + column } : null;
}
