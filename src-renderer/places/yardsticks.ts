import type { Yardsticks } from '../../src-core/model/review.ts';
import { library } from '../state/library.svelte.ts';
import { preferences } from '../state/preferences.svelte.ts';

/** Thresholds serve the whole library. A table holds for one area, so each storm names its own. */
export function yardsticksOf(stormId: number): Yardsticks {
  return {
    table: library.attachments.find(({ id }) => id === preferences.tableByStorm[stormId])?.id,
    thresholds: Object.entries(preferences.thresholdsMm).map(([minutes, depthMm]) => ({
      minutes: Number(minutes),
      depthMm,
    })),
  };
}
