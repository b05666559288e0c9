import type { DesktopBridge } from '../../src-main/api/contract.ts';
import { expect, expectAccessible, needs, test } from './support/fixtures.ts';

needs('real data');

test('storms are split, merged and deleted', async ({ huntsville: app, page }) => {
  const storms = page.getByRole('complementary', { name: 'Storms' }).getByRole('listitem');
  const act = async (name: string) => {
    await app.button('Storm actions').click();
    await app.button(name).click();
  };
  await act('Split…');
  await app.type('Scans from this time on', '2008-04-11 18:20');
  await expect(storms).toHaveText([/3 scans/, /2 scans/]);
  await act('Merge…');
  await page.getByRole('dialog').getByRole('checkbox').check();
  await app.button('Merge').click();
  await expect(storms).toHaveText([/5 scans/]);

  await act('Delete…');
  await app.button('Cancel').click();
  await expect(storms).toHaveCount(1);
  await act('Delete…');
  await app.button('Delete storm').click();
  await app.button('Undo').click();
  await expect(storms).toHaveText([/5 scans/]);
  await app.settled();
  await act('Delete…');
  await app.button('Delete storm').click();
  await expect(page.getByText('Drop radar files or a folder here')).toBeVisible();
  // Leaving the page ends the offer to undo.
  await page.reload();
  await expect(page.getByText('Drop radar files or a folder here')).toBeVisible();
});

test('units, clock, theme, view and window come back after a restart', async ({
  huntsville,
  page,
  launch,
}) => {
  await huntsville.open('Totals');
  await huntsville.type('To, UTC', '2008-04-11 18:30');
  await expect(huntsville.time).toHaveText(/18:30/);
  const [maxMm] = await huntsville.row(page, 'Maximum, mm');
  const [over5Km2] = await huntsville.row(page, 'km² over 5 mm');
  const [over10Km2] = await huntsville.row(page, 'km² over 10 mm');
  const [millionM3] = await huntsville.row(page, 'Volume, million m³');
  await huntsville.button(/^Units, time and theme/).click();
  await huntsville.button('Inches').click();
  await huntsville.button('Local').click();
  await huntsville.remembered('"dark"', () => huntsville.button('Dark').click());

  const app = await launch();
  await expect(app.time).toHaveText('11 Apr 2008, 13:11–13:30 UTC−5');
  expect((await app.row(page, 'Maximum, in'))[0]).toBeCloseTo(maxMm / 25.4, 2);
  expect((await app.row(page, 'Volume, acre-ft'))[0] / millionM3).toBeCloseTo(810.7, 0);
  // The inch thresholds are round, and 0.25 in lies between the metric table's 5 and 10 mm.
  const overQuarterKm2 = 2.59 * (await app.row(page, 'mi² over 0.25 in'))[0];
  expect(overQuarterKm2).toBeLessThan(over5Km2);
  expect(overQuarterKm2).toBeGreaterThan(over10Km2);
  await expect(page.locator('html')).toHaveCSS('color-scheme', 'dark');
  await app.settled();
  await expectAccessible(page);
  await app.open('Scan');
  await expect(app.fact(app.section('Full correction'), 'Mean drift')).toHaveText(/^[\d.]+ mi$/);
  await expect(app.fact(app.section('Source'), 'Antenna')).toHaveText(/^1,8\d\d ft above sea level$/);
  await expect(app.section('Wind')).toContainText('ft above the antenna');
});

test("the desktop's menu and save dialog are used where its bridge is there", async ({
  huntsville: app,
  page,
}) => {
  await page.addInitScript(() => {
    const bridge: DesktopBridge = {
      pathForFile: () => '',
      choosePaths: async () => [],
      onOpenPaths: () => undefined,
      onMenu: (listener) => addEventListener('menu', (event) => listener((event as CustomEvent).detail)),
      saveFiles: async (files) =>
        structuredClone(files).map(
          ({ name, bytes }) => `${name.slice(-3)} ${bytes.length === bytes.buffer.byteLength}`,
        ),
    };
    Object.assign(window, { fallstreak: bridge });
  });
  await page.reload();
  await app.settled();
  for (const detail of ['view-totals', 'export'])
    await page.evaluate((detail) => dispatchEvent(new CustomEvent('menu', { detail })), detail);
  await app.button('Save').click();
  await expect(app.time).toHaveText(/18:11–18:31/);
  await expect(page.getByText('Saved tif true and qml true')).toBeVisible();
});
