import { tmpdir } from 'node:os';
import type Sqlite from 'better-sqlite3';
import { CancelledError } from '../jobs/messages.ts';
import { connect, markDamaged } from './connect.ts';
import type { Connection } from './connect.ts';
import { openDatabase, refuseNewer } from './open-database.ts';
import { SCHEMA_VERSION } from './schema.ts';
import { codeOf, DAMAGED, storageFault } from './storage-fault.ts';

/** A connection that reuses its statements, and words its faults for users. */
export class Database {
  /** Null for a scratch library. */
  readonly folder: string | null;
  readonly sqlite: Sqlite.Database;
  readonly state: Omit<Connection, 'sqlite'>;
  readonly #statements = new Map<string, Sqlite.Statement>();

  constructor(folder: string | null) {
    this.folder = folder;
    try {
      const { sqlite, ...state } = folder === null ? { sqlite: openDatabase(null) } : connect(folder);
      [this.sqlite, this.state] = [sqlite, state];
    } catch (error) {
      throw this.explain(error);
    }
  }

  explain(error: unknown): unknown {
    return storageFault(error, this.folder ?? tmpdir());
  }

  get<Row>(sql: string, ...values: unknown[]): Row | undefined {
    return this.#guard(() => this.#statement(sql).get(...values) as Row | undefined);
  }

  all<Row>(sql: string, ...values: unknown[]): Row[] {
    return this.#guard(() => this.#statement(sql).all(...values) as Row[]);
  }

  /** The queries all see the library at one moment. */
  read<T>(queries: () => T): T {
    return this.#guard(() => this.sqlite.transaction(queries)());
  }

  /** Gives the id of the row inserted, if any. */
  run(sql: string, ...values: unknown[]): number {
    return this.write(() => Number(this.#statement(sql).run(...values).lastInsertRowid));
  }

  /** All or nothing. It takes the write lock first, so what `change` reads stays true until it ends. */
  write<T>(change: () => T): T {
    if (this.sqlite.inTransaction) return change();
    return this.#guard(() => {
      this.#statement('BEGIN IMMEDIATE').run();
      try {
        // A newer Fallstreak may have upgraded the library since it was opened.
        const { user_version: version } = this.#statement('PRAGMA user_version').get() as {
          user_version: number;
        };
        refuseNewer(version, SCHEMA_VERSION, this.folder ?? '');
        const result = change();
        this.#statement('COMMIT').run();
        return result;
      } finally {
        if (this.sqlite.inTransaction) this.#statement('ROLLBACK').run();
      }
    });
  }

  /** Hands some free pages back to the file system; false when none is left. */
  shrink(pages: number): boolean {
    const free = (): number =>
      this.get<{ freelist_count: number }>('PRAGMA freelist_count')?.freelist_count ?? 0;
    const before = free();
    if (before === 0) return false;
    this.write(() => this.sqlite.pragma(`incremental_vacuum(${pages})`));
    if (free() > 0) return free() < before;
    this.#guard(() => this.sqlite.pragma('wal_checkpoint(PASSIVE)'));
    return false;
  }

  #statement(sql: string): Sqlite.Statement {
    let statement = this.#statements.get(sql);
    if (!statement) this.#statements.set(sql, (statement = this.sqlite.prepare(sql)));
    return statement;
  }

  #guard<T>(access: () => T): T {
    if (!this.sqlite.open) throw new CancelledError();
    try {
      return access();
    } catch (error) {
      if (this.folder !== null && DAMAGED.test(codeOf(error))) markDamaged(this.folder);
      throw this.explain(error);
    }
  }
}
