// Runs in workers. Each reader loads only when a file of its kind is first read.

import type { Ancillary } from '../../../src-core/model/correction.ts';
import type { Notes } from '../../../src-core/model/errors.ts';
import type { Raster } from '../../../src-core/model/grid.ts';
import type { ReadGauge } from '../../../src-core/model/gauge-preview.ts';
import type { NamedBytes } from '../../../src-core/model/scan.ts';
import type { Sounding } from '../../../src-core/model/wind.ts';
import type { ReaderOptions } from '../../api/contract.ts';
import { Recent } from '../../../src-core/model/recent.ts';
import { readRecorded } from '../../library/copies.ts';
import type { AncillarySources, AttachmentSource } from './source.ts';

type AssumedRaster = Raster & Pick<Notes, 'assumptions'>;

export interface Contents {
  sounding: Sounding[];
  terrain: { tiles: Raster[] } & Pick<Notes, 'assumptions'>;
  'wind-grid': AssumedRaster;
  gauges: { gauges: ReadGauge[] } & Notes;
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
  overlay: async (files, options) => (await import('./places.ts')).readOverlay(files, options),
};

/** A sounding, the terrain, two wind grids and the gauges. */
const loaded = new Recent<unknown>(5);

export async function loadAttachment<Kind extends keyof Contents>(
  source: AttachmentSource<Kind>,
): Promise<Contents[Kind]> {
  const { id, kind, files, options } = source;
  return (loaded.get(id) ??
    loaded.set(id, await READERS[kind](files.map(readRecorded), options, true))) as Contents[Kind];
}

/** What was assumed in reading the grids, which a correction that uses them must pass on. */
export async function ancillaryAssumptions({ ground, u, v }: AncillarySources): Promise<string[]> {
  const grids = [ground, u, v].filter((source) => source !== undefined);
  return (await Promise.all(grids.map((source) => loadAttachment(source)))).flatMap(
    ({ assumptions }) => assumptions,
  );
}

export async function loadAncillary({ sounding, ground, u, v }: AncillarySources): Promise<Ancillary> {
  return {
    ...(sounding && { soundings: await loadAttachment(sounding) }),
    ...(ground && { terrain: (await loadAttachment(ground)).tiles }),
    ...(u && v && { wind: { u: await loadAttachment(u), v: await loadAttachment(v) } }),
  };
}
