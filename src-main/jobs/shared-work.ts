import { CancelledError } from './messages.ts';
import type { Urgency } from './pool.ts';

interface UnderWay<Value> {
  promise: Promise<Value>;
  signal?: AbortSignal;
  /** Takes the work out of the background. */
  hurry(): void;
}

/** Lets callers that want the same thing at the same time share one computation. */
export class SharedWork<Value> {
  readonly #underWay = new Map<string, UnderWay<Value>>();

  /** `compute` must run its tasks with the urgency that it is given, which rises when a click comes to wait for it. */
  async run(key: string, urgency: Urgency, compute: (shared: Urgency) => Promise<Value>): Promise<Value> {
    for (;;) {
      const other = this.#underWay.get(key);
      const work = other ?? this.#start(key, urgency, compute);
      if (urgency.background) void urgency.hurried?.then(work.hurry);
      else work.hurry();
      try {
        return await work.promise;
      } catch (error) {
        // Someone else's cancelling is no reason for this caller to fail.
        const theirs = error instanceof CancelledError && other?.signal?.aborted;
        if (!theirs || urgency.signal?.aborted) throw error;
      }
    }
  }

  #start(key: string, urgency: Urgency, compute: (shared: Urgency) => Promise<Value>): UnderWay<Value> {
    const { promise: hurried, resolve } = Promise.withResolvers<unknown>();
    const promise = compute({ ...urgency, hurried }).finally(() => this.#underWay.delete(key));
    const work = { promise, signal: urgency.signal, hurry: (): void => resolve(null) };
    this.#underWay.set(key, work);
    return work;
  }
}
