// Results go to stdout; faults, warnings and progress to stderr.

import type { Notes } from '../../src-core/model/errors.ts';

const REDRAW_MS = 100;
/** In a log, progress is a line now and then. */
const LOG_EVERY_MS = 5000;

const said = new Set<string>();
let lastProgressMs = performance.now();
let isProgressShown = false;

/** Names come from files and users, and must not steer the terminal or break a line. */
export function plain(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]+/gu, ' ');
}

export function clearProgress(): void {
  if (isProgressShown) process.stderr.write('\r\x1b[K');
  isProgressShown = false;
}

export function showProgress(label: string, done: number, total: number): void {
  const { isTTY } = process.stderr;
  if (done >= total || (done === 0 && !isTTY)) return;
  if (performance.now() - lastProgressMs < (isTTY ? REDRAW_MS : LOG_EVERY_MS)) return;
  lastProgressMs = performance.now();
  clearProgress();
  process.stderr.write(`${plain(label)}: ${done} of ${total}${isTTY ? '' : '\n'}`);
  isProgressShown = isTTY;
}

export function printLines(...lines: string[]): void {
  clearProgress();
  process.stdout.write(lines.map((line) => `${plain(line)}\n`).join(''));
}

export function printJson(value: unknown): void {
  clearProgress();
  process.stdout.write(`${JSON.stringify(value, null, process.stdout.isTTY ? 2 : 0)}\n`);
}

export function printStatus(line: string): void {
  clearProgress();
  process.stderr.write(`${plain(line)}\n`);
}

export function printError(message: string): void {
  printStatus(`fallstreak: ${message}`);
}

/** Prints each note the first time that it comes up. `about` says where that was. */
export function printNotes(notes: Partial<Notes>, about?: string): void {
  const kinds = { warning: notes.warnings, note: notes.assumptions };
  for (const [kind, lines = []] of Object.entries(kinds)) {
    for (const line of lines) {
      if (!said.has(line)) printStatus(`${kind}: ${about ? `${about}: ` : ''}${line}`);
      said.add(line);
    }
  }
}

export function fixed(value: number | null | undefined, digits: number): string {
  return typeof value === 'number' && Number.isFinite(value) ? value.toFixed(digits) : '-';
}

/** Columns of numbers are set flush right. */
export function printTable(header: string[], rows: (string | number)[][]): void {
  const columns = header.map((title, column) => {
    // A long listing repeats most of its cells.
    const texts = new Map(
      [...new Set(rows.map((row) => row[column]))].map((cell) => [cell, plain(String(cell))]),
    );
    const width = [...texts.values()].reduce((most, text) => Math.max(most, text.length), title.length);
    const isNumeric = [...texts.values()].every((text) => /^[-\d.]*$/.test(text));
    texts
      .set(title, title)
      .forEach((text, cell) => texts.set(cell, isNumeric ? text.padStart(width) : text.padEnd(width)));
    return texts;
  });
  const line = (row: (string | number)[]): string =>
    columns.map((texts, at) => texts.get(row[at])).join('  ');
  clearProgress();
  process.stdout.write([header, ...rows].map((row) => `${line(row).trimEnd()}\n`).join(''));
}
