import { renameSync } from 'node:fs';
import { codeOf } from './storage-fault.ts';

/** How Windows refuses while another program has the file. */
export const IN_USE = /^(EPERM|EBUSY|EACCES)$/;
const LONGEST_PAUSE_MS = 640;

export function pause(ms: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);
}

/** Virus scanners and indexers hold a new file for a moment, so this keeps trying for over a second. */
export function renamePatiently(from: string, to: string): void {
  for (let pauseMs = 10; ; pauseMs *= 2) {
    try {
      return renameSync(from, to);
    } catch (error) {
      if (!IN_USE.test(codeOf(error)) || pauseMs > LONGEST_PAUSE_MS) throw error;
      pause(pauseMs);
    }
  }
}
