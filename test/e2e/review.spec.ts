import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import Papa from 'papaparse';
import { exportedGrid } from './support/exported.ts';
import { dataPath, expect, needs, test } from './support/fixtures.ts';

needs('real data');

const TABLE = dataPath('return-periods/All_Depth_English_PDS.csv');
const box = (name: string, west: number, south: number) => ({
  type: 'Feature',
  properties: { name },
  geometry: {
    type: 'Polygon',
    coordinates: [
      [
        [0, 0],
        [0.1, 0],
        [0.1, 0.1],
        [0, 0.1],
        [0, 0],
      ].map(([x, y]) => [west + x, south + y]),
    ],
  },
});

test('how much fell, and how rare it was, agree on screen, in the CSV and in the report', async ({
  huntsville: app,
  page,
  library,
}) => {
  await app.open('Totals');
  const features = [box('Dry', -85.6, 34.4), box('Wet', -86.37, 35.61)];
  await app.choose(app.button('Load places'), {
    name: 'b.geojson',
    text: JSON.stringify({ type: 'FeatureCollection', features }),
  });
  await app.button('Wet').click();
  const basin = app.section('Wet');
  await basin.getByRole('button', { name: 'Was it exceptional?' }).click();
  await app.choose(app.button('Load return periods'), TABLE);
  await expect(page.getByRole('dialog')).toContainText('Ann Arbor');
  await app.type('In 15 min', '2');
  await expect(basin).toContainText('Its mean passed your threshold for 15 min');
  await expect(basin).toContainText(/lies \d{3} km from Wet/);
  await expect(basin).toContainText('lower bound (30 min): the scans in the window span only 20 min');
  const [meanMm, [burstMm]] = [await app.value(basin, 'Mean'), await app.row(basin, '15 min')];

  const [[, csv]] = await app.exportAs('Greatest depths CSV', 1);
  const rows = Papa.parse<Record<string, string>>(csv.toString(), { header: true }).data;
  const [ofMap, wet, dry] = rows.filter((row) => row.duration_min === '15');
  expect([wet.place, wet.threshold_passed, dry.threshold_passed]).toEqual(['Wet', 'yes', 'no']);
  expect([wet.mean_mm, wet.greatest_mm].map((mm) => Number(Number(mm).toFixed(1)))).toEqual([
    meanMm,
    burstMm,
  ]);
  const path = join(library, 'review.csv');
  const flags = ['--library', library, '--return-periods', TABLE, '--threshold', '15min=2', '-o', path];
  execFileSync(process.execPath, ['bin/fallstreak.js', 'review', '1', ...flags], { stdio: 'pipe' });
  expect(readFileSync(path, 'utf8')).toBe(csv.toString());
  const [[, report]] = await app.exportAs('Storm report', 1);

  // A maximum's time is a window whose own total is that maximum. Until it is known, the curves are faded.
  const release = await app.holdBack('review');
  await basin
    .getByRole('row', { name: /^15 min/ })
    .getByRole('button')
    .click();
  const charts = app.section('Charts of Wet');
  await expect(charts.getByRole('img', { name: /^Hyetograph/ })).not.toContainText('18:30');
  await expect(charts).toHaveClass(/stale/);
  release();
  await expect.poll(() => app.value(basin, 'Mean')).toBe(burstMm);
  await app.button('Back to the whole storm').click();
  await app.button('Where, when, how rare?').click();
  await app.button('Map return periods').click();
  await expect(page.getByRole('heading', { name: 'Return period' })).toBeVisible();
  const heaviest = app.section('Heaviest rain');
  await expect(heaviest).toContainText(ofMap.return_period);
  await app.settled();
  const periods = await exportedGrid(await app.exportAs('GeoTIFF', 2));
  expect(Number(periods.max.toPrecision(2))).toBe(Number(ofMap.return_period_years));
  await page.keyboard.press('s');
  await expect(page.getByRole('heading', { name: 'Total at the surface' })).toBeVisible();
  await app.button('Map return periods').click();
  await heaviest
    .getByRole('row', { name: /^15 min/ })
    .getByRole('button')
    .click();
  await expect
    .poll(() => app.value(app.section(/^Spot at/), 'Total at the surface'))
    .toBeCloseTo(Number(ofMap.greatest_mm), 1);

  await app.settled();
  const [[name, netcdf]] = await app.exportAs('NetCDF series', 1);
  expect([name, netcdf.toString('latin1')]).toEqual([
    expect.stringMatching(/_surface_5min\.nc$/),
    expect.stringContaining('CF-1.8'),
  ]);

  await page.setContent(report.toString().replace(/<meta http-equiv[^>]*>/, ''));
  await expect(app.section('Summary')).toContainText(`had a mean of ${meanMm.toFixed(1)} mm`);
  await expect(app.section('Summary')).toContainText(`${burstMm.toFixed(1)} mm in 15 min`);
  await expect(app.section('Summary')).toContainText(ofMap.return_period);
});
