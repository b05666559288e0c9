import { writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { CENTRE, commandLine, plantGrid } from '../../support/command-line.ts';
import { workbook } from '../../support/gauge-files.ts';
import { tempFolders } from '../../support/temp-folder.ts';

const cli = commandLine(tempFolders()());
// 12 mm/h everywhere, from 12:00 to 12:30.
for (const minute of [0, 10, 20, 30]) plantGrid(cli.path(`radar/${minute}.tif`), minute, () => 12);
const ADJUST = 'accumulate radar -o total.tif --method paper --height 1000 --wind 0,0 --adjust-to gauges.csv';

const table = (depthsMm: number[], hour = 12) => [
  ['station', 'lat', 'lon', 'time', 'rain_mm'],
  ...depthsMm.flatMap((mm, gauge) =>
    [10, 20, 30].map((minute) => [
      `g${gauge}`,
      CENTRE.lat,
      15 + gauge / 50,
      `2024-06-15 ${hour}:${minute}`,
      mm,
    ]),
  ),
];
const plantGauges = (depthsMm: number[], hour?: number) =>
  writeFileSync(cli.path('gauges.csv'), table(depthsMm, hour).join('\n'));
const factor = async () => Number((await cli.map('total.tif')).metadata.bias_factor);

test('info lists the gauges of a table or a workbook, under the gauge flags', async () => {
  plantGauges([2, 3]);
  expect((await cli.run('info gauges.csv')).stdout).toMatch(
    /"rain_mm": the rain in each interval, in mm\n.*\ng0 .* 6\.00\ng1 .* 9\.00/,
  );
  writeFileSync(cli.path('rain.xlsx'), workbook({ Rain: table([2]) }).bytes);
  expect((await cli.json('info rain.xlsx --time-zone +02:00 --rain-unit cm')).gauges).toMatchObject([
    {
      name: 'g0',
      lat: CENTRE.lat,
      lon: 15,
      from: '2024-06-15T10:00:00Z',
      to: '2024-06-15T10:30:00Z',
      totalMm: 60,
    },
  ]);
});

test('gauges at ten times the radar adjust nothing until the user insists', async () => {
  plantGauges([17, 17]);
  const { code, stderr } = await cli.attempt(ADJUST);
  expect([code, stderr]).toEqual([1, expect.stringMatching(/not adjusted.*tenths.*--suspect-gauges/)]);
  await cli.run(`${ADJUST} --suspect-gauges use`);
  expect(await factor()).toBeCloseTo(8.5, 2);
});

test('one gauge in the wrong unit is named and left out', async () => {
  plantGauges([3, 3, 50.8]);
  expect((await cli.run(ADJUST)).stderr).toMatch(/"g2" shows roughly 25.4 times more/);
  expect(await factor()).toBeCloseTo(1.5, 2);
});

test('gauges in local time are told their likely zone', async () => {
  plantGauges([3, 3], 14);
  expect((await cli.attempt(ADJUST)).stderr).toMatch(/not adjusted.*2 hours earlier.*UTC\+2/);
});

test('a local adjustment without one gauge is named in the export', async () => {
  plantGauges([3, 3, 1]);
  await cli.run(`${ADJUST} --adjust local --leave-out g2`);
  const { metadata } = await cli.map('total.tif');
  expect(JSON.parse(metadata.adjustment)).toMatchObject({ method: 'local', gaugeCount: 2, leftOut: ['g2'] });
  expect(JSON.parse(metadata.adjustment).greatestFactor).toBeCloseTo(1.44, 1);
});
