// Worker tasks.

import { createHash } from 'node:crypto';
import { closeSync, constants, copyFileSync, chmodSync, openSync, readSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { Notes } from '../../../src-core/model/errors.ts';
import type { GaugePreview } from '../../../src-core/model/gauge-preview.ts';
import type { LatLon } from '../../../src-core/model/grid.ts';
import type { Place } from '../../../src-core/model/places.ts';
import type { ReaderOptions } from '../../api/contract.ts';
import { placeCopy, storeCopy } from '../../library/copies.ts';
import type { FileRecord } from '../../library/copies.ts';
import { readInput } from '../read-input.ts';
import { DESCRIBERS } from './describe.ts';
import type { Description } from './describe.ts';
import { terrainFiles, withSidecars } from './input-paths.ts';
import { loadAttachment, READERS } from './load.ts';
import type { Contents } from './load.ts';
import type { AttachmentSource } from './source.ts';

/** Files are copied only once they have been read without fault. */
export async function attach<Kind extends keyof Contents>(request: {
  kind: Kind;
  paths: string[];
  options: ReaderOptions;
  copiesFolder: string | null;
}): Promise<Description & { files: FileRecord[] }> {
  const { kind, options, copiesFolder } = request;
  const paths = (kind === 'terrain' ? terrainFiles : withSidecars)(request.paths);
  const inputs = paths.map(readInput);
  const description = DESCRIBERS[kind](await READERS[kind](inputs, options));
  const files = inputs.map((input, index) => storeCopy(copiesFolder, input, paths[index]));
  return { ...description, files };
}

export async function attachModel(request: {
  paths: string[];
  copiesFolder: string | null;
}): Promise<Description & { files: FileRecord[] }> {
  return (await import('./models.ts')).attachModel([...new Set(request.paths)], request.copiesFolder);
}

/** Why the model cannot serve these scans; null if it can. */
export async function modelFault(request: {
  source: AttachmentSource<'model'>;
  site: LatLon;
  timesMs: number[];
}): Promise<string | null> {
  return (await import('./models.ts')).modelFault(request.source, request.site, request.timesMs);
}

function sha256OfFile(path: string): string {
  const hash = createHash('sha256');
  const chunk = new Uint8Array(4 * 1024 ** 2);
  const descriptor = openSync(path, 'r');
  try {
    for (let size; (size = readSync(descriptor, chunk)) > 0;) hash.update(chunk.subarray(0, size));
  } finally {
    closeSync(descriptor);
  }
  return hash.digest('hex');
}

/** For a file that may not fit in memory, such as a set of tiles. */
export function copyLarge({ path, copiesFolder }: { path: string; copiesFolder: string | null }): FileRecord {
  const name = basename(path);
  if (copiesFolder === null) return { name, path, sha256: sha256OfFile(path) };
  const sha256 = placeCopy(copiesFolder, (temporary) => {
    copyFileSync(path, temporary, constants.COPYFILE_FICLONE);
    chmodSync(temporary, 0o644);
    return sha256OfFile(temporary);
  });
  return { name, sha256, path: join(copiesFolder, sha256) };
}

export async function overlay(source: AttachmentSource<'overlay'>): Promise<object> {
  return (await loadAttachment(source)).geojson;
}

export function depthTable(source: AttachmentSource<'return-periods'>): Promise<Contents['return-periods']> {
  return loadAttachment(source);
}

export async function previewGauges(request: {
  paths: string[];
  options: ReaderOptions;
}): Promise<GaugePreview> {
  const reader = await import('../../../src-core/formats/tables/gauges/preview.ts');
  return reader.previewGauges(request.paths.map(readInput), request.options);
}

export async function places(request: {
  paths: string[];
  options: ReaderOptions;
}): Promise<{ places: Place[] } & Notes> {
  const { readPlaces } = await import('./places.ts');
  return readPlaces(withSidecars(request.paths).map(readInput), request.options);
}
