import type { Urgency } from '../../jobs/pool.ts';
import type { Context } from '../context.ts';

/** One request under way, with its progress. */
export interface Work extends Context {
  /** Adds steps to the job, and says how urgently to run them. */
  expect(steps: number): Urgency;
  advance(): void;
  urgent: Urgency;
}

/** More steps than this are a batch, which lets clicks go first. */
const BATCH_STEPS = 12;

/** Shows as a job, which can be cancelled. */
export function asJob<T>(context: Context, label: string, run: (work: Work) => Promise<T>): Promise<T> {
  return context.jobs.run(label, 1, ({ signal, advance, update }) => {
    let total = 1;
    const expect = (steps: number): Urgency => {
      update({ total: (total += steps) });
      return { signal, background: steps > BATCH_STEPS };
    };
    return run({ ...context, expect, advance: () => advance(), urgent: { signal } });
  });
}
