import { parseSettings, settingErrors } from '../../src-core/model/settings.ts';
import type { LibraryApi } from '../api/contract.ts';
import { missingAttachments } from './attachments/source.ts';
import type { Context } from './context.ts';
import type { Importer } from './import/importer.ts';
import type { Janitor } from './janitor.ts';
import type { Backlog } from './scans/backlog.ts';

export function createLibraryApi(
  { library, jobs }: Context,
  importer: Importer,
  backlog: Backlog,
  janitor: Janitor,
): LibraryApi {
  const { db, storms, scans } = library;
  return {
    overview: async () => ({ folder: db.folder ?? '', storms: storms.list(), jobs: jobs.list() }),
    async listScans({ stormId }) {
      if (stormId !== undefined) storms.get(stormId);
      return { scans: scans.list(stormId), rejected: library.imports.rejections() };
    },
    startImport: async ({ paths, settings = {}, only }) => importer.start({ paths, settings, only }),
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
    async deleteStorm({ stormId }) {
      storms.delete(stormId);
      backlog.drop([stormId]);
      await janitor.tidy();
    },
    async setSettings({ stormId, settings }) {
      const before = storms.get(stormId);
      let errors = settingErrors(settings);
      if (Object.keys(errors).length === 0) errors = missingAttachments(library, parseSettings(settings));
      if (Object.keys(errors).length > 0) return { storm: before, errors };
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
