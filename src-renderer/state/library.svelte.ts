// What the library holds. It is polled, so that changes made from the command line show too.

import type { Attachment, AttachmentKind, Job, StoredPlace, Storm } from '../../src-main/api/contract.ts';
import { abandonScanCalls, api } from '../api/client.ts';
import { inWindowWords } from '../units/window-words.ts';
import { faultText, messages } from './messages.svelte.ts';

const BUSY_POLL_MS = 400;
const IDLE_POLL_MS = 2000;

/** Keeps the old object where nothing changed, so that nothing that depends on it is redone. */
function unlessSame<T>(next: T, old: T | undefined): T {
  return old !== undefined && JSON.stringify(next) === JSON.stringify(old) ? old : next;
}

class Library {
  loaded = $state(false);
  fault = $state<string>();
  folder = $state('');
  /** Newest first. */
  storms = $state.raw<Storm[]>([]);
  jobs = $state.raw<Job[]>([]);
  attachments = $state.raw<Attachment[]>([]);
  places = $state.raw<StoredPlace[]>([]);
  readonly stormById = $derived(new Map(this.storms.map((storm) => [storm.id, storm])));
  readonly running = $derived(this.jobs.filter((job) => job.state === 'running'));

  #noticesShown = 0;
  #timer = 0;
  #asked = 0;
  #answered = 0;
  #leavingId: number | null = null;

  async refresh(): Promise<void> {
    const serial = ++this.#asked;
    try {
      const { folder, storms, jobs, notices } = await api.overview();
      if (serial < this.#answered) return;
      this.#answered = serial;
      const staying = storms.filter((storm) => storm.id !== this.#leavingId);
      const next = staying.map((storm) => unlessSame(storm, this.stormById.get(storm.id)));
      next.sort((a, b) => b.startMs - a.startMs || a.id - b.id);
      if (next.length !== this.storms.length || next.some((storm, index) => storm !== this.storms[index]))
        this.storms = next;
      this.jobs = unlessSame(jobs, this.jobs);
      if (notices.length > this.#noticesShown) messages.show(notices[0], notices.slice(1), 'warning');
      this.#noticesShown = notices.length;
      this.folder = folder;
      this.fault = undefined;
      this.loaded = true;
    } catch (error) {
      this.fault = faultText(error);
    }
    clearTimeout(this.#timer);
    const delayMs = this.running.length > 0 && !this.fault ? BUSY_POLL_MS : IDLE_POLL_MS;
    this.#timer = setTimeout(() => void this.refresh(), delayMs);
  }

  /** The storm leaves the window first, so that nothing more is asked about it. It returns if the deletion fails. */
  async deleteStorm(stormId: number): Promise<void> {
    this.#leavingId = stormId;
    this.storms = this.storms.filter((storm) => storm.id !== stormId);
    abandonScanCalls();
    try {
      await api.deleteStorm({ stormId });
    } finally {
      [this.#leavingId, this.#answered] = [null, this.#asked + 1];
      await this.refresh();
    }
  }

  async refreshFiles(): Promise<void> {
    const [attachments, places] = await Promise.all([api.listAttachments(), api.listPlaces()]);
    this.attachments = unlessSame(
      attachments.map((one) => ({ ...one, description: inWindowWords(one.description) })),
      this.attachments,
    );
    this.places = unlessSame(places, this.places);
  }

  attachmentsOf(kind: AttachmentKind): Attachment[] {
    return this.attachments.filter((attachment) => attachment.kind === kind);
  }
}

export const library = new Library();
