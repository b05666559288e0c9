import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    // Source runs on the kernels that check their bounds. Whatever starts dist/ runs on the fast ones.
    globalSetup: 'test/support/build-checked-kernels.ts',
    execArgv: ['--conditions=checked-kernels', '--import', new URL('bin/v8-flags.js', import.meta.url).href],
    // Vitest would leave one core idle, which is half of a small machine.
    maxWorkers: availableParallelism(),
    testTimeout: 240_000,
    hookTimeout: 240_000,
    // Node runs the TypeScript itself: Vite's module wrapper slows the numeric loops several times over.
    experimental: { viteModuleRunner: false, nodeLoader: false },
  },
});
