// A mosaic is a storm whose scans hold no files: they stand at the common times of its members, which are other storms.

import { InputError } from '../../src-core/model/errors.ts';
import { mosaicFault, radarName } from '../../src-core/model/mosaic.ts';
import { reachOver } from '../../src-core/model/reach.ts';
import { isoTime } from '../../src-core/model/scan.ts';
import type { Site } from '../../src-core/model/scan.ts';
import { commonTimes } from '../../src-core/mosaic/times.ts';
import type { Storm } from '../api/contract.ts';
import type { Database } from './database.ts';
import { digest } from './digest.ts';

/** For the query of storms: JSON, in the order in which the radars came. Empty for a storm of one radar. */
export const MEMBERS = `(
  SELECT json_group_array(json_object('stormId', member.id, 'radarId', member.radar_id, 'site',
    json((SELECT summary -> 'site' FROM scans WHERE storm_id = member.id ORDER BY time_ms LIMIT 1))) ORDER BY member.radar_id, member.id)
  FROM mosaic_members JOIN storms member ON member.id = mosaic_members.storm_id WHERE mosaic_id = storms.id)`;

/** The scans that came from files. */
export const NOT_MOSAIC = 'storm_id NOT IN (SELECT mosaic_id FROM mosaic_members)';

interface MemberScan {
  id: number;
  stormId: number;
  radarId: number;
  timeMs: number;
  content: string;
}

/** Each common time, with the scan that each radar lends it. */
export function lentScans(db: Database, mosaicId: number): { timeMs: number; lent: (MemberScan | null)[] }[] {
  const scans = db.all<MemberScan>(
    `SELECT id, storm_id AS stormId, radar_id AS radarId, time_ms AS timeMs, content
     FROM mosaic_members JOIN scans USING (storm_id) WHERE mosaic_id = ? ORDER BY radar_id, time_ms, id`,
    mosaicId,
  );
  const radars = [...Map.groupBy(scans, ({ radarId }) => radarId).values()];
  return commonTimes(radars.map((own) => own.map(({ timeMs }) => timeMs))).map(({ timeMs, lent }) => ({
    timeMs,
    lent: lent.map((index, radar) => (index === null ? null : radars[radar][index])),
  }));
}

/** One for each radar, whose storm may have been split. */
export function radarSites(members: NonNullable<Storm['members']>): Site[] {
  return [...Map.groupBy(members, ({ radarId }) => radarId).values()].map(([{ site }]) => site);
}

function siteOf(sites: Site[]): Site {
  const { lat, lon } = reachOver(sites);
  return { id: 'mosaic', name: sites.map(radarName).join(' + '), lat, lon, altitudeM: 0 };
}

