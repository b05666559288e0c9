import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Papa from 'papaparse';
import { expect, expectAccessible, needs, test } from './support/fixtures.ts';
import { expectOneAccount } from './support/trust.ts';

needs('real data');

/** The fifth gauge stands beside the fourth. */
const siteOf = (n: number): string => (n === 5 ? siteOf(4) : `${35.6 + n * 0.02},${-86.4 + n * 0.03}`);
/** Six gauges under the storm near Shelbyville. The nth reads n mm in each 5 minutes, in no stated time zone. */
const GAUGE_LINES = [1, 2, 3, 4, 5, 6].flatMap((n) =>
  [20, 25, 30].map((minute) => `G${n},${siteOf(n)},2008-04-11 13:${minute},${n}`),
);

test('the correction is scored against the lowest sweep and against gauges', async ({
  huntsville: app,
  page,
  library,
}) => {
  await app.open('Check');
  const sweeps = app.section('Against the lowest sweep');
  await expect(sweeps.locator('.verdict')).toHaveText(/helped/);
  const [uncorrected, full] = await app.row(sweeps, '11 Apr, 18:21 UTC');
  expect(uncorrected).toBeGreaterThan(2.5);
  expect(full).toBeLessThan(0.85 * uncorrected);

  const text = ['station,lat,lon,end time,rain_mm', ...GAUGE_LINES].join('\n');
  await app.choose(app.button('Load gauge file'), { name: 'gauges.csv', text });
  await expect(page.getByRole('dialog')).toContainText('taken as UTC');
  await expectAccessible(page);
  await app.type('Time zone', 'America/Chicago');

  const gauges = app.section('Against gauges');
  await expect(gauges.getByRole('img', { name: 'Radar against gauge totals' })).toBeVisible();
  await app.button('5 min').click();
  expect((await app.row(gauges, 'Full correction'))[0]).toBe(18);
  await expectAccessible(page);

  await app.open('Totals');
  const totals = await Promise.all([1, 2, 3, 4, 5, 6].map((n) => app.row(app.section('Gauges'), `G${n}`)));
  expect(totals.map(([gaugeMm]) => gaugeMm)).toEqual([3, 6, 9, 12, 15, 18]);
  const tables = await app.exportAs('Gauges CSV', 2);
  const [, csv] = tables.find(([name]) => name.includes('gauge-totals'))!;
  const rows = Papa.parse<Record<string, number>>(csv.toString().trim(), {
    header: true,
    dynamicTyping: true,
  }).data;
  expect(rows.map((row) => row.gauge_mm)).toEqual([3, 6, 9, 12, 15, 18]);
  rows.forEach((row, index) => expect(row.full_mm).toBeCloseTo(totals[index][1], 0.9));

  const factor = 63 / totals.reduce((sum, [, radarMm]) => sum + radarMm, 0);
  const [beforeMm] = await app.row(page, 'Maximum, mm');
  await page.getByLabel('Adjust the total to the gauges').check();
  await expect(page.getByText('Adjusted to gauges locally')).toBeVisible();
  await app.button('By one factor').click();
  await expect(page.getByText('Adjusted to gauges by one factor')).toBeVisible();
  expect((await app.row(page, 'Maximum, mm'))[0] / beforeMm).toBeCloseTo(factor, 1);

  await app.remembered('G6', () => page.getByLabel('Use G6').uncheck());
  await page.reload();
  await expect(page.getByLabel('Use G6')).not.toBeChecked();
  await expect(page.getByText(/to match 5 gauges/)).toBeVisible();
  await expectAccessible(page);

  await test.step('the gauges left out in Totals are left out of what Scan exports', async () => {
    const inTotals = await app.exportAs('Gauges CSV', 2);
    expect(inTotals).not.toEqual(tables);
    await app.open('Scan');
    expect(await app.exportAs('Gauges CSV', 2)).toEqual(inTotals);
    await app.open('Totals');
  });

  await test.step('the second gauge of a site can be chosen, and its catch fades while out of date', async () => {
    await app.button('G5').click();
    const gauge = app.section('Gauge G5');
    await expect(app.fact(gauge, 'The gauge caught')).toHaveText('15.0 mm in part of the window');
    const release = await app.holdBack('gaugeCheck');
    await app.type('To, UTC', '2008-04-11 18:25');
    await expect(gauge.locator('.stale', { hasText: 'The gauge caught' })).toBeVisible();
    await app.button('Back to the whole storm').click();
    release();
  });

  await test.step('how a total came about agrees on screen, in the CSV and in the report', async () => {
    const path = join(library, 'gauges.csv');
    writeFileSync(path, text);
    const adjustment = ['--adjust-to', path, '--time-zone', 'America/Chicago', '--leave-out', 'G6'];
    const [, lat, lon] = GAUGE_LINES.find((line) => line.startsWith('G3'))!.split(',');
    await expectOneAccount(app, library, 'G3', ['--point', `${lat},${lon},Gauge G3`, ...adjustment]);
  });
});
