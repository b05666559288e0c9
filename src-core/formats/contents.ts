import type { NamedBytes, Scan } from '../model/scan.ts';
import type { Format, Outline, ReadOptions } from './format.ts';
import { namingFile } from './refusal.ts';

/** One scan in an open file. Its data are left alone until `read` is called. */
export interface Entry {
  outline(): Outline;
  read(): Scan;
}

/** Opens a file, and passes its entries to `use` while it is open. */
export type Opener = <T>(file: NamedBytes, options: ReadOptions, use: (entries: Entry[]) => T) => Promise<T>;

type EntryFormat = Format & Required<Pick<Format, 'survey' | 'readOne'>>;

export function formatOf(name: string, sniff: Format['sniff'], open: Opener): EntryFormat {
  const using: Opener = (file, options, use) => namingFile(file.name, () => open(file, options, use));
  return {
    name,
    sniff,
    read: (file, options) => using(file, options, (entries) => entries.map((entry) => entry.read())),
    survey: (file, options) => using(file, options, (entries) => entries.map((entry) => entry.outline())),
    readOne: (file, index, options) => using(file, options, (entries) => entries[index].read()),
  };
}
