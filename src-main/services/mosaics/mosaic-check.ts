import { InputError } from '../../../src-core/model/errors.ts';
import type { MosaicCheck } from '../../../src-core/model/mosaic.ts';
import type { Overlap } from '../../../src-core/mosaic/calibration.ts';
import type { Trial } from '../../../src-core/mosaic/two-radar.ts';
import type { Selection } from '../../api/contract.ts';
import { inOrder } from '../../jobs/in-order.ts';
import type { Urgency } from '../../jobs/pool.ts';
import type { Context } from '../context.ts';
import { recipeFor } from '../recipe.ts';
import type { Recipe } from '../recipe.ts';
import { eachRadar } from './blender.ts';
import { mosaicRefs } from './mosaic-refs.ts';
import type { MosaicRef } from './mosaic-refs.ts';

async function trialsAt(
  context: Context,
  recipe: Recipe,
  scan: MosaicRef,
  urgency: Urgency,
): Promise<Trial[]> {
  const { library, pool, corrections } = context;
  const ref = { ...scan, key: scan.partsKey };
  const stored = library.results.meta<Trial[]>(corrections.address(recipe, ref, 'two-radar'));
  if (stored) return stored;
  const views = await eachRadar(await corrections.blender.inputs(ref, urgency), (inputs) =>
    pool.run('mosaics', 'view', { inputs, timeMs: ref.timeMs }, urgency),
  );
  const trials = await pool.run('mosaics', 'trials', views, urgency);
  corrections.store(recipe, ref, { meta: trials }, 'two-radar');
  return trials;
}

/** The two-radar check, and the radars' relative calibration. Neither depends on their being levelled. */
export async function checkMosaic(
  context: Context,
  { stormId, window }: Pick<Selection, 'stormId' | 'window'>,
): Promise<MosaicCheck> {
  const { library, pool, jobs, corrections } = context;
  const recipe = recipeFor(library, stormId, { levelRadars: 'off' });
  if (!recipe.storm.members) throw new InputError(`"${recipe.storm.name}" is not a mosaic`);
  const all = mosaicRefs(library, recipe);
  const refs = all.filter(({ timeMs }) => !window || (timeMs >= window.fromMs && timeMs <= window.toMs));
  const [trials, overlaps]: [Trial[][], Overlap[][]] = [[], []];
  await jobs.run(`Checking ${recipe.storm.name}`, refs.length, ({ signal, advance }) =>
    inOrder(refs, 2, async (ref, index) => {
      const urgency = { background: true, signal };
      overlaps[index] = await corrections.blender.overlaps(recipe, [ref], urgency);
      trials[index] = await trialsAt(context, recipe, ref, urgency);
      advance();
    }),
  );
  const found = { trials: trials.flat(), overlaps: overlaps.flat() };
  return pool.run('mosaics', 'summarise', { ...found, sites: all[0].sites, exponent: recipe.settings.zr.b });
}
