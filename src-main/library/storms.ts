import { METHOD_VERSION } from '../../src-core/dependencies.ts';
import { InputError } from '../../src-core/model/errors.ts';
import { isoTime } from '../../src-core/model/scan.ts';
import type { Site } from '../../src-core/model/scan.ts';
import { effectiveSettings, parseSettings, SETTING_KEYS } from '../../src-core/model/settings.ts';
import type { SettingsText } from '../../src-core/model/settings.ts';
import { isBridged } from '../../src-core/totals/timeline.ts';
import type { Storm } from '../api/contract.ts';
import type { Database } from './database.ts';
import { digest } from './digest.ts';
import { createMosaic, followedByMosaics, inheritMosaics, MEMBERS } from './mosaics.ts';

interface StormRow extends Pick<Storm, 'id' | 'notes' | 'startMs' | 'endMs' | 'scanCount'> {
  name: string | null;
  settings: string;
  generation: number;
  terrainIds: string | null;
  following: string | null;
  members: string;
  site: string;
  simulated: number;
  gridded: number;
  endsAsStored: number;
}

const SELECT = `
  SELECT storms.id, name, notes, settings, generation, simulated, layout NOT LIKE '%volume' AS gridded,
    ends_as_stored AS endsAsStored,
    (SELECT summary -> 'site' FROM scans WHERE storm_id = storms.id ORDER BY time_ms LIMIT 1) AS site,
    (SELECT min(time_ms - ifnull(period_ms, 0) / 2) FROM scans WHERE storm_id = storms.id) AS startMs,
    (SELECT max(time_ms + ifnull(period_ms, 0) / 2) FROM scans WHERE storm_id = storms.id) AS endMs,
    (SELECT count(*) FROM scans WHERE storm_id = storms.id) AS scanCount,
    (SELECT json_array(id, storm_id, time_ms, period_ms, (SELECT generation FROM storms AS other WHERE other.id = storm_id))
      FROM scans WHERE radar_id = storms.radar_id
        AND time_ms > (SELECT max(time_ms) FROM scans WHERE storm_id = storms.id)
      ORDER BY time_ms LIMIT 1) AS following,
    (SELECT group_concat(id) FROM attachments WHERE reach IS NOT NULL) AS terrainIds,
    ${MEMBERS} AS members
  FROM storms JOIN radars ON radars.id = radar_id`;

/** The radar's next scan, where this storm's rain can be bridged to it. */
function closingScan(following: string | null, endMs: number, { maxGap }: SettingsText): Storm['closing'] {
  if (following === null) return undefined;
  const [id, stormId, timeMs, periodMs] = JSON.parse(following) as [number, number, number, number | null];
  return isBridged({ timeMs: endMs }, { timeMs, periodMs }, parseSettings({ maxGap }).maxGap)
    ? { id, stormId, timeMs }
    : undefined;
}

function toStorm({ generation, terrainIds, following, members, endsAsStored, ...row }: StormRow): Storm {
  const site = JSON.parse(row.site) as Site;
  const settings = JSON.parse(row.settings) as SettingsText;
  const when = row.startMs === 0 ? 'undated' : isoTime(row.startMs).slice(0, 16).replace('T', ' ');
  // What the upgrade turned off is still off, so the storm's numbers are to stay as its owner knows them.
  const isHeldBack =
    endsAsStored && settings.terrain === 'off' && (row.gridded || settings.amounts === 'off');
  const closing = members === '[]' && !isHeldBack ? closingScan(following, row.endMs, settings) : undefined;
  return {
    ...row,
    ...(closing && { closing }),
    name: row.name ?? `${site.name ?? site.id} ${when}`,
    site,
    simulated: row.simulated === 1,
    gridded: row.gridded === 1,
    settings,
    ...(members !== '[]' && { members: JSON.parse(members) as Storm['members'] }),
    revision: digest(
      row.id,
      generation,
      terrainIds,
      members,
      closing && following,
      effectiveSettings(settings),
      METHOD_VERSION,
    ),
  };
}

/** Equal settings give equal text. */
export function settingsJson(text: SettingsText): string {
  const entries = SETTING_KEYS.map((key) => [key, text[key]?.trim()]);
  return JSON.stringify(Object.fromEntries(entries.filter(([, value]) => value)));
}

export class Storms {
  readonly #db: Database;

  constructor(db: Database) {
    this.#db = db;
  }

  /** Oldest first. */
  list(): Storm[] {
    return this.#db.all<StormRow>(`${SELECT} ORDER BY startMs, storms.id`).map(toStorm);
  }

  get(id: number): Storm {
    const row = this.#db.get<StormRow>(`${SELECT} WHERE storms.id = ?`, id);
    if (!row) throw new InputError(`There is no storm ${id} in the library`);
    return toStorm(row);
  }

