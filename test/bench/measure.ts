import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { median } from '../../src-core/model/quantile.ts';

export const ROOT = resolve(import.meta.dirname, '../..');
export const PEER_GRID = { cell: '1000', range: '230', height: '2500' };

/** The median wall time of `runs` calls, after `warmUps` that are not timed. */
export async function seconds(work: (run: number) => unknown, runs: number, warmUps = 0) {
  const times = [];
  for (let run = 0; run < warmUps + runs; run++) {
    const startMs = performance.now();
    await work(run);
    times.push((performance.now() - startMs) / 1000);
  }
  return median(times.slice(warmUps));
}

export function run(program: string, args: string[], env: Record<string, string | undefined> = {}) {
  const { status, stdout, stderr, error } = spawnSync(program, args, {
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
    env: { ...process.env, ...env },
  });
  if (status !== 0) throw error ?? new Error(`${program} ${args.join(' ')} failed:\n${stderr}`);
  return { stdout, stderr };
}

export const fallstreak = (...args: string[]) => fallstreakOf(ROOT, ...args);

/** Runs a checkout's built command line, and gives its peak memory in MB. */
export function fallstreakOf(root: string, ...args: string[]) {
  const report =
    'data:text/javascript,process.on("exit",()=>console.error("peak",process.resourceUsage().maxRSS))';
  const { stderr } = run(process.execPath, ['--import', report, join(root, 'bin/fallstreak.js'), ...args]);
  return Math.max(...[...stderr.matchAll(/^peak (\d+)$/gm)].map((match) => Number(match[1]) / 1024));
}

/** Runs a script in the project's Python environment, which is made on first use. */
export function python(script: string, ...args: string[]) {
  const program = process.env.FALLSTREAK_PYTHON ?? join(ROOT, '.venv/bin/python');
  if (!process.env.FALLSTREAK_PYTHON && !existsSync(join(ROOT, '.venv/bench-ready'))) {
    run('python3', ['-m', 'venv', join(ROOT, '.venv')]);
    run(program, [
      '-m',
      'pip',
      'install',
      '-c',
      join(ROOT, '.ci/constraints.txt'),
      '-r',
      join(ROOT, 'test/bench/requirements.txt'),
    ]);
    run('touch', [join(ROOT, '.venv/bench-ready')]);
  }
  // Where they are set, these hold NumPy to an older, slower kernel.
  const env = { OPENBLAS_CORETYPE: undefined, OPENBLAS_L2_SIZE: undefined };
  return run(program, [join(ROOT, 'test/bench', script), ...args], env).stdout;
}

export async function inScratchFolder<T>(work: (folder: string) => Promise<T>) {
  const folder = mkdtempSync(join(tmpdir(), 'fallstreak-bench-'));
  try {
    return await work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
