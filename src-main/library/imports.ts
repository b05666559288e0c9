import { hostname } from 'node:os';
import type { ScanPart } from '../../src-core/formats/intake/part.ts';
import type { Rejection } from '../../src-core/model/errors.ts';
import type { SettingsText } from '../../src-core/model/settings.ts';
import { DAY_MS, MINUTE_MS } from '../../src-core/model/time.ts';
import type { Database } from './database.ts';
import type { Files } from './files.ts';

export interface ImportRequest {
  paths: string[];
  settings: SettingsText;
  /** As in `startImport`. */
  only?: string[];
  askArea?: boolean;
}

/** A part of a scan, with the file that holds it. */
export type FilePart = ScanPart & { sha256: string };

/** A grid may be dated by its file's name, so the same bytes can stand for several times. */
export function partId(part: FilePart): string {
  return `${part.sha256}:${part.member}:${part.index}${part.kind === 'whole' ? `:${part.timeMs}` : ''}`;
}

export function partTimeMs(part: FilePart): number {
  return 'timeMs' in part ? part.timeMs : 0;
}

interface ImportRow {
  id: number;
  request: string | null;
  host: string;
  pid: number | null;
  seenMs: number;
  attempts: number;
}

const HEARTBEAT_MS = 15_000;
/** Process ids are used again, so an import that has been silent this long is dead whatever its id says. */
const SILENT_MS = 10 * MINUTE_MS;
/** An import that keeps killing the program must not keep it from starting. */
const MAX_ATTEMPTS = 3;
/** How long a part waits for the rest of its volume. */
const LOOSE_KEPT_MS = 7 * DAY_MS;
const REJECTIONS_KEPT = 2000;

