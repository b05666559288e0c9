// The core's readers of places, with the SQLite that a GeoPackage needs.

import Sqlite from 'better-sqlite3';
import type { SqliteReader } from '../../../src-core/formats/places/geopackage.ts';
import * as core from '../../../src-core/formats/places/index.ts';
import { InputError } from '../../../src-core/model/errors.ts';

/** The header's two version bytes: 2 asks for a write-ahead log, which a database in memory cannot have. */
const JOURNAL_AT = 18;

const sqlite: SqliteReader = (bytes, use) => {
  let database: Sqlite.Database | undefined;
  try {
    const opened = (database = new Sqlite(Buffer.from(bytes).fill(1, JOURNAL_AT, JOURNAL_AT + 2)));
    opened.pragma('trusted_schema = OFF');
    return use((sql) => opened.prepare<[], Record<string, unknown>>(sql).all());
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError('this GeoPackage is damaged or cut off', { cause: error });
  } finally {
    database?.close();
  }
};

export const readPlaces: typeof core.readPlaces = (files, options) => core.readPlaces(files, options, sqlite);
export const readOverlay: typeof core.readOverlay = (files, options) =>
  core.readOverlay(files, options, sqlite);
