// Starts Electron from plain Node, without loading the `electron` package.

import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { MINUTE_MS } from '../../src-core/model/time.ts';

export interface LaunchOptions {
  /** The application's folder, which holds node_modules/electron in a checkout. */
  root: string;
  args: string[];
  env: NodeJS.ProcessEnv;
  platform: string;
  signal: AbortSignal;
  say(line: string): void;
}

const DOWNLOAD_LIMIT_MS = 5 * MINUTE_MS;
/** A failure later than this is a crash of a window that did open. */
const START_UP_MS = 20_000;

/** The binary, if it is already on this machine. */
export function installedElectron(root: string, env: NodeJS.ProcessEnv): string | null {
  if (env.FALLSTREAK_ELECTRON) return env.FALLSTREAK_ELECTRON;
  const folder = join(root, 'node_modules', 'electron');
  if (!existsSync(join(folder, 'path.txt'))) return null;
  const binary = join(folder, 'dist', readFileSync(join(folder, 'path.txt'), 'utf8').trim());
  return existsSync(binary) ? binary : null;
}

/** Runs Electron's installer, and gives the cause if it fails. */
async function download(installer: string, { env, signal }: LaunchOptions): Promise<string | null> {
  const network = {
    // Unless told, it ignores the proxy, and the certificate with which an office's proxy signs.
    ELECTRON_GET_USE_PROXY: '1',
    NODE_USE_SYSTEM_CA: '1',
    HTTPS_PROXY: env.npm_config_https_proxy ?? env.npm_config_proxy,
  };
  try {
    const options = { env: { ...network, ...env }, signal, timeout: DOWNLOAD_LIMIT_MS };
    await promisify(execFile)(process.execPath, [installer], options);
    return null;
  } catch (error) {
    signal.throwIfAborted();
    const { killed, stderr = '' } = error as { killed?: boolean; stderr?: string };
    if (killed) return `it took over ${DOWNLOAD_LIMIT_MS / MINUTE_MS} minutes`;
    return /^\w*Error\b.*/m.exec(stderr)?.[0] ?? (stderr.trim() || 'its installer gave no reason');
  }
}

/** Gives the window's exit code once it has closed, or why it could not start. */
export async function runDesktop(
  options: LaunchOptions,
): Promise<{ exitCode: number } | { obstacle: string }> {
  const { root, signal } = options;
  const env: NodeJS.ProcessEnv = { ...options.env, ELECTRON_RUN_AS_NODE: undefined, NODE_OPTIONS: undefined };
  if (options.platform === 'linux' && !env.DISPLAY && !env.WAYLAND_DISPLAY) {
    return { obstacle: 'there is no display' };
  }
  if (!installedElectron(root, env)) {
    const installer = join(root, 'node_modules', 'electron', 'install.js');
    if (!existsSync(installer)) return { obstacle: 'Electron is not installed' };
    options.say('Downloading Electron, once...');
    const cause = await download(installer, options);
    if (cause)
      return { obstacle: `Electron could not be downloaded: ${cause}; behind a proxy, set HTTPS_PROXY` };
  }
  const binary = installedElectron(root, env);
  if (!binary) return { obstacle: "Electron's installer left no binary" };

  const startMs = Date.now();
  const child = spawn(binary, [root, ...options.args], { env, signal, stdio: ['ignore', 2, 2] });
  const code = await once(child, 'exit').then(
    ([status]): number => status ?? 1,
    () => (signal.throwIfAborted(), 1),
  );
  const neverOpened = code !== 0 && Date.now() - startMs < START_UP_MS;
  return neverOpened ? { obstacle: 'Electron failed to start' } : { exitCode: code };
}
