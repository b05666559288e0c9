// The services behind the window and the command line, put together on one library and one pool of workers.

import { resolve } from 'node:path';
import type { Api, ExportApi, Job, TotalsApi } from '../api/contract.ts';
import { Jobs } from '../jobs/jobs.ts';
import { Pool } from '../jobs/pool.ts';
import type { PoolOptions } from '../jobs/pool.ts';
import { openLibrary } from '../library/library.ts';
import type { Library } from '../library/library.ts';
import { createAttachmentApi } from './attachments/attachment-api.ts';
import { TileSets } from './attachments/tile-sets.ts';
import type { Tile } from './attachments/tile-sets.ts';
import type { Context } from './context.ts';
import { Importer } from './import/importer.ts';
import { load } from './import/load.ts';
import type { Loaded, LoadRequest } from './import/load.ts';
import { rebuild } from './import/rebuild.ts';
import { Janitor } from './janitor.ts';
import { createLibraryApi, refusedEdits } from './library-api.ts';
import { Backlog } from './scans/backlog.ts';
import { Corrections } from './scans/corrections.ts';
import { prefetcher } from './scans/prefetch.ts';
import { createScanApi } from './scans/scan-api.ts';

export interface Services {
  api: Api;
  context: Context;
  /** Settles once any copies that the database had lost are back in, with what to tell the user of that. */
  rebuilt: Promise<string[]>;
  tile(id: string, z: number, x: number, y: number): Tile | null;
  waitForJob(id: number): Promise<Job>;
  /** Stops every job. An import that was under way is left for the next run to finish. */
  close(): Promise<void>;
}

export interface Scratch extends Services {
  load(request: LoadRequest): Promise<Loaded>;
}

export type WorkerOptions = Pick<PoolOptions, 'workerUrl' | 'threads'>;

export interface ServiceOptions extends WorkerOptions {
  folder: string;
  /** For a window: restarts unfinished imports, tidies up, and keeps a worker ready for clicks. */
  resume?: boolean;
}

/** Once the window is up, its workers load what an import needs, while the user looks for the files. */
const WINDOW_DRAWN_MS = 1000;
const IMPORT_GROUPS = ['files', 'scans'] as const;

function once<T>(make: () => T): () => T {
  let made: T | undefined;
  return () => (made ??= make());
}

function compose(library: Library, pool: Pool, resume = false): Services {
  const jobs = new Jobs();
  const context: Context = { library, pool, jobs, corrections: new Corrections(library, pool) };
  const janitor = new Janitor(library);
  const importer = new Importer(context, janitor, resume);
  const backlog = new Backlog(context);
  const tileSets = new TileSets(library);

  // Commands that need neither start sooner without them.
  const totals = once(async (): Promise<TotalsApi> => {
    // The first total that a window shows is often stored, and the next is not.
    if (resume) pool.warm('totals');
    return (await import('./totals/index.ts')).createTotals(context);
  });
  const exports = once(async (): Promise<ExportApi> =>
    (await import('./exports/index.ts')).createExports(context, api),
  );
  const rebuilt = rebuild(context);
  const api: Api = {
    ...createLibraryApi(context, importer, backlog, janitor, rebuilt),
    ...createScanApi(context, backlog, resume ? prefetcher(context) : undefined),
    ...createAttachmentApi(context, tileSets, janitor),
    total: async (request) => (await totals()).total(request),
    placeSeries: async (request) => (await totals()).placeSeries(request),
    compare: async (request) => (await totals()).compare(request),
    gaugeCheck: async (request) => (await totals()).gaugeCheck(request),
    review: async (request) => (await import('./totals/review.ts')).review(context, request),
    account: async (request) => (await import('./account/account.ts')).account(context, request),
    gaugeSeries: async (request) => (await import('./account/gauge-series.ts')).gaugeSeries(context, request),
    exportFiles: async (request) => (await exports()).exportFiles(request),
    ...refusedEdits(library),
  };

  if (resume && !library.db.state.isReadOnly) {
    for (const request of library.imports.unfinished()) importer.resume(request);
    janitor.tidySoon();
    setTimeout(() => IMPORT_GROUPS.forEach((group) => pool.warm(group)), WINDOW_DRAWN_MS).unref();
  }
  return {
    api,
    context,
    rebuilt,
    tile: (id, z, x, y) => tileSets.tile(id, z, x, y),
    waitForJob: (id) => jobs.wait(id),
    close: once(async () => {
      importer.closing = true;
      await Promise.all([jobs.cancelAll(), pool.close()]);
      tileSets.close();
      library.db.sqlite.close();
    }),
  };
}

export function openServices({ folder, resume, ...workers }: ServiceOptions): Services {
  return compose(openLibrary(resolve(folder)), new Pool({ ...workers, reserve: resume }), resume);
}

/** For one-off commands: it reads files where they lie, computes only what is asked for, and leaves nothing behind. */
export function openScratch(workers: WorkerOptions = {}): Scratch {
  const pool = new Pool(workers);
  pool.warm('scans');
  const services = compose(openLibrary(null), pool);
  return {
    ...services,
    load: (request) => load(services.context, request),
  };
}
