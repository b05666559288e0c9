import { inWindowWords } from '../units/window-words.ts';

export interface Message {
  id: number;
  tone: 'done' | 'warning' | 'fault';
  text: string;
  details: string[];
  undo?: () => unknown;
}

const DONE_SHOWN_MS = 5000;
export const UNDO_SHOWN_MS = 15_000;
const MOST_KEPT = 6;

class Messages {
  list = $state.raw<Message[]>([]);
  #count = 0;

  /** Good news leaves by itself; anything that needs reading stays until dismissed. */
  show(
    text: string,
    details: string[] = [],
    tone: Message['tone'] = details.length ? 'warning' : 'done',
  ): void {
    const id = ++this.#count;
    const others = this.list.filter((message) => message.text !== text);
    this.list = [...others, { id, tone, text, details }].slice(-MOST_KEPT);
    if (tone === 'done') setTimeout(() => this.dismiss(id), DONE_SHOWN_MS);
  }

  offerUndo(text: string, undo: () => unknown): number {
    const id = ++this.#count;
    this.list = [...this.list, { id, tone: 'done', text, details: [], undo }];
    setTimeout(() => this.dismiss(id), UNDO_SHOWN_MS);
    return id;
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
