import type { ReadOptions } from '../../src-core/formats/format.ts';
import type { ScanPlan } from '../../src-core/formats/intake/part.ts';
import { InputError } from '../../src-core/model/errors.ts';
import type { ScanSummary, Site, Timed } from '../../src-core/model/scan.ts';
import type { SettingsText } from '../../src-core/model/settings.ts';
import type { StoredScan } from '../api/contract.ts';
import type { FileRecord } from './copies.ts';
import type { Database } from './database.ts';
import type { Files } from './files.ts';
import type { Grouping } from './grouping.ts';
import type { FilePart } from './imports.ts';
import { NOT_MOSAIC } from './mosaics.ts';
import type { Storms } from './storms.ts';

/** How to read a scan. */
export interface ScanSource {
  plan: ScanPlan<FilePart>;
  /** As given at its import. */
  options: ReadOptions;
  /** A digest of its parts. */
  content: string;
}

export interface ScanEntry extends Timed {
  id: number;
  content: string;
}

export interface NewScan {
  source: ScanSource;
  summary: ScanSummary;
  timeMs: number;
  fullness: number;
  /** The files' names for the moments in use, such as DBZH. */
  quantities: string;
  /** Stored scans that this one replaces, though their keys differ. */
  absorbs: number[];
  /** The stored scan of this key has a part that belongs elsewhere, so it goes however full it is. */
  regrouped: boolean;
}

type Twin = Pick<ScanEntry, 'id' | 'content'> & Pick<NewScan, 'fullness' | 'quantities'>;

type SummaryRow = Pick<StoredScan, 'id' | 'stormId' | 'timeMs'> & { summary: string; listId: number };

const SAVED = 'key, time_ms, period_ms, content, fullness, summary, sweep_list_id, source';
const ENTRIES = 'SELECT id, time_ms AS timeMs, period_ms AS periodMs, content FROM scans WHERE storm_id = ?';

function noScan(id: number): never {
  throw new InputError(`There is no scan ${id} in the library`);
}

function periodMsOf({ period }: ScanSummary): number | null {
  return period ? Date.parse(period.to) - Date.parse(period.from) : null;
}

export function filesOf({ parts }: ScanPlan<FilePart>): Omit<FileRecord, 'path'>[] {
  return [...new Map(parts.map(({ sha256, file }) => [sha256, { name: file, sha256 }])).values()];
}

export class Scans {
  readonly #db: Database;
  readonly #storms: Storms;
  readonly #grouping: Grouping;
  readonly #files: Files;

  constructor(db: Database, storms: Storms, grouping: Grouping, files: Files) {
    this.#db = db;
    this.#storms = storms;
    this.#grouping = grouping;
    this.#files = files;
  }

  list(stormId?: number): StoredScan[] {
    return stormId === undefined ? this.#where(NOT_MOSAIC) : this.#where('storm_id = ?', stormId);
  }

  get(id: number): StoredScan {
    return this.#where('id = ?', id).at(0) ?? noScan(id);
  }

  /** Undefined once the scan has been deleted. */
  stormOf(id: number): number | undefined {
    return this.#db.get<{ stormId: number }>('SELECT storm_id AS stormId FROM scans WHERE id = ?', id)
      ?.stormId;
  }

  entries(stormId: number): ScanEntry[] {
    return this.#db.all(`${ENTRIES} ORDER BY time_ms, id`, stormId);
  }

  /** The scan and those of its storm within `reachMs` of it, by time. */
  entriesAround(id: number, reachMs: number): ScanEntry[] {
    const sql = 'SELECT storm_id AS stormId, time_ms AS timeMs FROM scans WHERE id = ?';
    const { stormId, timeMs } = this.#db.get<{ stormId: number; timeMs: number }>(sql, id) ?? noScan(id);
    const around = `${ENTRIES} AND time_ms BETWEEN ? AND ? ORDER BY time_ms, id`;
    return this.#db.all(around, stormId, timeMs - reachMs, timeMs + reachMs);
  }

  source(id: number): ScanSource {
    const row = this.#db.get<{ source: string }>('SELECT source FROM scans WHERE id = ?', id) ?? noScan(id);
    return JSON.parse(row.source) as ScanSource;
  }

