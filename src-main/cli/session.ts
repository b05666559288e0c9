// Opens the services for the length of one command. They load only here, which keeps --help quick.

import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../../src-core/model/errors.ts';
import { libraryFolder, WORKER_URL } from '../paths.ts';
import type { Scratch, Services } from '../services/index.ts';
import { interruption, untilInterrupted } from './interruption.ts';
import { clearProgress, printNotes, showProgress } from './terminal.ts';

export interface SessionOptions {
  library?: string;
  threads?: number;
}

const POLL_MS = 250;

async function using<S extends Services>(services: S, work: (services: S) => Promise<void>): Promise<void> {
  const poll = setInterval(() => {
    const job = services.context.jobs.list().findLast(({ state }) => state === 'running');
    if (job?.total) showProgress(job.label, job.done, job.total);
  }, POLL_MS);
  try {
    await Promise.race([work(services), untilInterrupted()]);
    interruption.throwIfAborted();
  } finally {
    clearInterval(poll);
    clearProgress();
    await services.close();
  }
}

/** A library that lasts for this command only. */
export async function withScratch(
  { threads }: SessionOptions,
  work: (scratch: Scratch) => Promise<void>,
): Promise<void> {
  const { openScratch } = await import('../services/index.ts');
  return using(openScratch({ workerUrl: WORKER_URL, threads }), work);
}

/** Makes the library if there is none. */
export async function withLibrary(
  options: SessionOptions,
  work: (services: Services) => Promise<void>,
): Promise<void> {
  const { openServices } = await import('../services/index.ts');
  const folder = libraryFolder(options.library);
  return using(
    openServices({ folder, workerUrl: WORKER_URL, threads: options.threads }),
    async (services) => {
      printNotes({ warnings: await services.rebuilt });
      interruption.throwIfAborted();
      await work(services);
    },
  );
}

export async function hasLibrary(options: SessionOptions): Promise<boolean> {
  const { DATABASE_NAME } = await import('../library/open-database.ts');
  const { copiesFolder, listCopies } = await import('../library/copies.ts');
  const folder = libraryFolder(options.library);
  return existsSync(join(folder, DATABASE_NAME)) || listCopies(copiesFolder(folder)).length > 0;
}

export function noLibraryText(options: SessionOptions): string {
  return `${libraryFolder(options.library)}: there is no library here; "fallstreak import" makes one`;
}

export async function withExistingLibrary(
  options: SessionOptions,
  work: (services: Services) => Promise<void>,
): Promise<void> {
  if (!(await hasLibrary(options))) throw new InputError(noLibraryText(options));
  return withLibrary(options, work);
}
