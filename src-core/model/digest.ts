/** A function that is called many times is optimised sooner and better than one long loop. */
const RUN_BYTES = 16_384;

function mix(state: Int32Array, view: DataView, from: number, to: number, step: 1 | 4): void {
  let low = state[0];
  let high = state[1];
  for (let at = from; at < to; at += step) {
    const word = step === 4 ? view.getInt32(at, true) : view.getUint8(at);
    low = Math.imul(((low << 13) | (low >>> 19)) ^ word, 0x9e3779b1);
    high = Math.imul((((high << 17) | (high >>> 15)) + word) | 0, 0x85ebca77);
  }
  state[0] = low;
  state[1] = high;
}

/** Tells contents apart quickly; it is no defence against bytes made to collide. */
export function digestOf(bytes: Uint8Array): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const state = Int32Array.of(1, 2);
  const end = bytes.length - (bytes.length % 4);
  for (let at = 0; at < end; at += RUN_BYTES) mix(state, view, at, Math.min(end, at + RUN_BYTES), 4);
  mix(state, view, end, bytes.length, 1);
  return [bytes.length, state[0] >>> 0, state[1] >>> 0].map((value) => value.toString(36)).join('-');
}
