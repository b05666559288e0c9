import { Worker } from 'node:worker_threads';
import { fromFault, WorkerLostError } from './messages.ts';
import type { Reply, TaskMessage } from './messages.ts';

export interface ThreadOptions {
  workerUrl: URL;
  /** A task that takes longer has hung. */
  timeoutMs: number;
  heapMb: number;
}

const REMEMBERED_AFFINITIES = 2;
/** Left to itself, V8 grows this to 130 MB a worker over a long import. */
const YOUNG_HEAP_MB = 24;

/** One place in the pool. Its worker starts when needed, and again after it has been lost. */
export class Thread {
  /** What its latest tasks left in the worker's caches. */
  affinities: string[] = [];
  readonly #options: ThreadOptions;
  #worker: Worker | null = null;
  #settle: ((outcome: Reply | Error) => void) | null = null;

  constructor(options: ThreadOptions) {
    this.#options = options;
  }

  /** Starts the worker, and has it load a group while nothing waits on it. */
  warm(group: string): void {
    this.#start().postMessage({ group, name: null } satisfies TaskMessage);
  }

  run(message: TaskMessage, affinity?: string, transfer?: ArrayBuffer[]): Promise<unknown> {
    const worker = this.#start();
    if (affinity)
      this.affinities = [...new Set([affinity, ...this.affinities])].slice(0, REMEMBERED_AFFINITIES);
    return new Promise((resolve, reject) => {
      worker.postMessage(message, transfer);
      const seconds = this.#options.timeoutMs / 1000;
      // The timer also keeps the process alive while a task runs; an idle worker does not.
      const watchdog = setTimeout(
        () =>
          void this.stop(new WorkerLostError(`the work was stopped after ${seconds} s without an answer`)),
        this.#options.timeoutMs,
      );
      this.#settle = (outcome) => {
        clearTimeout(watchdog);
        this.#settle = null;
        if (outcome instanceof Error) reject(outcome);
        else if ('value' in outcome) resolve(outcome.value);
        else {
          // An unforeseen fault may have left a WebAssembly heap or a cache in any state.
          if (!outcome.fault.input) void this.stop(new Error(outcome.fault.message));
          reject(fromFault(outcome.fault));
        }
      };
    });
  }

  /** Ends the worker; its task, if any, fails with `reason`. */
  async stop(reason: Error): Promise<void> {
    const worker = this.#worker;
    this.#worker = null;
    this.affinities = [];
    this.#settle?.(reason);
    await worker?.terminate();
  }

  #start(): Worker {
    if (this.#worker) return this.#worker;
    const worker = new Worker(this.#options.workerUrl, {
      // Flags such as --input-type suit only the main thread.
      execArgv: [],
      // The geotiff package fails to load in a thread that has none.
      workerData: {},
      resourceLimits: {
        maxOldGenerationSizeMb: this.#options.heapMb,
        maxYoungGenerationSizeMb: YOUNG_HEAP_MB,
      },
    });
    const lose = (cause: string): void => {
      if (this.#worker === worker) void this.stop(new WorkerLostError(cause));
    };
    worker.on('message', (reply: Reply) => this.#worker === worker && this.#settle?.(reply));
    worker.on('messageerror', (error) => lose(`the result could not be received (${error.message})`));
    worker.on('error', (error: NodeJS.ErrnoException) =>
      lose(
        error.code === 'ERR_WORKER_OUT_OF_MEMORY'
          ? 'the work ran out of memory'
          : `the work stopped unexpectedly (${error.message})`,
      ),
    );
    worker.on('exit', () => lose('the work stopped unexpectedly'));
    worker.unref();
    return (this.#worker = worker);
  }
}
