import { availableParallelism } from 'node:os';
import { WORKER_URL } from '../paths.ts';
import { CancelledError } from './messages.ts';
import type { TaskMessage } from './messages.ts';
import type { TaskGroup, TaskName, TaskRequest, TaskResult } from './task-types.ts';
import { Thread } from './thread.ts';
import type { ThreadOptions } from './thread.ts';

export interface Urgency {
  /** Work that nobody is looking at yet, or a long batch. It yields to everything else. */
  background?: boolean;
  /** Settles if somebody comes to wait for background work after all. */
  hurried?: Promise<unknown>;
  signal?: AbortSignal;
}

export interface RunOptions extends Urgency {
  /** Tasks with the same affinity take turns, on the same worker where they can, to reuse its caches. */
  affinity?: string;
  /** Buffers of the request that move to the worker instead of being copied. */
  transfer?: ArrayBuffer[];
}

export interface PoolOptions extends Partial<ThreadOptions> {
  threads?: number;
  /** Keeps one more worker that takes no background work, so that a click never waits for an import. */
  reserve?: boolean;
}

interface Task extends RunOptions {
  message: TaskMessage;
  resolve(value: unknown): void;
  reject(error: unknown): void;
}

/** Each worker holds a few hundred megabytes while it decodes. */
const MAX_DEFAULT_THREADS = 4;
/** A new worker needs a second core for its compiler. So, by default, batches take half the cores until they have run this long. */
const WARM_UP_MS = 5000;
/** A cancelled task may finish within this time, which spares its worker a cold start. */
const CANCEL_GRACE_MS = 700;

export class Pool {
  readonly threads: number;
  readonly #firstThreads: number;
  readonly #general: Thread[];
  readonly #reserved: Thread[];
  readonly #running = new Map<Thread, Task>();
  #queue: Task[] = [];
  #closed = false;
  #workedMs = 0;

  constructor(options: PoolOptions = {}) {
    this.threads = options.threads ?? Math.min(availableParallelism(), MAX_DEFAULT_THREADS);
    this.#firstThreads = options.threads ?? Math.min(this.threads, Math.ceil(availableParallelism() / 2));
    const thread = (): Thread =>
      new Thread({
        workerUrl: options.workerUrl ?? WORKER_URL,
        timeoutMs: options.timeoutMs ?? 300_000,
        heapMb: options.heapMb ?? 1024,
      });
    this.#general = Array.from({ length: this.threads }, thread);
    this.#reserved = options.reserve ? [thread()] : [];
  }

  /** Starts the workers ahead of their first tasks. */
  warm(group: TaskGroup): void {
    if (this.#closed) return;
    for (const thread of [...this.#general.slice(0, this.#batchThreads), ...this.#reserved])
      thread.warm(group);
  }

  run<G extends TaskGroup, N extends TaskName<G>>(
    group: G,
    name: N,
    request: TaskRequest<G, N>,
    options: RunOptions = {},
  ): Promise<TaskResult<G, N>> {
    const { signal } = options;
    if (this.#closed || signal?.aborted) return Promise.reject(new CancelledError());
    const { promise, resolve, reject } = Promise.withResolvers<unknown>();
    const task: Task = { ...options, message: { group, name, request }, resolve, reject };
    const cancel = (): void => this.#cancel(task);
    signal?.addEventListener('abort', cancel);
    void options.hurried?.then(() => {
      task.background = false;
      this.#dispatch();
    });
    this.#queue.push(task);
    this.#dispatch();
    return promise.finally(() => signal?.removeEventListener('abort', cancel)) as Promise<TaskResult<G, N>>;
  }

  async close(): Promise<void> {
    this.#closed = true;
    for (const task of this.#queue.splice(0)) task.reject(new CancelledError());
    await Promise.all(
      [...this.#general, ...this.#reserved].map((thread) => thread.stop(new CancelledError())),
    );
  }

  get #batchThreads(): number {
    return this.#workedMs < WARM_UP_MS ? this.#firstThreads : this.threads;
  }

  #cancel(task: Task): void {
    task.reject(new CancelledError());
    this.#queue = this.#queue.filter((queued) => queued !== task);
    for (const [thread, running] of this.#running) {
      if (running !== task) continue;
      const stop = (): unknown => this.#running.get(thread) === task && thread.stop(new CancelledError());
      setTimeout(stop, CANCEL_GRACE_MS).unref();
    }
  }

  #dispatch(): void {
    const wanted = this.#queue.filter((task) => !task.background);
    const order = [
      // The scan that the user stepped to last is the one on screen.
      ...wanted.filter((task) => task.affinity).reverse(),
      ...wanted.filter((task) => !task.affinity),
      ...this.#queue.filter((task) => task.background).slice(0, this.threads),
    ];
    for (const task of order) {
      const thread = this.#threadFor(task);
      if (!thread) continue;
      this.#queue.splice(this.#queue.indexOf(task), 1);
      this.#running.set(thread, task);
      void this.#execute(thread, task);
    }
  }

  async #execute(thread: Thread, task: Task): Promise<void> {
    // A worker that cannot even start throws at once; the dispatch loop must not see that.
    const start = async (): Promise<unknown> => thread.run(task.message, task.affinity, task.transfer);
    const startMs = performance.now();
    await start().then(task.resolve, task.reject);
    this.#workedMs += performance.now() - startMs;
    this.#running.delete(thread);
    this.#dispatch();
  }

  #threadFor({ background, affinity }: Task): Thread | undefined {
    const rivals = [...this.#running.values()].filter((task) => background || !task.background);
    if (rivals.length >= (background ? this.#batchThreads : this.threads)) return undefined;
    if (affinity && rivals.some((task) => task.affinity === affinity)) return undefined;
    const reserved = background ? [] : this.#reserved;
    // What the user is looking at goes to the reserve first, where no batch will evict it.
    const order = affinity ? [...reserved, ...this.#general] : [...this.#general, ...reserved];
    const idle = order.filter((thread) => !this.#running.has(thread));
    return idle.find((thread) => affinity && thread.affinities.includes(affinity)) ?? idle.at(0);
  }
}