function isRunning({ host, pid, seenMs }: ImportRow): boolean {
  if (pid === null || Date.now() - seenMs > SILENT_MS) return false;
  if (host !== hostname()) return true;
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

/** The journal of imports: which are under way, what they have copied, and what they turned away. */
export class Imports {
  readonly #db: Database;
  readonly #files: Files;
  /** Those of this process that have ended, in case a full disk kept that off the record. */
  readonly #ended = new Set<number>();

  constructor(db: Database, files: Files) {
    this.#files = files;
    this.#db = db;
  }

  anyUnderWay(): boolean {
    return this.#rows().some((row) => this.#isAlive(row));
  }

  /** Those that a killed or closed program left unfinished. */
  unfinished(): ImportRequest[] {
    const rows = this.#rows().filter((row) => !this.#isAlive(row) && row.attempts < MAX_ATTEMPTS);
    return rows.flatMap(({ request }) => (request ? [JSON.parse(request) as ImportRequest] : []));
  }

  /**
   * Runs `work` as an import on record, taking over an unfinished one of the same request. Where it
   * throws and `resumeLater` says so, the record stays for the next run.
   */
  async during<T>(
    request: ImportRequest | null,
    work: (id: number) => Promise<T>,
    resumeLater = (): boolean => false,
  ): Promise<T> {
    const db = this.#db;
    const strays = new Set(this.#files.strays());
    const id = this.#begin(request && JSON.stringify(request));
    this.#ended.delete(id);
    const note = (sql: string, ...values: unknown[]): void => {
      try {
        db.run(sql, ...values, id);
      } catch {
        // On a full disk even this may fail.
      }
    };
    const heartbeat = setInterval(
      () => note('UPDATE imports SET seen_ms = ? WHERE id = ?', Date.now()),
      HEARTBEAT_MS,
    ).unref();
    try {
      const result = await work(id);
      note('DELETE FROM imports WHERE id = ?');
      return result;
    } catch (error) {
      if (resumeLater()) note('UPDATE imports SET pid = NULL, attempts = 0 WHERE id = ?');
      else {
        this.#disown(strays);
        for (const rows of ['loose_parts WHERE import_id', 'imports WHERE id'])
          note(`DELETE FROM ${rows} = ?`);
      }
      throw error;
    } finally {
      clearInterval(heartbeat);
      this.#ended.add(id);
    }
  }

  holdParts(importId: number, parts: FilePart[]): void {
    for (const part of parts) {
      const sql =
        'INSERT OR REPLACE INTO loose_parts VALUES (?, ?, (SELECT id FROM imports WHERE id = ?), ?, ?, ?)';
      this.#db.run(
        sql,
        partId(part),
        part.sha256,
        importId,
        partTimeMs(part),
        Date.now(),
        JSON.stringify(part),
      );
    }
  }

  releaseParts(ids: string[]): void {
    this.#db.run('DELETE FROM loose_parts WHERE id IN (SELECT value FROM json_each(?))', JSON.stringify(ids));
  }

  /** As JSON, with whether each is this import's own. */
  looseParts(importId: number): { id: string; part: string; timeMs: number; own: number }[] {
    return this.#db.all(
      'SELECT id, part, time_ms AS timeMs, import_id IS ? AS own FROM loose_parts ORDER BY rowid',
      importId,
    );
  }

  /** The names of the files that an earlier attempt at this import had copied. */
  copiedBy(importId: number): Set<string> {
    const sql = "SELECT DISTINCT part ->> 'file' AS name FROM loose_parts WHERE import_id = ?";
    return new Set(this.#db.all<{ name: string }>(sql, importId).map(({ name }) => name));
  }

  /** Drops the records of dead imports that will not be resumed, and the parts that waited in vain. */
  expire(nowMs: number): void {
    for (const row of this.#rows()) {
      const resumable =
        row.request !== null && row.attempts < MAX_ATTEMPTS && nowMs - row.seenMs < LOOSE_KEPT_MS;
      if (!resumable && !this.#isAlive(row)) this.#db.run('DELETE FROM imports WHERE id = ?', row.id);
    }
    // A stray may be the rest that a part is waiting for.
    if (this.#files.strays().length > 0) return;
    this.#db.run('DELETE FROM loose_parts WHERE import_id IS NULL AND added_ms < ?', nowMs - LOOSE_KEPT_MS);
  }

  rejections(): Rejection[] {
    return this.#db.all('SELECT file, reason FROM rejections ORDER BY rowid');
  }

  reject({ file, reason }: Rejection): void {
    const id = this.#db.run('INSERT OR REPLACE INTO rejections VALUES (?, ?)', file, reason);
    this.#db.run('DELETE FROM rejections WHERE rowid <= ?', id - REJECTIONS_KEPT);
  }

  /** A file that is tried again starts with a clean record. */
  forgetRejections(files: string[]): void {
    this.#db.run(
      'DELETE FROM rejections WHERE file IN (SELECT value FROM json_each(?))',
      JSON.stringify(files),
    );
  }

  /** What a stopped import had copied but not yet entered is litter, and no sign of a lost database. */
  #disown(earlierStrays: Set<string>): void {
    try {
      this.#files.enter(
        this.#files.strays().filter((sha256) => !earlierStrays.has(sha256)),
        null,
      );
    } catch {
      // They are then taken in as strays.
    }
  }

  #isAlive(row: ImportRow): boolean {
    return !(row.pid === process.pid && this.#ended.has(row.id)) && isRunning(row);
  }

  #rows(): ImportRow[] {
    return this.#db.all('SELECT id, request, host, pid, seen_ms AS seenMs, attempts FROM imports');
  }

  #begin(request: string | null): number {
    return this.#db.write(() => {
      const earlier = this.#rows().find(
        (row) => request !== null && row.request === request && !this.#isAlive(row),
      );
      const row = [hostname(), process.pid, Date.now(), (earlier?.attempts ?? 0) + 1];
      if (!earlier) return this.#db.run('INSERT INTO imports VALUES (NULL, ?, ?, ?, ?, ?)', request, ...row);
      this.#db.run(
        'UPDATE imports SET host = ?, pid = ?, seen_ms = ?, attempts = ? WHERE id = ?',
        ...row,
        earlier.id,
      );
      return earlier.id;
    });
  }
}
