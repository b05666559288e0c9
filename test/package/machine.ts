// A user's machine: its own Node, and nothing of this checkout's.

import { execFileSync } from 'node:child_process';
import { copyFileSync, existsSync, mkdirSync, symlinkSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { expect } from 'vitest';
import { PACKAGE_ROOT } from '../../src-main/paths.ts';
import { start } from '../support/command-line.ts';

const path = process.env
  .PATH!.split(delimiter)
  .filter((folder) => !/[\\/]node_modules[\\/](\.bin|node)([\\/]|$)/.test(folder));
const ofNpmRun = Object.keys(process.env).filter((name) =>
  /^(npm_(package|lifecycle|command|execpath|node|config_(local_prefix|allow_scripts|node_options|node_gyp))|VITEST|NODE_ENV|NODE_OPTIONS|NODE$)/.test(
    name,
  ),
);

export const USER_ENV = {
  ...Object.fromEntries(ofNpmRun.map((name) => [name, undefined])),
  PATH: path.join(delimiter),
  npm_config_prefer_offline: 'true',
  // Nothing may open on the desktop, and Electron must not be downloaded.
  FALLSTREAK_ELECTRON: join(PACKAGE_ROOT, 'absent'),
  BROWSER: join(PACKAGE_ROOT, 'absent'),
};

export async function succeed(cwd: string, program: string, ...args: string[]) {
  const result = await start(program, args, cwd, USER_ENV).done;
  expect(result.code, `${program} ${args.join(' ')}\n${result.stdout}${result.stderr}`).toBe(0);
  return result;
}

/** From here on the PATH has npm 10, as Node 20 and 22 ship it, and neither Python nor a compiler. */
export async function useBareMachine(folder: string) {
  await succeed(folder, 'npm', 'install', '--prefix', '.', '--no-audit', 'npm@10.8.2');
  const bin = join(folder, 'node_modules', '.bin');
  // The last three are for git's own scripts.
  for (const name of ['node', 'sh', 'git', 'basename', 'sed', 'uname']) {
    const found = path.map((place) => join(place, name)).find((file) => existsSync(file));
    symlinkSync(found!, join(bin, name));
  }
  USER_ENV.PATH = bin;
  expect((await succeed(folder, 'npm', '--version')).stdout).toBe('10.8.2\n');
}

/** Makes `folder` a repository of the project as it stands, uncommitted changes included. */
export async function commitCopy(folder: string) {
  const listed = execFileSync('git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard'], {
    cwd: PACKAGE_ROOT,
  });
  for (const name of String(listed)
    .split('\0')
    .filter((file) => file && existsSync(join(PACKAGE_ROOT, file)))) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    copyFileSync(join(PACKAGE_ROOT, name), join(folder, name));
  }
  await succeed(folder, 'git', 'init', '-q');
  await succeed(folder, 'git', 'add', '.');
  await succeed(
    folder,
    'git',
    '-c',
    'user.name=test',
    '-c',
    'user.email=test@example.invalid',
    'commit',
    '-qm',
    'Copy',
  );
}