  /** The sources as JSON, for planning new parts together with old ones. */
  sourcesBetween(fromMs: number, toMs: number): { id: number; source: string }[] {
    return this.#db.all(
      `SELECT id, source FROM scans WHERE time_ms BETWEEN ? AND ? AND ${NOT_MOSAIC}`,
      fromMs,
      toMs,
    );
  }

  files(ids: number[]): Omit<FileRecord, 'path'>[] {
    return this.#db.all(
      `SELECT DISTINCT name, sha256 FROM scan_files WHERE scan_id IN (SELECT value FROM json_each(?)) ORDER BY name`,
      JSON.stringify(ids),
    );
  }

  locate({ plan }: ScanSource): FileRecord[] {
    return filesOf(plan).map((file) => this.#files.locate(file));
  }

  withKey(key: string): Twin | undefined {
    return this.#db.get(
      "SELECT id, content, fullness, source ->> 'quantities' AS quantities FROM scans WHERE key = ?",
      key,
    );
  }

  /** Adds the scan, or lets it replace a poorer copy, whose id and storm it keeps. A new storm gets `settings`. */
  save(scan: NewScan, settings: SettingsText): { id: number; changed: boolean } {
    const db = this.#db;
    const { source, timeMs, fullness } = scan;
    const { key } = source.plan;
    const periodMs = periodMsOf(scan.summary);
    return db.write(() => {
      const twin = this.withKey(key);
      // Between equally full copies assembly has chosen, as it does filtered reflectivity over raw.
      const isBetter = ({ fullness: other, quantities }: Twin): boolean =>
        fullness > other || (fullness === other && scan.quantities !== quantities);
      if (twin && !isBetter(twin) && !scan.regrouped) return { id: twin.id, changed: false };

      const files = filesOf(source.plan);
      const { sweeps, ...summary } = { ...scan.summary, files: files.map(({ name }) => name) };
      const row = [
        key,
        timeMs,
        periodMs,
        source.content,
        fullness,
        JSON.stringify(summary),
        this.#sweepListId(JSON.stringify(sweeps)),
        JSON.stringify({ ...source, quantities: scan.quantities }),
      ];
      const radarId = this.#grouping.radarFor(scan.summary);
      const isOfRadar = (id: number): unknown =>
        db.get('SELECT 1 FROM scans WHERE id = ? AND radar_id = ?', id, radarId);
      const replaced = [...(twin ? [twin.id] : []), ...scan.absorbs.filter(isOfRadar)];
      const heir = replaced.find(isOfRadar);
      for (const id of replaced) if (id !== heir) this.#delete(id);

      let id = heir;
      if (id === undefined) {
        const stormId = this.#grouping.stormFor(radarId, { timeMs, periodMs }, settings);
        id = db.run(
          `INSERT INTO scans (storm_id, radar_id, ${SAVED}) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)`,
          stormId,
          radarId,
          ...row,
        );
      } else {
        db.run(`UPDATE scans SET (${SAVED}) = (?, ?, ?, ?, ?, ?, ?, ?) WHERE id = ?`, ...row, id);
        db.run('DELETE FROM scan_files WHERE scan_id = ?', id);
      }
      for (const { sha256, name } of files)
        db.run('INSERT INTO scan_files VALUES (?, ?, ?)', id, sha256, name);
      this.#storms.touch(this.stormOf(id) ?? noScan(id));
      return { id, changed: true };
    });
  }

  /** Where the `site` setting has moved a scan, the others of its storm that stood with it move too. */
  moveSite(id: number, site: Site): void {
    const { stormId, site: before } = this.get(id);
    const [from, to] = [before, site].map((value) => JSON.stringify(value));
    if (from === to) return;
    const sql =
      "UPDATE scans SET summary = json_set(summary, '$.site', json(?)) WHERE storm_id = ? AND summary -> 'site' = ?";
    this.#db.run(sql, to, stormId, from);
  }

  /** Version 1 did not record the period of a mean rate, which shows when its file is next read. */
  notePeriod(id: number, summary: ScanSummary): void {
    if (!summary.period) return;
    const sql = `UPDATE scans SET period_ms = ?, summary = json_set(summary, '$.period', json(?))
      WHERE id = ? AND period_ms IS NULL`;
    this.#db.run(sql, periodMsOf(summary), JSON.stringify(summary.period), id);
  }

  /** By time. Scans with the same sweeps share one list of them. */
  #where(condition: string, ...values: number[]): StoredScan[] {
    const db = this.#db;
    // In one transaction, since another program may add or delete between the two.
    const [rows, lists] = db.read(() => {
      const found = db.all<SummaryRow>(
        `SELECT id, storm_id AS stormId, time_ms AS timeMs, summary, sweep_list_id AS listId
         FROM scans WHERE ${condition} ORDER BY time_ms, id`,
        ...values,
      );
      const listIds = JSON.stringify([...new Set(found.map(({ listId }) => listId))]);
      const sql = 'SELECT * FROM sweep_lists WHERE id IN (SELECT value FROM json_each(?))';
      return [found, db.all<{ id: number; sweeps: string }>(sql, listIds)] as const;
    });
    const sweeps = new Map(lists.map((list) => [list.id, JSON.parse(list.sweeps) as StoredScan['sweeps']]));
    return rows.map(({ id, stormId, timeMs, summary, listId }) =>
      Object.assign(JSON.parse(summary) as StoredScan, { sweeps: sweeps.get(listId), id, stormId, timeMs }),
    );
  }

  #sweepListId(sweeps: string): number {
    const known = this.#db.get<{ id: number }>('SELECT id FROM sweep_lists WHERE sweeps = ?', sweeps);
    return known?.id ?? this.#db.run('INSERT INTO sweep_lists (sweeps) VALUES (?)', sweeps);
  }

  #delete(id: number): void {
    const stormId = this.stormOf(id);
    this.#db.run('UPDATE results SET storm_id = NULL WHERE scan_id = ?', id);
    this.#db.run('DELETE FROM scans WHERE id = ?', id);
    if (stormId !== undefined) this.#storms.touch(stormId);
  }
}
