import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { DIST_DIR, PACKAGE_ROOT } from '../../src-main/paths.ts';

/** What both the main process and the renderer are built from. */
export const SHARED_SOURCES = ['src-core', 'resources', 'scripts/build', 'package.json', 'package-lock.json'];

function fingerprint(sources: string[]): string {
  const hash = createHash('sha256');
  const visit = (path: string): void => {
    const stats = statSync(path);
    if (!stats.isDirectory()) hash.update(`${path} ${stats.size} ${stats.mtimeMs}\n`);
    else for (const name of readdirSync(path)) visit(join(path, name));
  };
  for (const source of sources) visit(join(PACKAGE_ROOT, source));
  return hash.digest('hex');
}

/** Runs `build` unless `output`, within dist/, was made from the sources as they are now. */
export async function whenStale(
  target: { name: string; sources: string[]; output: string },
  build: () => Promise<void>,
): Promise<void> {
  const stamp = join(DIST_DIR, `${target.name}.stamp`);
  const current = fingerprint(target.sources);
  const isBuilt = existsSync(stamp) && existsSync(join(DIST_DIR, target.output));
  if (isBuilt && readFileSync(stamp, 'utf8') === current) return;
  console.error(`Building ${target.name}...`);
  mkdirSync(DIST_DIR, { recursive: true });
  rmSync(stamp, { force: true });
  await build();
  writeFileSync(stamp, current);
}
