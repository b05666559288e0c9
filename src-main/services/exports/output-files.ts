// Results are written beside their targets under hidden names, and take their real names together at
// the end. A failure or an interruption leaves neither a half-written file nor half of a series.

import { randomBytes } from 'node:crypto';
import { copyFileSync, existsSync, linkSync, mkdirSync, rmdirSync, rmSync, statSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { dirname, extname, join, resolve } from 'node:path';
import type { ByteStore } from '../../../src-core/export/netcdf/file.ts';
import { InputError } from '../../../src-core/model/errors.ts';
import { systemCause } from '../../faults.ts';
import { IN_USE, renamePatiently } from '../../library/rename.ts';
import { codeOf } from '../../library/storage-fault.ts';
import { writeOnDisk } from './byte-stores.ts';

export function sidecarName(path: string, extension: string): string {
  return path.slice(0, path.length - extname(path).length) + extension;
}

export function isGeoTiffName(path: string): boolean {
  return /\.tiff?$/i.test(path);
}

export function isNetcdfName(path: string): boolean {
  return /\.nc4?$/i.test(path);
}

/** The same for every name of one file, links included; null where there is no file. */
function fileIdentity(path: string): string | null {
  const stats = statSync(path, { bigint: true, throwIfNoEntry: false });
  return stats ? `${stats.dev}:${stats.ino || resolve(path)}` : null;
}

function writeFault(path: string, error: unknown): unknown {
  const cause = systemCause(error);
  return cause ? new InputError(`${path}: cannot be written: ${cause}`) : error;
}

function hiddenBeside(path: string): string {
  return join(dirname(path), `.fallstreak-${randomBytes(6).toString('hex')}.part`);
}

function forget(hidden: string): void {
  try {
    rmSync(hidden, { force: true });
  } catch {
    // A link to a file that another program holds may be held too. It is only litter.
  }
}

/** Puts `hidden` in the path's place, or with null nothing. What was there, if anything, stays as `old`. */
function replace(path: string, hidden: string | null, old: string): void {
  if (hidden === null) return existsSync(path) ? renamePatiently(path, old) : undefined;
  try {
    linkSync(path, old);
  } catch {
    // Not every file system has links.
    if (existsSync(path)) copyFileSync(path, old);
  }
  renamePatiently(hidden, path);
}

export class OutputFiles {
  readonly #inputs = new Set<string | null>();
  /** Hidden names by target. */
  readonly #staged = new Map<string, string>();
  #newFolders: string[] = [];

  /** These files will never be replaced. */
  protect(paths: string[]): void {
    for (const path of paths) this.#inputs.add(fileIdentity(path));
  }

  /** Throws unless the path may be written. */
  check(path: string): void {
    try {
      const identity = fileIdentity(path);
      if (identity === null) return;
      if (this.#inputs.has(identity))
        throw new InputError(`${path}: is an input, and will not be overwritten`);
      if (!statSync(path).isFile())
        throw new InputError(`${path}: cannot be written: it is not a plain file`);
    } catch (error) {
      throw writeFault(path, error);
    }
  }

  checkFolder(path: string): void {
    try {
      if (statSync(path, { throwIfNoEntry: false })?.isDirectory() ?? true) return;
      throw new InputError(`${path}: is a file, not a folder`);
    } catch (error) {
      throw writeFault(path, error);
    }
  }

  #makeFolder(folder: string): void {
    if (fileIdentity(folder) !== null || dirname(folder) === folder) return;
    this.#makeFolder(dirname(folder));
    // Recursive, since another run may be making the same folder.
    mkdirSync(folder, { recursive: true });
    this.#newFolders.unshift(folder);
  }

  stage(path: string, bytes: Uint8Array): Promise<void> {
    return this.#stage(path, (hidden) => writeFile(hidden, bytes, { flag: 'wx' }));
  }

  stageInPlace(path: string, write: (store: ByteStore) => Promise<void>): Promise<void> {
    return this.#stage(path, (hidden) => writeOnDisk(hidden, write));
  }

  async #stage(path: string, create: (hidden: string) => Promise<void>): Promise<void> {
    this.check(path);
    if (this.#staged.has(path)) throw new InputError(`${path}: two results would have this name`);
    const hidden = hiddenBeside(path);
    try {
      this.#makeFolder(resolve(dirname(path)));
      this.#staged.set(path, hidden);
      await create(hidden);
    } catch (error) {
      throw writeFault(path, error);
    }
  }

  /** Gives the paths written, or puts all the old files back. Synchronous, so that no signal can fall between two files. */
  commit(): string[] {
    const paths = [...this.#staged.keys()];
    // GDAL prefers these to the file itself: the old raster's statistics, georeferencing and overviews.
    const stale = paths
      .filter((path) => isGeoTiffName(path) || isNetcdfName(path))
      .flatMap((path) => [`${path}.aux.xml`, `${path}.ovr`]);
    const steps = [...stale, ...paths].map((path, at) => ({
      path,
      hidden: at < stale.length ? null : (this.#staged.get(path) as string),
      old: hiddenBeside(path),
    }));
    for (const [done, { path, hidden, old }] of steps.entries()) {
      try {
        replace(path, hidden, old);
      } catch (error) {
        for (const step of steps.slice(0, done).reverse()) {
          if (existsSync(step.old)) renamePatiently(step.old, step.path);
          else rmSync(step.path, { force: true });
        }
        forget(old);
        if (!IN_USE.test(codeOf(error))) throw writeFault(path, error);
        throw new InputError(
          `${path}: cannot be written: another program has it open, or it is protected. No file was changed`,
        );
      }
    }
    for (const { old } of steps) forget(old);
    this.#staged.clear();
    this.#newFolders = [];
    return paths;
  }

  /** Removes whatever has not been committed. */
  discard(): void {
    for (const hidden of this.#staged.values()) forget(hidden);
    this.#staged.clear();
    for (const folder of this.#newFolders.splice(0)) {
      try {
        rmdirSync(folder);
      } catch {
        // Something else has been put there since.
      }
    }
  }
}
