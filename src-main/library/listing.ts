// Long lists of scans, without parsing the sweeps that make up nearly all of each summary.

import type { Database } from './database.ts';

export interface ScanLine {
  stormId: number;
  siteId: string;
  time: string;
  format: string;
  simulated: 1 | null;
  sweeps: number;
  warnings: number;
}

const LINES = `
  SELECT storm_id AS stormId, summary ->> '$.site.id' AS siteId, summary ->> 'time' AS time,
    summary ->> 'format' AS format, summary ->> 'simulated' AS simulated,
    json_array_length(summary, '$.sweeps') AS sweeps, json_array_length(summary, '$.warnings') AS warnings
  FROM scans`;

/** Of one storm or of all, by time. */
export function inListOrder(select: string, stormId?: number): [sql: string, ...values: number[]] {
  const order = 'ORDER BY time_ms, id';
  return stormId === undefined ? [`${select} ${order}`] : [`${select} WHERE storm_id = ? ${order}`, stormId];
}

export function scanLines(db: Database, stormId?: number): ScanLine[] {
  return db.all(...inListOrder(LINES, stormId));
}

/** Each scan's summary, files and storm, as JSON. */
export function eachScanJson(db: Database, stormId: number | undefined, take: (json: string) => void): void {
  db.each<{ summary: string; stormId: number }>(
    (row) => take(`${row.summary.slice(0, -1)},"stormId":${row.stormId}}`),
    ...inListOrder('SELECT summary, storm_id AS stormId FROM scans', stormId),
  );
}
