import { setMaxListeners } from 'node:events';
import { InputError } from '../../src-core/model/errors.ts';
import type { Job } from '../api/contract.ts';
import { describeFault } from '../faults.ts';

export interface JobControl {
  signal: AbortSignal;
  /** Counts steps as done. */
  advance(steps?: number): void;
  update(changes: Partial<Pick<Job, 'label' | 'done' | 'total' | 'imported'>>): void;
}

interface Entry {
  job: Job;
  controller: AbortController;
  ended: Promise<unknown>;
}

/** Ended jobs stay listed for a while, so that whoever polls sees how they went. */
const ENDED_JOBS_KEPT = 12;

/** The long-running work of this process, with its progress. */
export class Jobs {
  readonly #entries = new Map<number, Entry>();
  #lastId = 0;

  /** Returns at once; a failure shows in the job's state. */
  start(kind: Job['kind'], label: string, work: (control: JobControl) => Promise<unknown>): Job {
    return structuredClone(this.#begin({ kind, label, total: 0 }, work).job);
  }

  /** Waits for the work, which meanwhile shows as a job and can be cancelled. */
  run<T>(label: string, total: number, work: (control: JobControl) => Promise<T>): Promise<T> {
    return this.#begin({ kind: 'compute', label, total }, work).result;
  }

  list(): Job[] {
    return [...this.#entries.values()].map(({ job }) => structuredClone(job));
  }

  cancel(id: number): void {
    this.#entries.get(id)?.controller.abort();
  }

  async wait(id: number): Promise<Job> {
    const entry = this.#entries.get(id);
    if (!entry) throw new InputError(`There is no job ${id}`);
    await entry.ended;
    return structuredClone(entry.job);
  }

  async cancelAll(): Promise<void> {
    const entries = [...this.#entries.values()];
    for (const { controller } of entries) controller.abort();
    await Promise.all(entries.map(({ ended }) => ended));
  }

  #begin<T>(
    fields: Pick<Job, 'kind' | 'label' | 'total'>,
    work: (control: JobControl) => Promise<T>,
  ): { job: Job; result: Promise<T> } {
    const job: Job = { id: ++this.#lastId, ...fields, done: 0, state: 'running' };
    const controller = new AbortController();
    setMaxListeners(0, controller.signal);
    const control: JobControl = {
      signal: controller.signal,
      advance: (steps = 1) => void (job.done = Math.min(job.done + steps, job.total)),
      update: (changes) => void Object.assign(job, changes),
    };
    const result = (async () => work(control))();
    const ended = result.then(
      () => Object.assign(job, { state: 'finished', done: job.total }),
      (error: unknown) => {
        const { fault } = describeFault(error);
        Object.assign(
          job,
          fault.cancelled ? { state: 'cancelled' } : { state: 'failed', error: fault.message },
        );
      },
    );
    const past = [...this.#entries.values()].filter(
      (entry) => entry.job.kind === job.kind && entry.job.state !== 'running',
    );
    for (const entry of past.slice(0, -ENDED_JOBS_KEPT)) this.#entries.delete(entry.job.id);
    this.#entries.set(job.id, { job, controller, ended });
    return { job, result };
  }
}
