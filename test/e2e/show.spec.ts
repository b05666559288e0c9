import { amidColour, gifFrames, videoSamples } from './support/films.ts';
import { dataPath, expect, expectAccessible, needs, test } from './support/fixtures.ts';
import { importInto } from './support/host.ts';

needs('real data');

/** The weather service's colours for 0.6, 6 and 50 mm/h; and dry land. */
const [GREEN, YELLOW, RED, LAND] = ['#00ff00', '#ffff00', '#ff0000', '#fbfbf9'];

test('chosen colours reach the map, the style and a loop that shows its gap', async ({
  library,
  launch,
  page,
  expectRefusal,
}) => {
  const times = ['0015', '0030', '0115', '0130'];
  await importInto(library, ...times.map((time) => dataPath(`odim/vara/sevar_20110815T${time}00Z.h5`)));
  let app = await launch();
  await app.settled();

  const legend = page.getByRole('group', { name: 'Legend' });
  await app.button('Change the colours and classes').click();
  await app.button('Weather service').click();
  const classes = page.getByLabel('Classes start at (mm/h)');
  const before = await app.rain();
  await classes.fill('0.6, 50, 6');
  await classes.press('Enter');
  await expect(legend.getByRole('alert')).toHaveText('The numbers must rise, but 6 follows 50.');
  expect(await app.rain()).toEqual(before);
  await expectAccessible(page);
  await classes.fill('0.6, 6, 50');
  await classes.press('Enter');
  await app.remembered('"rate":"fixed"', () => app.button('Fixed').click());
  await expect(classes).toHaveValue(/^0.1, 0.2, /);
  await app.remembered('"breaks":{"rate":[', () => app.button('My own').click());

  app = await launch();
  await app.settled();
  await expect(legend).toContainText('Dry, or under 0.6');
  const style = (await app.exportAs('GeoTIFF', 2)).find(([name]) => name.endsWith('.qml'))![1].toString();
  expect(
    [...style.matchAll(/color="(\S+)" alpha="255" label="(.*)"/g)].map((match) => match.slice(1)),
  ).toEqual([
    [GREEN, '0.6 to 6 mm/h'],
    [YELLOW, '6 to 50 mm/h'],
    [RED, '50 mm/h or more'],
  ]);

  await page.keyboard.press('End');
  await expect(app.time).toHaveText(/01:30/);
  const spot = await amidColour(app.map, YELLOW);
  await app.map.hover({ position: spot });
  expect(await app.value(app.readOut, 'Surface')).toBeGreaterThanOrEqual(6);

  // Cancelled while its first scan is on the way, a loop asks for no other and saves nothing.
  const asked: string[] = [];
  const cancelled = Promise.withResolvers();
  await page.route('**/api/scanLayers', async (route) => {
    asked.push(route.request().url());
    await cancelled.promise;
    await route.continue();
  });
  await app.button('Export').click();
  await page.getByRole('radio', { name: 'GIF loop' }).check();
  await page.getByLabel('From, UTC').fill('2011-08-15 01:20');
  await app.button('Save').click();
  await expect(page.getByRole('alert')).toContainText('at least two scans');
  await page.getByLabel('From, UTC').fill('2011-08-15 00:00');
  await app.button('Save').click();
  await expect(page.getByRole('progressbar', { name: /Drawing the loop/ })).toBeVisible();
  await expect.poll(() => asked.length).toBe(1);
  await app.button('Cancel').click();

  const [[name, gif]] = await app.exportAs('GIF loop', 1, async () => {
    cancelled.resolve(null);
    await page.getByRole('combobox', { name: 'Speed' }).selectOption('5 scans a second');
  });
  expect(name).toBe('Vara Rain at the surface 15 Aug 2011, 0015–0130 UTC.gif');
  expect(asked).toHaveLength(1 + 2 * times.length);
  const frames = await gifFrames(page, gif, spot, [GREEN, YELLOW, LAND]);
  expect(frames.map(({ delayMs }) => delayMs)).toEqual([200, 200, 1000, 200, 1200]);
  const [[gap], last] = [frames.splice(2, 1), frames[3]];
  expect(last.colour).toBe(YELLOW);
  // Borders, rings and names cover the rest.
  expect(last.asOnScreen).toBeGreaterThan(0.8);
  expect(frames[0].asOnScreen).toBeLessThan(last.asOnScreen - 0.1);
  for (const { counts } of frames) expect(Math.min(...counts)).toBeGreaterThan(20);
  expect(gap.counts.slice(0, 2)).toEqual([0, 0]);
  expect(gap.counts[2]).toBeLessThan(last.counts[2] / 50);

  // The second of the three scans fails, both when it is surveyed and when it is drawn.
  let calls = 0;
  await page.route('**/api/scanLayers', (route) => {
    if (calls++ % 3 !== 1) return route.continue();
    expectRefusal('scanLayers');
    return route.fulfill({ status: 422, json: { message: 'it is damaged' } });
  });
  const [[, mp4]] = await app.exportAs('MP4 video', 1, () =>
    page.getByLabel('From, UTC').fill('2011-08-15 00:30'),
  );
  await expect(page.getByText('The scan of 15 Aug 2011, 01:15 UTC is shown as unknown: it is')).toBeVisible();
  const { width } = await app.rain();
  // The window itself may load no media.
  await page.goto('about:blank');
  const video = await videoSamples(page, mp4, spot, width, [1, 3]);
  expect(video.durationS).toBeCloseTo(0.5 + 1 + 0.5 + 1.5, 2);
  const [inGap, atEnd] = video.colours;
  expect(Math.min(...inGap)).toBeGreaterThan(190);
  expect(Math.hypot(255 - atEnd[0], 255 - atEnd[1], atEnd[2])).toBeLessThan(30);
});
