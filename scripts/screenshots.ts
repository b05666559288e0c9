// Takes the pictures of the guide's review, in docs/images: node scripts/run.js scripts/screenshots.ts

import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { chromium } from '@playwright/test';
import { appWindow } from '../test/e2e/support/app-window.ts';
import { importInto, startHost } from '../test/e2e/support/host.ts';
import { findBrowser } from '../test/support/browser.ts';
import { dataPath } from '../test/support/real-data.ts';

const STORMS = ['nexrad2/khtx', 'odim/captains-flat', 'nexrad2/KLBB20160601_150025_V06'];
/** The guide's catchment: its west, south, east and north. */
const [WEST, SOUTH, EAST, NORTH] = [-86.55, 35.5, -86.2, 35.7];
const CATCHMENT = {
  type: 'Feature',
  properties: { name: 'North of Shelbyville' },
  geometry: {
    type: 'Polygon',
    coordinates: [
      [
        [WEST, SOUTH],
        [EAST, SOUTH],
        [EAST, NORTH],
        [WEST, NORTH],
        [WEST, SOUTH],
      ],
    ],
  },
};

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
  await app.choose(app.button('Load places'), { name: 'basin.geojson', text: JSON.stringify(CATCHMENT) });
  await app.button(CATCHMENT.properties.name).click();
  await app.button('Was it exceptional?').click();
  await app.type('In 15 min', '10');
  await page.getByRole('img', { name: /Hyetograph/ }).waitFor();
  await page.getByText('1 place added').waitFor({ state: 'hidden' });
  await take('totals');
  await app.button('Can I trust this number?').click();
  await take('trust');
} finally {
  await browser.close();
  await host.stop();
  rmSync(library, { recursive: true, force: true });
}
