import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { CENTRE, commandLine, NOON_MS, plantGrid } from '../../support/command-line.ts';
import { tempFolders } from '../../support/temp-folder.ts';

const newFolder = tempFolders();
const cli = commandLine(newFolder());
// 12 mm/h everywhere, from 12:00 to 12:30 and from 13:30 to 13:40.
for (const minute of [0, 10, 20, 30, 90, 100]) plantGrid(cli.path(`radar/${minute}.tif`), minute, () => 12);
const CALM = '--method paper --height 1000 --wind 0,0';
const HALF_HOUR = '--to 2024-06-15T12:30Z';

test('the total has its three bands; a gap is neither bridged nor dry', async () => {
  const { stderr } = await cli.run(`accumulate radar -o total.tif ${CALM}`);
  const map = await cli.map('total.tif');
  expect(map.bandNames).toEqual([
    'Total at the surface',
    'Uncorrected total',
    'Share of the window observed',
  ]);
  expect([0, 1, 2].map((band) => map.at(10, 7, band))).toEqual([
    expect.closeTo(8, 2),
    expect.closeTo(8, 2),
    expect.closeTo(0.4, 3),
  ]);
  expect(map.metadata).toMatchObject({
    units: 'mm',
    time_from: '2024-06-15T12:00:00Z',
    time_to: '2024-06-15T13:40:00Z',
  });
  expect(JSON.parse(map.metadata.inputs)).toHaveLength(6);
  expect(map.metadata.warnings).toContain('--max-gap');
  expect(stderr.match(/--max-gap/g)).toHaveLength(1);
});

test('a series covers its window step by step', async () => {
  const { files } = await cli.json(
    `accumulate radar -o steps --step 15 --from 2024-06-15T14:05+02:00 ${HALF_HOUR} ${CALM}`,
  );
  const maps = await Promise.all(files.filter((name: string) => name.endsWith('.tif')).map(cli.map));
  expect(maps.map((map) => [map.metadata.time_from.slice(11, 16), map.at(10, 7)])).toEqual([
    ['12:05', expect.closeTo(2, 2)],
    ['12:15', expect.closeTo(3, 2)],
  ]);
});

test('steps outside the scans are left out with a warning, and one in a gap is unknown', async () => {
  const { stdout, stderr } = await cli.run(
    `accumulate radar -o late --step 30 --from 2024-06-15T13:00Z --to 2024-06-15T15:00Z ${CALM}`,
  );
  const maps = await Promise.all(
    stdout
      .split('\n')
      .filter((name) => name.endsWith('.tif'))
      .map(cli.map),
  );
  expect(maps.map((map) => map.at(10, 7))).toEqual([NaN, expect.closeTo(2, 2)]);
  expect(stderr).toContain('2 of 4 steps');
});

test('it fails where no scan with rain can be corrected', async () => {
  const { code, stderr } = await cli.attempt('accumulate radar -o none.tif --height 1000');
  expect([code, stderr]).toEqual([1, expect.stringMatching(/^fallstreak: .*--wind/m)]);
  expect(existsSync(cli.path('none.tif'))).toBe(false);
});

test('points and catchments go to CSV and SWMM, and their names stay text', async () => {
  const ring = [
    [14.97, 45],
    [15.03, 45],
    [15.03, 45.04],
    [14.97, 45.04],
    [14.97, 45],
  ];
  const basin = {
    type: 'Feature',
    properties: { name: 'Upper basin' },
    geometry: { type: 'Polygon', coordinates: [ring] },
  };
  writeFileSync(cli.path('basin.geojson'), JSON.stringify({ type: 'FeatureCollection', features: [basin] }));
  const line = `accumulate radar --places basin.geojson --point ${CENTRE.lat},${CENTRE.lon},=1+1 --step 15 ${HALF_HOUR} ${CALM}`;
  await cli.run(`${line} -o places.csv`);
  const rows = readFileSync(cli.path('places.csv'), 'utf8')
    .trim()
    .split('\r\n')
    .slice(1)
    .map((row) => row.split(','));
  expect(
    rows.map(([name, start, , depthMm]) => [name, start.slice(11, 16), Number(depthMm).toFixed(2)].join()),
  ).toEqual([`"'=1+1",12:00,3.00`, `"'=1+1",12:15,3.00`, 'Upper basin,12:00,3.00', 'Upper basin,12:15,3.00']);
  await cli.run(`${line} -o rain.dat`);
  expect(readFileSync(cli.path('rain.dat'), 'utf8')).toMatch(/^Upper_basin 2024 06 15 12 15 3\.00/m);
});

