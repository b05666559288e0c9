import { InputError } from '../../../model/errors.ts';
import type { Field } from '../../../model/grid.ts';
import type { TimeWindow } from '../../../model/totals.ts';
import type { GridScan } from '../../../model/scan.ts';
import { isDbz, isDepthMm, toMetres, toMmH, toMs } from '../units.ts';
import type { Band, Tiff } from './tiff.ts';
import { periodOf } from './timing.ts';

const EASTWARD = /^(u|u ?wind|wind u|u component.*|ugrd|eastward wind|zonal wind)( m s)?$/;
const NORTHWARD = /^(v|v ?wind|wind v|v component.*|vgrd|northward wind|meridional wind)( m s)?$/;
const REFLECTIVITY = /\b(dbzh?|refl\w*)\b/;
const RAIN_RATE = /\b(rate|rainrate|intensity)\b/;
const TERRAIN = /\b(dem|dtm|dsm|srtm|g?topo\w*|terrain|elevation)\b/;
/** Tested on a name as it is, so that a version such as v2 does not match. */
const WIND = /(?<![a-z\d])([uv]|[uv]?wind)(?![a-z\d])/;
const RADAR = /\b(z|radar|rain|ppi|cappi)\b/;
const OWN_RESULT = /surface|minus|difference|land|footprint|peak/;

const USE_RAIN = 'use a grid of reflectivity (dBZ) or rain rate (mm/h)';
const IS_TERRAIN = 'it is an elevation model, not a radar grid; give it with --ground';
const IS_WIND = 'it is a wind grid, not a radar grid; give it with --u or --v';

export interface RainBand {
  band: Band;
  quantity: GridScan['quantity'];
  factor: number;
  /** Set for a depth, whose values are in mm. */
  period?: TimeWindow;
}

function words(text: string): string {
  return text
    .toLowerCase()
    .replace(/[^a-z]+/g, ' ')
    .trim();
}

export function windBands({ bands }: Tiff): (Band | undefined)[] {
  return [EASTWARD, NORTHWARD].map((pattern) => bands.find((band) => pattern.test(words(band.name))));
}

function asRain(band: Band): RainBand | undefined {
  const name = words(band.name);
  // A unit may be part of the name, as in "rain (mm/h)".
  const factor = toMmH(band.unit || /[([](.*)[)\]]/.exec(band.name)?.[1]);
  if (factor) return { band, quantity: 'mm/h', factor };
  const inDbz = isDbz(band.unit) || (/^(db)?$/i.test(band.unit) && REFLECTIVITY.test(name));
  return inDbz ? { band, quantity: 'dBZ', factor: 1 } : undefined;
}

function refusalOf({ name, unit }: Band): string {
  if (toMetres(unit) && (!name || TERRAIN.test(words(name)))) return IS_TERRAIN;
  if (toMs(unit)) return IS_WIND;
  if (isDepthMm(unit)) return `it is a rain total in mm, not a scan; ${USE_RAIN}`;
  return `it holds ${name ? `"${name}"` : 'values'} in ${unit}; ${USE_RAIN}`;
}

/** The band of reflectivity or rain rate. With nothing to say otherwise, that is the first, in dBZ. */
export function rainBand(tiff: Tiff, fileName: string, warnings: string[]): RainBand {
  const [first] = tiff.bands;
  const isOwn = tiff.metadata.get('tifftag_software')?.startsWith('Fallstreak');
  if (isOwn && !asRain(first) && first.unit && !windBands(tiff).includes(first))
    throw new InputError(refusalOf(first));
  if (isOwn && OWN_RESULT.test(words(first.name))) {
    throw new InputError(`it is a result of Fallstreak ("${first.name}"), not a scan; use the radar files`);
  }
  const labelled = tiff.bands.flatMap((band) => asRain(band) ?? []);
  const others = labelled.length || tiff.bands.filter((band) => !windBands(tiff).includes(band)).length;
  if (others > 1) warnings.push(`Of the file's ${others} bands that may hold rain, only the first is read.`);
  if (labelled.length) return labelled[0];
  const band = tiff.bands.find((candidate) => !windBands(tiff).includes(candidate));
  if (!band) throw new InputError(IS_WIND);
  const period = isDepthMm(band.unit) ? periodOf(tiff, band) : undefined;
  if (period) return { band, quantity: 'mm/h', factor: 1, period };
  if (isDepthMm(band.unit))
    throw new InputError(
      'it is a rain total in mm over a period that it does not state; add the items time_from and time_to',
    );
  if (band.unit) throw new InputError(refusalOf(band));
  const label = (band.name || (fileName.split(/[/\\]/).at(-1) ?? '')).toLowerCase();
  if (!REFLECTIVITY.test(words(label)) && !RADAR.test(words(label))) {
    if (TERRAIN.test(words(label))) throw new InputError(IS_TERRAIN);
    if (WIND.test(label)) throw new InputError(IS_WIND);
  }
  const quantity = RAIN_RATE.test(words(band.name)) ? 'mm/h' : 'dBZ';
  warnings.push(`The file names no unit; its values are taken as ${quantity}.`);
  return { band, quantity, factor: 1 };
}

/** Refuses unlabelled values that cannot be dBZ. One repeated value may be an undeclared no-data code. */
export function refuseImplausible(values: Field): void {
  const tooHigh = new Set<number>();
  for (let i = 0; i < values.length && tooHigh.size <= 2; i++) if (values[i] > 98) tooHigh.add(values[i]);
  if (tooHigh.size <= 2) return;
  const remedy = 'give an elevation model with --ground, or set the unit, scale and offset of its band';
  throw new InputError(`it names no unit, and its values are too high for reflectivity in dBZ; ${remedy}`);
}
