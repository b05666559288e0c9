import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { exportedGrid } from './support/exported.ts';
import { dataPath, expect, expectAccessible, needs, test } from './support/fixtures.ts';

needs('real data');

test('a real volume is imported, mapped, exported, and found again after a restart', async ({
  launch,
  page,
  scratch,
}) => {
  let app = await launch();
  await expect(page.getByText('Drop radar files or a folder here')).toBeVisible();
  await expectAccessible(page);

  const junk = join(scratch, 'shopping & errands.txt');
  writeFileSync(junk, 'Milk, eggs and an umbrella');
  await app.choose(app.button('Open files…'), dataPath('nexrad2/KLBB20160601_150025_V06'), junk);
  await expect(app.time).toHaveText('1 Jun 2016, 15:00 UTC');
  await app.settled();
  const surface = await app.rain();
  expect(surface.count).toBeGreaterThan(10_000);
  await expect(app.fact(app.section('Wind'), 'Source')).toHaveText(/Doppler/);

  await app.button(/1 file not read/).click();
  await expect(page.getByRole('dialog').getByRole('listitem')).toHaveText(/^shopping & errands.txt.{20}/);
  await app.button('Close').click();

  await app.button('Aloft').click();
  await expect.poll(async () => (await app.rain()).digest).not.toBe(surface.digest);
  await app.button('Surface').click();
  await app.settled();
  await app.map.hover({ position: surface.darkest });
  const rateMmH = await app.value(app.readOut, 'Surface');

  const files = await app.exportAs('GeoTIFF', 2);
  expect(files.map(([name]) => name.slice(-4)).sort()).toEqual(['.qml', '.tif']);
  const grid = await exportedGrid(files);
  expect(grid.epsg).toBe(32614);
  expect(rateMmH).toBeGreaterThan(35);
  expect(grid.known.some((value) => Math.abs(value - rateMmH) <= 0.051)).toBe(true);

  app = await launch();
  await expect(app.time).toHaveText('1 Jun 2016, 15:00 UTC');
  await app.settled();
  expect((await app.rain()).digest).toBe(surface.digest);
  await app.button('Import').click();
  await app.button('Files not read…').click();
  await expect(page.getByRole('dialog')).toContainText('shopping & errands.txt');
});

test('rain without a wind is labelled, until one is given', async ({ launch, page }) => {
  const app = await launch();
  await app.choose(app.button('Open a folder…'), dataPath('odim/no-velocity'));
  await expect(page.getByText('2 scans added')).toBeVisible();
  await page.getByRole('button', { name: /10 Jun 2011/ }).click();
  await expect(app.time).toHaveText(/10 Jun 2011/);
  await app.button('Settings').click();
  await page.getByText('Expert settings').click();
  await page.getByRole('combobox', { name: 'Method' }).selectOption('none');
  await expect(page.getByText('Not corrected for drift', { exact: true })).toBeVisible();
  await expect(page.getByRole('heading', { name: 'Rain aloft, laid straight down' })).toBeVisible();

  await page.getByRole('combobox', { name: 'Method' }).selectOption('full');
  await app.type('Wind aloft', '12,270');
  await app.button('Close settings').click();
  await expect(app.fact(app.section('Wind'), 'Source')).toHaveText(/Given/);
  await expect(page.getByText('Not corrected for drift', { exact: true })).toBeHidden();
});

test('the sample storm says that it is simulated', async ({ launch, page }) => {
  const app = await launch();
  await app.button('Open the sample storm').click();
  await expect(page.getByText('Simulated: not a real storm')).toBeVisible();
  await expect(app.time).toHaveText(/UTC/);
  expect((await app.rain()).count).toBeGreaterThan(1000);
});

test('the first of 2304 scans shows while the rest load, and the import can be cancelled', async ({
  launch,
  page,
}) => {
  const app = await launch();
  await app.choose(app.button('Open files…'), dataPath('grids/openmrg_rad_8d.nc'));
  await expect(app.time).toHaveText('22 Jul 2015, 00:00 UTC');
  await app.button('Cancel: Correcting scans').click();
  await expect(page.getByText(/Import cancelled/)).toBeVisible();
  expect(Number(await page.getByRole('slider', { name: 'Scan' }).getAttribute('aria-valuemax'))).toBeLessThan(
    2304,
  );
  await expect(page).toHaveTitle('Grid around Göteborg – Fallstreak');
});
