// Sorts what is dropped on the window: radar data is imported, and terrain, places, soundings and models are loaded.

import { sideFileKinds } from '../../src-core/model/file-kinds.ts';
import type { SideFileKind } from '../../src-core/model/file-kinds.ts';
import { api } from '../api/client.ts';
import type { Source } from '../api/files.ts';
import { loadFiles } from '../attachments/loading.svelte.ts';
import { library } from '../state/library.svelte.ts';
import { messages } from '../state/messages.svelte.ts';
import { session } from '../state/session.svelte.ts';
import { inWindowWords } from '../units/window-words.ts';
import { importer, nameOf, wants } from './importer.svelte.ts';

/** A sounding or a model goes to the storm in view. So does terrain, unless that storm has its ground already. */
export async function loadBeside(kind: SideFileKind, sources: Source[]): Promise<void> {
  const stormId = session.storm?.id;
  const id = await loadFiles(kind, sources);
  const storm = library.storms.find((other) => other.id === stormId);
  if (!id || !storm || (kind === 'terrain' && storm.settings.ground)) return;
  const settings = { ...storm.settings, [kind === 'terrain' ? 'ground' : kind]: id };
  const { errors } = await api.setSettings({ stormId: storm.id, settings });
  for (const error of Object.values(errors))
    messages.show(`Not applied: ${inWindowWords(error)}`, [], 'fault');
  await library.refresh();
}

export async function takeDrop(sources: Source[]): Promise<void> {
  const kinds = sideFileKinds(sources.map(nameOf));
  const ofKind = (kind?: SideFileKind): Source[] => sources.filter((_, index) => kinds[index] === kind);
  await importer.start(ofKind(undefined));
  // A model's file may have any name, and then only the import can tell it from radar data.
  const models = importer.rejected.filter((rejection) => wants('model', rejection));
  const dropped = models.filter(({ file }) => sources.some((source) => nameOf(source) === nameOf(file)));
  sources.forEach((source, index) => {
    if (dropped.some(({ file }) => nameOf(file) === nameOf(source))) kinds[index] = 'model';
  });
  importer.rejected = importer.rejected.filter((rejection) => !dropped.includes(rejection));
  for (const kind of new Set(kinds)) if (kind) await loadBeside(kind, ofKind(kind));
}
