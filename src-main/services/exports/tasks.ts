import { encodeGeoTiff } from '../../../src-core/export/geotiff.ts';
import type { GeoTiffBand, GeoTiffContent } from '../../../src-core/export/geotiff.ts';
import { crsFromEpsg } from '../../../src-core/geo/crs.ts';
import { reprojectedGrid, resample } from '../../../src-core/geo/resample.ts';

/** Logarithms, classes, ratios, return periods, folded velocities and a sweep's gates have no meaningful mean. */
const UNITS_NOT_AVERAGED = ['dBZ', 'dB', 'class', 'ratio', 'years', 'm/s', 'RhoHV', 'degrees', 'degrees/km'];

type Bands = Pick<GeoTiffContent, 'grid' | 'bands'>;

/** In the coordinate system `epsg`, if that is given and is not the grid's own. */
export function inCrs({ grid: source, bands, epsg }: Bands & { epsg?: number }): Bands {
  if (epsg === undefined || epsg === source.crs.epsg) return { grid: source, bands };
  const grid = reprojectedGrid(source, crsFromEpsg(epsg));
  const resampled = bands.map((band): GeoTiffBand => {
    const how = UNITS_NOT_AVERAGED.includes(band.unit) ? 'nearest' : 'mean';
    return { ...band, values: resample({ grid: source, values: band.values }, grid, how) };
  });
  return { grid, bands: resampled };
}

export function geoTiff(content: GeoTiffContent & { epsg?: number }): Uint8Array {
  return encodeGeoTiff({ ...content, ...inCrs(content) });
}
