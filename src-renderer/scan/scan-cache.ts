// Scans already fetched, so that stepping back and forth never waits for the API.

import type { ScanProduct } from '../../src-core/model/products.ts';
import type { Tilt } from '../../src-core/model/tilts.ts';
import { api } from '../api/client.ts';
import type { Answer } from '../api/client.ts';

export type ScanLayers = Answer<'scanLayers'>;

export interface ScanRequest {
  scanId: number;
  revision: string;
  products: ScanProduct[];
  tilt?: Tilt;
}

const MOST_BYTES = 200e6;

const entries = new Map<string, { answer: Promise<ScanLayers>; bytes: number }>();
let heldRevision = '';

function trim(): void {
  let bytes = 0;
  for (const [key, entry] of [...entries].reverse()) {
    if (bytes > MOST_BYTES) entries.delete(key);
    bytes += entry.bytes;
  }
}

export function fetchScan({ scanId, revision, products, tilt }: ScanRequest): Promise<ScanLayers> {
  // An answer under way when the settings change may be of either, so none is kept across a change.
  if (revision !== heldRevision) entries.clear();
  heldRevision = revision;
  const key = `${scanId} ${products} ${JSON.stringify(tilt)}`;
  const entry = entries.get(key) ?? { answer: api.scanLayers({ scanId, products, tilt }), bytes: 0 };
  entries.delete(key);
  entries.set(key, entry);
  entry.answer.then(
    ({ layers, tilts }) => {
      const fields = [...Object.values(layers), ...Object.values(tilts).map(({ gates }) => gates)];
      entry.bytes = fields.reduce((sum, layer) => sum + layer.byteLength, 0);
      trim();
    },
    () => entries.delete(key),
  );
  return entry.answer;
}

/** Fetches the scans in turn, until the function returned is called. */
export function prefetch(requests: ScanRequest[]): () => void {
  let wanted = true;
  void (async () => {
    // A scan that fails says why when the user comes to it.
    for (const request of requests) if (wanted) await fetchScan(request).catch(() => undefined);
  })();
  return () => (wanted = false);
}
