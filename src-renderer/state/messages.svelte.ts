import { untrack } from 'svelte';
import { inWindowWords } from '../units/window-words.ts';
import { preferences } from './preferences.svelte.ts';

export interface Message {
  id: number;
  tone: 'done' | 'warning' | 'fault';
  text: string;
  details: string[];
  undo?: () => unknown;
  /** Of a result's warnings: the storm and the view that were on screen. */
  scene?: string;
}

const DONE_SHOWN_MS = 5000;
export const UNDO_SHOWN_MS = 15_000;
const MOST_KEPT = 6;

const sceneShown = (): string => `${preferences.stormId} ${preferences.view}`;

class Messages {
  list = $state.raw<Message[]>([]);
  #count = 0;

  /**
   * Good news leaves by itself, and the warnings that come with it leave with their storm or view. A message
   * with a tone of its own stays until dismissed.
   */
  show(text: string, details: string[] = [], ownTone?: Message['tone']): void {
    const tone = ownTone ?? (details.length ? 'warning' : 'done');
    const scene = !ownTone && details.length ? sceneShown() : undefined;
    const id = ++this.#count;
    const others = this.list.filter((message) => message.text !== text);
    this.list = [...others, { id, tone, text, details, scene }].slice(-MOST_KEPT);
    if (tone === 'done') setTimeout(() => this.dismiss(id), DONE_SHOWN_MS);
  }

  offerUndo(text: string, undo: () => unknown): number {
    const id = ++this.#count;
    this.list = [...this.list, { id, tone: 'done', text, details: [], undo }];
    setTimeout(() => this.dismiss(id), UNDO_SHOWN_MS);
    return id;
  }

  /** Beside another storm's map, a warning would be taken for that storm's. Call from an effect. */
  keepToScene(): void {
    const shown = sceneShown();
    this.list = untrack(() => this.list).filter(({ scene = shown }) => scene === shown);
  }

  dismiss(id: number): void {
    this.list = this.list.filter((message) => message.id !== id);
  }
}

export const messages = new Messages();

export function faultText(error: unknown): string {
  return inWindowWords(error instanceof Error ? error.message : String(error));
}

/** Runs something that the user asked for, and tells them if it fails. */
export async function attempt<T>(action: () => Promise<T>): Promise<T | undefined> {
  try {
    return await action();
  } catch (error) {
    messages.show(faultText(error), [], 'fault');
    return undefined;
  }
}
