import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { unzipSync } from 'fflate';
import { exportedGrid } from './support/exported.ts';
import { dataPath, expect, expectAccessible, needs, test } from './support/fixtures.ts';

needs('real data');

const MARKUP = '<img src=x onerror=alert(1)>';

test('the map follows a dragged window, whose total is the one exported', async ({
  huntsville: app,
  page,
}) => {
  await app.open('Totals');
  await expect(app.time).toHaveText('11 Apr 2008, 18:11–18:31 UTC');
  const whole = await app.rain();
  const volume = async () => (await app.settled(), (await app.row(page, 'Volume, million m³'))[0]);
  const wholeVolume = await volume();
  await expectAccessible(page);

  const track = page.getByTestId('track');
  const { width } = (await track.boundingBox())!;
  // 18:20 is 497 s into a storm of 1194 s.
  await page
    .getByRole('slider', { name: 'End of the window' })
    .dragTo(track, { targetPosition: { x: (width * 497) / 1194, y: 20 } });
  await expect(app.time).toHaveText(/18:11–18:20/);
  expect((await app.rain()).count).toBeLessThan(0.9 * whole.count);
  const early = await volume();

  await app.type('To, UTC', '2008-04-11 19:00');
  await app.type('From, UTC', '2008-04-11 18:00');
  await expect(app.time).toHaveText(/18:00–19:00/);
  await expect(page.getByText('Only 33 % of the time observed')).toBeVisible();
  await app.map.click({ position: whole.darkest });
  await expect(page.getByRole('img', { name: /^Mass curve/ })).toContainText('of what was observed');
  await app.button('Close this spot').click();
  await app.type('To, UTC', '2008-04-11 18:31');
  await app.type('From, UTC', '2008-04-11 18:20');
  await expect(app.time).toHaveText(/18:20–18:31/);
  expect((early + (await volume())) / wholeVolume).toBeCloseTo(1, 1.5);

  const [[maxMm], [meanMm]] = [await app.row(page, 'Maximum, mm'), await app.row(page, 'Mean, mm')];
  const grid = await exportedGrid(await app.exportAs('GeoTIFF', 2));
  expect(grid.max).toBeCloseTo(maxMm, 0.9);
  expect(grid.mean).toBeCloseTo(meanMm, 2);
  const [[, zip]] = await app.exportAs('GeoTIFF series', 1, () =>
    page.getByRole('combobox', { name: 'Step' }).selectOption('1'),
  );
  const steps = Object.entries(unzipSync(zip)).filter(([name]) => name.endsWith('.tif'));
  // Eleven whole minutes, and the seconds up to the last scan.
  expect(steps).toHaveLength(12);
  const grids = await Promise.all(steps.map(([name, bytes]) => exportedGrid([[name, Buffer.from(bytes)]])));
  expect(grids.reduce((total, step) => total + step.sum, 0) / grid.sum).toBeCloseTo(1, 2);
  const inDegrees = await app.exportAs('GeoTIFF', 2, () =>
    page.getByLabel('Coordinate system').fill('EPSG:4326'),
  );
  expect((await exportedGrid(inDegrees)).epsg).toBe(4326);
  expect(inDegrees[0][0]).toContain('_epsg4326.');

  await app.button('Back to the whole storm').click();
  await page.getByLabel('More products').selectOption('max-15min');
  await expect(page.getByRole('heading', { name: 'Greatest 15-minute depth' })).toBeVisible();
  await app.settled();
  await app.map.hover({ position: whole.darkest });
  const share =
    (await app.value(app.readOut, 'Greatest 15-minute depth')) / (await app.value(app.readOut, 'Surface'));
  expect(share).toBeGreaterThan(0.7);
  expect(share).toBeLessThanOrEqual(1);
  const greatest = await exportedGrid(await app.exportAs('GeoTIFF', 2));
  expect(await app.row(page, 'Maximum, mm')).toEqual([expect.closeTo(greatest.max, 0.9)]);
});

test('a shapefile that names no coordinate system is asked for one', async ({
  huntsville: app,
  page,
  expectRefusal,
}) => {
  await app.open('Totals');
  expectRefusal('importPlaces');
  await app.choose(
    app.button('Load places'),
    ...['shp', 'dbf', 'shx'].map((end) => dataPath(`catchments/agger_merge.${end}`)),
  );
  await expect(page.getByRole('dialog')).toContainText('leaves something open');
  await app.type("File's coordinate system", 'EPSG:31466');
  await expect(page.getByText("13 places off this storm's grid")).toBeVisible();
});

