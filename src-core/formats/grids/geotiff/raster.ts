import { crsFromEpsg, WGS84 } from '../../../geo/crs.ts';
import { AmbiguityError, InputError } from '../../../model/errors.ts';
import type { Crs, Raster } from '../../../model/grid.ts';
import type { NamedBytes } from '../../../model/scan.ts';
import { axisEnds, gridOf } from '../layout.ts';
import type { Layout } from '../layout.ts';
import { toMetres, toMs } from '../units.ts';
import { withTiff } from './tiff.ts';

export const DEGREES_ASSUMED = 'names no coordinate system; its coordinates are taken as degrees on WGS 84.';

/** A grid in kilometres about a radar also has small numbers, but it holds its own origin. */
export function isPlainlyDegrees({ x, y }: Layout): boolean {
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

/**
 * The first band of a GeoTIFF, such as terrain or a wind component; in metres or m/s where it names
 * another unit. `options.crs` serves a file that names no coordinate system.
 */
export function readRaster(
  file: NamedBytes,
  options: { crs?: string } = {},
): Promise<Raster & { assumptions: string[] }> {
  return withTiff(file, async ({ layout, crs: stated, bands: [band] }) => {
    const assumptions: string[] = [];
    let crs = stated;
    if (!crs && isPlainlyDegrees(layout)) {
      crs = WGS84;
      assumptions.push(`${file.name} ${DEGREES_ASSUMED}`);
    } else if (!crs && options.crs) {
      crs = crsOfOption(options.crs);
      assumptions.push(`${file.name} names no coordinate system; it is taken to be in ${crs.name}.`);
    }
    if (!crs) throw new AmbiguityError('it names no coordinate system; give one with --crs EPSG:N', 'crs');
    const factor = toMs(band.unit) ?? toMetres(band.unit) ?? 1;
    const values = (await band.read()).map((value) => (Number.isFinite(value) ? value * factor : NaN));
    return { grid: gridOf(layout, crs), values, assumptions };
  });
}
