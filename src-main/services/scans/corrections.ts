import { REACH_MS } from '../../../src-core/dependencies.ts';
import type { CorrectionReport } from '../../../src-core/model/correction.ts';
import { InputError } from '../../../src-core/model/errors.ts';
import { inOrder } from '../../jobs/in-order.ts';
import { CancelledError } from '../../jobs/messages.ts';
import type { Pool, Urgency } from '../../jobs/pool.ts';
import { SharedWork } from '../../jobs/shared-work.ts';
import type { FileRecord } from '../../library/copies.ts';
import type { Library } from '../../library/library.ts';
import type { NewResult, ResultAddress } from '../../library/results.ts';
import { ancillaryFiles, ancillarySources } from '../attachments/source.ts';
import { Blender } from '../mosaics/blender.ts';
import { isMosaicRef, lentTo, mosaicRefs } from '../mosaics/mosaic-refs.ts';
import type { Recipe } from '../recipe.ts';
import { Evidence } from './evidence.ts';
import { refsAmong } from './scan-refs.ts';
import type { ScanRef } from './scan-refs.ts';
import type { CorrectionMeta, ScanInputs } from './scan-tasks.ts';

const KIND = 'correction';

/** Each scan's correction: from the library where it is stored, or else computed and stored. */
export class Corrections {
  readonly evidence: Evidence;
  readonly blender: Blender;
  readonly #library: Library;
  readonly #pool: Pool;
  readonly #underWay = new SharedWork<Uint8Array>();

  constructor(library: Library, pool: Pool) {
    this.#library = library;
    this.#pool = pool;
    this.evidence = new Evidence(library, pool);
    this.blender = new Blender(library, pool, this);
  }