/** Brings a mosaic's scans into line with its members', and deletes one that has no member left. */
function refresh(db: Database, id: number): void {
  const mosaic = db.get<{ members: string; radarId: number; simulated: number }>(
    `SELECT ${MEMBERS} AS members, radar_id AS radarId, simulated FROM storms JOIN radars ON radars.id = radar_id WHERE storms.id = ?`,
    id,
  );
  const times = lentScans(db, id);
  if (!mosaic || times.length === 0) return void db.run('DELETE FROM storms WHERE id = ?', id);
  const site = siteOf(radarSites(JSON.parse(mosaic.members) as NonNullable<Storm['members']>));
  const rows = db.all<{ timeMs: number; content: string }>(
    'SELECT time_ms AS timeMs, content FROM scans WHERE storm_id = ?',
    id,
  );
  const stale = new Map(rows.map(({ timeMs, content }) => [timeMs, content]));
  db.run("INSERT OR IGNORE INTO sweep_lists (sweeps) VALUES ('[]')");
  for (const { timeMs, lent } of times) {
    const content = digest(
      site,
      lent.map((scan) => scan?.content),
    );
    const isCurrent = stale.get(timeMs) === content;
    stale.delete(timeMs);
    if (isCurrent) continue;
    const files = db.all<{ name: string }>(
      'SELECT DISTINCT name FROM scan_files WHERE scan_id IN (SELECT value FROM json_each(?)) ORDER BY name',
      JSON.stringify(lent.map((scan) => scan?.id)),
    );
    const summary = {
      site,
      time: isoTime(timeMs),
      format: 'Mosaic',
      ...(mosaic.simulated === 1 && { simulated: true }),
      warnings: [],
      files: files.map(({ name }) => name),
    };
    db.run(
      `INSERT INTO scans (storm_id, radar_id, key, time_ms, content, fullness, summary, source, sweep_list_id)
       VALUES (?, ?, ?, ?, ?, 0, ?, '{}', (SELECT id FROM sweep_lists WHERE sweeps = '[]'))
       ON CONFLICT (key) DO UPDATE SET content = excluded.content, summary = excluded.summary`,
      ...[id, mosaic.radarId, `mosaic ${id} ${timeMs}`, timeMs, content, JSON.stringify(summary)],
    );
  }
  for (const timeMs of stale.keys()) {
    const scan = 'FROM scans WHERE storm_id = ? AND time_ms = ?';
    db.run(`UPDATE results SET storm_id = NULL WHERE scan_id IN (SELECT id ${scan})`, id, timeMs);
    db.run(`DELETE ${scan}`, id, timeMs);
  }
  db.run('UPDATE storms SET generation = generation + 1 WHERE id = ?', id);
}

/** Makes a change to a storm, or with null to any, and has the mosaics that it is part of follow. */
export function followedByMosaics(db: Database, stormId: number | null, change: () => unknown): void {
  db.write(() => {
    const sql = 'SELECT DISTINCT mosaic_id AS id FROM mosaic_members WHERE storm_id = ifnull(?, storm_id)';
    const mosaics = db.all<{ id: number }>(sql, stormId);
    change();
    for (const { id } of mosaics) refresh(db, id);
  });
}

/** A mosaic does without a radar whose copy is lost, so what it has stored is outdated once the copy is back. */
export function noteRestored(db: Database, sha256: string): void {
  const users = `SELECT mosaic_id AS id FROM mosaic_members
    WHERE storm_id IN (SELECT storm_id FROM scan_files JOIN scans ON id = scan_id WHERE sha256 = ?)
      OR ? IN (SELECT sha256 FROM attachment_files)`;
  const outdate =
    'UPDATE storms SET restorations = restorations + 1, generation = generation + 1 WHERE id = ?';
  for (const { id } of db.all<{ id: number }>(users, sha256, sha256)) db.run(outdate, id);
}

export function restorationsOf(db: Database, mosaicId: number): number | undefined {
  return db.get<{ count: number }>('SELECT restorations AS count FROM storms WHERE id = ?', mosaicId)?.count;
}

/** The heir takes scans from the other storm, and so its place in any mosaic. */
export function inheritMosaics(db: Database, heirId: number, stormId: number): void {
  db.run(
    'INSERT OR IGNORE INTO mosaic_members SELECT mosaic_id, ? FROM mosaic_members WHERE storm_id = ?',
    heirId,
    stormId,
  );
}

/** Gives its id. `settings` are JSON. */
export function createMosaic(db: Database, members: Storm[], settings: string): number {
  const fault = mosaicFault(members);
  if (fault) throw new InputError(fault);
  return db.write(() => {
    const site = JSON.stringify(siteOf(members.map((member) => member.site)));
    const radar =
      "INSERT INTO radars (site_id, layout, site, simulated) VALUES ('mosaic', 'mosaic volume', ?, ?)";
    const radarId = db.run(radar, site, Number(members[0].simulated));
    const id = db.run('INSERT INTO storms (radar_id, settings) VALUES (?, ?)', radarId, settings);
    for (const member of members) db.run('INSERT INTO mosaic_members VALUES (?, ?)', id, member.id);
    refresh(db, id);
    return id;
  });
}
