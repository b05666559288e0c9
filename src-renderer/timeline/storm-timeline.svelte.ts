import type { TimeWindow } from '../../src-core/model/totals.ts';
import type { Storm, TimelineScan } from '../../src-main/api/contract.ts';
import { api } from '../api/client.ts';
import type { Answer } from '../api/client.ts';
import { library } from '../state/library.svelte.ts';
import { attempt } from '../state/messages.svelte.ts';
import { Query } from '../state/query.svelte.ts';
import { stormWindow } from '../storms/storm-scene.ts';

/** A storm's scans and gaps. Their rates fill in as the background job computes them. */
export class StormTimeline {
  #query: Query<{ stormId: number; revision: string; progress: string }, Answer<'timeline'>>;
  #storm: () => Storm;
  /** Asked for once, so that a job that the user cancels stays cancelled. */
  #computed = '';
  #isComplete = $state(true);

  constructor(storm: () => Storm) {
    this.#storm = storm;
    this.#query = new Query(
      () => {
        const jobs = this.#isComplete ? [] : library.jobs;
        const progress = jobs.map((job) => `${job.id} ${job.done} ${job.state}`).join();
        return { storms: [storm()], request: { stormId: storm().id, revision: storm().revision, progress } };
      },
      async ({ stormId }) => {
        const answer = await api.timeline({ stormId });
        this.#isComplete = answer.scans.every((scan) => scan.meanRateMmH !== null);
        return answer;
      },
    );
  }

  /** Has the missing scans corrected in the background. Call it from an effect, once the map has what it needs. */
  fillIn(): void {
    const { id: stormId, revision } = this.#storm();
    const isImporting = library.running.some((job) => job.kind === 'import');
    if (isImporting || this.stale || this.#isComplete || this.#computed === revision) return;
    this.#computed = revision;
    void attempt(async () => {
      await api.timeline({ stormId, compute: true });
      await library.refresh();
    });
  }

  get scans(): TimelineScan[] {
    return this.#query.shown?.value.scans ?? [];
  }

  /** It reaches past the first and last scan's times where those are depths over a period. */
  get whole(): TimeWindow {
    return stormWindow(this.#storm());
  }

  get gaps(): TimeWindow[] {
    return this.#query.shown?.value.gaps ?? [];
  }

  /** Whether the rates are those of earlier settings. */
  get stale(): boolean {
    return this.#query.shown?.request.revision !== this.#storm().revision;
  }

  get error(): string | undefined {
    return this.#query.error;
  }

  /** The index of the scan nearest a time. */
  nearest(timeMs: number): number {
    const { scans } = this;
    const after = scans.findIndex((scan) => scan.timeMs >= timeMs);
    if (after <= 0) return after === 0 ? 0 : scans.length - 1;
    return timeMs - scans[after - 1].timeMs < scans[after].timeMs - timeMs ? after - 1 : after;
  }
}
