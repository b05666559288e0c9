import { readdir, stat } from 'node:fs/promises';
import { basename, join, sep } from 'node:path';
import type { Rejection } from '../../../src-core/model/errors.ts';
import { CancelledError } from '../../jobs/messages.ts';
import { realPath } from '../../paths.ts';
import { unreadable } from '../read-input.ts';

/** Hidden files, and what file managers leave behind. */
const LITTER = /^(\.|__MACOSX$|Thumbs\.db$|desktop\.ini$|\$RECYCLE\.BIN$|System Volume Information$)/;

export interface Found {
  paths: string[];
  rejected: Rejection[];
}

/** The files at and under the paths, by name, once each. Links are followed, but never round in a circle. */
export async function walk(
  roots: string[],
  libraryFolder: string | null,
  signal: AbortSignal,
): Promise<Found> {
  const found: Found = { paths: [], rejected: [] };
  const library = libraryFolder === null ? null : await realPath(libraryFolder);
  const seen = new Set<string>();

  const visit = async (path: string, isRoot: boolean): Promise<void> => {
    const refuse = (reason: string): void =>
      void found.rejected.push({ file: isRoot ? path : basename(path), reason });
    let names: string[];
    try {
      const [real, stats] = await Promise.all([realPath(path), stat(path)]);
      const isInLibrary = library !== null && (real + sep).startsWith(library + sep);
      // A library may have been made in the very folder that holds the radar files.
      if (isInLibrary && /^((files|labels)($|[\\/])|library\.sqlite)/.test(real.slice(library.length + 1))) {
        return isRoot ? refuse('it is part of the library itself') : undefined;
      }
      if (seen.has(real)) return;
      seen.add(real);
      if (!stats.isDirectory()) return void found.paths.push(path);
      names = (await readdir(path)).filter((name) => !LITTER.test(name)).sort();
    } catch (error) {
      return refuse(unreadable(error));
    }
    const [seenBefore, rejectedBefore] = [found.paths.length, found.rejected.length];
    for (const name of names) {
      if (signal.aborted) throw new CancelledError();
      await visit(join(path, name), false);
    }
    const isBare = found.paths.length === seenBefore && found.rejected.length === rejectedBefore;
    if (isRoot && isBare && (names.length === 0 || seenBefore === 0))
      refuse('this folder holds no files to import');
  };

  for (const root of roots) await visit(root, true);
  return found;
}

/** The files that rejections name. That of an archive's member starts with the archive's name. */
export function namedAmong({ paths }: Found, rejectedFiles: string[]): Found {
  const names = new Set(rejectedFiles.map((file) => file.split('/')[0]));
  return { paths: paths.filter((path) => names.has(basename(path))), rejected: [] };
}
