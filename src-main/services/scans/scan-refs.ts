// Which other scans each scan's correction rests on, and so its key.

import { hourOf, neighbourIndices, seriesIndices } from '../../../src-core/dependencies.ts';
import { digest } from '../../library/digest.ts';
import type { ScanEntry } from '../../library/scans.ts';
import type { Recipe } from '../recipe.ts';

/** The scans that one hour's knowledge is learned from. */
export interface Series {
  hour: number;
  scans: ScanEntry[];
  key: string;
}

/** A scan under a recipe. */
export interface ScanRef extends ScanEntry {
  neighbours: ScanEntry[];
  /** Null for a grid, whose producer has done the learning. */
  series: Series | null;
  /** Changes exactly when its correction would: with its files, those others', the settings or the method. */
  key: string;
}

const contentsOf = (scans: ScanEntry[]): string[] => scans.map(({ content }) => content);

/** `entries` are by time, and reach as far as the scans asked for depend on. */
export function refsAmong(recipe: Recipe, entries: ScanEntry[]): (index: number) => ScanRef {
  const timesMs = entries.map(({ timeMs }) => timeMs);
  let series: Series | null = null;
  return (index) => {
    const hour = hourOf(timesMs[index]);
    if (!recipe.storm.gridded && series?.hour !== hour) {
      const scans = seriesIndices(timesMs, index).map((at) => entries[at]);
      series = { hour, scans, key: digest(recipe.bases.analysis.id, hour, contentsOf(scans)) };
    }
    const neighbours = neighbourIndices(timesMs, index).map((at) => entries[at]);
    const key = digest(recipe.correctionKey, contentsOf([entries[index], ...neighbours]), series?.key);
    return { ...entries[index], neighbours, series, key };
  };
}
