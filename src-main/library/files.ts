import { existsSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { copiesFolder } from './copies.ts';
import type { FileRecord } from './copies.ts';
import type { Database } from './database.ts';

const UNUSED = `sha256 NOT IN (SELECT sha256 FROM scan_files)
  AND sha256 NOT IN (SELECT sha256 FROM loose_parts) AND sha256 NOT IN (SELECT sha256 FROM attachment_files)`;
const OUR_NAMES = /^([0-9a-f]{64}|[0-9a-f-]{36}\.part)$/;

/** The register of the files that scans and attachments rest on. */
export class Files {
  /** Null for a scratch library, which reads files where they lie. */
  readonly folder: string | null;
  readonly #db: Database;

  constructor(db: Database) {
    this.#db = db;
    this.folder = db.folder === null ? null : copiesFolder(db.folder);
  }

  add({ sha256, path }: FileRecord): void {
    this.#db.run(
      'INSERT OR IGNORE INTO files (sha256, path) VALUES (?, ?)',
      sha256,
      this.folder === null ? path : null,
    );
  }

  locate({ name, sha256 }: Omit<FileRecord, 'path'>): FileRecord {
    if (this.folder !== null) return { name, sha256, path: join(this.folder, sha256) };
    const row = this.#db.get<{ path: string }>('SELECT path FROM files WHERE sha256 = ?', sha256);
    return { name, sha256, path: row?.path ?? '' };
  }

  /**
   * Deletes a few of the copies that nothing uses, among them what a killed import left half written;
   * false when there is no more to do. An import may hold copies that it has yet to record, so
   * nothing goes while `isImporting`, and the write lock keeps one from starting meanwhile.
   */
  sweep(isImporting: () => boolean): boolean {
    const { folder } = this;
    if (folder === null || !existsSync(folder)) return false;
    const db = this.#db;
    // The rows go first: a copy without a row is only litter.
    db.write(() => isImporting() || db.run(`DELETE FROM files WHERE ${UNUSED}`));
    return db.write(() => {
      if (isImporting()) return false;
      const known = new Set(db.all<{ sha256: string }>('SELECT sha256 FROM files').map((row) => row.sha256));
      const litter = readdirSync(folder).filter((name) => OUR_NAMES.test(name) && !known.has(name));
      const deadline = performance.now() + 50;
      for (const name of litter) {
        rmSync(join(folder, name), { force: true });
        if (performance.now() > deadline) return true;
      }
      return false;
    });
  }
}
