// Bundles the command line, the worker and the desktop shell. Everything lies flat in dist/, which
// src-main/paths.ts relies on; each `import()` becomes a chunk that loads only when needed.

import { execFileSync } from 'node:child_process';
import { readdirSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { BuildOptions, Metafile } from 'esbuild';
import { DIST_DIR, PACKAGE_ROOT } from '../../src-main/paths.ts';
import { collectLicences } from './licences.ts';
import { SHARED_SOURCES, whenStale } from './stamp.ts';

const COMMON = {
  absWorkingDir: PACKAGE_ROOT,
  outdir: DIST_DIR,
  bundle: true,
  metafile: true,
  external: ['better-sqlite3', 'electron'],
  logLevel: 'warning',
} satisfies BuildOptions;

/** What bundled CommonJS packages expect to find. */
const COMMONJS_GLOBALS = [
  "import { createRequire as __createRequire } from 'node:module';",
  'const require = __createRequire(import.meta.url);',
].join('');

export const PRELOAD = {
  ...COMMON,
  entryPoints: { preload: 'src-main/desktop/preload.ts' },
  // A sandboxed preload is one CommonJS file, with no Node behind it.
  format: 'cjs',
  platform: 'browser',
  outExtension: { '.js': '.cjs' },
} satisfies BuildOptions;

/** Under Node, loading `electron` starts a download; in a worker it fails. */
function checkOnlyDesktopLoadsElectron({ outputs }: Metafile): void {
  for (const [file, { imports }] of Object.entries(outputs)) {
    const loadsElectron = imports.some(({ path }) => path === 'electron' || basename(path) === 'desktop.js');
    if (loadsElectron && basename(file) !== 'desktop.js') throw new Error(`${file} must not load electron`);
  }
}

async function bundle(): Promise<void> {
  const { build } = await import('esbuild');
  const { metafile } = await build({
    ...COMMON,
    entryPoints: {
      cli: 'src-main/cli/main.ts',
      worker: 'src-main/services/worker.ts',
      desktop: 'src-main/desktop/main.ts',
    },
    format: 'esm',
    platform: 'node',
    target: 'node20',
    splitting: true,
    chunkNames: '[name]-[hash]',
    // Names stay, so that stack traces and profiles can be read.
    minifyWhitespace: true,
    // Bundling turns constants into variables, which loops would have to load. This puts numbers in their place.
    minifySyntax: true,
    banner: { js: COMMONJS_GLOBALS },
    define: { __dirname: 'import.meta.dirname', __filename: 'import.meta.filename' },
  });
  checkOnlyDesktopLoadsElectron(metafile);
  await build(PRELOAD);
  writeFileSync(join(DIST_DIR, 'licences.md'), collectLicences(Object.keys(metafile.inputs)));
  writeFileSync(
    join(DIST_DIR, 'help.txt'),
    execFileSync(process.execPath, [join(DIST_DIR, 'cli.js'), '--help']),
  );

  const current = new Set(Object.keys(metafile.outputs).map((file) => basename(file)));
  for (const name of readdirSync(DIST_DIR)) {
    if (name.endsWith('.js') && !current.has(name)) rmSync(join(DIST_DIR, name));
  }
}

export function buildMain(): Promise<void> {
  return whenStale({ name: 'main', sources: [...SHARED_SOURCES, 'src-main'], output: 'cli.js' }, bundle);
}
