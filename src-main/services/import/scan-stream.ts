// The second half of an import. One pass over a planned scan gives its entry in the library and its
// analysis. It is corrected once the scans around it are in.

import { neighbourIndices, seriesIndices } from '../../../src-core/dependencies.ts';
import { describeFault } from '../../faults.ts';
import { inOrder } from '../../jobs/in-order.ts';
import { CancelledError } from '../../jobs/messages.ts';
import type { RunOptions } from '../../jobs/pool.ts';
import { partId } from '../../library/imports.ts';
import { endsBatch } from '../../library/storage-fault.ts';
import { keyed, recipeForScan } from '../recipe.ts';
import type { KeyedSettings } from '../recipe.ts';
import type { Reading, Stage } from '../scans/scan-tasks.ts';
import type { PlannedScan } from './plan-import.ts';
import { rejectOrThrow } from './take-in.ts';
import type { ImportRun } from './take-in.ts';

/** How far scans are taken. */
export type Need = 'summary' | 'analysis' | 'correction';

/** One radar's planned scans, by time. */
export class ScanStream {
  readonly #run: ImportRun;
  readonly #scans: PlannedScan[];
  readonly #timesMs: number[];
  readonly #urgency: RunOptions;
  /** Each gives the scan's id, or null where it could not be read. */
  readonly #entered = new Map<number, Promise<number | null>>();
  #latest: Promise<unknown> = Promise.resolve();

  constructor(run: ImportRun, scans: PlannedScan[], urgency: RunOptions = { background: true }) {
    this.#run = run;
    this.#scans = scans;
    this.#timesMs = scans.map(({ source }) => source.plan.timeMs);
    this.#urgency = { ...urgency, signal: run.control.signal };
  }

  /** Takes the wanted scans as far as `need`, and those around them as far as that calls for. Gives their ids. */
  async take(wanted: number[], need: Need): Promise<(number | null)[]> {
    const { context, control } = this.#run;
    const toCorrect = new Set(need === 'correction' ? wanted : []);
    const stageOf = (index: number): Stage =>
      need === 'summary' ? need : toCorrect.has(index) ? 'parcel' : 'analysis';
    const dropParcel = (index: number): unknown =>
      context.corrections.evidence.parcels.take(this.#scans[index].source.content);
    const ids: (number | null)[] = [];
    try {
      await inOrder(wanted, context.pool.threads + 2, async (index, position) => {
        const group = need === 'summary' ? [index] : this.#around(index);
        const entering = group.map((member) => this.enter(member, stageOf(member)));
        // One worker then learns from the group, and these keep the others busy.
        const last = Math.max(...group);
        for (let next = last + 1; next <= last + context.pool.threads && toCorrect.has(next); next++)
          void this.enter(next, stageOf(next));
        const entered = await Promise.all(entering);
        const id = (ids[position] = entered[group.indexOf(index)]);
        if (id !== null && need === 'correction') await this.#correct(id);
        dropParcel(index);
        control.advance();
      });
    } finally {
      await Promise.allSettled(this.#entered.values());
      wanted.forEach(dropParcel);
    }
    return ids;
  }

  async unreadable(): Promise<PlannedScan[]> {
    const ids = await Promise.all(this.#entered.values());
    return [...this.#entered.keys()].filter((_, at) => ids[at] === null).map((index) => this.#scans[index]);
  }

  enter(index: number, stage: Stage): Promise<number | null> {
    let entered = this.#entered.get(index);
    if (!entered) {
      this.#entered.set(index, (entered = this.#enter(this.#scans[index], stage, this.#latest)));
      this.#latest = entered.catch(() => undefined);
    }
    return entered;
  }

  /** The scan and those that its correction rests on, by time. */
  #around(index: number): number[] {
    const [part] = this.#scans[index].source.plan.parts;
    const series = part.kind === 'whole' && part.gridded ? [] : seriesIndices(this.#timesMs, index);
    return [...new Set([index, ...neighbourIndices(this.#timesMs, index), ...series])].sort((a, b) => a - b);
  }

  /** Scans are read side by side but saved in turn, so that ids and storms never depend on which was quicker. */
  async #enter(scan: PlannedScan, stage: Stage, turn: Promise<unknown>): Promise<number | null> {
    const { context, settings } = this.#run;
    const { library } = context;
    const { plan, content } = scan.source;
    const likely = keyed(library.grouping.likelySettings(plan.siteId, plan.timeMs), settings);
    try {
      const isStored = library.scans.withKey(plan.key)?.content === content;
      const reading = isStored
        ? null
        : await context.corrections.evidence.read(scan.source, likely, stage, this.#urgency);
      await turn;
      if (this.#urgency.signal?.aborted) throw new CancelledError();
      return this.#save(scan, likely, reading);
    } catch (error) {
      await turn;
      rejectOrThrow(this.#run, plan.parts[0].label, error);
      return null;
    }
  }

  #save(scan: PlannedScan, likely: KeyedSettings, reading: Reading | null): number | null {
    const { source } = scan;
    const { context, settings, tally, parts } = this.#run;
    const { db, scans, storms, imports } = context.library;
    const saved = db.write(() => {
      const stored = scans.withKey(source.plan.key);
      const saved = reading
        ? scans.save({ ...reading, ...scan }, settings)
        : stored && { id: stored.id, changed: false };
      if (!saved) return null;
      const waited = source.plan.parts.filter((part) => !parts.has(partId(part)));
      if (saved.changed) imports.forgetRejections(waited.map(({ label }) => label));
      storms.overlaySettings(scans.stormOf(saved.id) as number, settings);
      if (reading && saved.changed) context.corrections.evidence.remember(saved.id, source, likely, reading);
      return saved;
    });
    if (saved) tally.count(saved.id, saved.changed);
    return saved?.id ?? null;
  }

  async #correct(scanId: number): Promise<void> {
    const { library, corrections } = this.#run.context;
    try {
      await corrections.ensure(recipeForScan(library, scanId), [scanId], this.#urgency);
    } catch (error) {
      if (endsBatch(error)) throw error;
      this.#run.tally.uncorrected(scanId, describeFault(error).fault.message);
    }
  }
}

/** Each radar's scans, by time; the radar that starts first comes first. */
export function byRadar(scans: PlannedScan[]): PlannedScan[][] {
  return [...Map.groupBy(scans, ({ source }) => source.plan.siteId).values()];
}
