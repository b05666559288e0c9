// Takes the pictures in docs/images, of the Huntsville storm: node scripts/run.js scripts/screenshots.ts

import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { chromium } from '@playwright/test';
import { appWindow } from '../test/e2e/support/app-window.ts';
import { importInto, startHost } from '../test/e2e/support/host.ts';
import { findBrowser } from '../test/support/browser.ts';
import { dataPath } from '../test/support/real-data.ts';

const STORMS = ['nexrad2/khtx', 'odim/captains-flat', 'nexrad2/KLBB20160601_150025_V06'];
const CATCHMENT_PX = [
  [330, 190],
  [365, 135],
  [430, 105],
  [450, 140],
  [400, 185],
];

const library = mkdtempSync(join(tmpdir(), 'fallstreak-screenshots-'));
await importInto(library, ...STORMS.map(dataPath));
const host = await startHost(library);
const browser = await chromium.launch({ executablePath: findBrowser(), args: ['--disable-lcd-text'] });
try {
  const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
  page.setDefaultTimeout(120_000);
  const app = appWindow(page);
  const take = async (name: string): Promise<void> => {
    await page.mouse.move(0, 0);
    await app.settled();
    await page.waitForTimeout(1500);
    await page.screenshot({ path: join(import.meta.dirname, '../docs/images', `${name}.png`) });
  };
  await page.goto(host.address);
  await page.getByRole('button', { name: /Huntsville/ }).click();
  await app.time.getByText('11 Apr 2008').waitFor();
  await page.getByTestId('track').click();
  await app.time.getByText('18:21').waitFor();
  await app.map.click({ position: (await app.rain()).darkest });
  await page.mouse.wheel(0, -50);
  await take('scan');
  await app.button('Show the whole grid').click();

  await app.button('Close this spot').click();
  await page.keyboard.press('End');
  await app.button('Section').click();
  await app.button('Cut through heavy rain').click();
  await app.section('Cross-section').getByRole('img').first().waitFor();
  await take('section');
  await app.button('Close the section').click();
  await app.button('Show the whole grid').click();
  await app.open('Totals');
  await app.button('Draw a catchment').click();
  for (const [x, y] of CATCHMENT_PX) await app.map.click({ position: { x, y } });
  await app.button('Finish').click();
  await app.type('Name', 'Drawn catchment');
  await page.getByRole('img', { name: /Hyetograph/ }).waitFor();
  await take('totals');
} finally {
  await browser.close();
  await host.stop();
  rmSync(library, { recursive: true, force: true });
}
