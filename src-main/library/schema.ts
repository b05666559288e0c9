// Entry n takes a library from version n to n + 1. A released entry never changes: add another, and a
// fixture of the new version (scripts/make-library-fixture.ts).

export const MIGRATIONS: readonly string[] = [
  `
  -- The copies under files/. A scratch library has a path instead of a copy.
  CREATE TABLE files (sha256 TEXT PRIMARY KEY, path TEXT) STRICT, WITHOUT ROWID;

  -- layout keeps volumes, each kind of grid and simulated scans of one site apart.
  CREATE TABLE radars (
    id INTEGER PRIMARY KEY,
    site_id TEXT NOT NULL,
    layout TEXT NOT NULL,
    site TEXT NOT NULL,
    simulated INTEGER NOT NULL
  ) STRICT;

  CREATE TABLE storms (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    radar_id INTEGER NOT NULL REFERENCES radars,
    name TEXT,
    notes TEXT NOT NULL DEFAULT '',
    settings TEXT NOT NULL,
    arranged INTEGER NOT NULL DEFAULT 0,  -- a user split or merged it
    split_at_ms REAL,                     -- where a user split it from the storm before
    generation INTEGER NOT NULL DEFAULT 0 -- counts the changes to its scans
  ) STRICT;

  CREATE TABLE scans (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    storm_id INTEGER NOT NULL REFERENCES storms ON DELETE CASCADE,
    radar_id INTEGER NOT NULL REFERENCES radars,
    key TEXT NOT NULL UNIQUE,   -- radar and time
    time_ms REAL NOT NULL,
    content TEXT NOT NULL,      -- a digest of its parts
    fullness REAL NOT NULL,     -- a fuller copy replaces it
    summary TEXT NOT NULL,
    source TEXT NOT NULL        -- how to read it again
  ) STRICT;
  CREATE INDEX scans_by_storm ON scans (storm_id, time_ms, id, content);
  CREATE INDEX scans_by_radar ON scans (radar_id, time_ms);
  CREATE INDEX scans_by_time ON scans (time_ms);

  CREATE TABLE scan_files (
    scan_id INTEGER NOT NULL REFERENCES scans ON DELETE CASCADE,
    sha256 TEXT NOT NULL REFERENCES files,
    name TEXT NOT NULL,
    PRIMARY KEY (scan_id, sha256)
  ) STRICT, WITHOUT ROWID;
  CREATE INDEX scan_files_by_file ON scan_files (sha256);

  -- Imports under way, or cut short. While one is under way, no copy is deleted.
  CREATE TABLE imports (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    request TEXT,               -- null where there is nothing to resume
    host TEXT NOT NULL,
    pid INTEGER,
    seen_ms REAL NOT NULL,
    attempts INTEGER NOT NULL
  ) STRICT;

  -- Parts of scans that are copied but belong to no scan yet.
  CREATE TABLE loose_parts (
    id TEXT PRIMARY KEY,
    sha256 TEXT NOT NULL REFERENCES files,
    import_id INTEGER REFERENCES imports ON DELETE SET NULL,
    time_ms REAL NOT NULL,
    added_ms REAL NOT NULL,
    part TEXT NOT NULL
  ) STRICT;
  CREATE INDEX loose_parts_by_file ON loose_parts (sha256);

  CREATE TABLE rejections (file TEXT NOT NULL, reason TEXT NOT NULL, UNIQUE (file, reason)) STRICT;

  -- Corrected grids, accumulations and all else that can be computed again. A row without a storm
  -- waits to be swept away, since freeing large blobs takes time.
  CREATE TABLE results (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    storm_id INTEGER REFERENCES storms ON DELETE SET NULL,
    scan_id INTEGER REFERENCES scans ON DELETE SET NULL,
    kind TEXT NOT NULL,
    slot TEXT NOT NULL,
    key TEXT NOT NULL,          -- a digest of everything that it depends on
    basis TEXT NOT NULL,        -- a digest of its settings
    family TEXT,                -- the same without the method, for pruning
    created_ms REAL NOT NULL,
    method_version INTEGER NOT NULL,
    settings TEXT NOT NULL,
    inputs TEXT NOT NULL,       -- SHA-256 of the files that went in
    meta TEXT NOT NULL,
    UNIQUE (storm_id, kind, slot)
  ) STRICT;
  CREATE INDEX results_by_scan ON results (scan_id);
  CREATE INDEX results_by_family ON results (storm_id, family, created_ms);

  CREATE TABLE result_data (
    id INTEGER PRIMARY KEY REFERENCES results ON DELETE CASCADE,
    data BLOB NOT NULL
  ) STRICT;

  CREATE TABLE attachments (
    id TEXT PRIMARY KEY,
    kind TEXT NOT NULL,
    name TEXT NOT NULL,
    description TEXT NOT NULL,
    warnings TEXT NOT NULL,
    options TEXT NOT NULL
  ) STRICT;

  CREATE TABLE attachment_files (
    attachment_id TEXT NOT NULL REFERENCES attachments ON DELETE CASCADE,
    position INTEGER NOT NULL,
    sha256 TEXT NOT NULL REFERENCES files,
    name TEXT NOT NULL,
    PRIMARY KEY (attachment_id, position)
  ) STRICT;

  CREATE TABLE places (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    name TEXT NOT NULL,
    digest TEXT NOT NULL,       -- of the geometry
    geometry TEXT NOT NULL
  ) STRICT;
  CREATE INDEX places_by_digest ON places (digest);

  CREATE TABLE preferences (key TEXT PRIMARY KEY, value TEXT NOT NULL) STRICT;
  `,
  `
  -- A radar repeats its sweeps from scan to scan, and they are most of a summary, so each list stands once.
  CREATE TABLE sweep_lists (id INTEGER PRIMARY KEY, sweeps TEXT NOT NULL UNIQUE) STRICT;
  ALTER TABLE scans ADD COLUMN sweep_list_id INTEGER REFERENCES sweep_lists;
  INSERT OR IGNORE INTO sweep_lists (sweeps) SELECT summary -> 'sweeps' FROM scans;
  UPDATE scans SET summary = json_remove(summary, '$.sweeps'),
    sweep_list_id = (SELECT id FROM sweep_lists WHERE sweeps = summary -> 'sweeps');
  CREATE INDEX scans_by_sweep_list ON scans (sweep_list_id);

  -- A result whose checksums fail, or that has none, is computed again.
  ALTER TABLE results ADD COLUMN meta_crc INTEGER;
  ALTER TABLE results ADD COLUMN data_crc INTEGER;

  -- A copy that the database did not know is 'found', and 'kept' if it then gave no scan.
  -- Neither is deleted until something has come to use it.
  ALTER TABLE files ADD COLUMN stray TEXT;
  CREATE TRIGGER scan_uses_file AFTER INSERT ON scan_files
    BEGIN UPDATE files SET stray = NULL WHERE sha256 = new.sha256; END;
  CREATE TRIGGER attachment_uses_file AFTER INSERT ON attachment_files
    BEGIN UPDATE files SET stray = NULL WHERE sha256 = new.sha256; END;

  -- A depth is booked over its period, of which time_ms is the middle. Version 1 gave that only in a warning.
  ALTER TABLE scans ADD COLUMN period_ms REAL;
  DROP INDEX scans_by_storm;
  CREATE INDEX scans_by_storm ON scans (storm_id, time_ms, id, content, period_ms);
  UPDATE scans SET period_ms = round(60000 * CAST(substr(note, 18) AS REAL)),
    summary = json_remove(summary, '$.warnings[' || place || ']')
    FROM (SELECT scans.id AS scan_id, w.key AS place, w.value AS note FROM scans, json_each(summary, '$.warnings') w
      WHERE w.value LIKE 'The file holds a %-minute total, read as its mean rate%')
    WHERE scan_id = scans.id;
  UPDATE scans SET summary = json_set(summary, '$.period', json_object(
    'from', strftime('%Y-%m-%dT%H:%M:%SZ', (time_ms - period_ms / 2) / 1000, 'unixepoch'),
    'to', strftime('%Y-%m-%dT%H:%M:%SZ', (time_ms + period_ms / 2) / 1000, 'unixepoch')))
    WHERE period_ms IS NOT NULL;

  -- Grids that differed in their last digits become one radar's, so that their storms can be merged.
  UPDATE radars SET layout = iif(simulated, 'simulated ', '') || grid_key(summary -> 'grid')
    FROM (SELECT radar_id, summary, min(id) FROM scans GROUP BY radar_id)
    WHERE radar_id = radars.id AND layout NOT LIKE '%volume';
  UPDATE storms SET radar_id = (
    SELECT min(twin.id) FROM radars own JOIN radars twin USING (layout, site_id) WHERE own.id = radar_id
      AND abs(own.site ->> 'lat' - twin.site ->> 'lat') + abs(own.site ->> 'lon' - twin.site ->> 'lon') < 1e-6);
  UPDATE scans SET radar_id = storms.radar_id FROM storms
    WHERE storms.id = storm_id AND storms.radar_id != scans.radar_id;
  DELETE FROM radars WHERE id NOT IN (SELECT radar_id FROM storms);

  -- Terrain serves every storm within its reach. Storms from before that keep the ground that they had.
  ALTER TABLE attachments ADD COLUMN reach TEXT;
  UPDATE storms SET settings = json_set(settings, '$.terrain', 'off');

  -- A stored storm keeps the amounts that its owner knows, until the window's offer is taken.
  UPDATE storms SET settings = json_set(settings, '$.amounts', 'off')
    WHERE radar_id IN (SELECT id FROM radars WHERE layout LIKE '%volume');
  INSERT OR REPLACE INTO preferences SELECT 'earlierStorms', json_group_array(id) FROM storms HAVING count(*) > 0;

  -- Until then its total also ends at its own last scan, as in version 1, though the radar's next scan is near.
  ALTER TABLE storms ADD COLUMN ends_as_stored INTEGER NOT NULL DEFAULT 0;
  UPDATE storms SET ends_as_stored = 1;

  -- The storms that a mosaic is blended from. The mosaic is a storm too, with a radar of its own.
  CREATE TABLE mosaic_members (
    mosaic_id INTEGER NOT NULL REFERENCES storms ON DELETE CASCADE,
    storm_id INTEGER NOT NULL REFERENCES storms ON DELETE CASCADE,
    PRIMARY KEY (mosaic_id, storm_id)
  ) STRICT, WITHOUT ROWID;
  -- How often a lost copy that a mosaic rests on has come back. It is part of the key of the mosaic's results.
  ALTER TABLE storms ADD COLUMN restorations INTEGER NOT NULL DEFAULT 0;
  `,
];

export const SCHEMA_VERSION = MIGRATIONS.length;

/** "Fall", in the file's header. */
export const APPLICATION_ID = 0x46616c6c;
