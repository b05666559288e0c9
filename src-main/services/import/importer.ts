import { basename, resolve } from 'node:path';
import { InputError } from '../../../src-core/model/errors.ts';
import { parseSettings } from '../../../src-core/model/settings.ts';
import type { SettingsText } from '../../../src-core/model/settings.ts';
import type { Job } from '../../api/contract.ts';
import { inOrder } from '../../jobs/in-order.ts';
import type { JobControl } from '../../jobs/jobs.ts';
import { partId } from '../../library/imports.ts';
import type { ImportRequest } from '../../library/imports.ts';
import { ancillarySources } from '../attachments/source.ts';
import type { Context } from '../context.ts';
import type { Janitor } from '../janitor.ts';
import type { PlannedScan } from './plan-import.ts';
import { byRadar, ScanStream } from './scan-stream.ts';
import type { Need } from './scan-stream.ts';
import { plan, record, takeFile } from './take-in.ts';
import type { ImportRun } from './take-in.ts';
import { Tally } from './tally.ts';
import { namedAmong, walk } from './walk.ts';

/** Where the rest of the copying will take longer than this, one scan is read early for the user to look at. */
const LONG_WAIT_MS = 700;
/** A larger grid takes seconds a scan, so a window asks which part of it is wanted. */
const ASK_OVER_CELLS = 4_500_000;

function checkSettings({ library }: Context, settings: SettingsText): void {
  ancillarySources(library, parseSettings(settings));
}

export function beginRun(
  context: Context,
  id: number,
  settings: SettingsText,
  control: JobControl,
): ImportRun {
  checkSettings(context, settings);
  const { site, gridCrs, area } = parseSettings(settings);
  const tally = new Tally(context.library);
  control.update({ imported: tally.result });
  return {
    context,
    id,
    settings,
    options: { site, gridCrs: gridCrs ?? undefined, area },
    control,
    tally,
    parts: new Map(),
  };
}

/** Finds, surveys and copies the files. `meanwhile` runs beside it once, if it takes a while. */
export async function takePaths(
  run: ImportRun,
  paths: string[],
  meanwhile?: () => Promise<unknown>,
  only?: string[],
): Promise<void> {
  const { context, control, tally } = run;
  const all = await walk(paths, context.library.db.folder, control.signal);
  const found = only ? namedAmong(all, only) : all;
  context.library.imports.forgetRejections([...paths, ...found.rejected.map(({ file }) => file)]);
  const copied = context.library.imports.copiedBy(run.id);
  for (const rejection of found.rejected) if (!copied.has(basename(rejection.file))) tally.reject(rejection);
  control.update({ total: found.paths.length });
  const width = context.pool.threads + 1;
  const startMs = performance.now();
  await inOrder(found.paths, width, async (path, index) => {
    await takeFile(run, path);
    control.advance();
    const left = found.paths.length - index;
    // The first few files show whether a scan comes in several.
    const isSlow =
      index >= width && left > 2 * width && ((performance.now() - startMs) * left) / index > LONG_WAIT_MS;
    if (!meanwhile || !isSlow || run.parts.size === 0) return;
    const step = meanwhile;
    meanwhile = undefined;
    await step();
  });
}

export async function planRun(run: ImportRun): Promise<PlannedScan[][]> {
  const { scans, rejected, spareParts, movedParts } = await plan(run);
  for (const rejection of rejected) run.tally.reject(rejection);
  run.context.library.imports.releaseParts(spareParts);
  run.context.library.imports.holdParts(run.id, movedParts);
  run.tally.result.duplicates += spareParts.length;
  return byRadar(scans);
}

async function enterFirstScan(run: ImportRun): Promise<void> {
  const [first] = (await plan(run)).scans;
  // A scan in several files may not be all there yet.
  if (first?.source.plan.parts.length !== 1 || first.regrouped) return;
  // Its map is asked for next, from the worker that still holds its sweeps.
  await new ScanStream(run, [first], { affinity: first.source.content }).enter(0, 'analysis');
}

export async function takeScans(run: ImportRun, need: Need): Promise<void> {
  const radars = await planRun(run);
  const label = need === 'correction' ? 'Correcting scans' : 'Reading scans';
  run.control.update({ label, done: 0, total: radars.flat().length });
  for (const scans of radars) await new ScanStream(run, scans).take([...scans.keys()], need);
  // Until now they were the record of what a resumed import would have to see through.
  run.context.library.imports.releaseParts(
    radars.flat().flatMap(({ source }) => source.plan.parts.map(partId)),
  );
}

/** Runs imports into a library as jobs. */
export class Importer {
  /** Once set, an import that stops was not cancelled by the user, and is to be finished by the next run. */
  closing = false;
  readonly #context: Context;
  readonly #janitor: Janitor;
  /** A window gets a scan early. Otherwise storms are numbered by time alone, which scripts rely on. */
  readonly #forWindow: boolean;

  constructor(context: Context, janitor: Janitor, forWindow: boolean) {
    this.#forWindow = forWindow;
    this.#context = context;
    this.#janitor = janitor;
  }

  start(request: ImportRequest): Job {
    const { paths, settings } = request;
    if (paths.length === 0) throw new InputError('Choose files or a folder to import');
    checkSettings(this.#context, settings);
    return this.resume({ ...request, paths: paths.map((path) => resolve(path)) });
  }

  /** Since importing is idempotent, an unfinished import is finished by running it again. */
  resume(request: ImportRequest): Job {
    const { paths, only } = request;
    const name = paths.length === 1 ? basename(paths[0]) : 'files';
    return this.#launch(name, request, (run) =>
      takePaths(run, paths, this.#forWindow ? (): Promise<void> => enterFirstScan(run) : undefined, only),
    );
  }

  startSample(): Job {
    const { library, pool } = this.#context;
    const copiesFolder = library.files.folder;
    if (copiesFolder === null) throw new InputError('The sample storm needs a library');
    return this.#launch('the sample storm', null, async (run) => {
      const urgency = { background: true, signal: run.control.signal };
      record(run, await pool.run('files', 'takeSample', { copiesFolder, options: run.options }, urgency));
    });
  }

  #launch(name: string, request: ImportRequest | null, take: (run: ImportRun) => Promise<void>): Job {
    const { library, pool, jobs } = this.#context;
    pool.warm('scans');
    return jobs.start('import', `Reading ${name}`, async (control) => {
      const work = async (id: number): Promise<void> => {
        const run = beginRun(this.#context, id, request?.settings ?? {}, control);
        if (request?.askArea) run.options.askOverCells = ASK_OVER_CELLS;
        try {
          await take(run);
          await takeScans(run, 'correction');
        } catch (error) {
          throw library.db.explain(error);
        }
      };
      try {
        await library.imports.during(request, work, () => this.closing);
      } finally {
        const tidied = this.#janitor.tidy();
        if (!control.signal.aborted) await tidied;
      }
    });
  }
}
