// Runs in workers. A model's files are large, so each is let go once a map's nodes have been read from it.

import { modelAir } from '../../../src-core/formats/models/air.ts';
import { filesOver, timesFor, windTimesMs } from '../../../src-core/formats/models/cover.ts';
import { sampleModel, surveyModel } from '../../../src-core/formats/models/index.ts';
import type { ModelFile, SampledPlane } from '../../../src-core/formats/models/index.ts';
import { WGS84 } from '../../../src-core/geo/crs.ts';
import { terrainSampler } from '../../../src-core/geo/terrain.ts';
import { worldTerrainUnder } from '../../../src-core/geo/world-terrain.ts';
import { InputError } from '../../../src-core/model/errors.ts';
import type { LatLon, Raster } from '../../../src-core/model/grid.ts';
import { Recent, recentResults } from '../../../src-core/model/recent.ts';
import { isoTime } from '../../../src-core/model/scan.ts';
import { DEFAULT_RANGE_KM } from '../../../src-core/model/settings.ts';
import type { Settings } from '../../../src-core/model/settings.ts';
import type { ModelAir } from '../../../src-core/model/weather-model.ts';
import type { ScanAnalysis } from '../../../src-core/wind/analysis.ts';
import { readRecorded, storeCopy } from '../../library/copies.ts';
import type { FileRecord } from '../../library/copies.ts';
import { readInput } from '../read-input.ts';
import type { Description } from './describe.ts';
import type { AttachmentSource } from './source.ts';

type Surveyed = ModelFile & FileRecord;

const surveys = new Recent<Surveyed[]>(2);
/** In planes, of a few kilobytes each. */
const samples = new Recent<SampledPlane[]>(2000, (planes) => planes.length);
const recentWorlds = recentResults<(at: LatLon) => number>(2);

function describe(files: ModelFile[]): Description {
  const timesMs = windTimesMs(files);
  const held = new Set(files.flatMap(({ quantities }) => quantities));
  const levels = new Set(files.flatMap(({ pressuresHpa }) => pressuresHpa)).size;
  const parts = [
    'Wind',
    held.has('temperatureK') && 'temperature',
    (held.has('humidityPercent') || held.has('vapour')) && 'humidity',
  ].filter(Boolean);
  const span = [...new Set([timesMs[0], timesMs[timesMs.length - 1]].map(isoTime))].join(' to ');
  return { description: `${parts.join(', ')} on ${levels} pressure levels, ${span}`, warnings: [] };
}

export async function attachModel(
  paths: string[],
  copiesFolder: string | null,
): Promise<Description & { files: FileRecord[] }> {
  const surveyed: ModelFile[] = [];
  for (const path of paths) surveyed.push(await surveyModel(readInput(path)));
  const description = describe(surveyed);
  const files = paths.map((path) => storeCopy(copiesFolder, readInput(path), path));
  return { ...description, files: files.sort((a, b) => (a.name + a.sha256 < b.name + b.sha256 ? -1 : 1)) };
}

async function surveyed({ id, files }: AttachmentSource<'model'>): Promise<Surveyed[]> {
  const key = [id, ...files.map(({ path }) => path)].join();
  const known = surveys.get(key);
  if (known) return known;
  const all: Surveyed[] = [];
  for (const file of files) all.push({ ...file, ...(await surveyModel(readRecorded(file))) });
  return surveys.set(key, all);
}

export async function modelFault(
  source: AttachmentSource<'model'>,
  site: LatLon,
  timesMs: number[],
): Promise<string | null> {
  try {
    const files = filesOver(await surveyed(source), site);
    for (const timeMs of timesMs) timesFor(files, timeMs);
    return null;
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
}

async function sample(file: Surveyed, timeMs: number, places: LatLon[]): Promise<SampledPlane[]> {
  const key = JSON.stringify([file.sha256, timeMs, places.length, places[0], places.at(-1)]);
  return samples.get(key) ?? samples.set(key, await sampleModel(readRecorded(file), timeMs, places));
}

/** A model's levels lie under the real ground even where the map is taken as flat. */
function groundsM(places: LatLon[], { ground }: Settings, terrain?: Raster[]): number[] {
  if (typeof ground === 'number') return places.map(() => ground);
  const lats = places.map(({ lat }) => lat);
  const [south, north] = [Math.min(...lats), Math.max(...lats)];
  const band = { crs: WGS84, west: 0, north, cellWidth: 1, cellHeight: north - south, columns: 1, rows: 1 };
  const worldAt = recentWorlds(`${south} ${north}`, () => terrainSampler([worldTerrainUnder(band)]));
  const givenAt = terrainSampler(terrain);
  return places.map((at) => [givenAt(at), worldAt(at)].find(Number.isFinite) ?? 0);
}

export async function loadModel(
  source: AttachmentSource<'model'>,
  { site, timeMs, frame }: ScanAnalysis,
  settings: Settings,
  terrain?: Raster[],
): Promise<ModelAir> {
  const { centreM, acrossM, downM, width, height, ringSeenS } = frame;
  // A volume's frame has rings. A grid's spans the grid.
  const [eastM, northM] = [0, 1].map((axis) =>
    ringSeenS.length > 0
      ? 1000 * (settings.range ?? DEFAULT_RANGE_KM)
      : Math.abs(centreM[axis]) + (width * Math.abs(acrossM[axis]) + height * Math.abs(downM[axis])) / 2,
  );
  const files = await surveyed(source);
  return modelAir(
    { files, sample, groundsM: (places) => groundsM(places, settings, terrain) },
    { site, eastM, northM },
    timeMs,
  );
}
