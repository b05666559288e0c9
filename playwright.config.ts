import { defineConfig } from '@playwright/test';
import './bin/v8-flags.js';
import { findBrowser } from './test/support/browser.ts';

export default defineConfig({
  testDir: 'test/e2e',
  outputDir: 'test-results/e2e',
  timeout: 300_000,
  expect: { timeout: 45_000 },
  // The host uses every core itself, but not while it starts or waits for a click.
  workers: 2,
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  use: {
    viewport: { width: 1366, height: 768 },
    timezoneId: 'America/Chicago',
    actionTimeout: 45_000,
    // In the plain C locale, Chromium calls any file whose name is not ASCII "download".
    launchOptions: { executablePath: findBrowser(), env: { ...process.env, LC_ALL: 'C.UTF-8' } },
    screenshot: 'only-on-failure',
  },
});
