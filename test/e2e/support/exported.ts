import { fromArrayBuffer } from 'geotiff';

/** The first band of the GeoTIFF among exported files, read by the geotiff package. */
export async function exportedGrid(files: [string, Buffer][]) {
  const [, bytes] = files.find(([name]) => name.endsWith('.tif'))!;
  const image = await (await fromArrayBuffer(new Uint8Array(bytes).buffer)).getImage();
  const [band] = (await image.readRasters({ samples: [0] })) as unknown as Float32Array[];
  const keys = image.getGeoKeys()!;
  const known = band.filter((value) => value !== image.getGDALNoData());
  const sum = known.reduce((total, value) => total + value);
  return {
    epsg: keys.ProjectedCSTypeGeoKey ?? keys.GeographicTypeGeoKey,
    known,
    at(x: number, y: number) {
      const [[west, north], [width, height]] = [image.getOrigin(), image.getResolution()];
      return band[Math.floor((y - north) / height) * image.getWidth() + Math.floor((x - west) / width)];
    },
    max: known.reduce((most, value) => Math.max(most, value)),
    sum,
    mean: sum / known.length,
  };
}
