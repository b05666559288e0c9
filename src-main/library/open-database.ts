import { closeSync, existsSync, mkdirSync, openSync, readSync } from 'node:fs';
import { join } from 'node:path';
import { crc32 } from 'node:zlib';
import Sqlite from 'better-sqlite3';
import { gridKey } from '../../src-core/model/grid.ts';
import type { Grid } from '../../src-core/model/grid.ts';
import { pause } from './rename.ts';
import { APPLICATION_ID, MIGRATIONS } from './schema.ts';
import { codeOf, StorageError } from './storage-fault.ts';

export const DATABASE_NAME = 'library.sqlite';

const LOCK_TIMEOUT_MS = 20_000;

interface Stamp {
  version: number;
  applicationId: number;
}

function stampOf(sqlite: Sqlite.Database): Stamp {
  const query =
    'SELECT user_version AS version, application_id AS applicationId FROM pragma_user_version, pragma_application_id';
  return sqlite.prepare(query).get() as Stamp;
}

/** Without writing: merely opening a database in WAL mode makes files beside it, and closing it rewrites it. */
function peekStamp(path: string): Stamp {
  if (existsSync(`${path}-wal`)) {
    // The header may be behind the log, and closing a descriptor of our own would drop SQLite's locks.
    const reader = new Sqlite(path, { readonly: true, timeout: LOCK_TIMEOUT_MS });
    try {
      return stampOf(reader);
    } finally {
      reader.close();
    }
  }
  const header = Buffer.alloc(72);
  const descriptor = openSync(path, 'r');
  try {
    readSync(descriptor, header, 0, header.length, 0);
  } finally {
    closeSync(descriptor);
  }
  // SQLite itself will name what is wrong with a file that is not a database.
  if (header.toString('latin1', 0, 6) !== 'SQLite') return { version: 0, applicationId: 0 };
  return { version: header.readInt32BE(60), applicationId: header.readInt32BE(68) };
}

export function refuseNewer(version: number, known: number, folder: string): void {
  if (version <= known) return;
  throw new StorageError(
    `${folder}: this library comes from a newer version of Fallstreak (library version ${version}; ` +
      `this one reads up to ${known}). It was left untouched; update Fallstreak to open it`,
  );
}

function notALibrary(folder: string): StorageError {
  return new StorageError(`${folder}: its ${DATABASE_NAME} is not a Fallstreak library`);
}

function checkStamp({ version, applicationId }: Stamp, known: number, folder: string): void {
  refuseNewer(version, known, folder);
  if (applicationId !== (version === 0 ? 0 : APPLICATION_ID)) throw notALibrary(folder);
}

/** SQLite does not wait for the lock that this needs, which matters when two processes create one library. */
function switchToWal(sqlite: Sqlite.Database): void {
  for (const deadline = Date.now() + LOCK_TIMEOUT_MS; ;) {
    try {
      return void sqlite.pragma('journal_mode = WAL');
    } catch (error) {
      if (!codeOf(error).startsWith('SQLITE_BUSY') || Date.now() > deadline) throw error;
      pause(10);
    }
  }
}

function migrate(sqlite: Sqlite.Database, migrations: readonly string[], folder: string): void {
  const steps = sqlite.transaction(() => {
    // Another process may have got there first.
    const stamp = stampOf(sqlite);
    checkStamp(stamp, migrations.length, folder);
    for (const migration of migrations.slice(stamp.version)) sqlite.exec(migration);
    sqlite.pragma(`application_id = ${APPLICATION_ID}`);
    sqlite.pragma(`user_version = ${migrations.length}`);
  });
  steps.immediate();
}

/**
 * Without a folder, the database is a temporary file that the system removes however the process ends.
 * `alone` shuts other programs out, and so needs no room on the disk for the index that they would share.
 */
export function openDatabase(
  folder: string | null,
  migrations = MIGRATIONS,
  { alone = false } = {},
): Sqlite.Database {
  const path = folder === null ? '' : join(folder, DATABASE_NAME);
  if (folder !== null) {
    if (existsSync(path) && !alone) checkStamp(peekStamp(path), migrations.length, folder);
    mkdirSync(folder, { recursive: true });
  }
  const sqlite = new Sqlite(path, { timeout: LOCK_TIMEOUT_MS });
  try {
    if (alone) sqlite.pragma('locking_mode = EXCLUSIVE');
    const { version } = stampOf(sqlite);
    const isForeign = 'SELECT 1 FROM sqlite_schema, pragma_user_version WHERE user_version = 0';
    if (sqlite.prepare(isForeign).get()) throw notALibrary(folder ?? '');
    if (version === 0) sqlite.pragma('page_size = 8192');
    if (folder === null) sqlite.pragma('journal_mode = MEMORY');
    else {
      if (version === 0) sqlite.pragma('auto_vacuum = INCREMENTAL');
      switchToWal(sqlite);
      // In WAL mode this cannot corrupt; a power cut may cost the last few commits.
      sqlite.pragma('synchronous = NORMAL');
      // On macOS a plain sync stops at the drive's cache.
      sqlite.pragma('checkpoint_fullfsync = ON');
      sqlite.pragma('wal_autocheckpoint = 3000');
      sqlite.pragma(`journal_size_limit = ${32 * 1024 ** 2}`);
    }
    sqlite.pragma('foreign_keys = ON');
    sqlite.function('crc32', (text: string) => crc32(text));
    sqlite.function('grid_key', (json: string) => gridKey(JSON.parse(json) as Grid));
    if (version !== migrations.length) migrate(sqlite, migrations, folder ?? 'scratch');
    return sqlite;
  } catch (error) {
    sqlite.close();
    throw error;
  }
}
