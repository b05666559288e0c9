import type { GeoTIFF, GeoTIFFImage } from 'geotiff';
import { InputError } from '../../../model/errors.ts';
import type { Crs, Field } from '../../../model/grid.ts';
import { LIMITS } from '../../../model/limits.ts';
import { NO_ECHO } from '../../../model/scan.ts';
import type { NamedBytes } from '../../../model/scan.ts';
import { namingFile } from '../../refusal.ts';
import type { ChosenCells } from '../chosen-area.ts';
import { checkGridSize, northUp } from '../layout.ts';
import type { Layout } from '../layout.ts';
import { crsOfKeys, heightUnitOfKeys } from './geo-keys.ts';
import { readSamples } from './samples.ts';

const PIXEL_IS_POINT = 2;
const FULL_SIZE_MASK = 4;
const PHOTOMETRIC = { rgb: 2, yCbCr: 6 };
const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

/** GDAL's metadata items and the TIFF's text tags, by lower-case name. */
export type Metadata = Map<string, string>;

export interface Band {
  name: string;
  unit: string;
  metadata: Metadata;
  /** Scaled, north up, NaN where unknown, and NO_ECHO where the file has a code for that. */
  read(cells?: Pick<ChosenCells, 'patch' | 'layout'>): Promise<Field>;
}

export interface Tiff {
  layout: Layout;
  crs: Crs | null;
  /** Metres in the unit of its vertical coordinate system, if it has one. */
  heightUnitM: number | null;
  metadata: Metadata;
  bands: Band[];
}

export function isTiff(bytes: Uint8Array): boolean {
  return /^(II[*+]\0|MM\0[*+])$/.test(String.fromCharCode(...bytes.subarray(0, 4)));
}

function layoutOf(image: GeoTIFFImage, isPoint: boolean): Layout {
  const tags = image.fileDirectory;
  const [scale, tie] = [tags.getValue('ModelPixelScale'), tags.getValue('ModelTiepoint')];
  let matrix: ArrayLike<number> | undefined = tags.getValue('ModelTransformation');
  if (scale && tie)
    matrix = [scale[0], 0, 0, tie[3] - tie[0] * scale[0], 0, -scale[1], 0, tie[4] + tie[1] * scale[1]];
  if (!matrix)
    throw new InputError('it is a TIFF with no map position; save it as a GeoTIFF on a regular grid');
  const [stepX, shearX, , x0, shearY, stepY, , y0] = Array.from(matrix);
  if (Math.abs(shearX) + Math.abs(shearY) > Math.abs(stepX) * 1e-7) {
    throw new InputError('its grid is rotated; warp it to a north-up grid');
  }
  const shift = isPoint ? 0.5 : 0;
  return {
    x: { edge: x0 - shift * stepX, step: stepX, length: image.getWidth() },
    y: { edge: y0 - shift * stepY, step: stepY, length: image.getHeight() },
  };
}

async function gdalMetadata(image: GeoTIFFImage, band: number | null): Promise<Metadata> {
  const items = Object.entries((await image.getGDALMetadata(band)) ?? {});
  const unescape = (text: string): string =>
    text.replace(/&(\w+);/g, (whole, name) => ENTITIES[name] ?? whole);
  // GDAL escapes twice.
  return new Map(
    items.map(([name, text]) => [name.toLowerCase(), unescape(unescape(String(text ?? ''))).trim()]),
  );
}

/**
 * Finland's files give units as attributes of their items; here they become items such as "quantity unit".
 * GDAL, copying such a file, wraps all its items in one.
 */
function addItemUnits(metadata: Metadata, xml: string): void {
  const items = (metadata.get('gdal_metadata') ?? xml).matchAll(/<Item name="([^"]*)"([^<>]*)>([^<]*)</g);
  for (const [, name, attributes, text] of items) {
    if (attributes.includes('sample=')) continue;
    const [key, unit] = [name.toLowerCase(), /\bunit="([^"]*)"/.exec(attributes)?.[1]];
    if (!metadata.has(key)) metadata.set(key, text.trim());
    if (unit) metadata.set(`${key} unit`, unit);
  }
}

/** GDAL can mark unknown cells in a second image instead of by a value. */
async function maskOf(tiff: GeoTIFF, image: GeoTIFFImage): Promise<GeoTIFFImage | undefined> {
  if (!image.fileDirectory.nextIFDByteOffset) return undefined;
  const next = await tiff.getImage(1);
  const fits = next.getWidth() === image.getWidth() && next.getHeight() === image.getHeight();
  return fits && next.fileDirectory.getValue('NewSubfileType') === FULL_SIZE_MASK ? next : undefined;
}

