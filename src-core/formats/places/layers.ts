// Opens a set of files as layers: shapefiles with their sidecars, GeoJSON, KML, GeoPackages and tables of points.

import { InputError } from '../../model/errors.ts';
import type { NamedBytes } from '../../model/scan.ts';
import { decodeText } from '../tables/text/decode.ts';
import { wordsOf } from '../tables/text/headings.ts';
import type { LooseFile } from '../tables/text/loose-files.ts';
import { hasCoordinates, readPositions } from '../tables/text/positions.ts';
import type { Reading } from '../tables/text/reading.ts';
import { findTable } from '../tables/text/table.ts';
import { readDbf } from './dbf.ts';
import { looksLikeJson, readGeoJson } from './geojson.ts';
import { readGeoPackage } from './geopackage.ts';
import type { SqliteReader } from './geopackage.ts';
import { looksLikeKml, readKml } from './kml.ts';
import type { Feature, Layer } from './layer.ts';
import { isShp, readShp } from './shp.ts';

const SIDECAR = /\.(shx|dbf|prj|cpg|sbn|sbx|qix|qpj|qmd|qml|shp\.xml)$/i;

/** Archives hold notes and licences too, so only their likeliest members count. */
export function mainFiles(files: LooseFile[]): LooseFile[] {
  const mains = files.filter(({ name }) => !SIDECAR.test(name));
  const isVector = ({ name, bytes }: NamedBytes): boolean =>
    isShp(bytes) || /\.(shp|(geo)?json|kml|gpkg)$/i.test(name);
  const found = mains.some(isVector) ? mains.filter((file) => !file.isMember || isVector(file)) : mains;
  if (!found.length)
    throw new InputError(`${files[0].name}: this is only a part of a shapefile: add its .shp file`);
  return found;
}

function shapefileLayer(file: NamedBytes, files: NamedBytes[], reading: Reading): Layer {
  const stem = file.name.replace(/\.shp$/i, '').toLowerCase();
  const sidecar = (extension: string): Uint8Array | undefined =>
    files.find(({ name }) => name.toLowerCase() === `${stem}.${extension}`)?.bytes;
  const [prj, cpg] = [sidecar('prj'), sidecar('cpg')].map(
    (bytes) => new TextDecoder().decode(bytes).trim() || undefined,
  );
  const dbf = sidecar('dbf');
  const shapes = readShp(file.bytes);
  const records = dbf ? readDbf(dbf, cpg, reading) : shapes.map(() => new Map<string, string>());
  if (records.length !== shapes.length)
    throw new InputError(
      `it holds ${shapes.length} shapes but its .dbf file ${records.length} records, so they are not one set`,
    );
  const features = records.flatMap((attributes, index) =>
    attributes ? [{ ...shapes[index], attributes }] : [],
  );
  return { features, crs: prj };
}

function tableLayer(text: string, reading: Reading): Layer {
  const table = findTable(text, (cells) => hasCoordinates(cells.map(wordsOf)), reading);
  const positions = table && readPositions(table, reading);
  if (!table || !positions)
    throw new InputError(
      'it is not GeoJSON, a shapefile, KML, a GeoPackage, or a table with columns such as name, lat, lon',
    );
  const features = positions.map((at, row): Feature => ({
    points: at ? [[at.lon, at.lat]] : [],
    lines: [],
    polygons: [],
    attributes: new Map(table.columns.map(({ heading, index }) => [heading, table.rows[row].cells[index]])),
  }));
  return { features, crs: undefined, isLocated: true };
}

export function openLayers(
  file: NamedBytes,
  files: NamedBytes[],
  reading: Reading,
  sqlite?: SqliteReader,
): Layer[] {
  if (isShp(file.bytes)) return [shapefileLayer(file, files, reading)];
  if (sqlite && new TextDecoder().decode(file.bytes.subarray(0, 13)) === 'SQLite format')
    return readGeoPackage(file.bytes, sqlite, reading);
  const text = decodeText(file.bytes, reading);
  if (looksLikeJson(text)) return [readGeoJson(text)];
  if (looksLikeKml(text)) return [readKml(text, reading)];
  if (/<(gpx|gml|\?xml)\b/.test(text.slice(0, 500)))
    throw new InputError('GPX and GML are not read: export the layer as GeoJSON, KML or a GeoPackage');
  return [tableLayer(text, reading)];
}
