// Which of a model's files and times serve a place and a moment.

import { firstFew, InputError } from '../../model/errors.ts';
import type { LatLon } from '../../model/grid.ts';
import { isoTime } from '../../model/scan.ts';
import { HOUR_MS } from '../../model/time.ts';
import type { ModelFile } from './index.ts';
import { samplerOf } from './mesh.ts';

/** Models are often kept every 6 hours. */
const WIDEST_GAP_MS = 6 * HOUR_MS;
const FARTHEST_MS = WIDEST_GAP_MS / 2;

export const modelName = (files: ModelFile[]): string =>
  firstFew(
    files.map(({ name }) => name),
    2,
  );

/** The times at which both parts of the wind are given, in one file or in two. */
export function windTimesMs(files: ModelFile[]): number[] {
  const [us, vs] = (['u', 'v'] as const).map(
    (part) => new Set(files.flatMap(({ quantities, timesMs }) => (quantities.includes(part) ? timesMs : []))),
  );
  const timesMs = [...us].filter((timeMs) => vs.has(timeMs)).sort((a, b) => a - b);
  if (timesMs.length > 0) return timesMs;
  throw new InputError(`${modelName(files)}: the model holds no wind; ask for its u and v components too`);
}

function positionText({ lat, lon }: LatLon): string {
  const east = lon - 360 * Math.round(lon / 360);
  return `${Math.abs(lat).toFixed(1)}°${lat < 0 ? 'S' : 'N'} ${Math.abs(east).toFixed(1)}°${east < 0 ? 'W' : 'E'}`;
}

export function filesOver<File extends ModelFile>(files: File[], site: LatLon): File[] {
  const over = files.filter(({ mesh }) => samplerOf(mesh, [site]).isCovered[0]);
  if (over.length > 0) return over;
  const { crs, xs, ys } = files[0].mesh;
  const corners = [0, -1].map((end) => positionText({ lat: ys.at(end) ?? NaN, lon: xs.at(end) ?? NaN }));
  const extent = crs ? '' : `, for it runs from ${corners.join(' to ')}`;
  throw new InputError(
    `${modelName(files)}: the model misses the storm's place, ${positionText(site)}${extent}`,
  );
}

/** The two times around a moment, or else the nearest, each with its share. */
export function timesFor(files: ModelFile[], timeMs: number): { timeMs: number; weight: number }[] {
  const timesMs = windTimesMs(files);
  const before = timesMs.findLast((other) => other <= timeMs) ?? -Infinity;
  const after = timesMs.find((other) => other >= timeMs) ?? Infinity;
  if (after > before && after - before <= WIDEST_GAP_MS) {
    const share = (timeMs - before) / (after - before);
    return [
      { timeMs: before, weight: 1 - share },
      { timeMs: after, weight: share },
    ];
  }
  const nearest = timeMs - before <= after - timeMs ? before : after;
  if (Math.abs(nearest - timeMs) <= FARTHEST_MS) return [{ timeMs: nearest, weight: 1 }];
  const cause =
    timeMs === 0
      ? 'the scan has no time at which to read the model'
      : `the model misses the storm's time, ${isoTime(timeMs)}, by more than ${FARTHEST_MS / HOUR_MS} hours; its nearest is ${isoTime(nearest)}`;
  throw new InputError(`${modelName(files)}: ${cause}`);
}