async function openTiff(bytes: Uint8Array): Promise<Tiff> {
  if (!isTiff(bytes)) throw new InputError('it is not a GeoTIFF');
  const { fromArrayBuffer } = await import('geotiff');
  const tiff = await fromArrayBuffer(new Uint8Array(bytes).buffer);
  // Tags that are left to be loaded later come out in the wrong byte order from big-endian files.
  tiff.parser.eager = true;
  const image = await tiff.getImage();
  const tags = image.fileDirectory;
  checkGridSize(image.getWidth(), image.getHeight(), LIMITS.storedGridCells);
  const keys = image.getGeoKeys() ?? {};
  const layout = layoutOf(image, keys.GTRasterTypeGeoKey === PIXEL_IS_POINT);
  const metadata = await gdalMetadata(image, null);
  addItemUnits(metadata, String((await tags.loadValue('GDAL_METADATA')) ?? ''));
  for (const tag of ['DateTime', 'Software', 'ImageDescription'] as const) {
    const text = await tags.loadValue(tag);
    if (text) metadata.set(`tifftag_${tag.toLowerCase()}`, String(text).replaceAll('\0', '').trim());
  }
  const inColour = Object.values(PHOTOMETRIC).includes(tags.getValue('PhotometricInterpretation') ?? 1);
  if (inColour && image.getBitsPerSample() === 8) {
    throw new InputError('it is a colour picture, not a grid of values; export the data themselves');
  }
  const noDataText = String(tags.getValue('GDAL_NODATA') ?? '');
  const noData = parseFloat(noDataText.replace(/^(-?)inf.*/i, '$1Infinity'));
  const mask = await maskOf(tiff, image);
  const bands: Band[] = [];
  for (let index = 0; index < Math.min(image.getSamplesPerPixel(), 512); index++) {
    const own = await gdalMetadata(image, index);
    const first = (...names: string[]): string | undefined =>
      names.map((name) => own.get(name)).find(Boolean);
    const shared = (...names: string[]): string | undefined =>
      first(...names) ?? (index === 0 ? names.map((name) => metadata.get(name)).find(Boolean) : undefined);
    const scale = Number(shared('scale', 'scale_factor', 'gain') ?? 1);
    const offset = Number(shared('offset', 'add_offset') ?? 0);
    const [unknown, undetected] = [Number(shared('nodata')), Number(shared('undetect'))];
    const read: Band['read'] = async (cells) => {
      const patch = cells?.patch ?? { left: 0, top: 0, columns: image.getWidth(), rows: image.getHeight() };
      checkGridSize(patch.columns, patch.rows);
      if (!Number.isFinite(scale + offset)) throw new InputError('its scale or offset is not a number');
      const values = await readSamples(bytes, image, index, Number.isNaN(noData) ? unknown : noData, patch);
      const valid = mask && (await readSamples(bytes, mask, 0, 0, patch));
      for (let i = 0; i < values.length; i++)
        values[i] =
          valid && !valid[i] ? NaN : values[i] === undetected ? NO_ECHO : values[i] * scale + offset;
      return northUp(values, cells?.layout ?? layout);
    };
    const name = shared('description', 'long_name', 'standard_name', 'quantity') ?? '';
    const unit = shared('unittype', 'units', 'unit', 'quantity unit', 'grib_unit')?.replace(
      /^\[(.*)]$/,
      '$1',
    );
    bands.push({ name, unit: unit ?? '', metadata: own, read });
  }
  if (bands.length === 0) throw new InputError('it has no bands');
  return { layout, crs: crsOfKeys(keys), heightUnitM: heightUnitOfKeys(keys), metadata, bands };
}

/** Opens a GeoTIFF for `use`. Whatever goes wrong comes out as an InputError that names the file. */
export function withTiff<T>(file: NamedBytes, use: (tiff: Tiff) => Promise<T>): Promise<T> {
  return namingFile(file.name, async () => {
    try {
      return await use(await openTiff(file.bytes));
    } catch (error) {
      if (error instanceof InputError) throw error;
      throw new InputError('the TIFF is damaged or cut off; fetch or copy it again', { cause: error });
    }
  });
}
