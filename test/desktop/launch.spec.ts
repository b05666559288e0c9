// The real window. It runs only where Electron's binary is already on the machine, and never fetches it.
// FALLSTREAK_PACKAGED names a packaged application's executable to launch instead, and then nothing is skipped.

import { _electron, expect, test } from '@playwright/test';
import { installedElectron } from '../../src-main/desktop/launcher.ts';
import { PACKAGE_ROOT } from '../../src-main/paths.ts';

const packaged = process.env.FALLSTREAK_PACKAGED;
const executablePath = packaged || installedElectron(PACKAGE_ROOT, process.env);
const hasDisplay =
  process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);
const obstacle = executablePath
  ? !packaged && !hasDisplay && 'there is no display'
  : 'its binary is not installed ("npx install-electron" fetches it)';

if (obstacle) console.error(`\n*** THE ELECTRON WINDOW WAS NOT TESTED: ${obstacle} ***\n`);
test.skip(Boolean(obstacle));

test('the window shows, is sandboxed, imports the sample storm and stays on its own page', async () => {
  const folder = test.info().outputPath();
  const args = [
    ...(packaged ? [] : [PACKAGE_ROOT]),
    `--user-data-dir=${folder}/profile`,
    `--library=${folder}/library`,
    '--sample',
  ];
  const app = await _electron.launch({ executablePath: executablePath!, args });
  try {
    const page = await app.firstWindow();
    const errors: string[] = [];
    page.on('pageerror', (error) => errors.push(error.message));
    page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));

    await expect(page.getByText(/simulated/i).first()).toBeVisible({ timeout: 120_000 });
    const window = await app.browserWindow(page);
    await expect.poll(() => window.evaluate((shown) => shown.isVisible())).toBe(true);
    expect(await app.evaluate((electron) => electron.app.isPackaged)).toBe(Boolean(packaged));
    expect(page.url()).toBe('fallstreak://app/');
    expect(await page.evaluate('[typeof require, typeof process, typeof fallstreak.saveFiles]')).toEqual([
      'undefined',
      'undefined',
      'function',
    ]);
    expect(await page.evaluate('window.open("about:blank")')).toBeNull();
    expect(app.windows()).toHaveLength(1);
    expect(errors).toEqual([]);
  } finally {
    await app.close();
  }
});
