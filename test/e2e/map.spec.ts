import { mkdtempSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Database from 'better-sqlite3';
import { encodeGeoTiff } from '../../src-core/export/geotiff.ts';
import { crsFromEpsg } from '../../src-core/geo/crs.ts';
import { expect, needs, test } from './support/fixtures.ts';
import { importInto } from './support/host.ts';

needs('a browser');

const SIDE = 225;
/** The cell centred on 653000 E, 7731000 N of UTM zone 33, which PROJ puts at 69.64299 N, 18.94328 E. */
const WET_CELL = 109 * SIDE + 126;

/** 450 km of the Arctic, dry but for one cell of 10 mm/h beside Tromsø and an unknown strip in the north. */
function plantGrid(folder: string) {
  const grid = {
    crs: crsFromEpsg(32633),
    west: 400_000,
    north: 7_950_000,
    cellWidth: 2000,
    cellHeight: 2000,
    columns: SIDE,
    rows: SIDE,
  };
  const values = new Float32Array(SIDE * SIDE).fill(-32).fill(NaN, 0, 60 * SIDE);
  values[WET_CELL] = 10 * Math.log10(200 * 10 ** 1.6);
  const path = join(mkdtempSync(join(folder, 'grid-')), 'arctic.tif');
  const bands = [{ name: 'reflectivity', unit: 'dBZ', values }];
  writeFileSync(path, encodeGeoTiff({ grid, bands, metadata: {}, timeMs: Date.UTC(2024, 5, 15, 12) }));
  return path;
}

test.beforeEach(({ library, scratch }) => importInto(library, plantGrid(scratch), '--height', '2000'));

test('a cell at 70 N lies where PROJ puts it, and dry differs from unknown', async ({ launch, page }) => {
  const app = await launch();
  await app.settled();
  await expect(page.getByText('Not corrected for drift', { exact: true })).toBeVisible();
  await expect(page.getByRole('list', { name: 'Warnings' })).toContainText('“Wind aloft”');

  const { width, height } = await app.rain();
  const paintedAround = (y: number) =>
    page
      .locator('canvas.rain')
      .evaluate(
        (canvas: HTMLCanvasElement, top) =>
          new Set(
            new Uint32Array(canvas.getContext('2d')!.getImageData(canvas.width / 2, top, 10, 10).data.buffer),
          ).size,
        y,
      );
  for (const [share, text, shades] of [
    [0.15, 'unknown', 2],
    [0.7, 'dry', 1],
  ] as const) {
    await app.map.hover({ position: { x: width / 2, y: height * share } });
    await expect(app.fact(app.readOut, 'Surface')).toHaveText(text);
    expect(await paintedAround(height * share)).toBe(shades);
  }

  // The search centres the map, at 100 m a pixel, on 69.648 N, 18.956 E: 493 m east and 558 m north of the cell.
  await page.keyboard.press('/');
  await page.keyboard.type('troms');
  await expect(page.getByRole('option', { name: /Tromsø/ })).toBeVisible();
  await page.keyboard.press('Enter');
  await expect.poll(async () => (await app.rain()).count).toBeGreaterThan(380);
  const cell = await app.rain();
  expect(cell.count).toBeLessThan(420);
  expect(Math.hypot(cell.x - (width / 2 - 4.93), cell.y - (height / 2 + 5.58))).toBeLessThan(1);

  await app.map.hover({ position: cell });
  await expect(app.fact(app.readOut, 'Surface')).toHaveText('10.0 mm/h');
  await expect(app.readOut).toContainText(/69\.64[234]° N, 18\.94\d° E/);

  // The cell moves with the map.
  await page.mouse.down();
  const box = (await app.map.boundingBox())!;
  await page.mouse.move(box.x + cell.x + 100, box.y + cell.y + 50, { steps: 4 });
  await page.waitForTimeout(200);
  await page.mouse.up();
  await expect.poll(async () => Math.abs((await app.rain()).x - cell.x - 100)).toBeLessThan(2);
  await app.button('Zoom in').click();
  await expect.poll(async () => Math.round((await app.rain()).count / cell.count)).toBe(4);
});

test("the user's own tiles and GeoJSON are drawn, and a choice that cannot be saved says so", async ({
  launch,
  page,
  scratch,
  expectRefusal,
}) => {
  const app = await launch();
  await app.settled();
  const red = await page.evaluate(() => {
    const context = Object.assign(document.createElement('canvas'), { width: 256, height: 256 }).getContext(
      '2d',
    )!;
    context.fillStyle = '#ff0000';
    context.fillRect(0, 0, 256, 256);
    return context.canvas.toDataURL().split(',')[1];
  });
  // One tile at zoom 4, whose southern edge is at 66.5 N and whose eastern edge is at 22.5 E.
  const path = join(scratch, 'red.mbtiles');
  const tiles = new Database(path);
  tiles.exec(`CREATE TABLE metadata (name, value); CREATE TABLE tiles (zoom_level, tile_column, tile_row, tile_data);
    INSERT INTO metadata VALUES ('name', 'Red'), ('format', 'png')`);
  tiles.prepare('INSERT INTO tiles VALUES (4, 8, 12, ?)').run(Buffer.from(red, 'base64'));
  tiles.close();

  const pixel = (sheet: number, across: number) =>
    app.map
      .locator('canvas')
      .nth(sheet)
      .evaluate(
        (canvas: HTMLCanvasElement, share) =>
          [
            ...canvas.getContext('2d')!.getImageData(canvas.width * share, canvas.height / 2, 1, 1).data,
          ].join(),
        across,
      );
  await app.button('Map layers').click();
  await app.choose(app.button('Add raster MBTiles…'), path);
  await expect.poll(() => pixel(0, 0.5)).toBe('255,0,0,255');
  expect(await pixel(0, 0.95)).not.toBe('255,0,0,255');

  const lines = () =>
    app.map
      .locator('canvas')
      .nth(2)
      .evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());
  await app.button('Map layers').click();
  await page.getByLabel('Town names').uncheck();
  const before = await lines();
  const road = {
    type: 'LineString',
    coordinates: [
      [14, 70],
      [22, 69],
    ],
  };
  await app.choose(app.button('Add GeoJSON or a shapefile…'), {
    name: 'road.geojson',
    text: JSON.stringify(road),
  });
  await expect.poll(async () => (await lines()) === before).toBe(false);
  await app.button('Map layers').click();
  await app.remembered('"hiddenAttachments":["', () => page.getByLabel('road.geojson').uncheck());
  await expect.poll(async () => (await lines()) === before).toBe(true);

  await page.route('**/api/setPreferences', (route) => {
    expectRefusal('setPreferences');
    return route.fulfill({ status: 422, json: { message: 'the disk is full' } });
  });
  await page.getByLabel('Town names').check();
  await expect(page.getByRole('status', { name: 'Messages' })).toContainText(
    /could not be saved\s*The disk is full/,
  );
});
