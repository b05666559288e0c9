import { deflate } from '../formats/containers/codecs.ts';
import { cellCount } from '../model/grid.ts';
import type { Field, Grid } from '../model/grid.ts';
import { geoKeyTags } from './geo-keys.ts';
import { encodeTiff } from './tiff.ts';
import type { TiffTag } from './tiff.ts';
import { escapeXml } from './xml.ts';

/** Exact in Float32, and understood by every GIS, which NaN is not. */
export const NO_DATA = -9999;

export interface GeoTiffBand {
  name: string;
  unit: string;
  values: Field;
}

export interface GeoTiffContent {
  grid: Grid;
  bands: GeoTiffBand[];
  /** Provenance, which GDAL and QGIS list as the file's metadata. */
  metadata: Record<string, string>;
  /** Zero for an undated map. */
  timeMs: number;
}

const STRIP_CELLS = 65_536;
const DEFLATE = 8;
const BLACK_IS_ZERO = 1;
const BAND_AFTER_BAND = 2;
const FLOAT = 3;

function item(attributes: string, text: string): string {
  // GDAL unescapes an item's text once more after it has parsed the XML.
  return `  <Item ${attributes}>${escapeXml(escapeXml(text))}</Item>\n`;
}

function gdalMetadata({ bands, metadata }: GeoTiffContent): string {
  const items = [
    ...Object.entries(metadata).map(([name, text]) =>
      item(`name="${escapeXml(name.replace(/[=:]/g, '_'))}"`, text),
    ),
    ...bands.flatMap(({ name, unit }, index) => [
      item(`name="DESCRIPTION" sample="${index}" role="description"`, name),
      item(`name="UNITTYPE" sample="${index}" role="unittype"`, unit),
    ]),
  ];
  return `<GDALMetadata>\n${items.join('')}</GDALMetadata>`;
}

function compressedStrips(values: Field, stripCells: number): Uint8Array[] {
  const strips: Uint8Array[] = [];
  const cells = new Float32Array(stripCells);
  for (let start = 0; start < values.length; start += stripCells) {
    const count = Math.min(stripCells, values.length - start);
    for (let cell = 0; cell < count; cell++)
      cells[cell] = Number.isFinite(values[start + cell]) ? values[start + cell] : NO_DATA;
    strips.push(deflate(new Uint8Array(cells.buffer, 0, 4 * count)));
  }
  return strips;
}

export function encodeGeoTiff(content: GeoTiffContent): Uint8Array {
  const { grid, bands, timeMs } = content;
  if (!bands.length || bands.some((band) => band.values.length !== cellCount(grid)))
    throw new RangeError('every band of a GeoTIFF needs one value per cell');
  const stripRows = Math.min(grid.rows, Math.ceil(STRIP_CELLS / grid.columns));
  const dateTime = new Date(timeMs).toISOString().slice(0, 19).replaceAll('-', ':').replace('T', ' ');
  const short = (id: number, ...values: number[]): TiffTag => ({ id, type: 'short', values });
  const tags: Record<string, TiffTag> = {
    imageWidth: { id: 256, type: 'long', values: [grid.columns] },
    imageLength: { id: 257, type: 'long', values: [grid.rows] },
    bitsPerSample: short(258, ...bands.map(() => 32)),
    compression: short(259, DEFLATE),
    photometric: short(262, BLACK_IS_ZERO),
    samplesPerPixel: short(277, bands.length),
    rowsPerStrip: { id: 278, type: 'long', values: [stripRows] },
    planarConfiguration: short(284, bands.length > 1 ? BAND_AFTER_BAND : 1),
    software: { id: 305, type: 'ascii', text: 'Fallstreak' },
    ...(timeMs === 0 ? {} : { dateTime: { id: 306, type: 'ascii', text: dateTime } }),
    ...(bands.length > 1 ? { extraSamples: short(338, ...bands.slice(1).map(() => 0)) } : {}),
    sampleFormat: short(339, ...bands.map(() => FLOAT)),
    pixelScale: { id: 33550, type: 'double', values: [grid.cellWidth, grid.cellHeight, 0] },
    tiePoint: { id: 33922, type: 'double', values: [0, 0, 0, grid.west, grid.north, 0] },
    gdalMetadata: { id: 42112, type: 'ascii', text: gdalMetadata(content) },
    gdalNoData: { id: 42113, type: 'ascii', text: String(NO_DATA) },
  };
  const strips = bands.flatMap((band) => compressedStrips(band.values, stripRows * grid.columns));
  return encodeTiff([...Object.values(tags), ...geoKeyTags(grid.crs)], strips);
}