test('points and catchments get totals, and names stay text in every export', async ({
  huntsville: app,
  page,
  scratch,
}) => {
  await app.open('Totals');
  await expect(app.time).toHaveText(/18:11–18:31/);
  const { darkest } = await app.rain();
  await app.map.click({ position: darkest });
  const pointMm = await app.value(app.readOut, 'Surface');
  await app.button('Keep as a named point…').click();
  await app.type('Name', MARKUP);
  const places = app.section('Points and catchments');
  // A point's total lies between the centres of the cells around it.
  expect(Math.abs((await app.row(places, MARKUP))[0] / pointMm - 1)).toBeLessThan(0.1);

  await app.button('Draw a catchment').click();
  for (const [dx, dy] of [
    [-20, -20],
    [20, -20],
    [20, 20],
    [-20, 20],
  ])
    await app.map.click({ position: { x: darkest.x + dx, y: darkest.y + dy } });
  await page.keyboard.press('Enter');
  await app.type('Name', 'Square');
  const [squareMm] = await app.row(places, 'Square');
  expect(squareMm).toBeGreaterThan(2);
  expect(squareMm).toBeLessThan(pointMm);

  // 0.2 degrees each way at 35.6 N are 18.1 by 22.2 km.
  const ring = [
    [-86.5, 35.5],
    [-86.3, 35.5],
    [-86.3, 35.7],
    [-86.5, 35.7],
    [-86.5, 35.5],
  ];
  const basin = {
    type: 'Feature',
    properties: { name: 'Basin' },
    geometry: { type: 'Polygon', coordinates: [ring] },
  };
  await app.choose(app.button('Load places'), { name: 'basin.geojson', text: JSON.stringify(basin) });
  await app.map.focus();
  await expect(async () => {
    await page.keyboard.press('Shift+ArrowDown');
    expect((await app.rain()).count).toBe(0);
  }).toPass({ intervals: [300] });
  await app.button('Basin').click();
  await expect.poll(async () => (await app.rain()).count).toBeGreaterThan(1000);
  await expect(page.getByRole('img', { name: 'Hyetograph of Basin' })).toBeVisible();
  expect(Math.abs((await app.value(app.section('Basin'), 'Area')) - 402)).toBeLessThan(4);

  const [[, swmm]] = await app.exportAs('SWMM', 1);
  const depths = swmm
    .toString()
    .split('\n')
    .filter((line) => line.startsWith('Square'))
    .map((line) => Number(line.trim().split(/\s+/).at(-1)));
  expect(depths.reduce((sum, depth) => sum + depth)).toBeCloseTo(squareMm, 0.9);
  const [[, csv]] = await app.exportAs('Places CSV', 1);
  expect(csv.toString()).toContain(MARKUP);

  await app.button('Storm actions').click();
  await app.button('Name and notes…').click();
  await page.getByRole('textbox', { name: 'Notes' }).fill(`</style>${MARKUP}`);
  await page.getByRole('textbox', { name: 'Name' }).fill(`</title>${MARKUP}`);
  await app.button('Save').click();
  await expect(page).toHaveTitle(/onerror/);
  const [[pictureName, picture]] = await app.exportAs('PNG', 1);
  expect(pictureName).toMatch(/^[^<>/:]+\.png$/);
  expect(picture.readUInt32BE(16)).toBe(2 * ((await app.rain()).width + 32));

  const [[, report]] = await app.exportAs('Storm report', 1);
  writeFileSync(join(scratch, 'report.html'), report);
  await page.goto(pathToFileURL(join(scratch, 'report.html')).href);
  await expect(page.getByRole('heading', { level: 1 })).toHaveText(`</title>${MARKUP}`);
  await expect(page.getByText(`</style>${MARKUP}`)).toBeVisible();
  expect(await app.row(page, 'Square')).toContain(squareMm);
  await expect(page.locator('img[src^="data:image/png"]')).toHaveCount(2);
  await expect(page.locator('img:not([src^="data:"]), script, link')).toHaveCount(0);
});
