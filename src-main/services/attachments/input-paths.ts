// From the paths that a user names to the files that are read.

import { readdirSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { InputError } from '../../../src-core/model/errors.ts';
import { isTerrainName } from '../../../src-core/model/file-kinds.ts';
import { LIMITS } from '../../../src-core/model/limits.ts';
import { SHAPEFILE_SIDECARS } from '../../../src-core/model/reader-options.ts';
import { unreadable, withInput } from '../read-input.ts';

const SIDECARS: Record<string, readonly string[] | undefined> = {
  '.shp': SHAPEFILE_SIDECARS,
  '.asc': ['prj'],
};

/** A shapefile or an ASCII grid is several files, of which users name one. */
export function withSidecars(paths: string[]): string[] {
  const found = paths.flatMap((path) => {
    const name = basename(path).toLowerCase();
    const wanted = SIDECARS[name.slice(-4)]?.map((extension) => name.slice(0, -3) + extension);
    if (!wanted) return [path];
    const siblings = withInput(path, () => readdirSync(dirname(path))).filter((other) =>
      wanted.includes(other.toLowerCase()),
    );
    return [path, ...siblings.sort().map((other) => join(dirname(path), other))];
  });
  return [...new Set(found)];
}

function tilesAt(path: string): string[] {
  try {
    if (!statSync(path).isDirectory()) return [path];
    const names = readdirSync(path, { recursive: true, encoding: 'utf8' }).filter(
      (name) => (isTerrainName(name) || /\.zip$/i.test(name)) && !/(^|[/\\])(\.|__MACOSX)/.test(name),
    );
    if (names.length > 0) return names.sort().map((name) => join(path, name));
  } catch (error) {
    throw new InputError(`${basename(path)}: ${unreadable(error)}`);
  }
  throw new InputError(`${basename(path)}: this folder holds no .tif, .hgt, .asc or .zip file`);
}

/** Files stand for themselves, and folders for the tiles under them. */
export function terrainFiles(paths: string[]): string[] {
  const files = withSidecars(paths.flatMap(tilesAt));
  if (files.reduce((sum, path) => sum + withInput(path, (bytes) => bytes), 0) > LIMITS.unpackedBytes) {
    const limit = `the limit of ${LIMITS.unpackedBytes / 1024 ** 3} GB`;
    throw new InputError(`${basename(paths[0])}: the tiles pass ${limit}; give those around the radar`);
  }
  return files;
}
