import type { Context } from '../context.ts';
import { recipeForScan } from '../recipe.ts';

/** Longer than a frame of playback. */
const LINGER_MS = 1200;

/**
 * A stored correction is shown without any worker, so a click or a change of settings would have to
 * start by decoding the scan. This does that beforehand, once the user has stopped on it.
 */
export function prefetcher({ library, pool, jobs, corrections }: Context): (scanId: number) => void {
  let timer: NodeJS.Timeout | undefined;
  const prefetch = async (scanId: number): Promise<void> => {
    if (jobs.list().some(({ state }) => state === 'running')) return;
    const recipe = recipeForScan(library, scanId);
    const ref = corrections.ref(recipe, scanId);
    await pool.run('scans', 'prepare', await corrections.scanInputs(recipe, ref, {}), {
      affinity: ref.content,
    });
  };
  return (scanId) => {
    clearTimeout(timer);
    // Any fault will meet the request that needs the scan, and be shown then.
    timer = setTimeout(() => prefetch(scanId).catch(() => undefined), LINGER_MS).unref();
  };
}
