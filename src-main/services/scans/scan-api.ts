import type { Correction, LowerSweepCheck } from '../../../src-core/model/correction.ts';
import { InputError } from '../../../src-core/model/errors.ts';
import type { Field } from '../../../src-core/model/grid.ts';
import type { ScanProduct } from '../../../src-core/model/products.ts';
import type { ShownTilt, Tilt } from '../../../src-core/model/tilts.ts';
import { fromCorrection } from '../../../src-core/rain/rate-products.ts';
import { gapsBetween } from '../../../src-core/totals/timeline.ts';
import type { Arrow, ScanApi, StoredScan } from '../../api/contract.ts';
import { inOrder } from '../../jobs/in-order.ts';
import type { Urgency } from '../../jobs/pool.ts';
import { pack, unpack } from '../../library/packing.ts';
import { endsBatch } from '../../library/storage-fault.ts';
import type { Context } from '../context.ts';
import { checkMosaic } from '../mosaics/mosaic-check.ts';
import { isMosaicRef } from '../mosaics/mosaic-refs.ts';
import { mosaicArrows, mosaicLayers, mosaicTrace } from '../mosaics/mosaic-views.ts';
import { recipeFor, recipeForScan } from '../recipe.ts';
import type { Recipe } from '../recipe.ts';
import type { Backlog } from './backlog.ts';
import type { ScanRef } from './scan-refs.ts';
import { sectionOf, tiltOf } from './views.ts';

type Layers = Partial<Record<ScanProduct, Field>>;
type Tilts = Partial<Record<ScanProduct, ShownTilt>>;

/** Layers that need the scan itself are stored for this many scans each, so that a loop of them plays smoothly. */
const EXTRA_LAYERS_KEPT = 72;
const FROM_RATE =
  'These dBZ are the rain rate turned back, so they stop at the hail cap. The product "reflectivity" is as measured.';
const AS_MEASURED =
  "A tilt shows the file's own gates, with no quality control, cap, unfolding or change of sign. The other notes concern the rain.";
const NO_RATES = { meanRateMmH: null, maxRateMmH: null };

function locate({ library, corrections }: Context, scanId: number): { recipe: Recipe; ref: ScanRef } {
  const recipe = recipeForScan(library, scanId);
  return { recipe, ref: corrections.ref(recipe, scanId) };
}

/** The products that a stored correction holds come from it; a worker makes the rest. */
async function layersOf(
  context: Context,
  scanId: number,
  products: ScanProduct[],
  tilt?: Tilt,
): Promise<{ layers: Layers; tilts: Tilts; correction: Correction }> {
  const { library, pool, corrections } = context;
  const { recipe, ref } = locate(context, scanId);
  const correction = unpack<Correction>(await corrections.packed(recipe, scanId));
  const layers: Layers = {};
  const tilts: Tilts = {};
  for (const product of products) {
    const sweep = await tiltOf(context, recipe, ref, { product, tilt, grid: correction.grid });
    if (sweep) {
      [layers[product], tilts[product]] = [sweep.values, sweep.tilt];
      continue;
    }
    const stored = (): Uint8Array | null =>
      library.results.data(corrections.address(recipe, ref, `layer ${product}`));
    const field = fromCorrection(correction, product, recipe.settings) ?? stored();
    if (field) layers[product] = field instanceof Float32Array ? field : unpack<Field>(field);
  }
  const missing = products.filter((product) => !layers[product]);
  if (missing.length === 0) return { layers, tilts, correction };

  const made = isMosaicRef(ref)
    ? await mosaicLayers(context, ref, correction, missing)
    : await pool.run(
        'scans',
        'layers',
        { ...(await corrections.scanInputs(recipe, ref, {})), products: missing },
        { affinity: ref.content },
      );
  for (const [product, field] of Object.entries(made)) {
    if (!field) continue;
    corrections.store(recipe, ref, { data: pack(field), keep: EXTRA_LAYERS_KEPT }, `layer ${product}`);
  }
  return { layers: { ...layers, ...made }, tilts, correction };
}

async function lowerSweepOf(
  context: Context,
  recipe: Recipe,
  ref: ScanRef,
  urgency: Urgency,
): Promise<LowerSweepCheck> {
  const { library, pool, corrections } = context;
  const stored = library.results.meta<LowerSweepCheck>(corrections.address(recipe, ref, 'lower-sweep'));
  if (stored) return stored;
  const others = (ref.series?.scans ?? []).filter(({ id }) => id !== ref.id);
  const request = {
    ...(await corrections.scanInputs(recipe, ref, urgency)),
    others: await corrections.evidence.analyses(recipe, others, urgency),
  };
  const check = await pool.run('scans', 'lowerSweep', request, urgency);
  corrections.store(recipe, ref, { meta: check }, 'lower-sweep');
  return check;
}

