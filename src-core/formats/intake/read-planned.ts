import { digestOf } from '../../kernels/digest.ts';
import { InputError } from '../../model/errors.ts';
import type { Rejection } from '../../model/errors.ts';
import type { NamedBytes, Scan, Volume } from '../../model/scan.ts';
import { assembleVolume } from './assemble.ts';
import { archiveMembers } from '../containers/archives/archive.ts';
import type { ReadOptions } from '../format.ts';
import type { ScanPart, ScanPlan } from './part.ts';
import { NO_REFLECTIVITY } from './plan.ts';
import { refusalOf } from '../refusal.ts';
import { openFile } from './survey.ts';
import type { OpenFile } from './survey.ts';

/** Finds a file's bytes by its digest. */
export type FileFinder = (digest: string) => Uint8Array | undefined;

// Scans come in order of time, so those of one archive or one long file come in a run. Keeping the last of
// each spares unpacking and decoding it anew for every scan.
let lastArchive: { digest: string; members: (NamedBytes | Rejection)[] } | null = null;
let lastLongFile: { key: string; file: OpenFile; scans?: Scan[] } | null = null;

export function forgetOpenFiles(): void {
  lastArchive = lastLongFile = null;
}

function openPart(part: ScanPart, find: FileFinder): OpenFile {
  const bytes = find(part.digest);
  if (!bytes) throw new InputError('it has changed or gone since it was first opened; import it again');
  if (lastArchive?.digest !== part.digest) {
    const members = archiveMembers({ name: part.file, bytes });
    if (!members) return openFile({ name: part.label, bytes });
    lastArchive = { digest: part.digest, members: [...members] };
  }
  const member = lastArchive.members[part.member];
  if (!('bytes' in member)) throw new InputError(member.reason);
  return openFile({ name: part.label, bytes: member.bytes });
}

async function readPart(part: ScanPart, find: FileFinder, options: ReadOptions): Promise<Scan> {
  const key = JSON.stringify([part.digest, part.member, part.label, options]);
  const source =
    lastLongFile?.key === key ? lastLongFile : { key, file: openPart(part, find), scans: undefined };
  if (part.count > 1) lastLongFile = source;
  const { format, cut } = source.file;
  const scan = format.readOne
    ? await format.readOne(source.file, part.index, options)
    : (source.scans ??= await format.read(source.file, options))[part.index];
  if (!cut || scan.warnings.some((warning) => warning.includes('partial'))) return scan;
  return {
    ...scan,
    warnings: [...scan.warnings, 'The compressed file is cut off, so the scan may be partial.'],
  };
}

function readChunks(parts: ScanPart[], find: FileFinder, options: ReadOptions): Scan {
  try {
    const chunks = parts.map((part) => openPart(part, find));
    const { format } = chunks[0];
    if (!format.readChunks) throw new Error(`${format.name} has no chunks`);
    return format.readChunks(chunks, options);
  } catch (error) {
    throw refusalOf(parts[0].label, error);
  }
}

function hasReflectivity(scan: Scan): boolean {
  return scan.kind === 'grid' || scan.sweeps.some((sweep) => sweep.moments.reflectivity);
}

/** Of several copies, the one with the most sweeps and then the fewest warnings. */
function bestCopy(copies: Scan[]): Scan {
  const sweeps = (scan: Scan): number => (scan.kind === 'volume' ? scan.sweeps.length : 0);
  return copies.toSorted((a, b) => sweeps(b) - sweeps(a) || a.warnings.length - b.warnings.length)[0];
}

/** One unreadable part does not lose the others: it becomes a warning on the scan. */
async function readParts(parts: ScanPart[], find: FileFinder, options: ReadOptions): Promise<Scan> {
  const areCopies = parts[0].kind === 'whole';
  const scans: Scan[] = [];
  const faults: InputError[] = [];
  for (const part of parts) {
    try {
      scans.push(await readPart(part, find, options));
    } catch (error) {
      faults.push(refusalOf(part.label, error));
    }
    if (areCopies && scans.at(-1)?.warnings.length === 0) break;
  }
  if (faults.length > 0 && !scans.some(hasReflectivity)) throw faults[0];
  if (areCopies) return bestCopy(scans);
  const volume = assembleVolume(scans.filter((scan): scan is Volume => scan.kind === 'volume'));
  const lost = faults.map((fault) => `The volume may be partial: ${fault.message}.`);
  return { ...volume, warnings: [...volume.warnings, ...lost] };
}

export async function readFound({ parts }: ScanPlan, find: FileFinder, options: ReadOptions): Promise<Scan> {
  const scan =
    parts[0].kind === 'chunk' ? readChunks(parts, find, options) : await readParts(parts, find, options);
  if (!hasReflectivity(scan)) throw new InputError(`${parts[0].label}: ${NO_REFLECTIVITY}`);
  if (scan.kind === 'grid' || !options.area || options.area === 'all') return scan;
  return {
    ...scan,
    warnings: [...scan.warnings, '--area applies only to grids; for a radar, give --range.'],
  };
}

const digests = new WeakMap<Uint8Array, string>();

function knownDigest(bytes: Uint8Array): string {
  const digest = digests.get(bytes) ?? digestOf(bytes);
  digests.set(bytes, digest);
  return digest;
}

/**
 * `files` are those of the plan's parts, in any order and under any name. The scan's arrays may be shared
 * with later calls, so they must not be changed or transferred. Throws an InputError that names a file.
 */
export function readPlanned(plan: ScanPlan, files: NamedBytes[], options: ReadOptions): Promise<Scan> {
  const byDigest = new Map(files.map(({ bytes }) => [knownDigest(bytes), bytes]));
  return readFound(plan, (digest) => byDigest.get(digest), options);
}
