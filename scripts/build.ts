// Builds dist/, skipping each part whose sources have not changed.

import { buildKernels } from './build/kernels.ts';
import { buildMain } from './build/main.ts';
import { buildRenderer } from './build/renderer.ts';

await buildKernels();
for (const outcome of await Promise.allSettled([buildMain(), buildRenderer()])) {
  if (outcome.status === 'fulfilled') continue;
  console.error((outcome.reason as Error).message);
  process.exitCode = 1;
}
