// Lists of scans. Nearly all of a summary is its sweeps, so each form of list parses as few of those as it can.

import type { StoredScan } from '../api/contract.ts';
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

type SummaryRow = Pick<StoredScan, 'id' | 'stormId' | 'timeMs'> & { summary: string };

const SUMMARIES = 'SELECT id, storm_id AS stormId, time_ms AS timeMs, summary FROM scans';
const LINES = `
  SELECT storm_id AS stormId, summary ->> '$.site.id' AS siteId, summary ->> 'time' AS time,
    summary ->> 'format' AS format, summary ->> 'simulated' AS simulated,
    json_array_length(summary, '$.sweeps') AS sweeps, json_array_length(summary, '$.warnings') AS warnings
  FROM scans`;

/** Of one storm or of all, by time. */
function inListOrder(select: string, stormId?: number): [sql: string, ...values: number[]] {
  const order = 'ORDER BY time_ms, id';
  return stormId === undefined ? [`${select} ${order}`] : [`${select} WHERE storm_id = ? ${order}`, stormId];
}

/** A radar repeats its sweeps from scan to scan, so a list that is the same as the last is shared. */
function rowParser(): (row: SummaryRow) => StoredScan {
  let last = { text: '[]', sweeps: [] as StoredScan['sweeps'] };
  return ({ summary, id, stormId, timeMs }) => {
    // Quotes within names are escaped, so only the key itself matches.
    const start = summary.indexOf('"sweeps":[') + '"sweeps":'.length;
    const end = start + last.text.length;
    const isRepeat = summary.slice(start, end) === last.text;
    const scan = JSON.parse(
      isRepeat ? `${summary.slice(0, start)}0${summary.slice(end)}` : summary,
    ) as StoredScan;
    if (!isRepeat) last = { text: JSON.stringify(scan.sweeps), sweeps: scan.sweeps };
    return Object.assign(scan, { sweeps: last.sweeps, id, stormId, timeMs });
  };
}

export function storedScans(db: Database, stormId?: number): StoredScan[] {
  const parse = rowParser();
  const scans: StoredScan[] = [];
  db.each<SummaryRow>((row) => scans.push(parse(row)), ...inListOrder(SUMMARIES, stormId));
  return scans;
}

export function storedScan(db: Database, id: number): StoredScan | undefined {
  const row = db.get<SummaryRow>(`${SUMMARIES} WHERE id = ?`, id);
  return row && rowParser()(row);
}

export function scanLines(db: Database, stormId?: number): ScanLine[] {
  return db.all(...inListOrder(LINES, stormId));
}

/** Each scan's summary, files and storm, as JSON. */
export function eachScanJson(db: Database, stormId: number | undefined, take: (json: string) => void): void {
  db.each<SummaryRow>(
    (row) => take(`${row.summary.slice(0, -1)},"stormId":${row.stormId}}`),
    ...inListOrder(SUMMARIES, stormId),
  );
}
