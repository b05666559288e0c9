import { constants, gunzipSync, inflateRawSync, inflateSync } from 'node:zlib';
import type { Inflater } from '../src-core/formats/containers/codecs.ts';

const INFLATERS = { zlib: inflateSync, gzip: gunzipSync, raw: inflateRawSync };
/** Under so low a limit, room for all of it costs little. */
const EXACT_LIMIT_BYTES = 4 * 1024 ** 2;
const MAX_CHUNK_BYTES = 32 * 1024 ** 2;

/** The output comes in one piece, with no copy, where the first chunk is large enough to hold it. */
function likelyBytes(bytes: Uint8Array, isGzip: boolean, maxBytes: number): number {
  if (maxBytes <= EXACT_LIMIT_BYTES) return maxBytes + 1;
  if (!isGzip || bytes.length < 18) return bytes.length * 8;
  return new DataView(bytes.buffer, bytes.byteOffset).getUint32(bytes.length - 4, true) + 1;
}

/** Node's own zlib, several times quicker than the core's portable one. Pass it to `setInflater`. */
export const nodeInflater: Inflater = (bytes, wrapping, maxBytes, isStart) => {
  const likely = Math.min(likelyBytes(bytes, wrapping === 'gzip', maxBytes), maxBytes + 1, MAX_CHUNK_BYTES);
  const output = INFLATERS[wrapping](bytes, {
    finishFlush: isStart ? constants.Z_SYNC_FLUSH : constants.Z_FINISH,
    maxOutputLength: Math.max(1, maxBytes),
    chunkSize: Math.max(16_384, likely),
  });
  return new Uint8Array(output.buffer, output.byteOffset, output.length);
};
