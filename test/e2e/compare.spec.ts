import { mkdtempSync } from 'node:fs';
import { join } from 'node:path';
import { writeShower } from '../support/shower-volumes.ts';
import { expect, expectAccessible, needs, test } from './support/fixtures.ts';

needs('real data');

test('methods and storms are compared on linked maps', async ({ huntsville: app, page, scratch }) => {
  await app.open('Totals');
  const [surfaceMm, uncorrectedMm] = await app.row(page, 'Maximum, mm');
  await app.open('Compare');
  await expect(page.getByRole('application')).toHaveCount(3);
  expect(await app.row(page, 'Maximum, mm')).toEqual([uncorrectedMm, surfaceMm]);
  await expect(page.getByRole('img', { name: /Mass curve|Depth and/ })).toHaveCount(3);
  await expectAccessible(page);

  const second = await app.rain(1);
  await app.map.hover({ position: second.darkest });
  await expect(page.getByText('at the pointer')).toHaveCount(3);
  const texts = await page.getByText('at the pointer').allInnerTexts();
  const [a, b, difference] = texts.map((text) => parseFloat(text.replace('−', '-')));
  expect(Math.abs(b - a - difference)).toBeLessThan(0.15);
  await app.button('Zoom out').first().click();
  await expect.poll(async () => Math.round(second.count / (await app.rain(1)).count)).toBe(4);

  await app.button('Show the whole grid').first().click();

  const folder = mkdtempSync(join(scratch, 'elsewhere-'));
  for (const minutes of [0, 6]) await writeShower(join(folder, `${minutes}.h5`), minutes);
  await app.button('Import').click();
  await app.choose(app.button('A folder…'), folder);
  await expect(page.getByText('2 scans added')).toBeVisible();
  await page.getByLabel('Storm B').selectOption({ index: 1 });
  await expect(page.getByText('B and A do not overlap')).toBeVisible();
  expect(await app.row(page, 'Duration')).toEqual([6, 20]);
  expect((await app.row(page, 'Maximum, mm'))[1]).toBe(surfaceMm);
  await expect
    .poll(async () => Math.min((await app.rain(0)).count, (await app.rain(1)).count))
    .toBeGreaterThan(500);
  const [[, csv]] = await app.exportAs('Comparison CSV', 1);
  expect(csv.toString()).toMatch(/Huntsville/);
});
