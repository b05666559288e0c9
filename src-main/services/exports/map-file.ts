import manifest from '../../../package.json' with { type: 'json' };
import { greatestOf } from '../../../src-core/display/colour-scales.ts';
import type { GeoTiffBand } from '../../../src-core/export/geotiff.ts';
import { encodeQml } from '../../../src-core/export/qml.ts';
import type { Notes } from '../../../src-core/model/errors.ts';
import type { Field, Grid } from '../../../src-core/model/grid.ts';
import type { ProductInfo } from '../../../src-core/model/products.ts';
import { isoTime } from '../../../src-core/model/scan.ts';
import type { Provenance } from '../provenance.ts';
import type { Exporter } from './exporter.ts';
import { sidecarName } from './output-files.ts';

export interface MapContent {
  name: string;
  grid: Grid;
  epsg?: number;
  /** The first is the product. */
  bands: { info: ProductInfo; values: Field }[];
  /** What chooses the classes of depth, where it is not the product's own maximum. */
  maxDepthMm?: number;
  timeMs: number;
  /** One for each storm that went in. */
  sources: Provenance[];
  simulated: boolean;
  notes: Notes;
  facts: Record<string, string>;
}

const SIMULATED = 'This is a simulated storm, not an observation';

export const isResampled = ({ grid, epsg }: MapContent): boolean =>
  epsg !== undefined && epsg !== grid.crs.epsg;

export function metadataOf(map: MapContent, notes: Notes): Record<string, string> {
  const { grid, bands, timeMs, sources, simulated, facts } = map;
  const perStorm = (values: unknown[]): string => JSON.stringify(values.length === 1 ? values[0] : values);
  return {
    software: `Fallstreak ${manifest.version}`,
    method_version: String(sources[0].methodVersion),
    description: bands[0].info.label,
    units: bands[0].info.unit,
    time: timeMs === 0 ? 'undated' : isoTime(timeMs),
    ...facts,
    ...(simulated && { simulated: 'true' }),
    warnings: JSON.stringify(notes.warnings),
    assumptions: JSON.stringify(notes.assumptions),
    settings: perStorm(sources.map(({ settings }) => settings)),
    inputs: perStorm(sources.map(({ inputs }) => inputs)),
    ...(isResampled(map) && { resampled_from: grid.crs.name }),
  };
}

/** The map's own notes, and those of its export. */
export function notesOf({ caveats }: Exporter, map: MapContent): Notes {
  const isMarked = map.notes.warnings.some((warning) => /simulated/i.test(warning));
  const warnings = [...(map.simulated && !isMarked ? [SIMULATED] : []), ...caveats, ...map.notes.warnings];
  const assumptions = [...map.notes.assumptions];
  if (isResampled(map))
    assumptions.push(`The map was resampled from ${map.grid.crs.name} to EPSG:${map.epsg}`);
  return { warnings: [...new Set(warnings)], assumptions };
}

export function bandsOf({ bands }: MapContent): GeoTiffBand[] {
  return bands.map(({ info, values }) => ({ name: info.label, unit: info.unit, values }));
}

/** A GeoTIFF with its provenance, and the QGIS style that goes beside it. */
export async function emitMap(exporter: Exporter, map: MapContent, about?: string): Promise<void> {
  const { grid, epsg, timeMs } = map;
  const notes = notesOf(exporter, map);
  const request = { grid, epsg, timeMs, bands: bandsOf(map), metadata: metadataOf(map, notes) };
  const bytes = await exporter.context.pool.run('exports', 'geoTiff', request);
  exporter.note(notes, about);
  await exporter.emit({ name: map.name, bytes });
  const [{ info, values }] = map.bands;
  const style = { ...exporter.style, maxDepthMm: map.maxDepthMm ?? greatestOf(values) };
  await exporter.emit({ name: sidecarName(map.name, '.qml'), bytes: encodeQml(info, style) });
}
