import { InputError } from '../../../model/errors.ts';
import type { Rejection } from '../../../model/errors.ts';
import { LIMITS } from '../../../model/limits.ts';
import type { NamedBytes } from '../../../model/scan.ts';
import { tooLarge } from '../compression/stream.ts';
import { rejectionOf } from '../../refusal.ts';
import type { Entry } from './entry.ts';
import { isTar, tarEntries } from './tar.ts';
import { checkDepth, unwrap, unwrapHead } from './wrappers.ts';
import { isZip, zipEntries } from './zip.ts';

const TAR_HEADER_BYTES = 512;
/** What file managers leave in folders. */
const LITTER = /(^|[/\\])(__MACOSX[/\\]|\._|\.DS_Store$|Thumbs\.db$|desktop\.ini$)/;

/** What is left of the limits, which nested archives share. */
interface Allowance {
  bytes: number;
  members: number;
}

function isArchive(bytes: Uint8Array): boolean {
  try {
    const head = unwrapHead(bytes, TAR_HEADER_BYTES);
    return isZip(head) || isTar(head);
  } catch {
    // Opening it as a plain file meets the same fault, and reports it.
    return false;
  }
}

function openEntry(entry: Entry, name: string): NamedBytes | Rejection {
  try {
    if (entry.size > LIMITS.fileBytes) throw tooLarge(LIMITS.fileBytes);
    return { name, bytes: entry.open() };
  } catch (error) {
    return rejectionOf(name, error);
  }
}

/** Takes what the archive declares from the allowance, before any member is unpacked. */
function admit(entries: Iterable<Entry>, arePacked: boolean, left: Allowance): void {
  try {
    for (const { size } of entries) {
      if (arePacked && size <= LIMITS.fileBytes) left.bytes -= size;
      if (--left.members < 0) break;
    }
  } catch {
    // The files before the damage are still read, and the damage is reported after them.
  }
  if (left.members < 0)
    throw new InputError(`it holds more than the limit of ${LIMITS.archiveMembers} files`);
  if (left.bytes < 0) throw tooLarge(LIMITS.unpackedBytes);
}

function* membersOf(
  file: NamedBytes,
  outerLayers: number,
  left: Allowance,
): Generator<NamedBytes | Rejection> {
  try {
    const { bytes, layers, cut } = unwrap(file.bytes, left.bytes);
    checkDepth(outerLayers + layers + 1);
    if (layers > 0) left.bytes -= bytes.length;
    const entries = isZip(bytes) ? zipEntries : tarEntries;
    admit(entries(bytes), isZip(bytes), left);
    let count = 0;
    for (const entry of entries(bytes)) {
      if (LITTER.test(entry.path)) continue;
      count++;
      const member = openEntry(
        entry,
        `${file.name}/${entry.path.replace(/^\.?\//, '').replace(/\p{Cc}/gu, '?')}`,
      );
      if ('bytes' in member && isArchive(member.bytes))
        yield* membersOf(member, outerLayers + layers + 1, left);
      else yield member;
    }
    if (cut) throw new InputError('this archive is cut off, and any later files in it are lost');
    if (count === 0) throw new InputError('this archive holds no files');
  } catch (error) {
    yield rejectionOf(file.name, error);
  }
}

/**
 * The files of a zip or tar, compressed or not, through any archives inside it; null for any other file.
 * They are unpacked one at a time, and one that is itself compressed stays so. Never throws.
 */
export function archiveMembers(file: NamedBytes): Iterable<NamedBytes | Rejection> | null {
  if (file.bytes.length > LIMITS.fileBytes || !isArchive(file.bytes)) return null;
  return membersOf(file, 0, { bytes: LIMITS.unpackedBytes, members: LIMITS.archiveMembers });
}
