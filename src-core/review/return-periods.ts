// Reads a depth against a table of depth, duration and frequency: between its entries, and never past them.

import { siteFrame } from '../geo/placement.ts';
import type { Notes } from '../model/errors.ts';
import type { LatLon } from '../model/grid.ts';
import type { DepthTable, GreatestDepth, ReturnPeriod, Threshold } from '../model/review.ts';

export interface Standards {
  table: DepthTable | null;
  thresholds: Threshold[];
}

/** Beyond this, hills or a coast may well change the depths. */
const NEAR_KM = 50;

/** The depth of each return period. Between two durations, depth goes as a power of duration. */
export function depthsAt(table: DepthTable, minutes: number, rows = table.depthsMm): number[] | null {
  const next = table.minutes.findIndex((listed) => listed >= minutes);
  if (table.minutes[next] === minutes) return rows[next];
  if (next < 1) return null;
  const [shorter, longer] = table.minutes.slice(next - 1);
  const share = Math.log(minutes / shorter) / Math.log(longer / shorter);
  return rows[next - 1].map((depthMm, k) => depthMm * (rows[next][k] / depthMm) ** share);
}

/** Between two periods, depth goes with the logarithm of the period, as in Gumbel's law. */
export function returnPeriodOf(depthMm: number, depthsMm: number[], years: number[]): ReturnPeriod {
  const next = depthsMm.findIndex((listedMm) => listedMm >= depthMm);
  if (next < 0) return { years: years[years.length - 1], is: 'over' };
  if (depthsMm[next] === depthMm) return { years: years[next], is: 'about' };
  if (next === 0) return { years: years[0], is: 'under' };
  const share = (depthMm - depthsMm[next - 1]) / (depthsMm[next] - depthsMm[next - 1]);
  return { years: years[next - 1] * (years[next] / years[next - 1]) ** share, is: 'about' };
}

export function judged(
  { minutes, depthMm }: Threshold,
  { table, thresholds }: Standards,
): Pick<GreatestDepth, 'thresholdMm' | 'returnPeriod' | 'returnPeriodRange'> {
  const [returnPeriod, least, most] = [table?.depthsMm, table?.upperMm, table?.lowerMm].map((rows) => {
    const depthsMm = table && rows && depthsAt(table, minutes, rows);
    return depthsMm ? returnPeriodOf(depthMm, depthsMm, table.years) : null;
  });
  return {
    thresholdMm: thresholds.find((threshold) => threshold.minutes === minutes)?.depthMm ?? null,
    returnPeriod,
    returnPeriodRange: least && most && [least, most],
  };
}

const NOT_A_BASINS = {
  point: [],
  catchment: [
    "The table is a point's, not a catchment's. A mean over an area is rarer than the same depth at a point, so these periods are too short.",
  ],
  map: [
    "The table is one point's, not a region's: somewhere on a map, a rare depth falls far more often than its period says.",
  ],
};

export function tableNotes(
  table: DepthTable | null,
  place: { name: string; kind: keyof typeof NOT_A_BASINS; at: LatLon | null },
): Notes & { tableDistanceKm: number | null } {
  if (!table || !place.at) return { warnings: [], assumptions: [], tableDistanceKm: null };
  const assumptions: string[] = NOT_A_BASINS[place.kind];
  if (!table.at) {
    const unplaced = `The table (${table.name}) gives no position, so it is taken to hold here.`;
    return { warnings: [], assumptions: [unplaced, ...assumptions], tableDistanceKm: null };
  }
  const tableDistanceKm = Math.hypot(...siteFrame(table.at).toXy(place.at)) / 1000;
  const lies = `The table's point (${table.name}) lies ${Math.round(tableDistanceKm)} km from ${place.name}`;
  return tableDistanceKm <= NEAR_KM
    ? { warnings: [], assumptions: [`${lies}.`, ...assumptions], tableDistanceKm }
    : { warnings: [`${lies}, so its return periods may not hold there.`], assumptions, tableDistanceKm };
}
