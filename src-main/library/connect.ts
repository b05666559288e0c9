// Opens a library's database in whatever state it is found: read-only, on a full disk, or damaged.

import {
  accessSync,
  constants,
  chmodSync,
  copyFileSync,
  existsSync,
  mkdtempSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type Sqlite from 'better-sqlite3';
import { copiesFolder, listCopies } from './copies.ts';
import { DATABASE_NAME, openDatabase } from './open-database.ts';
import { renamePatiently } from './rename.ts';
import { MIGRATIONS } from './schema.ts';
import { codeOf, DAMAGED, NO_ROOM } from './storage-fault.ts';

export interface Connection {
  sqlite: Sqlite.Database;
  /** The connection is to a temporary copy, in which results can still be computed. */
  isReadOnly?: boolean;
  /** The name under which a damaged database was set aside. */
  setAside?: string;
}

const DAMAGE_MARK = `${DATABASE_NAME}-damaged`;
/** Each after those that it refers to. */
const SALVAGED =
  'radars storms mosaic_members sweep_lists scans scan_files attachments attachment_files places preferences';

/** Has the next opening replace the database, which can't be done under the feet of running work. */
export function markDamaged(folder: string): void {
  if (isWritable(folder)) writeFileSync(join(folder, DAMAGE_MARK), '');
}

function isWritable(path: string): boolean {
  try {
    accessSync(path, constants.W_OK);
    return true;
  } catch {
    return false;
  }
}

function openCopy(path: string): Connection {
  const scratch = mkdtempSync(join(tmpdir(), 'fallstreak-'));
  let sqlite: Sqlite.Database | undefined = undefined;
  const remove = (): void => rmSync(scratch, { recursive: true, force: true });
  process.once('exit', () => {
    sqlite?.close();
    remove();
  });
  for (const ending of ['', '-wal'].filter((ending) => existsSync(path + ending))) {
    copyFileSync(path + ending, join(scratch, DATABASE_NAME + ending), constants.COPYFILE_FICLONE);
    chmodSync(join(scratch, DATABASE_NAME + ending), 0o600);
  }
  sqlite = openDatabase(scratch);
  // Elsewhere an open file outlives its name, so that even a kill leaves nothing behind.
  if (process.platform !== 'win32') remove();
  return { sqlite, isReadOnly: true };
}

/** Takes over each table that can still be read whole. What is then missing is rebuilt from the copies. */
function salvage(sqlite: Sqlite.Database, damagedPath: string): void {
  const attempt = (sql: string, ...values: string[]): void => {
    try {
      sqlite.prepare(sql).run(...values);
    } catch (error) {
      if (NO_ROOM.test(codeOf(error))) throw error;
    }
  };
  attempt('ATTACH ? AS old', damagedPath);
  for (const table of ['scan_files', 'attachment_files'])
    attempt(`INSERT OR IGNORE INTO main.files SELECT sha256, NULL, 'found' FROM old.${table}`);
  for (const table of SALVAGED.split(' ')) attempt(`INSERT INTO main.${table} SELECT * FROM old.${table}`);
  attempt('DETACH old');
  sqlite.exec(`
    DELETE FROM scans WHERE id NOT IN (SELECT scan_id FROM scan_files)
      AND storm_id NOT IN (SELECT mosaic_id FROM mosaic_members);
    DELETE FROM storms WHERE id NOT IN (SELECT storm_id FROM scans);
    DELETE FROM attachments WHERE id NOT IN (SELECT attachment_id FROM attachment_files)`);
}

function replaceDamaged(folder: string, path: string): Connection {
  const setAside = `${DAMAGE_MARK}-${new Date().toISOString().replace(/[-:.]/g, '')}`;
  for (const ending of ['', '-wal', '-shm'].filter((ending) => existsSync(path + ending)))
    renamePatiently(path + ending, join(folder, setAside + ending));
  rmSync(join(folder, DAMAGE_MARK), { force: true });
  const sqlite = openDatabase(folder);
  salvage(sqlite, join(folder, setAside));
  return { sqlite, setAside };
}

export function connect(folder: string): Connection {
  const path = join(folder, DATABASE_NAME);
  if (existsSync(path) && !(isWritable(folder) && isWritable(path))) return openCopy(path);
  try {
    if (!existsSync(join(folder, DAMAGE_MARK))) return { sqlite: openDatabase(folder) };
    // The log outlasts this only while another program has the library open.
    openDatabase(folder).close();
    if (existsSync(`${path}-wal`)) return { sqlite: openDatabase(folder) };
  } catch (error) {
    if (NO_ROOM.test(codeOf(error))) return { sqlite: openDatabase(folder, MIGRATIONS, { alone: true }) };
    if (!DAMAGED.test(codeOf(error)) || listCopies(copiesFolder(folder)).length === 0) throw error;
  }
  return replaceDamaged(folder, path);
}
