import type { ApiFault } from './api/contract.ts';

const SYSTEM_CAUSES: Record<string, string> = {
  ENOENT: 'no such file or folder',
  ENOTDIR: 'part of the path is not a folder',
  EISDIR: 'it is a folder',
  EEXIST: 'a file of that name is in the way',
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  EBUSY: 'another program has it open',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'the file is larger than the system allows',
  ENAMETOOLONG: 'the name is too long',
};

/** What went wrong with a file, in plain words; null for any other kind of error. */
export function systemCause(error: unknown): string | null {
  return SYSTEM_CAUSES[(error as NodeJS.ErrnoException | null)?.code ?? ''] ?? null;
}

/** `expected` is false for a defect of ours. Errors go by name, since a worker's lose their class. */
export function describeFault(thrown: unknown): { fault: ApiFault; expected: boolean } {
  const error = thrown instanceof Error ? thrown : new Error(String(thrown));
  const { name, message, option, path } = error as Error & { option?: string; path?: string };
  if (name === 'AbortError') return { fault: { message: 'Cancelled', cancelled: true }, expected: true };
  if (name === 'InputError' || name === 'AmbiguityError') {
    return { fault: { message, option }, expected: true };
  }
  const cause = systemCause(error);
  if (cause) return { fault: { message: path ? `${path}: ${cause}` : cause }, expected: true };
  return { fault: { message: `Unexpected fault: ${message.split('\n')[0]}` }, expected: false };
}
