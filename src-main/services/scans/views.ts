// A scan's tilts and cross-sections.

import { InputError } from '../../../src-core/model/errors.ts';
import type { Grid } from '../../../src-core/model/grid.ts';
import { radarName } from '../../../src-core/model/mosaic.ts';
import type { ScanProduct } from '../../../src-core/model/products.ts';
import type { Section, SectionChoices } from '../../../src-core/model/section.ts';
import { TILT_MOMENTS } from '../../../src-core/model/tilts.ts';
import type { Tilt } from '../../../src-core/model/tilts.ts';
import type { TiltLayer } from '../../../src-core/rain/tilt-layer.ts';
import { unpack } from '../../library/packing.ts';
import type { Context } from '../context.ts';
import { isMosaicRef } from '../mosaics/mosaic-refs.ts';
import type { Recipe } from '../recipe.ts';
import type { ScanRef } from './scan-refs.ts';

/** One tilt of each moment is stored for this many scans, so that a loop of it plays smoothly. */
const TILTS_KEPT = 72;

/** Null where the product is not one sweep's. Reflectivity with no tilt named is that of the rain's own beams. */
export async function tiltOf(
  { library, pool, corrections }: Context,
  recipe: Recipe,
  ref: ScanRef,
  { product, tilt, grid }: { product: ScanProduct; tilt?: Tilt; grid: Grid },
): Promise<TiltLayer | null> {
  const moment = TILT_MOMENTS[product];
  if (!moment || (moment === 'reflectivity' && !tilt)) return null;
  if (recipe.storm.members || recipe.storm.gridded) {
    // Velocity also has a map that is of no one sweep.
    if (!tilt && moment === 'velocity') return null;
    throw new InputError(
      recipe.storm.members
        ? 'A mosaic has no tilts of its own; map one of its radars'
        : `${library.scans.get(ref.id).files[0]}: a grid has no tilts; they are in the radar's own volumes`,
    );
  }
  const [keyed, kind] = [{ ...ref, key: `${ref.key} ${JSON.stringify(tilt)}` }, `tilt ${product}`];
  const stored = library.results.data(corrections.address(recipe, keyed, kind));
  if (stored) return unpack<TiltLayer>(stored);
  const scan = corrections.evidence.scanFiles(library.scans.source(ref.id), {});
  const request = { scan, settings: recipe.settings, grid, moment, tilt };
  const data = await pool.run('views', 'tilt', request, { affinity: ref.content });
  if (data) corrections.store(recipe, keyed, { data, keep: TILTS_KEPT }, kind);
  return data && unpack<TiltLayer>(data);
}

/** Of a mosaic: through the radar that counts most at the line's middle. The one in the heaviest rain suggests a line. */
export async function sectionOf(
  context: Context,
  recipe: Recipe,
  ref: ScanRef,
  choices: SectionChoices,
): Promise<Section> {
  const { pool, corrections } = context;
  const urgency = { affinity: ref.content };
  if (!isMosaicRef(ref))
    return pool.run(
      'views',
      'section',
      { ...(await corrections.scanInputs(recipe, ref, {})), ...choices },
      urgency,
    );

  const correction = await corrections.packed(recipe, ref.id);
  const lead = await pool.run('views', 'leadRadar', { correction, line: choices.line });
  const inputs = (await corrections.blender.inputs(ref, {}))[lead];
  if (!inputs) throw new InputError('No radar of this mosaic covers the middle of the line');
  const section = await pool.run('views', 'section', { ...inputs, ...choices }, urgency);
  if (!choices.line) return sectionOf(context, recipe, ref, { ...choices, line: section.line });
  section.assumptions.unshift(
    `This is one radar's view, at its own time: ${radarName(section.site)} counts most in this part of the mosaic.`,
  );
  return section;
}
