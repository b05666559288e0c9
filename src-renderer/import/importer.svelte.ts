import type { Rejection } from '../../src-core/model/errors.ts';
import { settingFlag } from '../../src-core/model/settings.ts';
import type { SettingKey, SettingsText } from '../../src-core/model/settings.ts';
import type { ImportResult, Job } from '../../src-main/api/contract.ts';
import { api, NO_ANSWER } from '../api/client.ts';
import { chooseSources, toPaths, upload } from '../api/files.ts';
import type { Source } from '../api/files.ts';
import { library } from '../state/library.svelte.ts';
import { attempt, messages } from '../state/messages.svelte.ts';
import { preferences } from '../state/preferences.svelte.ts';
import { session } from '../state/session.svelte.ts';
import { counted } from '../units/window-words.ts';
import { countedOnce, handOver } from './hand-over.ts';

const NOTHING: ImportResult = { added: 0, duplicates: 0, stormIds: [], rejected: [], warnings: [] };

interface Upload {
  done: number;
  total: number;
  stop: AbortController;
}

interface Watched {
  id: number;
  opened: boolean;
  onend(job: Job): void;
}

async function uploadOrExplain(
  file: File,
  batch: string,
  signal: AbortSignal,
): Promise<{ path: string } | { reason: string }> {
  try {
    return { path: await upload(file, batch, signal) };
  } catch (error) {
    signal.throwIfAborted();
    const { message } = error as Error;
    if (message !== NO_ANSWER) return { reason: message };
    // A file that the browser cannot read fails just as a dead host does; this throws for the host.
    await api.overview();
    return { reason: 'the browser could not read it; it may have been moved or changed' };
  }
}

export const nameOf = (source: Source): string =>
  typeof source === 'string' ? (source.split(/[\\/]/).at(-1) ?? source) : source.name;

/** Whether the file was refused for want of this setting. */
export const wants = (key: SettingKey, { reason }: Rejection): boolean => reason.includes(settingFlag(key));

class Importer {
  uploads = $state<Upload[]>([]);
  /** Of the latest import started here. */
  rejected = $state.raw<Rejection[]>([]);
  /** Those that the user has asked to see. */
  listed = $state.raw<Rejection[] | null>(null);
  #lastSources: Source[] = [];
  #watched = $state<Watched[]>([]);

  constructor() {
    $effect.root(() => {
      $effect(() => this.#follow(library.jobs));
    });
  }

  async choose(kind: 'files' | 'folder'): Promise<void> {
    await attempt(async () => this.start(await chooseSources(kind)));
  }

  async start(sources: Source[], settings?: SettingsText): Promise<void> {
    if (sources.length === 0) return;
    this.#lastSources = sources;
    this.rejected = [];
    await attempt(() => this.#import(sources, settings));
  }

  /** Takes the refused files that want one of these settings off the list, and gives them with their sources. */
  takeWanting(keys: SettingKey[]): { only: string[]; sources: Source[] } {
    const isWanting = (rejection: Rejection): boolean => keys.some((key) => wants(key, rejection));
    const only = this.rejected.filter(isWanting).map(({ file }) => file);
    // A file that no source names came from within a folder.
    const holders = only.map((file) => this.#lastSources.filter((source) => file.includes(nameOf(source))));
    const sources = holders.every((found) => found.length > 0) ? holders.flat() : this.#lastSources;
    this.rejected = this.rejected.filter((rejection) => !isWanting(rejection));
    return { only, sources: [...new Set(sources)] };
  }

  /** Only the files that lack them go again, since they become settings of every storm that those fall in. */
  async retryWith(settings: SettingsText): Promise<void> {
    const { only, sources } = this.takeWanting(Object.keys(settings) as SettingKey[]);
    await attempt(() => this.#import(sources, settings, only));
  }

  async #import(sources: Source[], settings?: SettingsText, only?: string[]): Promise<void> {
    await library.finishDeletions();
    const stop = new AbortController();
    const batch = crypto.randomUUID();
    const progress = this.uploads[this.uploads.push({ done: 0, total: sources.length, stop }) - 1];
    let previewed: Promise<Job | undefined> | undefined;
    const preview = async (file: File): Promise<Job> =>
      this.#watch(await api.startImport({ paths: await toPaths([file]), settings, only, askArea: true }));
    const handed = await handOver(sources, {
      upload: (file) => uploadOrExplain(file, batch, stop.signal),
      // Whatever is wrong with that file, the whole import will say.
      preview: (file) => (previewed = preview(file).catch(() => undefined)),
      onprogress: (done) => (progress.done = done),
      nowMs: () => performance.now(),
    })
      .catch((error: unknown) => {
        if (!stop.signal.aborted) throw error;
      })
      .finally(() => (this.uploads = this.uploads.filter((other) => other !== progress)));

    const first = await previewed;
    const early = first?.imported ?? NOTHING;
    if (!handed || first?.state === 'cancelled') return this.#report({ state: 'cancelled', imported: early });
    const { paths, rejected } = handed;
    if (paths.length === 0) return this.#report({ state: 'finished' }, rejected);
    const job = await this.#watch(
      await api.startImport({ paths, settings, only, askArea: true }),
      early.stormIds.length > 0,
    );
    this.#report({ ...job, imported: countedOnce(job.imported ?? NOTHING, early.added) }, rejected);
  }

  async openSample(): Promise<void> {
    await library.finishDeletions();
    await attempt(async () => this.#report(await this.#watch(await api.importSample())));
  }

  /** The library remembers every file that it could not read. */
  async listAllRejected(): Promise<void> {
    await attempt(async () => (this.listed = (await api.listScans({ stormId: session.storm?.id })).rejected));
  }

  /** Gives the job as it ended. */
  #watch({ id }: Job, opened = false): Promise<Job> {
    const ended = new Promise<Job>((onend) => this.#watched.push({ id, opened, onend }));
    void library.refresh();
    return ended;
  }

  /** Opens each import's first storm as soon as it has one. */
  #follow(jobs: Job[]): void {
    for (const watched of [...this.#watched]) {
      const job = jobs.find(({ id }) => id === watched.id);
      const stormId = job?.imported?.stormIds.find((id) => library.stormById.has(id));
      if (stormId !== undefined && !watched.opened) {
        watched.opened = true;
        preferences.stormId = stormId;
        session.scanProduct = 'surface';
      }
      if (!job || job.state === 'running') continue;
      this.#watched = this.#watched.filter((other) => other !== watched);
      watched.onend(job);
    }
  }

  #report(
    { state, error, imported = NOTHING }: Pick<Job, 'state' | 'error' | 'imported'>,
    notUploaded: Rejection[] = [],
  ): void {
    const { added, duplicates, warnings } = imported;
    const rejected = [...notUploaded, ...imported.rejected];
    const others = this.rejected.filter((old) => !rejected.some(({ file }) => file === old.file));
    this.rejected = [...others, ...rejected];
    if (rejected.some((rejection) => wants('area', rejection))) this.listed = this.rejected;
    const counts = [
      `${counted(added, 'scan')} added`,
      duplicates > 0 && `${duplicates} already in the library`,
      rejected.length > 0 && `${counted(rejected.length, 'file')} not read`,
    ].filter(Boolean);
    if (state === 'failed') messages.show(`The import stopped: ${error}`, [], 'fault');
    else messages.show(`${state === 'cancelled' ? 'Import cancelled: ' : ''}${counts.join(', ')}`, warnings);
  }
}

export const importer = new Importer();