test('gauges that caught half as much again are scored, and adjust the total', async () => {
  const rows = [14.95, 14.98, 15, 15.02, 15.05].flatMap((lon, gauge) =>
    [5, 10, 15, 20, 25, 30].map(
      (minute) => `g${gauge},${CENTRE.lat},${lon},2024-06-15 14:${String(minute).padStart(2, '0')},1.5`,
    ),
  );
  writeFileSync(cli.path('gauges.csv'), ['station,lat,lon,time,rain_mm', ...rows].join('\n'));
  const options = `--time-zone +02:00 --stamp end ${HALF_HOUR} ${CALM}`;

  const { gauges } = await cli.json(`verify radar --gauges gauges.csv ${options}`);
  expect(gauges.scores).toContainEqual(
    expect.objectContaining({ method: 'none', period: '5min', pairs: 30, biasMm: expect.closeTo(-0.5, 2) }),
  );

  await cli.run(`accumulate radar -o adjusted.tif --adjust-to gauges.csv ${options}`);
  const map = await cli.map('adjusted.tif');
  expect([map.at(10, 7), map.at(10, 7, 1), Number(map.metadata.bias_factor)]).toEqual([
    expect.closeTo(9, 2),
    expect.closeTo(6, 2),
    expect.closeTo(1.5, 3),
  ]);
});

test('grids that are alike byte for byte, and dated by their names, are scans of their own', async () => {
  const cli = commandLine(newFolder());
  for (const minute of [10, 20, 30])
    plantGrid(cli.path(`radar/dbz_20240615_12${minute}.tif`), -NOON_MS / 60_000, () => 12);
  await cli.run('accumulate radar -o total.tif --method none');
  expect((await cli.map('total.tif')).at(10, 7)).toBeCloseTo(4, 2);
  expect(await cli.json('import radar --method none')).toMatchObject({ added: 3, duplicates: 0 });
  expect(await cli.json('import radar')).toMatchObject({ added: 0, duplicates: 3 });
});

test('maps where thresholds and return periods were passed, with their styles', async () => {
  // 6 mm in 15 minutes in the west, and 1.5 mm in the east.
  for (const minute of [0, 10, 20])
    plantGrid(cli.path(`half/${minute}.tif`), minute, (column) => (column < 10 ? 24 : 6));
  const { stderr } = await cli.run(
    `accumulate half -o passed.tif --product thresholds --threshold 15min=4 --threshold 1h=50 ${CALM}`,
  );
  const passed = await cli.map('passed.tif');
  expect([passed.at(3, 7), passed.at(17, 7), passed.at(17, 7, 2)]).toEqual([expect.closeTo(1.5, 2), 0, 1]);
  expect(JSON.parse(passed.metadata.thresholds)).toContainEqual({ minutes: 15, depthMm: 4 });
  for (const text of [stderr, passed.metadata.warnings])
    expect(text).toContain('within 1 h are lower bounds');
  expect(readFileSync(cli.path('passed.qml'), 'utf8')).toMatch(/alpha="0" label="not passed"/);

  // Half way between two depths lies the geometric mean of their periods.
  writeFileSync(cli.path('ddf.csv'), 'Duration (mm),2,50\n15 min,4,8\n1 h,20,40\n');
  await cli.run(`accumulate half -o rare.tif --product return-period --return-periods ddf.csv ${CALM}`);
  const rare = await cli.map('rare.tif');
  expect([rare.at(3, 7), rare.at(17, 7), rare.metadata.units]).toEqual([expect.closeTo(10, 1), 0, 'years']);
  expect(rare.metadata.assumptions).toMatch(/0 means under 2 years.*one point's/);

  const lacking = await cli.attempt('accumulate half -o no.tif --product thresholds');
  expect([lacking.code, lacking.stderr]).toEqual([2, expect.stringContaining('--threshold DURATION=DEPTH')]);
});
