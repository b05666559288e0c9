// A browser cannot name a file's path, so its files wait here until the library has taken its copies.

import { randomUUID } from 'node:crypto';
import { mkdtempSync, readdirSync, rmSync, statSync } from 'node:fs';
import { mkdir, open, rm } from 'node:fs/promises';
import type { FileHandle } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { InputError } from '../../src-core/model/errors.ts';
import { LIMITS } from '../../src-core/model/limits.ts';
import { DAY_MS } from '../../src-core/model/time.ts';

const PREFIX = 'fallstreak-uploads-';
const ABANDONED_AFTER_MS = 7 * DAY_MS;
const MAX_NAME_BYTES = 200;

/** The last part of the name, as the file system can hold it. Its end stays, since the extension is there. */
function storableName(given: string): string {
  const last = given.split(/[\\/]/).pop() ?? '';
  const letters = [...last.replace(/[\p{Cc}<>:"|?*]/gu, '_').replace(/[. ]+$/, '')].slice(-MAX_NAME_BYTES);
  while (Buffer.byteLength(letters.join('')) > MAX_NAME_BYTES) letters.shift();
  return letters.join('').replace(/^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i, '_$&') || 'upload';
}

/** What a killed host left behind. */
function sweepAbandoned(parent: string): void {
  for (const name of readdirSync(parent).filter((entry) => entry.startsWith(PREFIX))) {
    const path = join(parent, name);
    try {
      if (Date.now() - statSync(path).mtimeMs > ABANDONED_AFTER_MS) rmSync(path, { recursive: true });
    } catch {
      // It is another user's.
    }
  }
}

export class Uploads {
  readonly #parent: string;
  readonly #maxBytes: number;
  readonly #paths = new Set<string>();
  #folder: string | null = null;

  constructor({ parent = tmpdir(), maxBytes = LIMITS.fileBytes as number } = {}) {
    this.#parent = parent;
    this.#maxBytes = maxBytes;
  }

  /** The files of a batch lie side by side, as the parts of a shapefile must. */
  async #create(batch: string, name: string): Promise<{ path: string; file: FileHandle }> {
    if (!this.#folder) {
      sweepAbandoned(this.#parent);
      this.#folder = mkdtempSync(join(this.#parent, PREFIX));
    }
    for (let folder = join(this.#folder, `batch-${batch}`); ; folder = join(folder, randomUUID())) {
      await mkdir(folder, { recursive: true });
      const path = join(folder, name);
      try {
        return { path, file: await open(path, 'wx') };
      } catch (error) {
        if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
      }
    }
  }

  async save(batch: string, name: string, body: AsyncIterable<Uint8Array> | Uint8Array[]): Promise<string> {
    if (!/^[\w-]{1,64}$/.test(batch)) throw new InputError('batch: expected letters, digits, - or _');
    const { path, file } = await this.#create(batch, storableName(name));
    try {
      let size = 0;
      for await (const chunk of body) {
        size += chunk.length;
        if (size > this.#maxBytes) {
          throw new InputError(`${name}: larger than the limit of ${this.#maxBytes / 1024 ** 2} MiB a file`);
        }
        await file.writeFile(chunk);
      }
      await file.close();
    } catch (error) {
      await file.close();
      await rm(path, { force: true });
      throw error;
    }
    this.#paths.add(path);
    return path;
  }

  /** Deletes those of the paths that are uploads; the user's own files are never touched. */
  async release(paths: string[]): Promise<void> {
    const ours = paths.filter((path) => this.#paths.delete(path));
    await Promise.allSettled(ours.map((path) => rm(path)));
  }

  close(): void {
    if (this.#folder) rmSync(this.#folder, { recursive: true, force: true, maxRetries: 3 });
  }
}
