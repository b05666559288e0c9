import { READER_OPTION_KEYS, READER_OPTIONS } from '../../src-core/model/reader-options.ts';
import type { ReaderKind, ReaderOptionField, ReaderOptionKey } from '../../src-core/model/reader-options.ts';
import type { ReaderOptions } from '../../src-main/api/contract.ts';

export function optionsFor(reader: ReaderKind | undefined): ReaderOptionKey[] {
  const fieldOf = (key: ReaderOptionKey): ReaderOptionField => READER_OPTIONS[key];
  return READER_OPTION_KEYS.filter((key) => reader && fieldOf(key).readers.includes(reader));
}

export function optionsNamed(texts: string[]): ReaderOptionKey[] {
  return READER_OPTION_KEYS.filter((key) => texts.some((text) => text.includes(READER_OPTIONS[key].flag)));
}

/** For a note whose field stands right below it. */
export const withoutPointer = (note: string): string => note.replace(/ \(--[a-z-]+ changes this\)/, '');

export const answered = (draft: ReaderOptions): ReaderOptions =>
  Object.fromEntries(Object.entries(draft).filter(([, text]) => text.trim()));
