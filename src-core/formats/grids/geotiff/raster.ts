import { crsFromEpsg, metresPerUnit, WGS84 } from '../../../geo/crs.ts';
import { AmbiguityError, InputError } from '../../../model/errors.ts';
import type { Crs, Raster } from '../../../model/grid.ts';
import type { NamedBytes } from '../../../model/scan.ts';
import { axisEnds, gridOf } from '../layout.ts';
import type { Layout } from '../layout.ts';
import { toMetres, toMs } from '../units.ts';
import { withTiff } from './tiff.ts';

const DEGREES_ASSUMED = 'names no coordinate system; its coordinates are taken as degrees on WGS 84.';

/** A grid in kilometres about a radar also has small numbers, but it holds its own origin. */
function isPlainlyDegrees({ x, y }: Layout): boolean {
  const [[west, east], [south, north]] = [axisEnds(x), axisEnds(y)];
  const holdsOrigin = west <= 0 && east >= 0 && south <= 0 && north >= 0;
  const cell = Math.abs(x.step);
  return west >= -181 && east <= 361 && south >= -91 && north <= 91 && cell <= (holdsOrigin ? 0.09 : 0.5);
}

function crsOfOption(text: string): Crs {
  const code = /^(?:EPSG:)?(\d+)$/i.exec(text.trim())?.[1];
  if (!code) throw new InputError(`"${text}" is not a coordinate system such as EPSG:25832`);
  return crsFromEpsg(Number(code));
}

/** For a grid that names no coordinate system: `fileCrs` is said of the file, and `crs` is only likely. */
interface CrsOptions {
  fileCrs?: string;
  crs?: string;
}

interface SettledCrs {
  crs: Crs;
  /** What was assumed, to follow the file's name. */
  assumed?: string;
}

/** Null where nothing settles it. */
export function findCrs(file: { layout: Layout; crs: Crs | null }, options: CrsOptions): SettledCrs | null {
  if (file.crs) return { crs: file.crs };
  const isDegrees = isPlainlyDegrees(file.layout);
  const text = options.fileCrs || (isDegrees ? undefined : options.crs);
  const crs = text ? crsOfOption(text) : undefined;
  const unitM = crs && metresPerUnit(crs);
  // One answer covers a set of files, of which some may be in degrees.
  if (isDegrees && (!crs || (unitM && unitM <= 1))) return { crs: WGS84, assumed: DEGREES_ASSUMED };
  if (!crs || (unitM === null && axisEnds(file.layout.y).some((lat) => Math.abs(lat) > 91))) return null;
  return { crs, assumed: `names no coordinate system; it is taken to be in ${crs.name}.` };
}

export function settleCrs(...given: Parameters<typeof findCrs>): SettledCrs {
  const found = findCrs(...given);
  if (found) return found;
  throw new AmbiguityError('it names no coordinate system; give one with --file-crs EPSG:N', 'crs');
}

/** The first band of a GeoTIFF, such as a wind component; in m/s where it names another unit of speed. */
export function readRaster(
  file: NamedBytes,
  options: CrsOptions = {},
): Promise<Raster & { assumptions: string[] }> {
  return withTiff(file, async (tiff) => {
    const { crs, assumed } = settleCrs(tiff, options);
    const [band] = tiff.bands;
    const factor = toMs(band.unit) ?? toMetres(band.unit) ?? 1;
    const values = (await band.read()).map((value) => (Number.isFinite(value) ? value * factor : NaN));
    return {
      grid: gridOf(tiff.layout, crs),
      values,
      assumptions: assumed ? [`${file.name} ${assumed}`] : [],
    };
  });
}
