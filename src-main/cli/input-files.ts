import { closeSync, existsSync, openSync, readSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { InputError } from '../../src-core/model/errors.ts';
import type { Rejection } from '../../src-core/model/errors.ts';
import { isGeoTiffName, isNetcdfName, sidecarName } from '../services/exports/output-files.ts';
import { walk } from '../services/import/walk.ts';
import { interruption } from './interruption.ts';

const HEADER_BYTES = 65_536;
/** The item `software` of a GeoTIFF, or that attribute of a NetCDF file. */
const OUR_MARK = /software(">|\0[^]{0,32})Fallstreak \d/;

/** A mistyped name stops the command, where a bad file would only be left out. */
export function requireExisting(paths: string[]): void {
  for (const path of paths) statSync(path);
}

function isOurMap(path: string): boolean {
  if (!(isGeoTiffName(path) || isNetcdfName(path)) || !statSync(path).isFile()) return false;
  const header = Buffer.alloc(HEADER_BYTES);
  try {
    const descriptor = openSync(path, 'r');
    readSync(descriptor, header);
    closeSync(descriptor);
  } catch {
    // Reading it as input will say what is wrong.
  }
  return OUR_MARK.test(header.toString('latin1'));
}

/**
 * The files within `inputs` that may be radar data. A folder often also holds the results of an earlier
 * run, or files that other options name (`claimed`); those count only where they are named outright.
 */
export async function radarFiles(
  inputs: string[],
  claimed: string[],
  library: string,
): Promise<{ files: string[]; rejected: Rejection[] }> {
  requireExisting([...inputs, ...claimed]);
  const { paths, rejected } = await walk(inputs, existsSync(library) ? library : null, interruption);
  const named = new Set(inputs.map((path) => resolve(path)));
  const results = paths.filter(isOurMap).flatMap((map) => [map, sidecarName(map, '.qml'), `${map}.aux.xml`]);
  const skipped = new Set([...claimed, ...results].map((path) => resolve(path)));
  const files = paths.filter((path) => named.has(resolve(path)) || !skipped.has(resolve(path)));
  if (files.length + rejected.length === 0)
    throw new InputError(`${inputs.join(', ')}: holds no radar files`);
  return { files, rejected };
}
