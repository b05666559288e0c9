// What explains a mosaic's scan: at each place, that of the radar which counts most there.

import type { Correction, FallTrace } from '../../../src-core/model/correction.ts';
import type { Field, LatLon } from '../../../src-core/model/grid.ts';
import type { ScanProduct } from '../../../src-core/model/products.ts';
import type { Arrow } from '../../api/contract.ts';
import type { Context } from '../context.ts';
import type { Recipe } from '../recipe.ts';
import { eachRadar } from './blender.ts';
import type { MosaicRef } from './mosaic-refs.ts';

export async function mosaicLayers(
  { pool, corrections }: Context,
  ref: MosaicRef,
  { grid, leadRadar, timeMs }: Correction,
  products: ScanProduct[],
): Promise<Partial<Record<ScanProduct, Field>>> {
  const radars = await eachRadar(await corrections.blender.inputs(ref, {}), (inputs) =>
    pool.run('mosaics', 'layers', { inputs, grid, timeMs, products }),
  );
  return Object.fromEntries(
    products.map((product, index) => [
      product,
      leadRadar?.map((lead, cell) => radars[lead - 1]?.[index]?.[cell] ?? NaN),
    ]),
  );
}

async function leadsAt(
  { pool, corrections }: Context,
  recipe: Recipe,
  ref: MosaicRef,
  places: LatLon[],
): Promise<number[]> {
  return pool.run('mosaics', 'leadsAt', { correction: await corrections.packed(recipe, ref.id), places });
}

export async function mosaicArrows(context: Context, recipe: Recipe, ref: MosaicRef): Promise<Arrow[]> {
  const radars = await eachRadar(await context.corrections.blender.inputs(ref, {}), (inputs) =>
    context.pool.run('scans', 'arrows', inputs),
  );
  const all = radars.flatMap((arrows, radar) => (arrows ?? []).map((arrow) => ({ arrow, radar })));
  const leads = await leadsAt(
    context,
    recipe,
    ref,
    all.map(({ arrow }) => arrow),
  );
  return all.filter(({ radar }, index) => leads[index] === radar).map(({ arrow }) => arrow);
}

export async function mosaicTrace(
  context: Context,
  recipe: Recipe,
  ref: MosaicRef,
  at: LatLon,
): Promise<FallTrace | null> {
  const [lead] = await leadsAt(context, recipe, ref, [at]);
  const inputs = (await context.corrections.blender.inputs(ref, {}))[lead];
  return inputs ? context.pool.run('scans', 'trace', { ...inputs, at }) : null;
}
