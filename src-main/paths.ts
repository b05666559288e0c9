// Where things are, from source and from the bundle alike: this module lies one folder below the
// package's root in both (src-main/ and dist/).

import { realpathSync } from 'node:fs';
import { realpath } from 'node:fs/promises';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

const isBundled = !import.meta.url.endsWith('.ts');

export const PACKAGE_ROOT = fileURLToPath(new URL('..', import.meta.url));
export const DIST_DIR = join(PACKAGE_ROOT, 'dist');
export const RENDERER_DIR = join(DIST_DIR, 'renderer');
export const WORKER_URL = new URL(isBundled ? './worker.js' : './services/worker.ts', import.meta.url);

function userDataDir(): string {
  if (process.platform === 'win32') return process.env.LOCALAPPDATA || join(homedir(), 'AppData', 'Local');
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Application Support');
  return process.env.XDG_DATA_HOME || join(homedir(), '.local', 'share');
}

/** The window and the command line share one library unless told otherwise. */
export function libraryFolder(given?: string): string {
  return resolve(given || process.env.FALLSTREAK_LIBRARY || join(userDataDir(), 'Fallstreak', 'library'));
}

/** The system's own `realpath` fails on some of Windows' virtual drives (libuv/libuv#1026), where Node's works. */
export function realPath(path: string): Promise<string> {
  return realpath(path).catch(() => realpathSync(path));
}
