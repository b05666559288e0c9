import type { Notes } from '../../../src-core/model/errors.ts';

/** Notes that differ only in their numbers, or in how many scans they count, are of one kind. */
const kindOf = (text: string): string =>
  text
    .replace(/ \(\d+ of \d+ scans[^)]*\)/, '')
    .replace(/-?\d+(?:[.,]\d+)*(?: (?:h \d+ min|h|min|s)\b)?/g, '#');

/** What single steps of a series say and its whole window does not: each kind once, however long the series. */
export class StepNotes {
  readonly #said: Set<string>;
  readonly #steps: number;
  readonly #kinds = new Map<string, { list: keyof Notes; text: string; from: string; count: number }>();

  constructor(whole: Notes, steps: number) {
    this.#said = new Set([...whole.warnings, ...whole.assumptions].map(kindOf));
    this.#steps = steps;
  }

  add(notes: Notes, from: string): void {
    for (const list of ['warnings', 'assumptions'] as const) {
      for (const [kind, text] of new Map(notes[list].map((one) => [kindOf(one), one]))) {
        const first = this.#kinds.get(kind) ?? { list, text, from, count: 0 };
        if (!this.#said.has(kind)) this.#kinds.set(kind, { ...first, count: first.count + 1 });
      }
    }
  }

  list(): Notes {
    const notes: Notes = { warnings: [], assumptions: [] };
    for (const { list, text, from, count } of this.#kinds.values())
      notes[list].push(`In ${count} of ${this.#steps} steps, as in that from ${from}: ${text}`);
    return notes;
  }
}
