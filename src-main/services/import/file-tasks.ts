// Worker tasks: the cheap first look at each file, and the plan of which files make which scan.

import { basename } from 'node:path';
import type { ReadOptions } from '../../../src-core/formats/format.ts';
import { archiveMembers, rejectionOf, surveyFile } from '../../../src-core/formats/intake/index.ts';
import { InputError } from '../../../src-core/model/errors.ts';
import type { Rejection } from '../../../src-core/model/errors.ts';
import type { NamedBytes } from '../../../src-core/model/scan.ts';
import { sha256Of, storeCopy } from '../../library/copies.ts';
import type { FileRecord } from '../../library/copies.ts';
import type { FilePart } from '../../library/imports.ts';
import { readInput } from '../read-input.ts';

export { planImport } from './plan-import.ts';

export interface Taken {
  files: FileRecord[];
  parts: FilePart[];
  rejected: Rejection[];
}

interface Destination {
  /** Null leaves the file where it is. */
  copiesFolder: string | null;
  options: ReadOptions;
}

async function takeAll(
  items: Iterable<NamedBytes | Rejection>,
  path: string,
  { copiesFolder, options }: Destination,
): Promise<Taken> {
  const taken: Taken = { files: [], parts: [], rejected: [] };
  for (const item of items) {
    const { parts, rejected } =
      'bytes' in item ? await surveyFile(item, options) : { parts: [], rejected: [item] };
    for (const rejection of rejected) taken.rejected.push(rejection);
    if (!('bytes' in item) || parts.length === 0) continue;
    const sha256 = sha256Of(item.bytes);
    for (const part of parts) taken.parts.push({ ...part, sha256 });
    if (parts.every((part) => part.kind === 'aside')) continue;
    taken.files.push(storeCopy(copiesFolder, item, path, sha256));
  }
  return taken;
}

/** Surveys a file, and copies it if it holds radar data. An archive's members are copied one by one. */
export async function take({
  path,
  copy,
  ...destination
}: Destination & { path: string; copy?: FileRecord }): Promise<Taken> {
  let file: NamedBytes;
  try {
    file = { ...readInput(path), ...(copy && { name: copy.name }) };
    if (copy && sha256Of(file.bytes) !== copy.sha256)
      throw new InputError("the library's copy has changed; import the file again");
  } catch (error) {
    return { files: [], parts: [], rejected: [rejectionOf(copy?.name ?? basename(path), error)] };
  }
  const members = destination.copiesFolder === null ? null : archiveMembers(file);
  return takeAll(members ?? [file], path, destination);
}

export async function takeSample(destination: Destination & { copiesFolder: string }): Promise<Taken> {
  const { sampleStormFiles } = await import('../../../src-core/simulate/sample-storm.ts');
  return takeAll(await sampleStormFiles(), '', destination);
}
