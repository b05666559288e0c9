// Habits. The library keeps them, since a browser's storage is lost whenever the host's port changes.

import { MediaQuery } from 'svelte/reactivity';
import { PALETTES } from '../../src-core/display/colour-choice.ts';
import type { Breaks, EditableScale, PaletteName } from '../../src-core/display/colour-choice.ts';
import type { AdjustMethod, GaugeChoices } from '../../src-core/model/adjustment.ts';
import type { TimeWindow } from '../../src-core/model/totals.ts';
import { api } from '../api/client.ts';

export const VIEWS = { scan: 'Scan', totals: 'Totals', compare: 'Compare', check: 'Check' } as const;
export type View = keyof typeof VIEWS;

export const preferences = $state({
  theme: 'system' as 'system' | 'light' | 'dark',
  rainUnit: 'mm' as 'mm' | 'in',
  clock: 'utc' as 'utc' | 'local',
  palette: 'standard' as PaletteName,
  breaks: {} as Partial<Record<EditableScale, Breaks>>,
  /** Kept while other classes are tried. */
  lastOwnBreaks: {} as Partial<Record<EditableScale, number[]>>,
  view: 'scan' as View,
  stormId: 0,
  towns: true,
  boundaries: true,
  rings: true,
  places: true,
  windArrows: false,
  driftArrows: false,
  /** Overlays and tile sets that are switched off. */
  hiddenAttachments: [] as string[],
  /** The storms of an earlier release, until their owner has answered the offer of the new corrections. */
  earlierStorms: [] as number[],
  windowByStorm: {} as Record<number, TimeWindow | null>,
  /** The attachment of gauges that goes with each storm. */
  gaugesByStorm: {} as Record<number, string>,
  /** And that of return periods. */
  tableByStorm: {} as Record<number, string>,
  /** The user's thresholds, by duration in minutes. */
  thresholdsMm: {} as Record<number, number>,
  /** Both by storm and attachment of gauges. */
  gaugeChoices: {} as Record<string, GaugeChoices>,
  adjustByGauges: {} as Record<string, AdjustMethod | undefined>,
});

const systemIsDark = new MediaQuery('prefers-color-scheme: dark');

export function isDark(): boolean {
  return preferences.theme === 'system' ? systemIsDark.current : preferences.theme === 'dark';
}

export async function loadPreferences(onunsaved: (error: unknown) => void): Promise<void> {
  // The library's first poll reports a host that does not answer.
  const stored = await api.getPreferences().catch(() => null);
  if (!stored) return;
  for (const [key, initial] of Object.entries(preferences)) {
    if (stored[key] !== null && typeof stored[key] === typeof initial)
      Object.assign(preferences, { [key]: stored[key] });
  }
  if (!Object.hasOwn(VIEWS, preferences.view)) preferences.view = 'scan';
  if (!PALETTES.includes(preferences.palette)) preferences.palette = 'standard';
  let saved = Promise.resolve();
  $effect.root(() => {
    $effect(() => {
      const snapshot = $state.snapshot(preferences);
      // In turn, so that the last change wins.
      saved = saved.then(() => api.setPreferences(snapshot)).catch(onunsaved);
    });
  });
}
