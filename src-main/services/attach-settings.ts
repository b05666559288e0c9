import { parseSettings, SETTING_FIELDS, SETTING_KEYS } from '../../src-core/model/settings.ts';
import type { SettingsText } from '../../src-core/model/settings.ts';
import type { AttachmentApi, ReaderOptions } from '../api/contract.ts';
import { namedAttachments } from './attachments/source.ts';

/**
 * Turns the paths in settings from the command line into attachments, which is how a library names files.
 * Several paths for one setting stand on a line each.
 */
export async function attachSettings(
  api: AttachmentApi,
  text: SettingsText,
  options: ReaderOptions = {},
  { groundUnit = '', fileCrs = '' }: ReaderOptions = options,
): Promise<SettingsText> {
  // Failing all else, a grid that names no coordinate system is taken to be in that of the output.
  const placing = { fileCrs, crs: text.gridCrs || text.crs || '' };
  // The other settings may be sound only beside those that a storm already has.
  const files = Object.fromEntries(
    SETTING_KEYS.filter((key) => 'file' in SETTING_FIELDS[key]).map((key) => [key, text[key]]),
  );
  const attached = { ...text };
  for (const { key, kind, id: paths } of namedAttachments(parseSettings(files))) {
    const own = kind === 'sounding' ? options : kind === 'terrain' ? { ...placing, groundUnit } : placing;
    attached[key] = (await api.addAttachment({ kind, paths: paths.split('\n'), options: own })).id;
  }
  return attached;
}