/** A scan that cannot be checked is listed with the reason, and the check goes on. */
function unscored({ site, time }: StoredScan, error: unknown): LowerSweepCheck {
  if (endsBatch(error) || !(error instanceof InputError)) throw error;
  return { site: site.id, time, cells: 0, scores: null, reason: error.message, warnings: [] };
}

export function createScanApi(
  context: Context,
  backlog: Backlog,
  onView?: (scanId: number) => void,
): ScanApi {
  const { library, pool, jobs, corrections } = context;
  return {
    async timeline({ stormId, compute }) {
      const recipe = recipeFor(library, stormId);
      const refs = corrections.list(recipe);
      const rates = corrections.rates(recipe);
      if (compute)
        backlog.request(
          recipe,
          refs.filter(({ key }) => !rates.has(key)).map(({ id }) => id),
        );
      return {
        scans: refs.map(({ id, timeMs, key }) => ({ id, timeMs, ...(rates.get(key) ?? NO_RATES) })),
        gaps: gapsBetween(refs, recipe.settings.maxGap),
      };
    },

    async scanLayers({ scanId, products, tilt }) {
      const { layers, tilts, correction } = await layersOf(context, scanId, products, tilt);
      if (products.includes('quality')) correction.report.assumptions.push(correction.quality.basis);
      if (products.some((product) => product.endsWith('-dbz')))
        correction.report.assumptions.unshift(FROM_RATE);
      if (Object.keys(tilts).length > 0) correction.report.assumptions.unshift(AS_MEASURED);
      onView?.(scanId);
      return {
        grid: correction.grid,
        layers,
        tilts,
        report: correction.report,
        scan: library.scans.get(scanId),
      };
    },

    async scanWind({ scanId }) {
      const { recipe, ref } = locate(context, scanId);
      return pool.run('scans', 'wind', await corrections.scanInputs(recipe, ref, {}));
    },

    async scanLessons({ scanId }) {
      const { recipe, ref } = locate(context, scanId);
      if (!ref.series) return [];
      return pool.run('scans', 'lessons', await corrections.evidence.knowledge(recipe, ref.series, {}));
    },

    async scanArrows({ scanId }) {
      const { recipe, ref } = locate(context, scanId);
      const stored = library.results.meta<Arrow[]>(corrections.address(recipe, ref, 'arrows'));
      if (stored) return stored;
      const arrows = isMosaicRef(ref)
        ? await mosaicArrows(context, recipe, ref)
        : await pool.run('scans', 'arrows', await corrections.scanInputs(recipe, ref, {}), {
            affinity: ref.content,
          });
      corrections.store(recipe, ref, { meta: arrows }, 'arrows');
      return arrows;
    },

    async traceFall({ scanId, at }) {
      const { recipe, ref } = locate(context, scanId);
      if (isMosaicRef(ref)) return mosaicTrace(context, recipe, ref, at);
      return pool.run(
        'scans',
        'trace',
        { ...(await corrections.scanInputs(recipe, ref, {})), at },
        { affinity: ref.content },
      );
    },

    async scanSection({ scanId, line, asScanned }) {
      const { recipe, ref } = locate(context, scanId);
      return sectionOf(context, recipe, ref, { line, asScanned });
    },

    mosaicCheck: (request) => checkMosaic(context, request),

    async lowerSweepCheck({ stormId }) {
      // The check scores every method, whichever the storm uses.
      const recipe = recipeFor(library, stormId, { method: 'full' });
      if (recipe.storm.members)
        throw new InputError('A mosaic has no sweeps of its own; check each of its radars');
      const refs = corrections.list(recipe);
      const checks: LowerSweepCheck[] = [];
      await jobs.run(`Checking ${recipe.storm.name}`, refs.length, ({ signal, advance }) =>
        inOrder(refs, pool.threads + 1, async (ref, index) => {
          checks[index] = await lowerSweepOf(context, recipe, ref, { background: true, signal }).catch(
            (error: unknown) => unscored(library.scans.get(ref.id), error),
          );
          advance();
        }),
      );
      return pool.run('scans', 'summarise', checks);
    },
  };
}
