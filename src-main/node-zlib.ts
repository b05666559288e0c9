import { createInflate, deflateSync } from 'node:zlib';
import { setDeflater, setInflater, setPieceInflater } from '../src-core/formats/containers/codecs.ts';
import { nodeInflater } from './node-inflater.ts';

/** Puts Node's own zlib in the place of the core's portable one, which is several times slower. */
export function useNodeZlib(): void {
  setInflater(nodeInflater);
  setPieceInflater((bytes) => createInflate({ chunkSize: 256 * 1024 }).end(bytes));
  setDeflater((bytes) => deflateSync(bytes, { level: 1, memLevel: 9, chunkSize: 256 * 1024 }));
}