  /** An empty name brings back the one made from the radar and the time. */
  update(id: number, { name, notes }: { name?: string; notes?: string }): Storm {
    return this.#db.write(() => {
      if (name !== undefined && name !== this.get(id).name) {
        this.#db.run('UPDATE storms SET name = ? WHERE id = ?', name.trim() || null, id);
      }
      if (notes !== undefined) this.#db.run('UPDATE storms SET notes = ? WHERE id = ?', notes, id);
      return this.get(id);
    });
  }

  setSettings(id: number, settings: SettingsText): Storm {
    followedByMosaics(this.#db, id, () =>
      this.#db.run('UPDATE storms SET settings = ? WHERE id = ?', settingsJson(settings), id),
    );
    return this.get(id);
  }

  /** Replaces the settings that are given, and keeps the rest. */
  overlaySettings(id: number, given: SettingsText): void {
    const patch = settingsJson(given);
    if (patch === '{}') return;
    const patched = 'SELECT json_patch(settings, ?) AS json FROM storms WHERE id = ? AND json != settings';
    const row = this.#db.get<{ json: string }>(patched, patch, id);
    if (row) this.setSettings(id, JSON.parse(row.json) as SettingsText);
  }

  /** Marks a change to the storm's scans, and deletes a storm that has none left. */
  touch(id: number): void {
    this.#db.run('UPDATE storms SET generation = generation + 1 WHERE id = ?', id);
    const empty =
      'DELETE FROM storms WHERE id = ? AND NOT EXISTS (SELECT 1 FROM scans WHERE storm_id = storms.id)';
    followedByMosaics(this.#db, id, () => this.#db.run(empty, id));
  }

  createMosaic(ids: number[], settings: SettingsText = {}): Storm {
    return this.#db.write(() => {
      const members = [...new Set(ids)].map((id) => this.get(id));
      return this.get(createMosaic(this.#db, members, settingsJson(settings)));
    });
  }

  /** A mosaic's scans follow from its members', so they cannot be moved. */
  #arrangeable(id: number): Storm {
    const storm = this.get(id);
    if (storm.members) throw new InputError(`"${storm.name}" is a mosaic, which cannot be split or merged`);
    return storm;
  }

  split(id: number, atMs: number): Storm[] {
    const db = this.#db;
    return db.write(() => {
      const { name } = this.#arrangeable(id);
      const sides = db.all('SELECT DISTINCT time_ms >= ? FROM scans WHERE storm_id = ?', atMs, id);
      if (sides.length < 2) {
        throw new InputError(
          `To split "${name}", choose a time after its first scan and no later than its last`,
        );
      }
      const later = db.run(
        `INSERT INTO storms (radar_id, name, settings, arranged, split_at_ms, ends_as_stored)
         SELECT radar_id, name || ' (2)', settings, 1, ?, ends_as_stored FROM storms WHERE id = ?`,
        atMs,
        id,
      );
      inheritMosaics(db, later, id);
      db.run('UPDATE storms SET arranged = 1, ends_as_stored = 0 WHERE id = ?', id);
      db.run('UPDATE scans SET storm_id = ? WHERE storm_id = ? AND time_ms >= ?', later, id, atMs);
      // A scan's results follow it; those of the whole storm are given up.
      db.run(
        'UPDATE results SET storm_id = (SELECT storm_id FROM scans WHERE id = scan_id) WHERE storm_id = ?',
        id,
      );
      this.touch(id);
      return [this.get(id), this.get(later)];
    });
  }

  /** The earliest keeps its id and settings. The first name that a user gave stays, as do all the notes. */
  merge(ids: number[]): Storm {
    const db = this.#db;
    return db.write(() => {
      const storms = [...new Set(ids)]
        .map((id) => this.#arrangeable(id))
        .sort((a, b) => a.startMs - b.startMs);
      if (storms.length < 2) throw new InputError('Choose two or more storms to merge');
      const [first, ...others] = storms;
      for (const other of others) {
        const radars = db.all('SELECT DISTINCT radar_id FROM storms WHERE id IN (?, ?)', first.id, other.id);
        if (radars.length > 1) {
          throw new InputError(
            `"${first.name}" and "${other.name}" come from different radars or grids, so they cannot be merged`,
          );
        }
        this.absorb(first.id, other.id);
      }
      const notes = [...new Set(storms.map((storm) => storm.notes).filter(Boolean))].join('\n\n');
      db.run('UPDATE storms SET arranged = 1, notes = ? WHERE id = ?', notes, first.id);
      return this.get(first.id);
    });
  }

  /** Moves the other storm's scans and results into this one. */
  absorb(id: number, otherId: number): void {
    const db = this.#db;
    db.run(
      `UPDATE storms SET name = coalesce(storms.name, other.name),
         ends_as_stored = max(storms.ends_as_stored, other.ends_as_stored)
       FROM storms AS other WHERE other.id = ? AND storms.id = ?`,
      otherId,
      id,
    );
    db.run('UPDATE scans SET storm_id = ? WHERE storm_id = ?', id, otherId);
    db.run('UPDATE OR IGNORE results SET storm_id = ? WHERE storm_id = ?', id, otherId);
    inheritMosaics(db, id, otherId);
    this.touch(otherId);
    this.touch(id);
  }

  delete(id: number): void {
    this.#db.write(() => {
      this.get(id);
      followedByMosaics(this.#db, id, () => this.#db.run('DELETE FROM storms WHERE id = ?', id));
      this.#db.run('DELETE FROM radars WHERE id NOT IN (SELECT radar_id FROM storms)');
      this.#db.run('DELETE FROM sweep_lists WHERE id NOT IN (SELECT sweep_list_id FROM scans)');
    });
  }
}
