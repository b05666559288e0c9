import { dataPath, expect, expectAccessible, needs, test } from './support/fixtures.ts';

needs('real data');

test('scans are stepped through, and a click shows where the rain came from', async ({
  huntsville: app,
  page,
}) => {
  await expect(app.time).toHaveText('11 Apr 2008, 18:11 UTC');
  const first = await app.rain();
  await page.keyboard.press('End');
  await expect(app.time).toHaveText(/18:31/);
  expect((await app.rain()).digest).not.toBe(first.digest);
  await page.keyboard.press('ArrowLeft');
  await expect(app.time).toHaveText(/18:26/);
  await page.keyboard.press(' ');
  // The loop passes its first scan faster than an expectation polls.
  await page.waitForFunction(() =>
    document.querySelector('[data-testid=map-time]')?.textContent.includes('18:11'),
  );
  await app.button('Pause').click();
  await page.getByTestId('track').click();
  await expect(app.time).toHaveText(/18:21/);

  await app.map.click({ position: (await app.rain()).darkest });
  const spot = app.section(/^Spot at/);
  await expect(app.fact(spot, 'Fell from')).toHaveText(/km to the south(-west)?$/);
  await expect(spot).toContainText(/left the beam there [\d.]+ min before this scan/);
  expect(await app.value(spot, 'At the surface')).toBeGreaterThan(35);
  expect(await app.value(spot, 'Fall time')).toBeGreaterThan(1);
  expect(await app.value(spot, 'Total at the surface')).toBeGreaterThan(2);
  await expect(spot.getByRole('img', { name: /Fall path|Hyetograph/ })).toHaveCount(2);
  await expect(page.getByRole('list', { name: 'Assumptions' })).toContainText(
    /Z = 200 R\^1\.6.*53 dBZ.*humidity/,
  );
  await app.settled();
  await expectAccessible(page);

  await app.button('Swipe').click();
  await app.settled();
  const halved = await app.rain();
  await page.getByRole('slider', { name: /Swipe/ }).dragTo(app.map, { targetPosition: { x: 20, y: 300 } });
  const swiped = await app.rain();
  await page.keyboard.press('s');
  await expect(page.getByRole('slider', { name: /Swipe/ })).toBeHidden();
  expect([halved.digest, swiped.digest].indexOf((await app.rain()).digest)).toBe(1);

  const legend = page.getByRole('group', { name: 'Legend' });
  await page.getByLabel('More products').focus();
  await page.getByLabel('More products').selectOption('radial-velocity');
  await expect(page.getByRole('heading', { name: 'Radial velocity at 0.5°' })).toBeVisible();
  await page.keyboard.press('ArrowRight');
  await expect(app.time).toHaveText(/18:26/);
  await expect(page.getByText('Blue is toward the radar')).toBeVisible();
  const legends = {
    'radial-velocity': 'm/s',
    convergence: '10⁻³/s',
    uncertainty: 'km',
    quality: '%',
    removed: 'Ground clutter',
  };
  for (const [product, text] of Object.entries(legends)) {
    await page.getByLabel('More products').selectOption(product);
    await expect(legend).toContainText(text);
    expect((await app.rain()).count).toBeGreaterThan(100);
  }
  const marks = () =>
    app.map
      .locator('canvas')
      .last()
      .evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL().length);
  for (const arrows of ['Drift', 'Wind']) {
    const before = await marks();
    await app.button(arrows).click();
    await expect.poll(marks).toBeGreaterThan(before + 3000);
  }
});

test('a slow answer for another scan is never shown as the present one', async ({
  huntsville: app,
  page,
}) => {
  await page.keyboard.press('a');
  const release = await app.holdBack('scanLayers');
  await page.keyboard.press('d');
  await page.keyboard.press('End');
  await expect(page.locator('canvas.rain')).toHaveClass(/stale/);
  await expect(app.time).toHaveText(/18:11/);
  await app.map.hover();
  await expect(app.readOut).toBeHidden();
  await page.keyboard.press('e');
  await expect(app.button('Save')).toBeDisabled();
  release();
  await expect(app.button('Save')).toBeEnabled();
  await expect(app.time).toHaveText(/18:31/);
  await expect(page.getByRole('heading', { name: 'Surface minus aloft' })).toBeVisible();
});

test('settings show their errors, change the map, and reset', async ({ huntsville: app, page }) => {
  const before = await app.rain();
  const aloftMmH = async () => {
    await app.map.hover({ position: before.darkest });
    return app.value(app.readOut, 'Aloft');
  };
  await app.button('Settings').click();
  // The vertical profile's correction depends on the rate, and would blur the ratio below.
  await page.getByLabel('Correct the amounts').selectOption('off');
  await expect.poll(async () => (await app.rain()).digest).not.toBe(before.digest);
  const rateMmH = await aloftMmH();
  await expect(page.getByLabel('Nyquist velocity')).toBeHidden();
  await app.type('Z-R relation', '200');
  await expect(page.getByLabel('Z-R relation')).toHaveAccessibleDescription(/Expected A,B/);
  await expect(page.getByRole('alert')).toHaveText(/Not applied/);
  await expectAccessible(page);

  // Z = 400 R^1.6 gives 2^(-1/1.6) = 0.648 of the rate.
  await app.type('Z-R relation', 'Z=400R^1.6');
  await expect.poll(async () => (await aloftMmH()) / rateMmH).toBeCloseTo(0.648, 2);

  await app.choose(app.button('Load sounding'), dataPath('soundings/uwyo_OUN_20230522_12Z.csv'));
  await expect(page.getByRole('combobox', { name: 'Sounding' }).locator(':checked')).toHaveText(/uwyo_OUN/);
  await app.button(/^\d warnings?$/).click();
  await expect(page.getByText(/^Evaporation takes \d+% of the rain/)).toBeVisible();
  // The offer to undo ends by the clock, so no map is waited for first.
  await app.button('Reset all').click();
  await expect(page.getByLabel('Z-R relation')).toHaveValue('');
  await app.button('Undo').click();
  await expect(page.getByLabel('Z-R relation')).toHaveValue('Z=400R^1.6');
  await expect(page.getByRole('combobox', { name: 'Sounding' }).locator(':checked')).toHaveText(/uwyo_OUN/);
  await app.button('Reset all').click();
  await expect.poll(async () => (await app.rain()).digest).toBe(before.digest);
});
