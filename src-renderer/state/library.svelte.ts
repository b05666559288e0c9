// What the library holds. It is polled, so that changes made from the command line show too.

import type { Attachment, AttachmentKind, Job, StoredPlace, Storm } from '../../src-main/api/contract.ts';
import { abandonScanCalls, api, send } from '../api/client.ts';
import { inWindowWords } from '../units/window-words.ts';
import { attempt, faultText, messages, UNDO_SHOWN_MS } from './messages.svelte.ts';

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
  /** Storms that have left the window, and are not yet deleted. */
  #leavingIds: number[] = [];
  /** For each of those that can still come back, the message that offers it. */
  #undoable: Record<number, number> = {};

  async refresh(): Promise<void> {
    const serial = ++this.#asked;
    try {
      const { folder, storms, jobs, notices } = await api.overview();
      if (serial < this.#answered) return;
      this.#answered = serial;
      const staying = storms.filter((storm) => !this.#leavingIds.includes(storm.id));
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

  /** The storm leaves the window at once, and the library when the offer to undo ends. It returns if that fails. */
  deleteStorm({ id, name }: Storm): void {
    this.#leavingIds.push(id);
    this.storms = this.storms.filter((storm) => storm.id !== id);
    abandonScanCalls();
    const messageId = messages.offerUndo(`Deleted “${name}”`, () => this.#settle(id, false));
    this.#undoable[id] = messageId;
    setTimeout(() => this.#undoable[id] === messageId && this.#settle(id, true), UNDO_SHOWN_MS);
  }

  /** Call before an import, whose scans might otherwise join a storm that is about to go. */
  async finishDeletions(): Promise<void> {
    for (const id of Object.keys(this.#undoable)) await this.#settle(Number(id), true);
  }

  /** As the page closes, only a request that outlives it arrives. */
  finishDeletionsOnLeaving(): void {
    for (const id of Object.keys(this.#undoable)) {
      const [headers, body] = [
        { 'content-type': 'application/json' },
        JSON.stringify({ stormId: Number(id) }),
      ];
      void attempt(() => send('deleteStorm', { method: 'POST', headers, body, keepalive: true }));
    }
  }

  async #settle(stormId: number, isDeleted: boolean): Promise<void> {
    messages.dismiss(this.#undoable[stormId]);
    Reflect.deleteProperty(this.#undoable, stormId);
    if (isDeleted) await attempt(() => api.deleteStorm({ stormId }));
    this.#leavingIds = this.#leavingIds.filter((id) => id !== stormId);
    this.#answered = this.#asked + 1;
    await this.refresh();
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
