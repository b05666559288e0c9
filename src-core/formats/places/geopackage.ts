// The layers of features in a GeoPackage, which is an SQLite database.

import { InputError } from '../../model/errors.ts';
import { someOf } from '../tables/text/reading.ts';
import type { Reading } from '../tables/text/reading.ts';
import type { Feature, Layer } from './layer.ts';
import { readGeometry } from './wkb.ts';

type Row = Record<string, unknown>;

/** The host lends its SQLite, to query a database held in memory. */
export type SqliteReader = <T>(bytes: Uint8Array, use: (query: (sql: string) => Row[]) => T) => T;

const LAYERS = `
  SELECT table_name, column_name, srs_id, organization, organization_coordsys_id AS code, definition,
    EXISTS (SELECT 1 FROM sqlite_master WHERE type = 'table' AND name = table_name COLLATE NOCASE) AS stored
  FROM gpkg_geometry_columns LEFT JOIN gpkg_spatial_ref_sys USING (srs_id) ORDER BY table_name`;

/** Systems 0 and -1 are the standard's "undefined", and GDAL adds one of its own. */
function crsOf({ srs_id, organization, code, definition }: Row): string | undefined {
  if (!(Number(srs_id) > 0)) return undefined;
  if (/^epsg$/i.test(String(organization))) return `EPSG:${code}`;
  return /^(?!LOCAL_CS|ENGCRS)\w+\[/.test(String(definition)) ? String(definition) : undefined;
}

function featureOf(row: Row, geometryColumn: string): Feature {
  const entries = Object.entries(row);
  const blob = entries.find(([column]) => column.toLowerCase() === geometryColumn.toLowerCase())?.[1];
  const attributes = entries.flatMap(([column, value]): [string, string][] =>
    typeof value === 'string' || typeof value === 'number' ? [[column, String(value)]] : [],
  );
  const shape = blob instanceof Uint8Array ? readGeometry(blob) : { points: [], lines: [], polygons: [] };
  return { ...shape, attributes: new Map(attributes) };
}

export function readGeoPackage(bytes: Uint8Array, sqlite: SqliteReader, reading: Reading): Layer[] {
  return sqlite(bytes, (query) => {
    const tables = query("SELECT name FROM sqlite_master WHERE type = 'table'").map(({ name }) => name);
    const listed = ['gpkg_geometry_columns', 'gpkg_spatial_ref_sys'].every((name) => tables.includes(name))
      ? query(LAYERS)
      : [];
    const names = (rows: Row[]): string => someOf(rows.map(({ table_name }) => String(table_name)));
    const [stored, views] = [listed.filter((row) => row.stored), listed.filter((row) => !row.stored)];
    if (views.length > 0) reading.warn(`layers that are only views were left out: ${names(views)}`);
    if (stored.length > 1) reading.assume(`all its layers were read: ${names(stored)}`);
    const layers = stored.map((layer) => ({
      crs: crsOf(layer),
      features: query(`SELECT * FROM "${String(layer.table_name).replaceAll('"', '""')}"`).map((row) =>
        featureOf(row, String(layer.column_name)),
      ),
    }));
    const filled = layers.filter(({ features }) => features.length > 0);
    if (filled.length === 0)
      throw new InputError('it is a database, but no GeoPackage with a table of features');
    return filled;
  });
}
