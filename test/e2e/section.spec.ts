import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import Papa from 'papaparse';
import { crsFromEpsg, projector } from '../../src-core/geo/crs.ts';
import { exportedGrid } from './support/exported.ts';
import { expect, expectAccessible, needs, test } from './support/fixtures.ts';

needs('real data');

const LAUNCHER = join(import.meta.dirname, '../../bin/fallstreak.js');

test('a tilt and a cross-section give the same numbers on screen, in their files and on the command line', async ({
  huntsville: app,
  page,
  library,
}) => {
  async function exported(name: string, ...flags: string[]) {
    const path = join(library, '..', name);
    const args = ['export', '1', '--at', '2008-04-11T18:16Z', '--library', library, '-o', path, ...flags];
    await promisify(execFile)(process.execPath, [LAUNCHER, ...args]);
    return readFileSync(path);
  }
  const rowsOf = (csv: Buffer) =>
    Papa.parse<Record<string, number | string>>(csv.toString(), { header: true, dynamicTyping: true }).data;
  const panel = app.section('Cross-section');
  const picture = panel.getByRole('img', { name: /^Reflectivity from A to B/ });
  async function save(item: string) {
    const download = page.waitForEvent('download');
    await app.button('Save the section').click();
    await app.button(item).click();
    return readFileSync(await (await download).path());
  }

  await page.keyboard.press('ArrowRight');
  await page.getByLabel('More products').selectOption('reflectivity');
  await page.getByLabel('Tilt', { exact: true }).selectOption({ label: 'Tilt 0.5°' });
  await page.keyboard.press('ArrowUp');
  await expect(page.getByRole('heading', { name: /^Reflectivity at 1\.[45]°, as measured/ })).toBeVisible();
  await expect(page.getByRole('group', { name: 'Legend' })).toContainText(
    /No echo.*Range folded.*Not covered/,
  );
  await app.settled();
  const { darkest } = await app.rain();
  await app.map.hover({ position: darkest });
  const shownDbz = parseFloat(await app.readOut.locator('dd').last().innerText());
  const [north, west] = (await app.readOut.locator('p').innerText()).split(', ').map(parseFloat);
  const map = await exportedGrid(await app.exportAs('GeoTIFF', 2));
  expect(shownDbz).toBeGreaterThan(53);
  const [x, y] = projector(crsFromEpsg(map.epsg)).toXy({ lat: north, lon: -west });
  // The read-out gives the place to 60 m.
  expect([-60, 60].flatMap((dx) => [-60, 60].map((dy) => map.at(x + dx, y + dy)))).toContain(shownDbz);
  const fromCommand = await exported('tilt.tif', '--product', 'reflectivity', '--tilt', '1.5');
  expect(await exportedGrid([['tilt.tif', fromCommand]])).toMatchObject({ sum: map.sum, max: map.max });

  // A drag draws the line, and neither moves the map nor picks a spot.
  await app.button('Section').click();
  const box = (await app.map.boundingBox())!;
  await page.mouse.move(box.x + darkest.x, box.y + darkest.y - 30);
  await page.mouse.down();
  await page.mouse.move(box.x + darkest.x, box.y + darkest.y + 30, { steps: 3 });
  const asked = page.waitForRequest(/scanSection/);
  await page.mouse.up();
  const { from, to } = (await asked).postDataJSON().line;
  await picture.waitFor();
  await expect(app.section(/^Spot at/)).toBeHidden();
  const csv = await save('Numbers (CSV)');
  expect(csv.equals(await exported('section.csv', `--line=${[from.lat, from.lon, to.lat, to.lon]}`))).toBe(
    true,
  );
  const gates = rowsOf(csv).filter(({ feature }) => feature === 'beam');
  const peakDbz = Math.max(...gates.map(({ dbz }) => Number(dbz)));
  await expect(panel).toContainText(`Peak ${peakDbz.toFixed(1)} dBZ`);

  const plot = (await picture.boundingBox())!;
  await picture.hover({ position: { x: plot.width / 2, y: plot.height * 0.64 } });
  const values = page.getByRole('group', { name: 'Values in the section' });
  const [dbz, tiltDeg, alongKm] = await Promise.all(
    ['Reflectivity', 'Tilt', 'From A'].map((name) => app.value(values, name)),
  );
  const under = gates.filter(
    (row) =>
      Math.abs(Number(row.tilt_deg) - tiltDeg) < 0.1 && Math.abs(Number(row.along_m) - 1000 * alongKm) < 10,
  );
  expect(under.map((row) => row.dbz)).toEqual([dbz]);
  await expectAccessible(page);

  // The streaks of this storm trail to the west, across a line from north to south.
  await app.button('Turn the line along it').click();
  await expect(panel.getByText('mostly across this section. Turn')).toBeHidden();
  await app.settled();
  const before = await picture.getAttribute('aria-label');
  await page.keyboard.press('ArrowRight');
  await expect(picture).not.toHaveAttribute('aria-label', before!);

  await page.keyboard.press('x');
  await expect(panel).toBeHidden();
  await page.keyboard.press('x');
  await page.keyboard.press('Enter');
  await expect(panel).toContainText(/Streaks trail [\d.]+ km (south-|north-)?west/);
  const nudged = page.waitForRequest(/scanSection/);
  await app.button('End B of the section').press('ArrowRight');
  await nudged;
  await app.settled();
  await expect(app.time).toHaveText(/18:21/);
  const png = await save('Picture (PNG)');
  expect([png.toString('latin1', 1, 4), png.readUInt32BE(16)]).toEqual(['PNG', 2264]);

  // The legend is now in the upper half of the window, and its menu opens downward.
  await app.button('Change the colours and classes').click();
  const legend = (await page.getByRole('group', { name: 'Legend' }).boundingBox())!;
  await expect
    .poll(async () => (await page.locator(':popover-open').boundingBox())!.y)
    .toBeGreaterThan(legend.y + legend.height);
  await page.keyboard.press('Escape');

  const metric = rowsOf(await save('Numbers (CSV)'));
  await app.button(/^Units, time and theme/).click();
  await app.button('Inches').click();
  const inInches = rowsOf(await save('Numbers (CSV)'));
  const wet = metric.findIndex((row) => Number(row.surface_mm_h) > 10);
  expect(inInches[wet]).toMatchObject({
    along_ft: expect.closeTo(Number(metric[wet].along_m) / 0.3048, 0),
    surface_in_h: expect.closeTo(Number(metric[wet].surface_mm_h) / 25.4, 4),
  });
});
