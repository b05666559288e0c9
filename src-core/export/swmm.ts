// SWMM's user-prepared rain file: station, year, month, day, hour, minute and depth on each line,
// stamped at the start of the interval.

import { MM_PER_INCH } from '../display/colour-scales.ts';
import { InputError } from '../model/errors.ts';
import { MINUTE_MS } from '../model/time.ts';
import type { PlaceSeries } from '../model/totals.ts';

const NAME_LENGTH = 40;
/** Below this share observed, a step is reported as incomplete. */
const COMPLETE = 0.995;

export interface SwmmRain {
  bytes: Uint8Array;
  /** The name that each series has in the file. */
  stations: string[];
  warnings: string[];
}

/** SWMM splits at spaces, ends a line at a semicolon and ignores case. */
function stationNames(series: PlaceSeries[]): string[] {
  const taken = new Set<string>();
  return series.map(({ name }) => {
    const letters = name.normalize('NFKD').replace(/\p{M}/gu, '');
    const stem = (letters.match(/[A-Za-z0-9]+/g)?.join('_') ?? 'place').slice(0, NAME_LENGTH);
    let station = stem;
    for (let copy = 2; taken.has(station.toUpperCase()); copy++) station = `${stem}_${copy}`;
    taken.add(station.toUpperCase());
    return station;
  });
}

/**
 * SWMM has one interval per gauge, and stamps in whole minutes. A first or last step that the window
 * cuts short is booked as a whole one, which keeps its depth.
 */
function stepStarts({ name, edgesMs }: PlaceSeries): { startsMs: number[]; minutes: number } {
  const lengthsMs = edgesMs.slice(1).map((edge, step) => edge - edgesMs[step]);
  const longestMs = lengthsMs.reduce((longest, length) => Math.max(longest, length), 0);
  if (!lengthsMs.length || lengthsMs.slice(1, -1).some((length) => length !== longestMs))
    throw new InputError(`${name}: a SWMM rain file needs steps of one length`);
  if (lengthsMs.length > 2 && longestMs % MINUTE_MS)
    throw new InputError(`${name}: a SWMM rain file needs a step of whole minutes`);
  const minutes = Math.ceil(longestMs / MINUTE_MS);
  const firstMs = lengthsMs.length > 1 ? edgesMs[1] - minutes * MINUTE_MS : edgesMs[0];
  const originMs = Math.round(firstMs / MINUTE_MS) * MINUTE_MS;
  return { startsMs: lengthsMs.map((_, step) => originMs + step * minutes * MINUTE_MS), minutes };
}

function gapWarnings({ name, surfaceMm, coverage }: PlaceSeries): string[] {
  const unknown = surfaceMm.filter((depth) => depth === null).length;
  const partial = surfaceMm.filter((depth, step) => depth !== null && coverage[step] < COMPLETE).length;
  const of = `of ${surfaceMm.length} steps`;
  return [
    ...(unknown ? [`${name}: ${unknown} ${of} were not observed; SWMM will take that gap as dry`] : []),
    ...(partial ? [`${name}: ${partial} ${of} were observed only in part, so their depths may be low`] : []),
  ];
}

function shortStepWarnings(place: PlaceSeries): string[] {
  const { minutes } = stepStarts(place);
  const { edgesMs } = place;
  const ends = { first: edgesMs.slice(0, 2), last: edgesMs.length > 2 ? edgesMs.slice(-2) : [] };
  return Object.entries(ends).flatMap(([end, [fromMs, toMs]]) => {
    const seconds = Math.round((toMs - fromMs) / 1000);
    return seconds < 60 * minutes
      ? `The ${end} step holds only ${seconds} s of rain, which SWMM spreads over a whole ${minutes} min: its depth is kept, and its intensity is too low`
      : [];
  });
}

/** The surface depths of each series, in UTC. */
export function encodeSwmm(series: PlaceSeries[], unit: 'mm' | 'in' = 'mm'): SwmmRain {
  const stations = stationNames(series);
  const shortSteps = [...new Set(series.flatMap(shortStepWarnings))];
  const warnings = [...series.flatMap(gapWarnings), ...shortSteps];
  const depthText = (mm: number): string => (unit === 'in' ? (mm / MM_PER_INCH).toFixed(5) : mm.toFixed(4));
  const comments = [
    `Fallstreak: rain at the surface in ${unit === 'in' ? 'inches' : 'mm'} per interval, stamped at its start, UTC`,
    '[RAINGAGES]',
  ];
  const records = series.flatMap((place, index) => {
    const { startsMs, minutes } = stepStarts(place);
    const station = stations[index];
    const interval = `${Math.floor(minutes / 60)}:${String(minutes % 60).padStart(2, '0')}`;
    comments.push(`${station} VOLUME ${interval} 1.0 FILE "this file" ${station} ${unit.toUpperCase()}`);
    return place.surfaceMm.flatMap((depthMm, step) => {
      const stamp = new Date(startsMs[step]).toISOString().slice(0, 16).replace(/\D/g, ' ');
      return depthMm === null ? [] : [`${station} ${stamp} ${depthText(depthMm)}`];
    });
  });
  comments.push(...gapsByStation(series, stations), ...shortSteps);
  if (!records.length)
    throw new InputError('no rain was observed at these places, so there is nothing for SWMM to read');
  // SWMM tells a file's format from its first five lines, so the comments come last.
  const lines = [...records, ...comments.map((comment) => `;${comment}`)];
  return { bytes: new TextEncoder().encode(`${lines.join('\r\n')}\r\n`), stations, warnings };
}

/** The warnings again under the stations' safe names, so that they travel with the file. */
function gapsByStation(series: PlaceSeries[], stations: string[]): string[] {
  return series.flatMap((place, index) => gapWarnings({ ...place, name: stations[index] }));
}
