import { setImmediate as breathe } from 'node:timers/promises';
import { InputError } from '../../src-core/model/errors.ts';
import { systemCause } from '../faults.ts';
import { CancelledError } from '../jobs/messages.ts';
import type { Library } from '../library/library.ts';
import { recipeOf } from './recipe.ts';

const PAGES_PER_STEP = 256;
const QUIET_MS = 10_000;

/** Frees what nothing uses any more, in steps short enough that the window never notices. */
export class Janitor {
  readonly #library: Library;
  #timer: NodeJS.Timeout | undefined;
  #latest: Promise<void> = Promise.resolve();

  constructor(library: Library) {
    this.#library = library;
  }

  /** Once the user has stopped making changes. */
  tidySoon(): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => void this.tidy(), QUIET_MS).unref();
  }

  /** What a full disk, a locked file or a closed library cuts short is left for the next time. */
  tidy(nowMs: number = Date.now()): Promise<void> {
    const pass = async (): Promise<void> => {
      try {
        if (this.#library.db.folder !== null) await this.#pass(nowMs);
      } catch (error) {
        if (!(error instanceof InputError || error instanceof CancelledError || systemCause(error)))
          throw error;
      }
    };
    return (this.#latest = this.#latest.then(pass, pass));
  }

  async #pass(nowMs: number): Promise<void> {
    const { db, files, imports, results, storms } = this.#library;
    imports.expire(nowMs);
    // Copies go first: on a full disk, the rest needs the room that they free.
    while (files.sweep(() => imports.anyUnderWay())) await breathe();
    for (const storm of storms.list()) {
      const { totals, correction } = recipeOf(this.#library, storm).bases;
      results.retireOutdated(storm.id, [totals.family, correction.family], nowMs);
      await breathe();
    }
    while (results.sweep()) await breathe();
    while (db.shrink(PAGES_PER_STEP)) await breathe();
  }
}
