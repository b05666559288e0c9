import { Attachments } from './attachments.ts';
import { Database } from './database.ts';
import { Files } from './files.ts';
import { Grouping, STORM_GAP_MS } from './grouping.ts';
import { Imports } from './imports.ts';
import { followedByMosaics } from './mosaics.ts';
import { Places } from './places.ts';
import { Results } from './results.ts';
import { Scans } from './scans.ts';
import { Storms } from './storms.ts';

export interface Library {
  db: Database;
  files: Files;
  storms: Storms;
  grouping: Grouping;
  scans: Scans;
  results: Results;
  imports: Imports;
  attachments: Attachments;
  places: Places;
}

/** Without a folder it is a scratch library: it copies no files, and all of a radar's scans make one storm. */
export function openLibrary(folder: string | null): Library {
  const db = new Database(folder);
  // Salvage may have lost some of a mosaic's members' scans.
  if (db.state.setAside) followedByMosaics(db, null, () => undefined);
  const files = new Files(db);
  const storms = new Storms(db);
  const grouping = new Grouping(db, storms, folder === null ? Infinity : STORM_GAP_MS);
  return {
    db,
    files,
    storms,
    grouping,
    scans: new Scans(db, storms, grouping, files),
    results: new Results(db),
    imports: new Imports(db, files),
    attachments: new Attachments(db, files),
    places: new Places(db),
  };
}
