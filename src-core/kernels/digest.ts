import { inWorkspace } from './workspace.ts';

const RUN_BYTES = 256 * 1024;

/** Tells contents apart quickly; it is no defence against bytes made to collide. */
export function digestOf(bytes: Uint8Array): string {
  return inWorkspace((space) => {
    const state = space.hold(Int32Array.of(1, 2));
    for (let at = 0; at < bytes.length; at += RUN_BYTES) {
      const run = bytes.subarray(at, at + RUN_BYTES);
      space.run('mixDigest', { bytes: run, count: run.length, state });
    }
    return [bytes.length, ...state.view()].map((value) => (value >>> 0).toString(36)).join('-');
  });
}
