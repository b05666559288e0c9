import { InputError } from '../../../src-core/model/errors.ts';
import { SETTING_FIELDS, SETTING_KEYS } from '../../../src-core/model/settings.ts';
import type {
  FileReference,
  SettingErrors,
  SettingField,
  SettingKey,
  Settings,
} from '../../../src-core/model/settings.ts';
import type { AttachmentKind, ReaderOptions } from '../../api/contract.ts';
import type { FileRecord } from '../../library/copies.ts';
import type { Library } from '../../library/library.ts';
import { findsTerrain } from './terrain.ts';

/** What a worker needs to read an attachment. */
export interface AttachmentSource<Kind extends AttachmentKind = AttachmentKind> {
  id: string;
  kind: Kind;
  files: FileRecord[];
  options: ReaderOptions;
}

export interface AncillarySources {
  sounding?: AttachmentSource<'sounding'>;
  model?: AttachmentSource<'model'>;
  ground?: AttachmentSource<'terrain'>;
  /** The library's other terrain in the area. */
  nearby?: AttachmentSource<'terrain'>[];
  /** Whether the world's elevation grid may be needed. */
  world?: boolean;
  u?: AttachmentSource<'wind-grid'>;
  v?: AttachmentSource<'wind-grid'>;
}

const KIND_NAMES: Record<AttachmentKind, string> = {
  sounding: 'sounding',
  terrain: 'elevation model',
  'wind-grid': 'wind grid',
  model: 'weather model',
  gauges: 'gauge file',
  'return-periods': 'table of return periods',
  overlay: 'overlay',
  tiles: 'set of map tiles',
};

const absent = (id: string, kind: AttachmentKind): string =>
  `the library holds no ${KIND_NAMES[kind]} "${id}"`;

export function attachmentSource<Kind extends AttachmentKind>(
  library: Library,
  id: string,
  kind: Kind,
): AttachmentSource<Kind> {
  const record = library.attachments.find(id);
  if (record?.kind !== kind) throw new InputError(absent(id, kind));
  return { id, kind, files: record.files, options: record.options };
}

export function namedAttachments(
  settings: Settings,
): { key: SettingKey; kind: AttachmentKind; id: string }[] {
  return SETTING_KEYS.flatMap((key) => {
    const { file: kind }: SettingField = SETTING_FIELDS[key];
    const id = (settings[key] as Partial<FileReference> | null)?.file;
    return kind && id ? [{ key, kind, id }] : [];
  });
}

/** `nearbyTerrain` holds ids of terrain that the settings do not name. */
export function ancillarySources(
  library: Library,
  settings: Settings,
  nearbyTerrain: string[] = [],
): AncillarySources {
  const named = Object.fromEntries(
    namedAttachments(settings).map(({ key, kind, id }) => [key, attachmentSource(library, id, kind)]),
  );
  // The paper's ground is flat, unless terrain is named for it.
  if (!findsTerrain(settings) || settings.method === 'paper') return named;
  return {
    ...named,
    nearby: nearbyTerrain.map((id) => attachmentSource(library, id, 'terrain')),
    world: true,
  };
}

export function ancillaryFiles({ nearby = [], ...named }: AncillarySources): FileRecord[] {
  return [...Object.values(named), ...nearby].flatMap((source) =>
    typeof source === 'object' ? source.files : [],
  );
}

export function missingAttachments(library: Library, settings: Settings): SettingErrors {
  const missing = namedAttachments(settings).filter(
    ({ id, kind }) => library.attachments.find(id)?.kind !== kind,
  );
  return Object.fromEntries(missing.map(({ key, id, kind }) => [key, absent(id, kind)]));
}
