import { crc32 } from 'node:zlib';
import type { SettingsText } from '../../src-core/model/settings.ts';
import { DAY_MS } from '../../src-core/model/time.ts';
import type { Database } from './database.ts';
import { codeOf, DAMAGED } from './storage-fault.ts';

/** The settings that a result was computed under. */
export interface Basis {
  id: string;
  settings: SettingsText;
  methodVersion: number;
  /** The same for every method, since comparisons use them all. Null is never pruned. */
  family: string | null;
}

export interface ResultAddress {
  stormId: number;
  kind: string;
  /** Which result of its kind: a storm holds one for each slot. */
  slot: string;
  /** A digest of all that it depends on. A result stored under another is never given out. */
  key: string;
}

export interface NewResult extends ResultAddress {
  basis: Basis;
  /** The scan that it belongs to, and follows through splits and merges. */
  scanId?: number;
  /** SHA-256 of the files that went in. */
  inputs?: string[];
  meta?: unknown;
  data?: Uint8Array | null;
  /** Keep only this many of the storm's newest results of this kind. */
  keep?: number;
}

const SOUND = 'crc32(meta) = meta_crc';
const AT = `storm_id = ? AND kind = ? AND slot = ? AND key = ? AND ${SOUND}`;
const values = ({ stormId, kind, slot, key }: ResultAddress): unknown[] => [stormId, kind, slot, key];

/** Going back to a recent setting is instant, so a few outdated sets stay for a while. */
const OUTDATED_FAMILIES_KEPT = 4;
const OUTDATED_KEPT_MS = DAY_MS;

/** Everything that was computed, and can be computed again. A damaged result counts as absent. */
export class Results {
  readonly #db: Database;

  constructor(db: Database) {
    this.#db = db;
  }

  has(at: ResultAddress): boolean {
    return this.#db.get(`SELECT 1 FROM results WHERE ${AT}`, ...values(at)) !== undefined;
  }

  meta<Meta>(at: ResultAddress): Meta | null {
    const row = this.#db.get<{ meta: string }>(`SELECT meta FROM results WHERE ${AT}`, ...values(at));
    return row ? (JSON.parse(row.meta) as Meta) : null;
  }

  data(at: ResultAddress): Uint8Array | null {
    const sql = `SELECT data, data_crc AS crc FROM results LEFT JOIN result_data USING (id) WHERE ${AT}`;
    try {
      const row = this.#db.get<{ data: Uint8Array | null; crc: number | null }>(sql, ...values(at));
      if (!row || (row.data && crc32(row.data)) === row.crc) return row?.data ?? null;
    } catch (error) {
      if (!DAMAGED.test(codeOf(error))) throw error;
    }
    this.#db.run(`UPDATE results SET storm_id = NULL WHERE ${AT}`, ...values(at));
    return null;
  }

  /** One property of the meta of every result of a kind, by the result's key. */
  metaByKey<Value>(stormId: number, kind: string, property: string): Map<string, Value> {
    const sql = `SELECT key, meta -> ? AS value FROM results WHERE storm_id = ? AND kind = ? AND ${SOUND}`;
    const rows = this.#db.all<{ key: string; value: string }>(sql, property, stormId, kind);
    return new Map(rows.map(({ key, value }) => [key, JSON.parse(value) as Value]));
  }

  /** Does nothing where the storm or scan has gone since the work began. */
  put(result: NewResult): void {
    const db = this.#db;
    const { kind, slot, scanId = null, basis, data, keep } = result;
    const meta = JSON.stringify(result.meta ?? null);
    db.write(() => {
      const stormId = (
        scanId === null
          ? db.get<{ id: number }>('SELECT id FROM storms WHERE id = ?', result.stormId)
          : db.get<{ id: number }>('SELECT storm_id AS id FROM scans WHERE id = ?', scanId)
      )?.id;
      if (stormId === undefined) return;
      db.run('DELETE FROM results WHERE storm_id = ? AND kind = ? AND slot = ?', stormId, kind, slot);
      const id = db.run(
        `INSERT INTO results (storm_id, scan_id, kind, slot, key, basis, family, created_ms, method_version, settings, inputs, meta, meta_crc, data_crc)
         VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)`,
        ...[stormId, scanId, kind, slot, result.key, basis.id, basis.family, Date.now(), basis.methodVersion],
        ...[basis.settings, result.inputs ?? []].map((value) => JSON.stringify(value)),
        ...[meta, crc32(meta), data ? crc32(data) : null],
      );
      if (data) db.run('INSERT INTO result_data VALUES (?, ?)', id, data);
      if (keep === undefined) return;
      const older =
        'SELECT id FROM results WHERE storm_id = ? AND kind = ? ORDER BY id DESC LIMIT -1 OFFSET ?';
      db.run(`DELETE FROM results WHERE id IN (${older})`, stormId, kind, keep);
    });
  }

  /** Gives up the results whose settings the storm has left behind. `sweep` frees them. */
  retireOutdated(stormId: number, currentFamilies: Basis['family'][], nowMs: number): void {
    const outdated = this.#db
      .all<{ family: string; lastMs: number }>(
        `SELECT family, max(created_ms) AS lastMs FROM results WHERE storm_id = ? AND family IS NOT NULL
         GROUP BY family ORDER BY max(id) DESC`,
        stormId,
      )
      .filter(({ family }) => !currentFamilies.includes(family));
    for (const [rank, { family, lastMs }] of outdated.entries()) {
      if (rank < OUTDATED_FAMILIES_KEPT && nowMs - lastMs < OUTDATED_KEPT_MS) continue;
      this.#db.run('UPDATE results SET storm_id = NULL WHERE storm_id = ? AND family = ?', stormId, family);
    }
  }

  /** Frees a few results that were given up; false when none is left. */
  sweep(): boolean {
    const some = 'SELECT id FROM results WHERE storm_id IS NULL LIMIT 16';
    if (!this.#db.get(some)) return false;
    this.#db.run(`DELETE FROM results WHERE id IN (${some})`);
    return true;
  }
}
