// The content-addressed copies of imported files. Workers use this too, so it needs no database.

import { hash, randomUUID } from 'node:crypto';
import {
  closeSync,
  existsSync,
  fsyncSync,
  mkdirSync,
  openSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../../src-core/model/errors.ts';
import type { NamedBytes } from '../../src-core/model/scan.ts';
import { renamePatiently } from './rename.ts';

/** A file that the library knows, and where its bytes are. */
export interface FileRecord {
  name: string;
  sha256: string;
  path: string;
  /** Its copy was absent or damaged until now. */
  wasWritten?: boolean;
}

export function copiesFolder(libraryFolder: string): string {
  return join(libraryFolder, 'files');
}

export function listCopies(folder: string, pattern = /^[0-9a-f]{64}$/): string[] {
  return existsSync(folder) ? readdirSync(folder).filter((name) => pattern.test(name)) : [];
}

export function sha256Of(bytes: Uint8Array): string {
  return hash('sha256', bytes, 'hex');
}

function sync(path: string, flags: string): void {
  const descriptor = openSync(path, flags);
  try {
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

/** A copy appears whole or not at all, and is on the disk before the database names it. */
export function placeCopy(folder: string, write: (temporaryPath: string) => string): string {
  mkdirSync(folder, { recursive: true });
  const temporary = join(folder, `${randomUUID()}.part`);
  try {
    const sha256 = write(temporary);
    sync(temporary, 'r+');
    renamePatiently(temporary, join(folder, sha256));
    try {
      sync(folder, 'r');
    } catch {
      // Windows, and some file systems elsewhere, cannot sync a folder.
    }
    return sha256;
  } finally {
    rmSync(temporary, { force: true });
  }
}

/** Also mends a copy that has been damaged. With no folder, the file stays at `ownPath`. */
export function storeCopy(
  folder: string | null,
  { name, bytes }: NamedBytes,
  ownPath: string,
  sha256 = sha256Of(bytes),
): FileRecord {
  const file = { name, sha256, path: folder === null ? ownPath : join(folder, sha256) };
  if (folder === null || (existsSync(file.path) && readFileSync(file.path).equals(bytes))) return file;
  placeCopy(folder, (temporary) => {
    writeFileSync(temporary, bytes);
    return sha256;
  });
  return { ...file, wasWritten: true };
}

export function readRecorded({ name, sha256, path }: FileRecord): NamedBytes {
  const buffer = existsSync(path) ? readFileSync(path) : null;
  if (!buffer || sha256Of(buffer) !== sha256) {
    const fault = buffer ? 'has changed' : 'is missing';
    const isCopy = path.endsWith(sha256);
    throw new InputError(
      `${name}: ${isCopy ? `the library's copy ${fault}; import the file again` : `the file ${fault} since it was opened`}`,
    );
  }
  return { name, bytes: new Uint8Array(buffer.buffer, buffer.byteOffset, buffer.length) };
}
