import { resolve } from 'node:path';
import { firstFew, InputError } from '../../../src-core/model/errors.ts';
import { parseSettings } from '../../../src-core/model/settings.ts';
import type { Attachment, AttachmentApi, AttachmentKind, ReaderOptions } from '../../api/contract.ts';
import { digest } from '../../library/digest.ts';
import type { Context } from '../context.ts';
import type { Janitor } from '../janitor.ts';
import { attachmentSource, namedAttachments } from './source.ts';
import { describeTiles } from './tile-sets.ts';
import type { TileSets } from './tile-sets.ts';

const SINGLE_FILE_KINDS: AttachmentKind[] = ['wind-grid', 'return-periods', 'tiles'];

function nameOf(kind: AttachmentKind, files: { name: string }[]): string {
  const names = files.map(({ name }) => name);
  const tiles = names.filter((name) => !/\.prj$/i.test(name));
  if (kind === 'terrain' || kind === 'model') return firstFew(tiles, tiles.length > 2 ? 1 : 2);
  return names.find((name) => /\.shp$/i.test(name)) ?? names[0];
}

async function attach(
  { library, pool }: Context,
  kind: AttachmentKind,
  paths: string[],
  given: ReaderOptions,
): Promise<Attachment> {
  const options = Object.fromEntries(
    Object.entries(given)
      .filter(([, value]) => value?.trim())
      .sort(),
  );
  const copiesFolder = library.files.folder;
  const read =
    kind === 'tiles'
      ? {
          ...describeTiles(paths[0]),
          files: [await pool.run('attachments', 'copyLarge', { path: paths[0], copiesFolder })],
        }
      : kind === 'model'
        ? await pool.run('attachments', 'attachModel', { paths, copiesFolder })
        : await pool.run('attachments', 'attach', { kind, paths, options, copiesFolder });
  // Readers take hints from file names, so a name is part of the content.
  const id = `${kind}-${digest(
    read.files.map(({ name, sha256 }) => [name, sha256]),
    options,
  )}`;
  const name = nameOf(kind, read.files);
  return library.attachments.add({ ...read, id, kind, name, options });
}

export function createAttachmentApi(context: Context, tileSets: TileSets, janitor: Janitor): AttachmentApi {
  const { library, pool } = context;
  const absolute = (paths: string[]): string[] => {
    if (paths.length === 0) throw new InputError('Choose a file');
    return paths.map((path) => resolve(path));
  };
  return {
    async addAttachment({ kind, paths, options = {} }) {
      if (paths.length > 1 && SINGLE_FILE_KINDS.includes(kind))
        throw new InputError('Choose one file at a time');
      try {
        return await library.imports.during(null, () => attach(context, kind, absolute(paths), options));
      } catch (error) {
        throw library.db.explain(error);
      }
    },
    previewGauges: async ({ paths, options = {} }) =>
      pool.run('attachments', 'previewGauges', { paths: absolute(paths), options }),
    listAttachments: async () => library.attachments.list(),
    async removeAttachment({ id }) {
      library.attachments.remove(id, () =>
        library.storms
          .list()
          .filter(({ settings }) =>
            namedAttachments(parseSettings(settings)).some((named) => named.id === id),
          )
          .map(({ name }) => name),
      );
      tileSets.close();
      await janitor.tidy();
    },
    overlay: async ({ id }) => pool.run('attachments', 'overlay', attachmentSource(library, id, 'overlay')),
    async importPlaces({ paths, options = {} }) {
      const read = await pool.run('attachments', 'places', { paths: absolute(paths), options });
      return { ...read, places: library.places.add(read.places) };
    },
    addPlace: async (place) => library.places.add([place])[0],
    renamePlace: async ({ id, name }) => library.places.rename(id, name),
    removePlaces: async ({ ids }) => library.places.remove(ids),
    listPlaces: async () => library.places.list(),
  };
}
