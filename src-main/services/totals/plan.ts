import type { Settings, SettingsText } from '../../../src-core/model/settings.ts';
import type { TimeWindow } from '../../../src-core/model/totals.ts';
import { withoutOverlaps } from '../../../src-core/totals/periods.ts';
import { overlap, resolveWindow, scansUsed } from '../../../src-core/totals/timeline.ts';
import type { Selection } from '../../api/contract.ts';
import { digest } from '../../library/digest.ts';
import type { Basis } from '../../library/results.ts';
import type { Context } from '../context.ts';
import { basisOf, recipeFor } from '../recipe.ts';
import type { Recipe } from '../recipe.ts';
import type { ScanRef } from '../scans/scan-refs.ts';

/** Raise it whenever the same corrections would give other totals, or a stored result changes its form. */
const TOTALS_VERSION = 2;

/** A selection, tied to the storm's scans and settings as they were when it was asked for. */
export interface Plan {
  recipe: Recipe;
  settings: Settings;
  basis: Basis;
  /** All the storm's, by time. */
  all: ScanRef[];
  /** Those of them that count no rain twice, chosen to suit the window. */
  scans: ScanRef[];
  window: TimeWindow;
  /** The part of the window between the first scan and the last. */
  scanned: TimeWindow;
  isWholeStorm: boolean;
  /** The scans that the window's total rests on. */
  used: ScanRef[];
}

export function planFor(context: Context, selection: Selection, overrides: SettingsText = {}): Plan {
  const recipe = recipeFor(context.library, selection.stormId, { method: selection.method, ...overrides });
  const all = context.corrections.list(recipe);
  if (recipe.storm.closing) all.push(context.corrections.ref(recipe, recipe.storm.closing.id));
  return withWindow({ recipe, settings: recipe.settings, basis: basisOf(recipe), all }, selection.window);
}

export function withWindow(
  storm: Pick<Plan, 'recipe' | 'settings' | 'basis' | 'all'>,
  asked?: TimeWindow,
): Plan {
  const [whole, window] = [resolveWindow(storm.all), resolveWindow(storm.all, asked)];
  const scans = withoutOverlaps(storm.all, window);
  return {
    ...storm,
    scans,
    window,
    scanned: overlap(window, whole) as TimeWindow,
    isWholeStorm: window.fromMs === whole.fromMs && window.toMs === whole.toMs,
    used: scansUsed(scans, window, storm.settings.maxGap),
  };
}

/** Changes with the settings, with any of these scans' corrections, and with the rest. */
export function keyOf(plan: Plan, scans: readonly ScanRef[], ...rest: unknown[]): string {
  return digest(
    TOTALS_VERSION,
    plan.basis.id,
    scans.map(({ timeMs, periodMs, key }) => [timeMs, periodMs, key]),
    rest,
  );
}
