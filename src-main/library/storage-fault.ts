import { InputError } from '../../src-core/model/errors.ts';
import { CancelledError } from '../jobs/messages.ts';

/** The library itself is at fault, not the file in hand. */
export class StorageError extends InputError {}

/** Whether a batch must stop at this error, instead of going on to its next file. */
export function endsBatch(error: unknown): boolean {
  return error instanceof StorageError || error instanceof CancelledError;
}

/** The code of the system or of SQLite, also from behind a StorageError. */
export function codeOf(error: unknown): string {
  const cause = error instanceof StorageError ? error.cause : error;
  return String((cause as NodeJS.ErrnoException | null)?.code);
}

/** SQLite often reports a full disk as a failed write. */
export const NO_ROOM = /^(SQLITE_FULL|SQLITE_IOERR_(WRITE|SHMSIZE|SHMOPEN)|ENOSPC|EDQUOT)/;
export const DAMAGED = /^(SQLITE_CORRUPT|SQLITE_NOTADB)/;

const CAUSES: [RegExp, string][] = [
  [
    /^(SQLITE_FULL|ENOSPC|EDQUOT)/,
    'the disk is full. Nothing already stored was lost; free some space or delete a storm, then try again',
  ],
  [
    /^(SQLITE_IOERR|EFBIG|EIO)/,
    'the disk could not be written or read, and may be full. Nothing already stored was lost',
  ],
  [/^SQLITE_BUSY/, 'another program is keeping the library locked; try again when it has finished'],
  [
    /^(SQLITE_READONLY|SQLITE_CANTOPEN|EROFS|EACCES|EPERM)/,
    'the library cannot be written; check its permissions',
  ],
  [
    DAMAGED,
    "the library's database is damaged; Fallstreak rebuilds it from the copies of your files when it next starts",
  ],
  [/^(ENOTDIR|EEXIST)/, 'a library is a folder, but a file is in the way'],
];

/** The error in the user's terms where the storage caused it; otherwise the error itself. */
export function storageFault(error: unknown, folder: string): unknown {
  if (error instanceof StorageError) return error;
  const code = codeOf(error);
  const cause = CAUSES.find(([pattern]) => pattern.test(code))?.[1];
  return cause ? new StorageError(`${folder}: ${cause}`, { cause: error }) : error;
}
