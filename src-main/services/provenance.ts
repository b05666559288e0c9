import { METHOD_VERSION } from '../../src-core/dependencies.ts';
import type { Timed } from '../../src-core/model/scan.ts';
import type { SettingsText } from '../../src-core/model/settings.ts';
import type { TimeWindow } from '../../src-core/model/totals.ts';
import { overlap, periodOf } from '../../src-core/totals/timeline.ts';
import type { Selection } from '../api/contract.ts';
import { namedAttachments } from './attachments/source.ts';
import type { Context } from './context.ts';
import { recipeFor, recipeForScan } from './recipe.ts';

export interface Provenance {
  inputs: { name: string; sha256: string }[];
  /** With the defaults spelt out, and attachments by name. */
  settings: SettingsText;
  methodVersion: number;
}

/** Those that reach into the window, and the one beyond each end that rain is interpolated towards. */
export function spanning<T extends Timed>(byTime: T[], window?: TimeWindow): T[] {
  if (!window) return byTime;
  const first = byTime.findLastIndex(({ timeMs }) => timeMs <= window.fromMs);
  const last = byTime.findIndex(({ timeMs }) => timeMs >= window.toMs);
  const reaching = byTime.filter((scan, index) =>
    scan.periodMs ? overlap(periodOf(scan), window) : index >= first && (last < 0 || index <= last),
  );
  // The nearest then show what time the scans do span.
  return reaching.length > 0 ? reaching : byTime.slice(Math.max(first, 0), last < 0 ? undefined : last + 1);
}

/** What went into a scan's correction or a selection's totals: neighbouring scans and attachments too. */
export function provenance(
  { library, corrections }: Context,
  of: { scanId: number } | Selection,
): Provenance {
  const ofScan = 'scanId' in of;
  const recipe = ofScan
    ? recipeForScan(library, of.scanId)
    : recipeFor(library, of.stormId, { method: of.method });
  const { closing } = recipe.storm;
  const scanIds = ofScan
    ? [of.scanId]
    : spanning([...library.scans.entries(of.stormId), ...(closing ? [closing] : [])], of.window).map(
        ({ id }) => id,
      );
  const gauges = !ofScan && of.adjustTo ? (library.attachments.find(of.adjustTo)?.files ?? []) : [];
  const names = namedAttachments(recipe.settings).map(({ key, id }) => [
    key,
    library.attachments.find(id)?.name ?? id,
  ]);
  return {
    inputs: [...corrections.inputFiles(recipe, scanIds), ...gauges].map(({ name, sha256 }) => ({
      name,
      sha256,
    })),
    settings: { ...recipe.text, ...Object.fromEntries(names) },
    methodVersion: METHOD_VERSION,
  };
}
