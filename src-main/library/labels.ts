// What a copy's bytes don't say of it, kept outside the database so that the library can be rebuilt without.

import { appendFileSync, existsSync, mkdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Reach } from '../../src-core/model/reach.ts';
import type { SettingsText } from '../../src-core/model/settings.ts';
import type { Attachment, ReaderOptions } from '../api/contract.ts';
import type { FileRecord } from './copies.ts';

/** An attachment with what it takes to read it again. */
export interface AttachmentRecord extends Attachment {
  files: FileRecord[];
  options: ReaderOptions;
  /** Of terrain, which serves every storm within it. */
  reach?: Reach;
}

/** The settings that place a radar file on the map. */
export type Placing = Pick<SettingsText, 'site' | 'siteFrom' | 'gridCrs' | 'area'>;

export const placingOf = ({ site, siteFrom, gridCrs, area }: Placing): Placing => ({
  site,
  siteFrom,
  gridCrs,
  area,
});

/** A radar file's name, with any placing given at its import; or the attachment that the copy is part of. */
export type Label = ({ name: string } & Placing) | { attachment: AttachmentRecord };

export function labelPath(libraryFolder: string, sha256 = ''): string {
  return join(libraryFolder, 'labels', sha256);
}

const linesAt = (path: string): string[] => (existsSync(path) ? readFileSync(path, 'utf8').split('\n') : []);

/** A line of JSON each, since the same bytes may come under several names. */
export function addLabel(path: string, label: Label): void {
  const line = JSON.stringify(label, (key, value: unknown) => (key === 'path' ? undefined : value));
  if (linesAt(path).includes(line)) return;
  mkdirSync(dirname(path), { recursive: true });
  // The break comes first, so that a line which a crash cut short spoils no other.
  appendFileSync(path, `\n${line}`);
}

export function readLabels(path: string): Label[] {
  return linesAt(path).flatMap((line) => {
    try {
      return [JSON.parse(line) as Label];
    } catch {
      return [];
    }
  });
}
