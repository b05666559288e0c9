import { dataPath, expect, needs, test } from './support/fixtures.ts';

needs('real data');

test('a continental grid asks for an area, which Settings can move', async ({ launch, page }) => {
  const app = await launch();
  await expect(page.getByText('Drop radar files or a folder here')).toBeVisible();
  await app.drop(dataPath('composites/mrms'));
  const dialog = page.getByRole('dialog');
  await dialog.getByLabel('Latitude').fill('31.2');
  await dialog.getByLabel('Longitude').fill('-98');
  await dialog.getByLabel('Radius, km').fill('100');
  await app.button('Import again').click();
  await expect(page.getByText('3 scans added', { exact: true })).toBeVisible();
  await app.settled();
  await expect(page.getByText('MRMS PrecipRate 31.2°N 98.0°W').first()).toBeVisible();
  expect((await app.rain()).count).toBeGreaterThan(1000);

  await app.button('Settings').click();
  await app.type('Area of a composite', '30,-98,31,-97');
  await expect(page.getByText('MRMS PrecipRate 30.5°N 97.5°W').first()).toBeVisible();
});

test('one hourly depth is a total', async ({ launch, page }) => {
  const app = await launch();
  await expect(page.getByText('Drop radar files or a folder here')).toBeVisible();
  await app.drop(dataPath('composites/radolan/raa01-rw_10000-1408102050-dwd---bin.gz'));
  await app.settled();
  await expect(app.time).toHaveText('Mean of 10 Aug 2014, 19:50–20:50 UTC');
  await app.open('Totals');
  await expect(app.time).toHaveText('10 Aug 2014, 19:50–20:50 UTC');
  await app.settled();
  await expect(page.getByRole('slider', { name: 'Start of the window' })).toBeInViewport();
});
