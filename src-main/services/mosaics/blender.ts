import { InputError } from '../../../src-core/model/errors.ts';
import type { Overlap } from '../../../src-core/mosaic/calibration.ts';
import { inOrder } from '../../jobs/in-order.ts';
import type { Pool, Urgency } from '../../jobs/pool.ts';
import { SharedWork } from '../../jobs/shared-work.ts';
import type { Library } from '../../library/library.ts';
import { pack, unpack } from '../../library/packing.ts';
import type { NewResult, ResultAddress } from '../../library/results.ts';
import { endsBatch } from '../../library/storage-fault.ts';
import type { Recipe } from '../recipe.ts';
import type { ScanRef } from '../scans/scan-refs.ts';
import type { CorrectionMeta, ScanInputs } from '../scans/scan-tasks.ts';
import type { MosaicRef } from './mosaic-refs.ts';

interface Store {
  scanInputs(recipe: Recipe, ref: ScanRef, urgency: Urgency): Promise<ScanInputs>;
  address(recipe: Recipe, ref: ScanRef, kind: string): ResultAddress;
  store(recipe: Recipe, ref: ScanRef, content: Pick<NewResult, 'meta' | 'data' | 'keep'>, kind: string): void;
}

/** Packed, for each radar; and why any that had a scan dropped out. */
interface Made {
  parts: (Uint8Array | null)[];
  causes: string[];
}

/** Levelling looks at a series of scans before it blends one, so their parts are kept meanwhile. */
const PARTS_KEPT = 48;

/** A radar whose scan is at fault drops out, unless all do. Its cause is added to `causes`. */
export async function eachRadar<From, To>(
  radars: (From | null)[],
  work: (radar: From) => Promise<To>,
  causes: string[] = [],
): Promise<(To | null)[]> {
  const faults: InputError[] = [];
  const dropOut = (error: unknown): null => {
    if (endsBatch(error) || !(error instanceof InputError)) throw error;
    faults.push(error);
    return null;
  };
  const results = await Promise.all(
    radars.map(async (radar) => (radar === null ? null : work(radar).catch(dropOut))),
  );
  if (faults.length > 0 && results.every((result) => result === null)) throw faults[0];
  causes.push(...faults.map(({ message }) => message).sort());
  return results;
}

/** Makes a mosaic's corrections from its members' scans. */
export class Blender {
  readonly #library: Library;
  readonly #pool: Pool;
  readonly #store: Store;
  readonly #underWay = new SharedWork<Made & { overlaps: Overlap[] }>();

  constructor(library: Library, pool: Pool, store: Store) {
    this.#library = library;
    this.#pool = pool;
    this.#store = store;
  }

  /** Each radar's, with the others' winds. */
  async inputs(
    { lent, sites }: MosaicRef,
    urgency: Urgency,
    causes?: string[],
  ): Promise<(ScanInputs | null)[]> {
    const radars = await eachRadar(
      lent,
      async ({ recipe, ref }) => {
        const inputs = await this.#store.scanInputs(recipe, ref, urgency);
        return { inputs, winds: await this.#pool.run('mosaics', 'winds', inputs, urgency) };
      },
      causes,
    );
    return radars.map((own) => {
      const winds = radars.flatMap((other) => (other && other !== own ? [other.winds] : []));
      const observationKey = `${own?.inputs.observationKey} ${JSON.stringify(sites)}`;
      return own && { ...own.inputs, observationKey, mosaic: { sites, winds } };
    });
  }

  /** What these times show of the radars' relative calibration. */
  async overlaps(recipe: Recipe, refs: MosaicRef[], urgency: Urgency): Promise<Overlap[]> {
    const found: Overlap[][] = [];
    await inOrder(refs, 2, async (ref, index) => {
      const address = this.#store.address(recipe, { ...ref, key: ref.partsKey }, 'overlaps');
      found[index] =
        this.#library.results.meta<Overlap[]>(address) ??
        (await this.#makeParts(recipe, ref, urgency)).overlaps;
    });
    return found.flat();
  }

  async blend(
    recipe: Recipe,
    ref: MosaicRef,
    urgency: Urgency,
  ): Promise<{ data: Uint8Array; meta: CorrectionMeta }> {
    const levelBy = ref.levelBy && (await this.overlaps(recipe, ref.levelBy, urgency));
    const kept = this.#library.results.data(
      this.#store.address(recipe, { ...ref, key: ref.partsKey }, 'parts'),
    );
    const { parts, causes } = kept ? unpack<Made>(kept) : await this.#makeParts(recipe, ref, urgency);
    return this.#pool.run(
      'mosaics',
      'blend',
      { sites: ref.sites, parts, causes, settings: recipe.settings, levelBy },
      urgency,
    );
  }

  #makeParts(recipe: Recipe, ref: MosaicRef, urgency: Urgency): Promise<Made & { overlaps: Overlap[] }> {
    const { timeMs, sites, partsKey: key } = ref;
    return this.#underWay.run(key + recipe.correctionKey, urgency, async (shared) => {
      const causes: string[] = [];
      const parts = await eachRadar(
        await this.inputs(ref, shared, causes),
        (inputs) => this.#pool.run('mosaics', 'part', { inputs, sites, timeMs }, shared),
        causes,
      );
      const overlaps = await this.#pool.run('mosaics', 'overlaps', parts, shared);
      if (recipe.settings.levelRadars === 'on')
        this.#store.store(
          recipe,
          { ...ref, key },
          { data: pack({ parts, causes }), keep: PARTS_KEPT },
          'parts',
        );
      this.#store.store(recipe, { ...ref, key }, { meta: overlaps }, 'overlaps');
      return { parts, causes, overlaps };
    });
  }
}
