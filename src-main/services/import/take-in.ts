// The first half of an import: survey and copy the files, then plan which of them make which scan.

import { basename } from 'node:path';
import type { ReadOptions } from '../../../src-core/formats/format.ts';
import type { SettingsText } from '../../../src-core/model/settings.ts';
import type { JobControl } from '../../jobs/jobs.ts';
import type { FileRecord } from '../../library/copies.ts';
import { partId, partTimeMs } from '../../library/imports.ts';
import type { FilePart } from '../../library/imports.ts';
import { endsBatch } from '../../library/storage-fault.ts';
import { placingOf } from '../../library/labels.ts';
import type { Context } from '../context.ts';
import type { Taken } from './file-tasks.ts';
import type { ImportPlan } from './plan-import.ts';
import type { Tally } from './tally.ts';

/** One import under way. */
export interface ImportRun {
  context: Context;
  id: number;
  /** As given with it. */
  settings: SettingsText;
  options: ReadOptions;
  control: JobControl;
  tally: Tally;
  /** All that it has found, by id. */
  parts: Map<string, FilePart>;
}

/** No two parts of one volume lie further apart. */
const CYCLE_REACH_MS = 45 * 60_000;

/** A fault of the file in hand is listed, and the import goes on; any other ends the import. */
export function rejectOrThrow({ context, tally }: ImportRun, file: string, thrown: unknown): void {
  const error = context.library.db.explain(thrown);
  if (endsBatch(error)) throw error;
  const [line] = (error instanceof Error ? error.message : String(error)).split('\n');
  tally.reject({ file, reason: line.startsWith(`${file}: `) ? line.slice(file.length + 2) : line });
}

export function record({ context, id, settings, tally, parts }: ImportRun, taken: Taken): void {
  const { db, files, imports } = context.library;
  const isNew = (file: string): boolean => !tally.hasRejected(file);
  db.write(() => {
    imports.forgetRejections(
      [...taken.files.map(({ name }) => name), ...taken.rejected.map(({ file }) => file)].filter(isNew),
    );
    for (const file of taken.files) files.add(file, { name: file.name, ...placingOf(settings) });
    imports.holdParts(
      id,
      taken.parts.filter((part) => part.kind !== 'aside'),
    );
    for (const rejection of taken.rejected) tally.reject(rejection);
  });
  for (const part of taken.parts) {
    if (parts.has(partId(part))) tally.result.duplicates++;
    else parts.set(partId(part), part);
  }
}

/** `copy` is given for one of the library's own copies. */
export async function takeFile(run: ImportRun, path: string, copy?: FileRecord): Promise<void> {
  const { context, options, control } = run;
  const request = { path, copy, options, copiesFolder: context.library.files.folder };
  try {
    record(
      run,
      await context.pool.run('files', 'take', request, { background: true, signal: control.signal }),
    );
  } catch (error) {
    rejectOrThrow(run, copy?.name ?? basename(path), error);
  }
}

function spansAround(timesMs: number[]): [fromMs: number, toMs: number][] {
  const spans: [number, number][] = [];
  for (const timeMs of timesMs.toSorted((a, b) => a - b)) {
    const last = spans.at(-1);
    if (last && timeMs - CYCLE_REACH_MS <= last[1]) last[1] = timeMs + CYCLE_REACH_MS;
    else spans.push([timeMs - CYCLE_REACH_MS, timeMs + CYCLE_REACH_MS]);
  }
  return spans;
}

export function plan({
  context: { library, pool },
  id,
  options,
  control,
  parts,
}: ImportRun): Promise<ImportPlan> {
  const loose = library.imports.looseParts(id).filter((row) => !parts.has(row.id));
  // What an earlier attempt had copied counts, even if its sources have gone since.
  const inherited = loose.filter(({ own }) => own).map(({ part }) => JSON.parse(part) as FilePart);
  const fresh = [...parts.values(), ...inherited];
  const spans = spansAround(fresh.filter(({ kind }) => kind !== 'aside').map(partTimeMs));
  const near = loose.filter(
    ({ own, timeMs }) => !own && spans.some(([from, to]) => timeMs >= from && timeMs <= to),
  );
  const stored = spans.flatMap(([fromMs, toMs]) => library.scans.sourcesBetween(fromMs, toMs));
  const request = { fresh, loose: near.map(({ part }) => part), stored, options };
  return pool.run('files', 'planImport', request, { background: true, signal: control.signal });
}
