import { deflateSync } from 'node:zlib';
import { setDeflater, setInflater } from '../src-core/formats/containers/codecs.ts';
import { nodeInflater } from './node-inflater.ts';

/** Puts Node's own zlib in the place of the core's portable one, which is several times slower. */
export function useNodeZlib(): void {
  setInflater(nodeInflater);
  setDeflater((bytes) => deflateSync(bytes, { level: 1, memLevel: 9, chunkSize: 256 * 1024 }));
}
