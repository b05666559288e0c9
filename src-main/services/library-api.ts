import { parseSettings, settingErrors } from '../../src-core/model/settings.ts';
import type { Api, LibraryApi } from '../api/contract.ts';
import type { Library } from '../library/library.ts';
import { codeOf, NO_ROOM, StorageError } from '../library/storage-fault.ts';
import { attachmentSource, missingAttachments } from './attachments/source.ts';
import type { Context } from './context.ts';
import type { Importer } from './import/importer.ts';
import type { Janitor } from './janitor.ts';
import type { Backlog } from './scans/backlog.ts';

const READ_ONLY = 'The library is read-only. Its storms can be viewed and exported, but no change is kept.';
const EDITS = [
  'startImport',
  'importSample',
  'updateStorm',
  'splitStorm',
  'mergeStorms',
  'createMosaic',
  'deleteStorm',
  'setSettings',
  'removeAttachment',
  'importPlaces',
  'addPlace',
  'renamePlace',
  'removePlaces',
] satisfies (keyof Api)[];

/** A read-only library works on a temporary copy of its database, in which these would only seem to succeed. */
export function refusedEdits({ db }: Library): Partial<Api> {
  const refuse = (): Promise<never> =>
    Promise.reject(new StorageError(`${db.folder}: the library cannot be written; check its permissions`));
  return Object.fromEntries(db.state.isReadOnly ? EDITS.map((name) => [name, refuse]) : []);
}

export function createLibraryApi(
  { library, jobs, pool }: Context,
  importer: Importer,
  backlog: Backlog,
  janitor: Janitor,
  rebuilt: Promise<string[]>,
): LibraryApi {
  const { db, storms, scans } = library;
  let notices = db.state.isReadOnly ? [READ_ONLY] : [];
  void rebuilt.then((said) => (notices = [...notices, ...said]));
  return {
    overview: async () => ({ folder: db.folder ?? '', storms: storms.list(), jobs: jobs.list(), notices }),
    async listScans({ stormId }) {
      if (stormId !== undefined) storms.get(stormId);
      return { scans: scans.list(stormId), rejected: library.imports.rejections() };
    },
    startImport: async ({ settings = {}, ...request }) => importer.start({ ...request, settings }),
    importSample: async () => importer.startSample(),
    cancelJob: async ({ jobId }) => jobs.cancel(jobId),
    updateStorm: async ({ stormId, ...changes }) => storms.update(stormId, changes),
    async splitStorm({ stormId, atMs }) {
      const halves = storms.split(stormId, atMs);
      backlog.drop([stormId]);
      return halves;
    },
    async mergeStorms({ stormIds }) {
      const merged = storms.merge(stormIds);
      backlog.drop(stormIds);
      return merged;
    },
    createMosaic: async ({ stormIds }) => storms.createMosaic(stormIds),
    async deleteStorm({ stormId }) {
      try {
        storms.delete(stormId);
      } catch (error) {
        if (!NO_ROOM.test(codeOf(error))) throw error;
        library.files.removeCopiesOf(stormId);
        storms.delete(stormId);
      }
      backlog.drop([stormId]);
      await janitor.tidy();
    },
    async setSettings({ stormId, settings }) {
      const before = storms.get(stormId);
      let errors = settingErrors(settings);
      if (Object.keys(errors).length === 0) errors = missingAttachments(library, parseSettings(settings));
      if (Object.keys(errors).length > 0) return { storm: before, errors };
      if (settings.model?.trim() && settings.model !== before.settings.model) {
        const model = await pool.run('attachments', 'modelFault', {
          source: attachmentSource(library, settings.model.trim(), 'model'),
          site: before.site,
          timesMs: scans.entries(stormId).map(({ timeMs }) => timeMs),
        });
        if (model) return { storm: before, errors: { model } };
      }
      const storm = storms.setSettings(stormId, settings);
      if (storm.revision !== before.revision) backlog.drop([stormId]);
      janitor.tidySoon();
      return { storm, errors };
    },
    async getPreferences() {
      const rows = db.all<{ key: string; value: string }>('SELECT key, value FROM preferences');
      return Object.fromEntries(rows.map(({ key, value }) => [key, JSON.parse(value)]));
    },
    async setPreferences(preferences) {
      db.write(() => {
        for (const [key, value] of Object.entries(preferences)) {
          db.run('INSERT OR REPLACE INTO preferences VALUES (?, ?)', key, JSON.stringify(value ?? null));
        }
      });
    },
  };
}
