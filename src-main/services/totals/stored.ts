import { SharedWork } from '../../jobs/shared-work.ts';
import type { NewResult } from '../../library/results.ts';
import { keyOf } from './plan.ts';
import type { Plan } from './plan.ts';
import type { Work } from './work.ts';

/** How many windows other than the whole storm are kept, by kind of result. */
const WINDOWS_KEPT = { accumulation: 16, extremes: 4, quality: 4, 'gauge-check': 8, 'gauge-evidence': 0 };

const underWay = new SharedWork<unknown>();

/**
 * The plan's result of this kind: from the library, or else computed and stored. `subject` is whatever
 * else it depends on.
 */
export async function storedResult<Result extends { meta: object; data?: Uint8Array }>(
  { library, corrections, urgent }: Work,
  plan: Plan,
  kind: keyof typeof WINDOWS_KEPT,
  compute: () => Promise<Result>,
  subject = '',
): Promise<Result> {
  const { recipe, basis, window } = plan;
  const slot = `${basis.id} ${subject}`.trim();
  const address: NewResult = {
    stormId: recipe.storm.id,
    key: keyOf(plan, plan.all, window, subject),
    basis,
    ...(plan.isWholeStorm
      ? { kind, slot }
      : {
          kind: `window-${kind}`,
          slot: `${slot} ${window.fromMs} ${window.toMs}`,
          keep: WINDOWS_KEPT[kind],
        }),
  };
  // In this order, a result that another process evicts between the two reads is simply absent.
  const [data, meta] = [library.results.data(address), library.results.meta<object>(address)];
  if (meta) return { meta, data } as Result;
  const computeAndStore = async (): Promise<Result> => {
    const result = await compute();
    const inputs = corrections.inputs(
      recipe,
      plan.used.map(({ id }) => id),
    );
    library.results.put({ ...address, ...result, inputs });
    return result;
  };
  return underWay.run(`${kind} ${address.key}`, urgent, computeAndStore) as Promise<Result>;
}
