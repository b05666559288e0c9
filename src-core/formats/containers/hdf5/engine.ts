import type { ready } from 'h5wasm';

/** The HDF5 library, compiled to WebAssembly, with a file system in its own memory. */
export type Engine = Awaited<typeof ready>;

/** WebAssembly memory never shrinks, so an engine that a large file has swollen is let go. */
const MAX_KEPT_HEAP_BYTES = 256 * 1024 ** 2;
const MAX_HARMLESS_ERRORS = 1000;

let harmlessErrors = 0;
let current: Promise<Engine> | undefined;
const discarded = new WeakSet<Engine>();

async function startEngine(): Promise<Engine> {
  // The package's entry point makes one instance for good; only its factory can make another.
  // @ts-expect-error The factory ships without types beside it.
  const factory = await import('../../../../node_modules/h5wasm/dist/esm/hdf5_util.js');
  const silence = (): void => undefined;
  const engine: Engine = await factory.default({ noInitialRun: true, print: silence, printErr: silence });
  // Without this, a damaged chunk comes back as a full-size array of garbage.
  engine.activate_throwing_error_handler();
  return engine;
}

/** An error unwinds the library without its clean-up, so that instance is never used again. */
export function discardEngine(engine: Engine): void {
  if (discarded.has(engine)) return;
  discarded.add(engine);
  current = undefined;
}

/** Counts an error that left nothing open. Each still leaks a little of the stack. */
export function wearEngine(engine: Engine): void {
  if (++harmlessErrors % MAX_HARMLESS_ERRORS === 0) discardEngine(engine);
}

/** Runs `work`, which must be synchronous, on a sound engine. The first call loads the library. */
export async function withEngine<T>(work: (engine: Engine) => T): Promise<T> {
  let engine: Engine;
  do engine = await (current ??= startEngine());
  while (discarded.has(engine));
  try {
    return work(engine);
  } finally {
    if (engine.HEAPU8.length > MAX_KEPT_HEAP_BYTES) discardEngine(engine);
  }
}
