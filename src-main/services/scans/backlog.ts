import { inOrder } from '../../jobs/in-order.ts';
import { endsBatch } from '../../library/storage-fault.ts';
import type { Context } from '../context.ts';
import type { Recipe } from '../recipe.ts';

/** Corrects, in the background, the storm that the user is looking at. */
export class Backlog {
  readonly #context: Context;
  #current: { stormId: number; revision: string; jobId: number } | null = null;
  #wanted: (() => void) | null = null;

  constructor(context: Context) {
    this.#context = context;
  }

  /** Asking again for the same changes nothing, so a job that was cancelled or failed stays so. */
  request(recipe: Recipe, scanIds: number[]): void {
    const { jobs, pool, corrections } = this.#context;
    const { id: stormId, revision, name } = recipe.storm;
    if (this.#current?.revision === revision || scanIds.length === 0) return;
    if (this.#current) this.drop([this.#current.stormId]);

    // An import corrects its own scans, once those around them are in; racing it would do so twice.
    const importing = jobs.list().find((job) => job.kind === 'import' && job.state === 'running');
    if (importing) {
      const wanted = (this.#wanted = (): void => this.#resume(recipe, scanIds));
      void jobs
        .wait(importing.id)
        .then(({ state }) => this.#wanted === wanted && state === 'finished' && wanted());
      return;
    }
    this.#wanted = null;
    const job = jobs.start('compute', `Correcting ${name}`, async ({ signal, update, advance }) => {
      update({ total: scanIds.length });
      // One scan that fails does not stop the rest.
      const faults: unknown[] = [];
      await inOrder(scanIds, pool.threads + 2, async (id) => {
        await corrections.ensure(recipe, [id], { background: true, signal }).catch((error: unknown) => {
          if (endsBatch(error)) throw error;
          faults.push(error);
        });
        advance();
      });
      if (faults.length > 0) throw faults[0];
    });
    this.#current = { stormId, revision, jobId: job.id };
  }

  /** Stops work that a change to these storms has made pointless. */
  drop(stormIds: number[]): void {
    if (!this.#current || !stormIds.includes(this.#current.stormId)) return;
    this.#context.jobs.cancel(this.#current.jobId);
    this.#current = null;
  }

  #resume(recipe: Recipe, scanIds: number[]): void {
    const { library, corrections } = this.#context;
    const unchanged = library.storms.list().some(({ revision }) => revision === recipe.storm.revision);
    if (unchanged)
      this.request(
        recipe,
        scanIds.filter((id) => !corrections.report(recipe, id)),
      );
  }
}
