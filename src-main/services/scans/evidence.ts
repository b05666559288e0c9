import type { Pool, RunOptions, Urgency } from '../../jobs/pool.ts';
import { SharedWork } from '../../jobs/shared-work.ts';
import type { Library } from '../../library/library.ts';
import type { ResultAddress } from '../../library/results.ts';
import { filesOf } from '../../library/scans.ts';
import type { ScanEntry, ScanSource } from '../../library/scans.ts';
import { recipeForScan } from '../recipe.ts';
import type { KeyedSettings, Recipe } from '../recipe.ts';
import type { ScanFiles } from './decode.ts';
import { roomBytesBeside, WaitingParcels } from './parcels.ts';
import type { Series } from './scan-refs.ts';
import type { Reading, Stage } from './scan-tasks.ts';

/** Each scan's analysis, and what is learned from a series of them. Both are small, stored and packed. */
export class Evidence {
  readonly parcels: WaitingParcels;
  readonly #library: Library;
  readonly #pool: Pool;
  readonly #underWay = new SharedWork<Uint8Array>();

  constructor(library: Library, pool: Pool) {
    this.#library = library;
    this.#pool = pool;
    this.parcels = new WaitingParcels(roomBytesBeside(pool.threads));
  }

  scanFiles(source: ScanSource, { background }: Urgency): ScanFiles {
    return { source, files: this.#library.scans.locate(source), keep: !background };
  }

  /** Reads a scan that need not be in the library yet; `remember` it once it is. */
  async read(
    source: ScanSource,
    { settings }: KeyedSettings,
    stage: Stage,
    urgency: RunOptions,
  ): Promise<Reading> {
    const scan = this.scanFiles(source, { background: !urgency.affinity });
    const { parcel, ...reading } = await this.#pool.run('scans', 'read', { scan, settings, stage }, urgency);
    if (parcel) this.parcels.offer(source.content, parcel);
    return reading;
  }

  remember(scanId: number, source: ScanSource, under: KeyedSettings, { analysis }: Reading): void {
    if (!analysis) return;
    this.#library.results.put({
      ...this.#address(under, { id: scanId, content: source.content }),
      scanId,
      basis: under.bases.analysis,
      inputs: filesOf(source.plan).map(({ sha256 }) => sha256),
      data: analysis,
    });
  }

  /** It holds null where the scan cannot be analysed. */
  async analysis(under: KeyedSettings, scan: ScanEntry, urgency: Urgency): Promise<Uint8Array> {
    const address = this.#address(under, scan);
    return this.#storedOr(address, urgency, async (shared) => {
      const source = this.#library.scans.source(scan.id);
      const reading = await this.read(source, under, 'analysis', shared);
      this.remember(scan.id, source, under, reading);
      this.#library.scans.notePeriod(scan.id, reading.summary);
      // Unless the setting has changed again meanwhile.
      if (recipeForScan(this.#library, scan.id).bases.analysis.id === under.bases.analysis.id) {
        this.#library.scans.moveSite(scan.id, reading.summary.site);
      }
      return reading.analysis as Uint8Array;
    });
  }

  analyses(under: KeyedSettings, scans: ScanEntry[], urgency: Urgency): Promise<Uint8Array[]> {
    return Promise.all(scans.map((scan) => this.analysis(under, scan, urgency)));
  }

  knowledge(recipe: Recipe, { hour, scans, key }: Series, urgency: Urgency): Promise<Uint8Array> {
    const address = { stormId: recipe.storm.id, kind: 'knowledge', slot: String(hour), key };
    return this.#storedOr(address, urgency, async (shared) => {
      const analyses = await this.analyses(recipe, scans, shared);
      const data = await this.#pool.run('scans', 'learn', analyses, shared);
      const inputs = this.#library.scans.files(scans.map(({ id }) => id)).map(({ sha256 }) => sha256);
      this.#library.results.put({ ...address, basis: recipe.bases.analysis, inputs, data });
      return data;
    });
  }

  #address({ bases }: KeyedSettings, { id, content }: Pick<ScanEntry, 'id' | 'content'>): ResultAddress {
    const stormId = this.#library.scans.stormOf(id) ?? 0;
    return { stormId, kind: 'analysis', slot: String(id), key: content + bases.analysis.id };
  }

  async #storedOr(
    address: ResultAddress,
    urgency: Urgency,
    compute: (shared: Urgency) => Promise<Uint8Array>,
  ): Promise<Uint8Array> {
    return this.#library.results.data(address) ?? this.#underWay.run(address.key, urgency, compute);
  }
}
