// Small generated files, by each way into the window.

import { mkdtempSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { LIMITS } from '../../src-core/model/limits.ts';
import type { DesktopBridge } from '../../src-main/api/contract.ts';
import { nexrad2File } from '../support/nexrad2-file.ts';
import { SOUTH, writeShower } from '../support/shower-volumes.ts';
import { tiffFile } from '../support/tiff-files.ts';
import type { TiffSpec } from '../support/tiff-files.ts';
import { expect, needs, test } from './support/fixtures.ts';

needs('a browser');

function write(folder: string, { name, bytes }: { name: string; bytes: Uint8Array | string }) {
  writeFileSync(join(folder, name), bytes);
  return join(folder, name);
}

/** Its open dialog chooses `chosen`, and dropped files lie in `folder`. */
async function standInForDesktop(page: Page, folder: string) {
  await page.addInitScript((folder) => {
    const bridge: DesktopBridge<File> = {
      pathForFile: (file) => `${folder}/${file.name}`,
      choosePaths: async (kind) => (kind === 'folder' ? [`${folder}/chosen`] : []),
      onOpenPaths: () => undefined,
      onMenu: () => undefined,
      saveFiles: async () => [],
    };
    Object.assign(window, { fallstreak: bridge });
  }, folder);
}

test('a dropped folder is searched, bad files stop no others, and a missing position can be given', async ({
  launch,
  page,
  scratch,
}) => {
  const folder = mkdtempSync(join(scratch, 'dropped-'));
  await writeShower(join(folder, 'first.h5'), 0);
  await writeShower(join(folder, 'later', 'second.h5'), 5);
  write(folder, nexrad2File({ name: 'nowhere', message: 1, station: 'XXXX' }));
  write(folder, { name: '.hidden', bytes: 'litter' });
  truncateSync(write(folder, { name: 'film.bin', bytes: '' }), LIMITS.fileBytes + 1);

  const app = await launch();
  await expect(page.getByText('Drop radar files or a folder here')).toBeVisible();
  await app.drop(folder);
  await expect(page.getByText('2 scans added, 2 files not read')).toBeVisible();
  await app.button(/not read: see why/).click();
  await expect(page.getByRole('dialog').getByRole('listitem')).toHaveText([
    /^film.bin Larger than the limit of 1024 MiB/,
    /^nowhere It holds no radar position.*“Radar position”/,
  ]);

  await app.type('Radar position', '40.5,-100.25,800');
  await expect(page.getByText('1 scan added', { exact: true })).toBeVisible();
  await expect(app.fact(app.section('Source'), 'Position')).toHaveText('40.500° N, 100.250° W');
  await expect(app.button(/1 file not read/)).toBeVisible();
  await page.getByRole('button', { name: /2 scans over 5 min/ }).click();
  await app.button('Settings').click();
  await expect(page.getByLabel('Radar position')).toHaveValue('');
});

test('a slow upload shows a first scan early, and counts it once', async ({ launch, page, scratch }) => {
  const folder = mkdtempSync(join(scratch, 'slow-'));
  const paths = [];
  for (const minutes of [0, 5, 10]) paths.push(await writeShower(join(folder, `${minutes}.h5`), minutes));
  const app = await launch();
  await page.route(/upload.*name=0\.h5/, (route) => void setTimeout(() => route.continue(), 800), {
    times: 1,
  });
  const { promise: seen, resolve: see } = Promise.withResolvers<null>();
  await page.route(/upload.*name=10\.h5/, (route) => seen.then(() => route.continue()));

  await app.choose(app.button('Open files…'), ...paths);
  await expect(app.time).toHaveText('1 Jun 2020, 12:00 UTC');
  await expect(page.getByText(/^Provisional/)).toBeVisible();
  see(null);
  await expect(page.getByText('3 scans added', { exact: true })).toBeVisible();
  await expect(page.getByText(/^Provisional/)).toBeHidden();
});

test('wind grids and terrain load in Settings, and change the fall', async ({
  launch,
  page,
  scratch,
  expectRefusal,
}) => {
  const folder = mkdtempSync(join(scratch, 'grids-'));
  // One value over 600 by 600 km around the radar, in UTM zone 32.
  const uniform = (name: string, value: number, keys: TiffSpec['keys'] = { 1024: 1, 3072: 32632 }) =>
    write(
      folder,
      tiffFile({ name, keys, bands: [Array(6).fill(value)], tie: [2e5, 6.06e6], scale: [2e5, 3e5] }),
    );
  const app = await launch();
  await app.choose(
    app.button('Open files…'),
    await writeShower(join(folder, 'still.h5'), 0, { moments: ['reflectivity'], elevationsDeg: [4] }),
  );
  await app.button('Eastward wind grid').click();
  await expect(app.button('Load eastward wind grid')).toBeFocused();
  await app.button('1 warning').click();
  await expect(page.getByRole('list', { name: 'Warnings' })).toContainText('no Doppler velocities');
  await app.choose(app.button('Load eastward wind grid'), uniform('u.tif', 6));
  await expect(page.getByText('Not applied: give “Northward wind grid”')).toBeVisible();
  await app.choose(app.button('Load northward wind grid'), uniform('v.tif', -8));
  await expect(page.getByText('Not corrected for drift', { exact: true })).toBeHidden();
  await page.getByLabel('Other terrain').selectOption('off');
  await app.button('Close settings').click();
  await expect(page.getByText('The ground is taken as flat')).toBeVisible();
  await expect(app.fact(app.section('Wind'), 'Wind')).toHaveText('10.0 m/s from 323°');
  const fallMinutes = () => app.value(app.section('Full correction'), 'Mean fall time');
  const overFlatMinutes = await fallMinutes();

  await app.button('Settings').click();
  expectRefusal('addAttachment');
  await app.choose(app.button('Load ground'), uniform('plateau.tif', 550, { 1024: 1 }));
  await expect(page.getByRole('dialog')).toContainText("give one with “File's coordinate system”");
  await app.type("File's coordinate system", 'EPSG:32632');
  await expect(page.getByRole('combobox', { name: 'Ground' })).not.toHaveValue('');
  await app.button('Close settings').click();
  await expect(page.getByText('The ground is taken as flat')).toBeHidden();
  // The ground rises by 500 m, which rain falls in a little over a minute.
  const savedMinutes = overFlatMinutes - (await fallMinutes());
  expect(savedMinutes).toBeGreaterThan(0.8);
  expect(savedMinutes).toBeLessThan(1.6);
});

test("the desktop's open dialog and dropped paths need no upload", async ({ launch, page, scratch }) => {
  const folder = mkdtempSync(join(scratch, 'desktop-'));
  await writeShower(join(folder, 'chosen', 'north.h5'), 0);
  await writeShower(join(folder, 'dropped', 'south.h5'), 60, { site: SOUTH });
  await standInForDesktop(page, folder);
  const uploads: string[] = [];
  page.on('request', (request) => request.url().includes('/upload') && uploads.push(request.url()));

  const app = await launch();
  await app.button('Open a folder…').click();
  await expect(app.fact(app.section('Source'), 'Files')).toHaveText('north.h5');
  await app.button('Export').click();
  await page.getByRole('radio', { name: 'PNG picture' }).check();
  await app.drop(join(folder, 'dropped'));
  await expect(app.fact(app.section('Source'), 'Files')).toHaveText('south.h5');
  // An export that was set up for one storm does not carry over to the one that an import opens.
  await expect(page.getByRole('radio', { name: 'GeoTIFF' })).toBeChecked();
  await expect(app.time).toHaveText('1 Jun 2020, 13:00 UTC');
  expect(uploads).toEqual([]);
});

test('on the desktop, a position goes only to the file that lacks one, even if it is named after its folder', async ({
  launch,
  page,
  scratch,
}) => {
  const folder = mkdtempSync(join(scratch, 'desktop-'));
  await writeShower(join(folder, 'chosen', 'north.h5'), 0);
  write(join(folder, 'chosen'), nexrad2File({ name: 'chosen-1', message: 1, station: 'XXXX' }));
  await standInForDesktop(page, folder);

  const app = await launch();
  await app.button('Open a folder…').click();
  await app.button(/not read: see why/).click();
  await app.type('Radar position', '40.5,-100.25,800');
  await expect(app.fact(app.section('Source'), 'Files')).toHaveText('chosen-1');
  await page.getByRole('button', { name: /1 Jun 2020/ }).click();
  await expect(app.fact(app.section('Source'), 'Files')).toHaveText('north.h5');
  await app.button('Settings').click();
  await expect(page.getByLabel('Radar position')).toHaveValue('');
});
