import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { copiesFolder, listCopies } from './copies.ts';
import type { FileRecord } from './copies.ts';
import type { Database } from './database.ts';
import { addLabel, labelPath, readLabels } from './labels.ts';
import type { Label } from './labels.ts';
import { noteRestored } from './mosaics.ts';

const NO_OTHER_USE = `stray IS NULL
  AND sha256 NOT IN (SELECT sha256 FROM loose_parts) AND sha256 NOT IN (SELECT sha256 FROM attachment_files)`;
const HALF_WRITTEN = /^[0-9a-f-]{36}\.part$/;
const SWEEP_STEP_MS = 50;

/**
 * The register of the files that scans and attachments rest on. A copy is deleted only on the register's
 * word that it is unused, never for want of an entry: the database may be new, or older than the copy.
 */
export class Files {
  /** Where new copies go. Null for a scratch or read-only library, which reads new files where they lie. */
  readonly folder: string | null;
  readonly #db: Database;
  readonly #home: string;

  constructor(db: Database) {
    this.#db = db;
    this.#home = db.folder ?? '';
    this.folder = db.folder === null || db.state.isReadOnly ? null : copiesFolder(db.folder);
  }

  add({ sha256, path, wasWritten }: FileRecord, label: Label): void {
    if (wasWritten) noteRestored(this.#db, sha256);
    this.#db.run(
      'INSERT OR IGNORE INTO files VALUES (?, ?, NULL)',
      sha256,
      this.folder === null ? path : null,
    );
    if (this.folder !== null) addLabel(labelPath(this.#home, sha256), label);
  }

  labels(sha256: string): Label[] {
    return readLabels(labelPath(this.#home, sha256));
  }

  locate({ name, sha256 }: Omit<FileRecord, 'path'>): FileRecord {
    const row = this.#db.get<{ path: string | null }>('SELECT path FROM files WHERE sha256 = ?', sha256);
    return { name, sha256, path: row?.path ?? join(copiesFolder(this.#home), sha256) };
  }

  /** The copies that the database can't account for. */
  strays(): string[] {
    if (this.folder === null) return [];
    const copies = listCopies(this.folder);
    const known = new Set(this.#where("stray IS NOT 'found'"));
    return copies.filter((sha256) => !known.has(sha256));
  }

  /** Enters copies that have no entry yet. With null they are litter, unless something comes to use them. */
  enter(copies: string[], stray: 'found' | null): void {
    const sql = 'INSERT OR IGNORE INTO files SELECT value, NULL, ? FROM json_each(?)';
    this.#db.run(sql, stray, JSON.stringify(copies));
  }

  /** After a rebuild. Gives the number of copies that it found no use for. */
  keepFound(): number {
    return this.#db.all("UPDATE files SET stray = 'kept' WHERE stray = 'found' RETURNING 1").length;
  }

  /** Makes room on a full disk for deleting the storm, by deleting its own copies first. */
  removeCopiesOf(stormId: number): void {
    const used = 'SELECT sha256 FROM scan_files JOIN scans ON id = scan_id WHERE storm_id';
    const own = `sha256 IN (${used} = ?) AND sha256 NOT IN (${used} != ?) AND ${NO_OTHER_USE}`;
    for (const sha256 of this.#where(own, stormId, stormId)) this.#remove(sha256);
  }

  /**
   * Deletes a few of the copies that nothing uses, and what a killed import left half written;
   * false when there is no more to do. An import may hold copies that it has yet to put to use, so
   * nothing goes while `isImporting`, and the write lock keeps one from starting meanwhile.
   */
  sweep(isImporting: () => boolean): boolean {
    const { folder } = this;
    if (folder === null) return false;
    return this.#db.write(() => {
      if (isImporting()) return false;
      const deadline = performance.now() + SWEEP_STEP_MS;
      for (const sha256 of this.#where(`sha256 NOT IN (SELECT sha256 FROM scan_files) AND ${NO_OTHER_USE}`)) {
        // The copy goes before its entry, or a crash between the two would bring it back as a stray.
        this.#remove(sha256);
        this.#db.run('DELETE FROM files WHERE sha256 = ?', sha256);
        if (performance.now() > deadline) return true;
      }
      for (const name of listCopies(folder, HALF_WRITTEN)) rmSync(join(folder, name), { force: true });
      return false;
    });
  }

  #where(condition: string, ...values: number[]): string[] {
    const rows = this.#db.all<{ sha256: string }>(`SELECT sha256 FROM files WHERE ${condition}`, ...values);
    return rows.map(({ sha256 }) => sha256);
  }

  #remove(sha256: string): void {
    for (const path of [join(copiesFolder(this.#home), sha256), labelPath(this.#home, sha256)])
      rmSync(path, { force: true });
  }
}
