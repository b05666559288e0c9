// A model's air over one map at one moment. Only the values at the map's nodes are kept.

import { siteFrame } from '../../geo/placement.ts';
import { InputError } from '../../model/errors.ts';
import type { LatLon } from '../../model/grid.ts';
import { isoTime } from '../../model/scan.ts';
import { MINUTE_MS } from '../../model/time.ts';
import { middleColumn, nodePlaceM } from '../../model/weather-model.ts';
import type { ModelAir, Square } from '../../model/weather-model.ts';
import { columnsOf } from './columns.ts';
import type { Frame } from './columns.ts';
import { filesOver, modelName, timesFor } from './cover.ts';
import type { ModelFile, SampledPlane } from './index.ts';
import { samplerOf } from './mesh.ts';

/** How far a map reaches from its site, each way. */
export interface MapExtent {
  site: LatLon;
  eastM: number;
  northM: number;
}

export interface ModelSource<File extends ModelFile> {
  files: File[];
  sample(file: File, timeMs: number, places: LatLon[]): Promise<SampledPlane[]>;
  /** Above sea level. It serves where the model gives no ground of its own. */
  groundsM(places: LatLon[]): number[];
}

/** Finer than this, a model's winds belong to its own showers, which are not the radar's. */
const SPACING_M = 20_000;
const MOST_NODES_EACH_WAY = 20;
const STALE_MS = 90 * MINUTE_MS;
const MOST_MISSED_SHARE = 0.05;

/** With a node to spare past the map's edge. */
function squareOver({ eastM, northM }: MapExtent): Square {
  const halfM = Math.max(eastM, northM);
  const spacingM = Math.max(SPACING_M, halfM / (MOST_NODES_EACH_WAY - 1));
  return { size: 2 * Math.ceil(halfM / spacingM - 1e-9) + 3, spacingM };
}

export async function modelAir<File extends ModelFile>(
  source: ModelSource<File>,
  map: MapExtent,
  timeMs: number,
): Promise<ModelAir> {
  const over = filesOver(source.files, map.site);
  const times = timesFor(over, timeMs);
  const files = over.filter(({ timesMs }) => times.some((time) => timesMs.includes(time.timeMs)));
  const name = modelName(files);
  const square = squareOver(map);
  const nodesM = Array.from({ length: square.size ** 2 }, (_, node) => nodePlaceM(square, node));
  const { toLatLon } = siteFrame(map.site);
  const places = nodesM.map(([eastM, northM]) => toLatLon(eastM, northM));

  const frames: Frame[] = [];
  for (const time of times) {
    const planes: SampledPlane[] = [];
    for (const file of files.filter(({ timesMs }) => timesMs.includes(time.timeMs)))
      planes.push(...(await source.sample(file, time.timeMs, places)));
    frames.push({ planes, weight: time.weight });
  }
  const columns = columnsOf(frames, source.groundsM(places));
  const middle = middleColumn({ columns });
  if (middle.levels.length < 2) {
    throw new InputError(
      `${name}: the model has a wind on fewer than two levels above the ground, which lies at ${Math.round(middle.groundM)} m; ask for every level from 1000 to 500 hPa`,
    );
  }

  const { isCovered } = samplerOf(files[0].mesh, places);
  const isBare = columns.map(({ levels }) => levels.length === 0);
  const onMap = [...nodesM.keys()].filter(
    (node) => Math.abs(nodesM[node][0]) <= map.eastM && Math.abs(nodesM[node][1]) <= map.northM,
  );
  const missed = onMap.filter((node) => !isCovered[node] || isBare[node]).length / onMap.length;
  const apartMs = times.length === 1 ? Math.abs(times[0].timeMs - timeMs) : 0;
  const held = `The model ${name} is read at ${isoTime(times[0].timeMs)}, ${Math.round(apartMs / MINUTE_MS)} minutes from this scan; give its times on both sides.`;
  const gap = `The model ${name} misses ${Math.round(100 * missed)}% of the map, where air from elsewhere stands in; ask for a larger area.`;
  const unplaced = `The model ${name} holds no geopotential, so its levels are placed by the standard atmosphere, which may be 200 m out.`;
  const hasHeights = files.some(({ quantities }) => quantities.includes('heightM'));
  return {
    name,
    ...square,
    columns: columns.map((column, node) => (isBare[node] ? { ...column, levels: middle.levels } : column)),
    warnings: [...(missed > MOST_MISSED_SHARE ? [gap] : []), ...(apartMs > STALE_MS ? [held] : [])],
    assumptions: [...(hasHeights ? [] : [unplaced]), ...(apartMs > 0 && apartMs <= STALE_MS ? [held] : [])],
  };
}
