import { InputError, firstFew } from '../../../model/errors.ts';
import type { Notes } from '../../../model/errors.ts';
import { assuming } from '../../../model/reader-options.ts';
import type { ParsedReaderOptions, ReaderOptionKey } from '../../../model/reader-options.ts';

/** One file being read: the user's answers, and a place for notes. Each note is kept once. */
export interface Reading {
  file: string;
  options: ParsedReaderOptions;
  /** With `option`, the note says how to overrule it. */
  warn(what: string, option?: ReaderOptionKey): void;
  assume(what: string, option?: ReaderOptionKey): void;
  /** Runs a step, and puts the file's name on any fault in the input that it finds. */
  run<T>(step: () => T): T;
}

export function startReading(file: string, options: ParsedReaderOptions, notes: Notes): Reading {
  const noteIn =
    (list: string[]) =>
    (what: string, option?: ReaderOptionKey): void => {
      const note = `${file}: ${option ? assuming(option, what) : what}`;
      if (!list.includes(note)) list.push(note);
    };
  return {
    file,
    options,
    warn: noteIn(notes.warnings),
    assume: noteIn(notes.assumptions),
    run: (step) => inFile(file, step),
  };
}

export function inFile<T>(file: string, step: () => T): T {
  try {
    return step();
  } catch (error) {
    if (error instanceof InputError) error.message = `${file}: ${tidyName(error.message)}`;
    throw error;
  }
}

/** A file's own text as a name: on one line, in one Unicode form, without control codes. */
export function tidyName(text: string): string {
  return text
    .replace(/\p{Cc}\[[\d;]*m/gu, '')
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .normalize('NFC')
    .trim();
}

/** A file's own text within a one-line message. */
export function quoted(text: string): string {
  const line = tidyName(text.slice(0, 200));
  return `"${line.length > 40 ? `${line.slice(0, 40).toWellFormed()}…` : line}"`;
}

export function someOf(names: string[]): string {
  return firstFew(names.map(quoted), 6);
}

/** The file's name without its folders and extension. */
export function stemOf(file: string): string {
  return tidyName(file.replace(/^.*[/\\]/, '').replace(/\.\w+$/, ''));
}

/** The second of two namesakes becomes "Name (2)". */
export function uniqueNames<T extends { name: string }>(items: T[]): T[] {
  const taken = new Set<string>();
  const lastCopy = new Map<string, number>();
  return items.map((item) => {
    let [name, copy] = [item.name, lastCopy.get(item.name) ?? 1];
    while (taken.has(name)) name = `${item.name} (${++copy})`;
    taken.add(name);
    lastCopy.set(item.name, copy);
    return { ...item, name };
  });
}