  /** The storm's scans by time. */
  list(recipe: Recipe): ScanRef[] {
    if (recipe.storm.members) return mosaicRefs(this.#library, recipe);
    const entries = this.#library.scans.entries(recipe.storm.id);
    return [...entries.keys()].map(refsAmong(recipe, entries));
  }

  ref(recipe: Recipe, scanId: number): ScanRef {
    if (recipe.storm.members) {
      const ref = this.list(recipe).find(({ id }) => id === scanId);
      if (!ref) throw new InputError(`There is no scan ${scanId} in the library`);
      return ref;
    }
    const entries = this.#library.scans.entriesAround(scanId, REACH_MS);
    return refsAmong(recipe, entries)(entries.findIndex(({ id }) => id === scanId));
  }

  /** Where a result of this scan under this recipe is kept. */
  address(recipe: Recipe, { id, key }: Pick<ScanRef, 'id' | 'key'>, kind: string = KIND): ResultAddress {
    const { closing } = recipe.storm;
    const stormId = id === closing?.id ? closing.stormId : recipe.storm.id;
    return { stormId, kind, slot: `${id} ${recipe.correctionKey}`, key };
  }

  store(
    recipe: Recipe,
    ref: ScanRef,
    content: Pick<NewResult, 'meta' | 'data' | 'keep'>,
    kind: string = KIND,
  ): void {
    const inputs = this.#filesOf(recipe, [ref]).map(({ sha256 }) => sha256);
    const basis = recipe.bases.correction;
    this.#library.results.put({
      ...this.address(recipe, ref, kind),
      ...content,
      scanId: ref.id,
      basis,
      inputs,
    });
  }

  stored(recipe: Recipe, ref: Pick<ScanRef, 'id' | 'key'>): Uint8Array | null {
    return this.#library.results.data(this.address(recipe, ref));
  }

  /** Of a stored correction, without reading its grids. */
  report(recipe: Recipe, scanId: number): CorrectionReport | null {
    const address = this.address(recipe, this.ref(recipe, scanId));
    return this.#library.results.meta<CorrectionMeta>(address)?.report ?? null;
  }

  /** Of every stored correction of the storm, by its key. */
  rates(recipe: Recipe): Map<string, CorrectionMeta['rates']> {
    return this.#library.results.metaByKey(recipe.storm.id, KIND, 'rates');
  }

  /** A packed Correction. A scan without wind is laid straight down, with a warning. */
  async packed(recipe: Recipe, scanId: number, urgency: Urgency = {}): Promise<Uint8Array> {
    const ref = this.ref(recipe, scanId);
    return this.stored(recipe, ref) ?? this.#compute(recipe, ref, urgency);
  }

  /** Give the scans in order of time. */
  async ensure(
    recipe: Recipe,
    scanIds: number[],
    urgency: Urgency = {},
    onEach?: (scanId: number) => void,
  ): Promise<void> {
    await inOrder(scanIds, Math.min(scanIds.length, this.#pool.threads + 2), async (scanId) => {
      if (urgency.signal?.aborted) throw new CancelledError();
      const ref = this.ref(recipe, scanId);
      if (!this.#library.results.has(this.address(recipe, ref))) await this.#compute(recipe, ref, urgency);
      onEach?.(scanId);
    });
  }

  /** The files that go into these scans' corrections: their own, those of the scans around them, and the attachments. */
  inputFiles(recipe: Recipe, scanIds: number[]): Omit<FileRecord, 'path'>[] {
    return this.#filesOf(
      recipe,
      scanIds.map((id) => this.ref(recipe, id)),
    );
  }

  inputs(recipe: Recipe, scanIds: number[]): string[] {
    return this.inputFiles(recipe, scanIds).map(({ sha256 }) => sha256);
  }

  /** A mosaic's first radar stands in for it. */
  async scanInputs(recipe: Recipe, ref: ScanRef, urgency: Urgency): Promise<ScanInputs> {
    if (isMosaicRef(ref)) {
      const [first] = lentTo(ref);
      return this.scanInputs(first.recipe, first.ref, urgency);
    }
    const { evidence } = this;
    const { settings } = recipe;
    const ancillary = ancillarySources(this.#library, settings, recipe.nearbyTerrain);
    const [[analysis, ...neighbours], knowledge] = await Promise.all([
      evidence.analyses(recipe, [ref, ...ref.neighbours], urgency),
      ref.series && evidence.knowledge(recipe, ref.series, urgency),
    ]);
    const scan = evidence.scanFiles(this.#library.scans.source(ref.id), urgency);
    const observationKey = [ref.content, ref.series?.key, recipe.observationKey].join();
    return { scan, analysis, neighbours, knowledge, settings, ancillary, observationKey };
  }

  #filesOf(recipe: Recipe, refs: ScanRef[]): Omit<FileRecord, 'path'>[] {
    const lent = refs.filter(isMosaicRef).flatMap(lentTo);
    const ids = new Set(
      [...refs, ...new Set(lent.map(({ ref }) => ref))].flatMap((ref) =>
        [ref, ...ref.neighbours, ...(ref.series?.scans ?? [])].map(({ id }) => id),
      ),
    );
    const terrain = new Set(
      lent.length > 0 ? lent.flatMap((one) => one.recipe.nearbyTerrain) : recipe.nearbyTerrain,
    );
    const attached = ancillaryFiles(ancillarySources(this.#library, recipe.settings, [...terrain]));
    return [...this.#library.scans.files([...ids]), ...attached];
  }

  #compute(recipe: Recipe, ref: ScanRef, urgency: Urgency): Promise<Uint8Array> {
    return this.#underWay.run(ref.key, urgency, async (shared) => {
      const result = await this.#correct(recipe, ref, shared);
      this.store(recipe, ref, result);
      return result.data;
    });
  }

  async #correct(
    recipe: Recipe,
    ref: ScanRef,
    urgency: Urgency,
  ): Promise<{ data: Uint8Array; meta: CorrectionMeta }> {
    if (isMosaicRef(ref)) return this.blender.blend(recipe, ref, urgency);
    const request = { ...(await this.scanInputs(recipe, ref, urgency)), withoutWind: 'leave' as const };
    const affinity = urgency.background ? undefined : ref.content;
    const parcel = (request.scan.parcel = this.evidence.parcels.take(ref.content));
    return this.#pool.run('scans', 'correct', request, { ...urgency, affinity, transfer: parcel?.buffers });
  }
}
