import { join } from 'node:path';
import { PACKAGE_ROOT } from '../../src-main/paths.ts';
import { SHARED_SOURCES, whenStale } from './stamp.ts';

export function buildRenderer(): Promise<void> {
  const sources = [...SHARED_SOURCES, 'src-renderer', 'src-main/api', 'vite.config.ts', 'svelte.config.js'];
  return whenStale({ name: 'renderer', sources, output: 'renderer/index.html' }, async () => {
    const { build } = await import('vite');
    await build({ configFile: join(PACKAGE_ROOT, 'vite.config.ts'), logLevel: 'warn' });
  });
}
