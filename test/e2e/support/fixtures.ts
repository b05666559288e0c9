import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { AxeBuilder } from '@axe-core/playwright';
import { test as base, expect } from '@playwright/test';
import type { BrowserContext, Page } from '@playwright/test';
import { findBrowser, NO_BROWSER } from '../../support/browser.ts';
import { dataPath, hasRealData } from '../../support/real-data.ts';
import { appWindow } from './app-window.ts';
import type { AppWindow } from './app-window.ts';
import { startHost } from './host.ts';
import { sharedHuntsville } from './huntsville.ts';

const hasBrowser = findBrowser() !== undefined;
if (!hasBrowser) {
  if (process.env.CI) throw new Error(`Browser tests cannot be skipped in CI: ${NO_BROWSER}`);
  process.stderr.write(`\n*** SKIPPING browser tests: ${NO_BROWSER} ***\n`);
}

interface Fixtures {
  /** A folder of the test's own. */
  library: string;
  /** Starts the host on the library, stopping the last one, and opens the window. */
  launch: () => Promise<AppWindow>;
  /** The window on a library that holds the five Huntsville volumes. */
  huntsville: AppWindow;
  /** Takes note that the API will refuse one call, which the browser logs as an error. */
  expectRefusal: (call: string) => void;
  faults: string[];
}

export const test = base.extend<Fixtures, { scratch: string; browserWindow: BrowserContext }>({
  scratch: [
    // eslint-disable-next-line no-empty-pattern
    async ({}, use) => {
      const folder = mkdtempSync(join(tmpdir(), 'fallstreak-e2e-'));
      await use(folder);
      rmSync(folder, { recursive: true, force: true });
    },
    { scope: 'worker' },
  ],
  // A browser window costs more to open than a tab. Each host has its own port, and so its own storage.
  browserWindow: [
    async ({ browser }, use, { project }) => {
      const { viewport, timezoneId, actionTimeout = 0 } = project.use;
      const context = await browser.newContext({ viewport, timezoneId });
      context.setDefaultTimeout(actionTimeout);
      // The window would close with its last tab.
      await context.newPage();
      await use(context);
      await context.close();
    },
    { scope: 'worker' },
  ],
  async page({ browserWindow }, use) {
    const page = await browserWindow.newPage();
    await use(page);
    await page.close();
  },
  library: ({ scratch }, use) => use(mkdtempSync(join(scratch, 'library-'))),

  async faults({ page }, use) {
    const faults: string[] = [];
    page.on('pageerror', (error) => faults.push(String(error.stack)));
    page.on(
      'console',
      (line) => line.type() === 'error' && faults.push(`${line.text()} ${line.location().url}`),
    );
    page.on('request', (request) => {
      if (!/^(data:|blob:|file:|http:\/\/127\.0\.0\.1:)/.test(request.url()))
        faults.push(`Outside: ${request.url()}`);
    });
    await use(faults);
    expect(faults).toEqual([]);
  },
  async expectRefusal({ faults }, use) {
    const calls: string[] = [];
    await use((call) => calls.push(call));
    for (const call of calls) {
      const index = faults.findIndex(
        (fault) => /status of 4\d\d/.test(fault) && fault.endsWith(`/api/${call}`),
      );
      expect(index, `a refusal of ${call}`).toBeGreaterThanOrEqual(0);
      faults.splice(index, 1);
    }
  },

  async launch({ page, library, faults }, use) {
    let host: Awaited<ReturnType<typeof startHost>> | undefined;
    async function stop() {
      await page.goto('about:blank');
      await host?.stop();
    }
    await use(async () => {
      await stop();
      host = await startHost(library);
      await page.goto(host.address);
      return appWindow(page);
    });
    if (faults.length === 0 && test.info().status === 'passed') await stop();
    else await host?.stop();
  },
  async huntsville({ library, launch }, use, { project }) {
    cpSync(await sharedHuntsville(project.outputDir), library, { recursive: true });
    const app = await launch();
    await app.settled();
    await use(app);
  },
});

/** Call at the top of each file. */
export function needs(what: 'a browser' | 'real data') {
  test.skip(!hasBrowser || (what === 'real data' && !hasRealData), `needs ${what}`);
}

export async function expectAccessible(page: Page) {
  // The window has no frames, and this mode opens no second page to join their results.
  const axe = new AxeBuilder({ page }).setLegacyMode();
  const { violations } = await axe.options({ resultTypes: ['violations'] }).analyze();
  const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
  expect(
    serious.map(({ id, nodes }) => `${id}: ${nodes.map((node) => `${node.html} ${node.failureSummary}`)}`),
  ).toEqual([]);
}

export { dataPath, expect };
