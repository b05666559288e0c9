// Rain that has no wind is laid straight down. The window shows that beside the map; a script would not
// see it, so the command line refuses.

import type { CorrectionReport } from '../../src-core/model/correction.ts';
import { InputError } from '../../src-core/model/errors.ts';
import { scansUsed } from '../../src-core/totals/timeline.ts';
import type { Selection } from '../api/contract.ts';
import type { Context } from '../services/context.ts';
import type { Recipe } from '../services/recipe.ts';

export function hasRain(report: CorrectionReport): boolean {
  return report.budget.aloftM3H > 0;
}

/** The pipeline's own refusal, which names the options, under the name of the scan's file. */
async function refuse(
  { pool, corrections, library }: Context,
  recipe: Recipe,
  scanId: number,
): Promise<void> {
  const observed = await corrections.scanInputs(recipe, corrections.ref(recipe, scanId), {});
  await pool.run('scans', 'correct', { ...observed, withoutWind: 'fail' }).catch((error: Error) => {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(`${library.scans.get(scanId).files[0]}: ${error.message}`);
  });
}

/** Some of the scans may lack wind, but not every one with rain. The first nearly always settles it. */
async function requireAnyCorrected(context: Context, recipe: Recipe, scanIds: number[]): Promise<void> {
  if (recipe.settings.method === 'none') return;
  let uncorrectedId: number | undefined;
  for (const id of scanIds) {
    await context.corrections.ensure(recipe, [id]);
    const report = context.corrections.report(recipe, id);
    if (!report || !hasRain(report)) continue;
    if (report.corrected) return;
    uncorrectedId ??= id;
  }
  if (uncorrectedId !== undefined) await refuse(context, recipe, uncorrectedId);
}

export async function requireCorrectedScan(context: Context, scanId: number): Promise<void> {
  const { recipeForScan } = await import('../services/recipe.ts');
  await requireAnyCorrected(context, recipeForScan(context.library, scanId), [scanId]);
}

export async function requireCorrectedTotal(
  context: Context,
  { stormId, method, window }: Selection,
): Promise<void> {
  const { recipeFor } = await import('../services/recipe.ts');
  const recipe = recipeFor(context.library, stormId, { method });
  const scans = context.corrections.list(recipe);
  const used = window ? scansUsed(scans, window, recipe.settings.maxGap) : scans;
  // With one scan of a moment there is no total, whatever the wind, and the totals say so.
  if (used.length > 1 || used[0]?.periodMs)
    await requireAnyCorrected(
      context,
      recipe,
      used.map(({ id }) => id),
    );
}
