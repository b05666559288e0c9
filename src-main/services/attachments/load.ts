// Runs in workers. Each reader loads only when a file of its kind is first read.

import type { Terrain } from '../../../src-core/formats/grids/terrain/index.ts';
import type { Ancillary } from '../../../src-core/model/correction.ts';
import { firstFew } from '../../../src-core/model/errors.ts';
import type { Notes } from '../../../src-core/model/errors.ts';
import type { Raster } from '../../../src-core/model/grid.ts';
import type { ReadGauge } from '../../../src-core/model/gauge-preview.ts';
import type { DepthTable } from '../../../src-core/model/review.ts';
import type { NamedBytes } from '../../../src-core/model/scan.ts';
import type { Settings } from '../../../src-core/model/settings.ts';
import type { Sounding } from '../../../src-core/model/wind.ts';
import type { ScanAnalysis } from '../../../src-core/wind/analysis.ts';
import type { ReaderOptions } from '../../api/contract.ts';
import { Recent } from '../../../src-core/model/recent.ts';
import { readRecorded } from '../../library/copies.ts';
import type { AncillarySources, AttachmentSource } from './source.ts';

type AssumedRaster = Raster & Pick<Notes, 'assumptions'>;

export interface Contents {
  sounding: Sounding[];
  terrain: Terrain;
  'wind-grid': AssumedRaster;
  gauges: { gauges: ReadGauge[] } & Notes;
  'return-periods': { table: DepthTable } & Notes;
  overlay: { geojson: { features: unknown[] } } & Notes;
}

/** `isKept` marks files that the library holds already, about which no question can be asked. */
type Reader<Content> = (files: NamedBytes[], options: ReaderOptions, isKept?: boolean) => Promise<Content>;

export const READERS: { [Kind in keyof Contents]: Reader<Contents[Kind]> } = {
  sounding: async (files, options) => {
    const { readSoundings } = await import('../../../src-core/formats/tables/soundings/index.ts');
    return (await Promise.all(files.map((file) => readSoundings(file, options)))).flat();
  },
  terrain: async (files, options) =>
    (await import('../../../src-core/formats/grids/terrain/index.ts')).readTerrain(files, options),
  'wind-grid': async ([file], options) =>
    (await import('../../../src-core/formats/grids/geotiff/raster.ts')).readRaster(file, options),
  gauges: async (files, options, isKept) =>
    (await import('../../../src-core/formats/tables/gauges/index.ts')).readGauges(files, options, isKept),
  'return-periods': async ([file]) =>
    (await import('../../../src-core/formats/tables/return-periods/index.ts')).readDepthTable(file),
  overlay: async (files, options) => (await import('./places.ts')).readOverlay(files, options),
};

/** A sounding, the terrain, two wind grids and the gauges. */
const loaded = new Recent<unknown>(5);

function readAttachment<Kind extends keyof Contents>({
  kind,
  files,
  options,
}: AttachmentSource<Kind>): Promise<Contents[Kind]> {
  return READERS[kind](files.map(readRecorded), options, true);
}

export async function loadAttachment<Kind extends keyof Contents>(
  source: AttachmentSource<Kind>,
): Promise<Contents[Kind]> {
  return (loaded.get(source.id) ?? loaded.set(source.id, await readAttachment(source))) as Contents[Kind];
}

type Tiles = Omit<Terrain, 'outline'>;

/** The terrain that the settings name goes before the library's other terrain. */
async function loadTerrain({ ground, nearby = [] }: AncillarySources): Promise<Tiles | undefined> {
  if (nearby.length === 0) return ground && loadAttachment(ground);
  const key = [ground, ...nearby].map((source) => source?.id).join();
  const known = loaded.get(key) as Tiles | undefined;
  if (known) return known;
  const { finestFirst } = await import('../../../src-core/geo/terrain.ts');
  const named = ground ? [await readAttachment(ground)] : [];
  const others: Terrain[] = [];
  for (const source of nearby) others.push(await readAttachment(source));
  const names = firstFew(
    nearby.flatMap(({ files }) => files.map(({ name }) => name)),
    3,
  );
  const terrain = {
    tiles: [...(named.at(0)?.tiles ?? []), ...finestFirst(others.flatMap(({ tiles }) => tiles))],
    assumptions: [
      `The library's terrain is used where it reaches (${names}).`,
      ...[...named, ...others].flatMap(({ assumptions }) => assumptions),
    ],
  };
  loaded.set(key, terrain);
  return terrain;
}

/** What was assumed in reading the grids, which a correction that uses them must pass on. */
export async function ancillaryAssumptions(sources: AncillarySources): Promise<string[]> {
  const winds = [sources.u, sources.v].map((source) => source && loadAttachment(source));
  return (await Promise.all([loadTerrain(sources), ...winds])).flatMap((grid) => grid?.assumptions ?? []);
}

/** A weather model is read for this scan's map and time alone. */
export async function loadAncillary(
  sources: AncillarySources,
  scan: ScanAnalysis,
  settings: Settings,
): Promise<Ancillary> {
  const { sounding, model, world, u, v } = sources;
  const terrain = await loadTerrain(sources);
  return {
    ...(sounding && { soundings: await loadAttachment(sounding) }),
    ...(terrain && { terrain: terrain.tiles }),
    ...(world && {
      worldTerrain: (await import('../../../src-core/geo/world-terrain.ts')).worldTerrainUnder,
    }),
    ...(u && v && { wind: { u: await loadAttachment(u), v: await loadAttachment(v) } }),
    ...(model && {
      model: await (await import('./models.ts')).loadModel(model, scan, settings, terrain?.tiles),
    }),
  };
}
