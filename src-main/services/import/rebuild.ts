// Takes in the copies that the database doesn't know, as after it was lost, or restored from a backup.

import { existsSync } from 'node:fs';
import { describeFault } from '../../faults.ts';
import { inOrder } from '../../jobs/in-order.ts';
import type { JobControl } from '../../jobs/jobs.ts';
import type { AttachmentRecord } from '../../library/attachments.ts';
import type { FileRecord } from '../../library/copies.ts';
import { labelPath } from '../../library/labels.ts';
import type { Library } from '../../library/library.ts';
import { placingOf } from '../../library/labels.ts';
import type { Placing } from '../../library/labels.ts';
import type { Context } from '../context.ts';
import { beginRun, takeScans } from './importer.ts';
import { takeFile } from './take-in.ts';

/** Libraries of version 1 have no labels. */
function labelAll({ db, files, attachments }: Library): void {
  const sql = `SELECT sha256, scan_files.name, settings ->> 'site' AS site
    FROM scan_files JOIN scans ON scans.id = scan_id JOIN storms ON storms.id = storm_id`;
  db.write(() => {
    for (const { site, ...file } of db.all<FileRecord & { site: string | null }>(sql))
      files.add(file, { name: file.name, site: site ?? undefined });
    for (const { id } of attachments.list()) attachments.add(attachments.find(id) as AttachmentRecord);
  });
}

/** Gives the number of scans that came back. */
async function takeStrays(
  context: Context,
  strays: string[],
  importId: number,
  control: JobControl,
): Promise<number> {
  const { files, attachments } = context.library;
  files.enter(strays, 'found');
  const radarFiles: (FileRecord & Placing)[] = [];
  for (const sha256 of strays) {
    const labels = files.labels(sha256);
    // Too few digits to be taken for a date.
    for (const label of labels.length > 0 ? labels : [{ name: `copy-${sha256.slice(0, 7)}` }]) {
      if ('attachment' in label) attachments.add(label.attachment);
      else radarFiles.push({ ...label, ...files.locate({ name: label.name, sha256 }) });
    }
  }
  let added = 0;
  for (const copies of Map.groupBy(radarFiles, (file) => JSON.stringify(placingOf(file))).values()) {
    const run = beginRun(context, importId, placingOf(copies[0]), control);
    control.update({ label: 'Rebuilding the library', done: 0, total: copies.length });
    await inOrder(copies, context.pool.threads + 1, async (copy) => {
      await takeFile(run, copy.path, copy);
      control.advance();
    });
    await takeScans(run, 'summary');
    added += run.tally.result.added;
  }
  return added;
}

/** Gives what to tell the user, which is nothing for a sound library. A fault here keeps nothing else from working. */
export async function rebuild(context: Context): Promise<string[]> {
  const { db, files, imports } = context.library;
  if (db.folder === null || files.folder === null) return [];
  const { setAside } = db.state;
  const said = setAside
    ? [
        `The library's database was damaged, and was set aside as ${setAside}. What could be read of it was kept.`,
      ]
    : [];
  let strays: string[] = [];
  try {
    if (!existsSync(labelPath(db.folder))) labelAll(context.library);
    // An import, running or to be resumed, has copies that it has yet to label and enter.
    const isImporting = imports.anyUnderWay() || imports.unfinished().length > 0;
    strays = files
      .strays()
      .filter((sha256) => !isImporting || (!imports.anyUnderWay() && files.labels(sha256).length > 0));
    if (strays.length === 0) return said;
    const added = await context.jobs.run('Rebuilding the library', strays.length, (control) =>
      imports.during(null, (id) => takeStrays(context, strays, id, control)),
    );
    const kept = files.keepFound();
    said.push(
      `The library was rebuilt from copies of files that its database had lost. Scans restored: ${added}. ` +
        "Check the storms' names, notes, splits and settings, and your places: copies don't hold those.",
    );
    if (kept > 0) said.push(`Copies that gave no scan, and are kept in ${files.folder}: ${kept}.`);
  } catch (error) {
    const cause = describeFault(db.explain(error)).fault.message;
    if (strays.length > 0)
      said.push(`The library has yet to be rebuilt from its copies of files, which are safe: ${cause}`);
  }
  return said;
}
