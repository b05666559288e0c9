import { readdirSync, readFileSync } from 'node:fs';
import h5wasm from 'h5wasm/node';
import type { Dataset } from 'h5wasm/node';
import { expect, test } from 'vitest';
import { commandLine, NOON_MS, plantGrid } from '../../support/command-line.ts';
import { tempFolders } from '../../support/temp-folder.ts';

const cli = commandLine(tempFolders()());
// 12 mm/h over the western half, from 12:00 to 12:30 and from 13:30 to 13:40.
for (const minute of [0, 10, 20, 30, 90, 100])
  plantGrid(cli.path(`radar/${minute}.tif`), minute, (column) => (column < 10 ? 12 : 0));
const CALM = '--method paper --height 1000 --wind 0,0';

async function readNetcdf(name: string) {
  await h5wasm.ready;
  const file = new h5wasm.File(cli.path(name), 'r');
  const values = (variable: string) => [...((file.get(variable) as Dataset).value as Float32Array)];
  const inColumn = (variable: string, column: number) =>
    values(variable).filter((_, cell) => cell % (21 * 15) === 7 * 21 + column);
  const found = {
    bounds: values('time_bnds').map((seconds) => (1000 * seconds - NOON_MS) / 60_000),
    observed: values('step_coverage'),
    ...{ wet: inColumn('surface', 3), dry: inColumn('surface', 17), coverage: inColumn('coverage', 3) },
    warnings: JSON.parse(file.attrs.warnings.value as string) as string[],
  };
  file.close();
  return found;
}

const near = (...values: number[]) => values.map((value) => expect.closeTo(value, 2));

test('a series tells rain from dry and unknown, and a whole step from a part', async () => {
  const { stdout } = await cli.run(
    `accumulate radar --step 20 --from 2024-06-15T12:05Z -o radar/all.nc ${CALM}`,
  );
  expect(stdout.trim()).toBe('radar/all.nc');
  const series = await readNetcdf('radar/all.nc');
  expect(series).toMatchObject({
    bounds: [5, 20, 20, 40, 40, 60, 60, 80, 80, 100],
    wet: near(3, 2, -9999, -9999, 2),
    dry: [0, 0, -9999, -9999, 0],
    coverage: near(1, 0.5, 0, 0, 0.5),
    observed: near(0.75, 0.5, 0, 0, 0.5),
  });
  expect(series.warnings).toEqual([
    expect.stringContaining('the rain of 1 h is missing'),
    expect.stringContaining('The first step holds only 900 s of its 20 min'),
    'In 2 of 5 steps, as in that from 2024-06-15T12:40:00Z: No cell was observed in this window.',
  ]);
});

test('a single total passes over the earlier result in its folder, and is read again with its doubts', async () => {
  const { rejected } = await cli.json(`accumulate radar -o radar/all.nc ${CALM}`);
  expect(rejected).toEqual([]);
  expect(await readNetcdf('radar/all.nc')).toMatchObject({
    bounds: [0, 100],
    wet: near(8),
    observed: near(0.4),
  });

  const { stderr } = await cli.run('accumulate radar/all.nc --method none -o again.tif');
  const again = await cli.map('again.tif');
  expect([again.epsg, again.bounds]).toEqual([32633, [489_500, 4_977_500, 510_500, 4_992_500]]);
  expect([again.at(3, 7), again.at(17, 7)]).toEqual(near(8, 0));
  expect(stderr).toMatch(/would move the rain twice[^]*When the file was made: A gap between scans/);
});

test('a file of peaks is not read again as rain', async () => {
  const { files } = await cli.json(
    `accumulate radar --product peak-rate --step 60 --format netcdf -o peaks ${CALM}`,
  );
  expect(readdirSync(cli.path('peaks'))).toEqual([expect.stringMatching(/_peak-rate_60min\.nc$/)]);
  expect(readFileSync(cli.path(files[0]), 'latin1')).toContain('time: maximum');
  const { code, stderr } = await cli.attempt('accumulate peaks/ --method none -o no.tif', files[0]);
  expect([code, stderr]).toEqual([1, expect.stringContaining('a result of Fallstreak ("peak-rate")')]);
});
