// `npm test`: vitest, then Playwright where there is a browser. Arguments go to vitest alone.

import { join } from 'node:path';
import { runAttached } from '../bin/modern-node.js';
import { PACKAGE_ROOT } from '../src-main/paths.ts';
import { findBrowser, NO_BROWSER } from '../test/support/browser.ts';

const PLAYWRIGHT = '@playwright/test/cli.js';

function runTool(script: string, args: string[]): Promise<number> {
  const path = join(PACKAGE_ROOT, 'node_modules', script);
  return runAttached(process.execPath, [path, ...args], { cwd: PACKAGE_ROOT });
}

async function browserTests(): Promise<number> {
  const browser = findBrowser();
  if (browser) {
    process.env.FALLSTREAK_BROWSER = browser;
    return (await runTool(PLAYWRIGHT, ['test'])) || runTool(PLAYWRIGHT, ['test', '--config', 'test/desktop']);
  }
  const verdict = process.env.CI ? 'Browser tests cannot be skipped in CI' : 'SKIPPING browser tests';
  console.error(`\n*** ${verdict}: ${NO_BROWSER} ***\n`);
  return process.env.CI ? 1 : 0;
}

// Each test file's process would otherwise strip and compile the same source again.
process.env.NODE_COMPILE_CACHE ??= join(PACKAGE_ROOT, 'node_modules', '.cache', 'compiled');

const filters = process.argv.slice(2);
const status = await runTool('vitest/vitest.mjs', ['run', ...filters]);
process.exitCode = status !== 0 || filters.length > 0 ? status : await browserTests();
