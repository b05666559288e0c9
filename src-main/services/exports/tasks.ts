import { encodeGeoTiff } from '../../../src-core/export/geotiff.ts';
import type { GeoTiffBand, GeoTiffContent } from '../../../src-core/export/geotiff.ts';
import { crsFromEpsg } from '../../../src-core/geo/crs.ts';
import { reprojectedGrid, resample } from '../../../src-core/geo/resample.ts';

/** Logarithms, classes, ratios and folded velocities have no meaningful mean. */
const UNITS_NOT_AVERAGED = ['dBZ', 'dB', 'class', 'ratio', 'm/s'];

/** In the coordinate system `epsg`, if that is given and is not the grid's own. */
export function geoTiff({ epsg, ...content }: GeoTiffContent & { epsg?: number }): Uint8Array {
  const source = content.grid;
  if (epsg === undefined || epsg === source.crs.epsg) return encodeGeoTiff(content);
  const grid = reprojectedGrid(source, crsFromEpsg(epsg));
  const bands = content.bands.map((band): GeoTiffBand => {
    const how = UNITS_NOT_AVERAGED.includes(band.unit) ? 'nearest' : 'mean';
    return { ...band, values: resample({ grid: source, values: band.values }, grid, how) };
  });
  const metadata = { ...content.metadata, resampled_from: source.crs.name };
  return encodeGeoTiff({ ...content, grid, bands, metadata });
}
