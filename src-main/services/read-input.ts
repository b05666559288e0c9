import { readFileSync, statSync } from 'node:fs';
import { basename } from 'node:path';
import { InputError } from '../../src-core/model/errors.ts';
import { LIMITS } from '../../src-core/model/limits.ts';
import type { NamedBytes } from '../../src-core/model/scan.ts';
import { systemCause } from '../faults.ts';

export function unreadable(error: unknown): string {
  if ((error as NodeJS.ErrnoException).code === 'ELOOP') return 'it is a link that leads back to itself';
  return (
    systemCause(error) ?? `it cannot be read (${(error as NodeJS.ErrnoException).code ?? String(error)})`
  );
}

/** Runs `access` on one of the user's files, if it is a plain file: a pipe or a device might never end. */
export function withInput<T>(path: string, access: (bytes: number) => T): T {
  const refuse = (cause: string): InputError => new InputError(`${basename(path)}: ${cause}`);
  try {
    const stats = statSync(path);
    if (!stats.isFile()) throw refuse(stats.isDirectory() ? 'it is a folder' : 'it is not a plain file');
    return access(stats.size);
  } catch (error) {
    throw error instanceof InputError ? error : refuse(unreadable(error));
  }
}

export function readInput(path: string): NamedBytes {
  const name = basename(path);
  return withInput(path, (size) => {
    if (size > LIMITS.fileBytes) {
      throw new InputError(
        `${name}: it is larger than the limit of ${LIMITS.fileBytes / 1024 ** 2} MiB a file`,
      );
    }
    const buffer = readFileSync(path);
    return { name, bytes: new Uint8Array(buffer.buffer, buffer.byteOffset, buffer.length) };
  });
}
