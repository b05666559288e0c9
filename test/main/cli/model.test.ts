import { writeFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { commandLine, NOON_MS, plantGrid } from '../../support/command-line.ts';
import { modelFile, steps } from '../../support/model-files.ts';
import { tempFolders } from '../../support/temp-folder.ts';

const folder = tempFolders();

it('takes a model in several files, and refuses one of another day', async () => {
  const cli = commandLine(folder());
  plantGrid(cli.path('rain.tif'), 30, (column, row) => (column === 5 && row === 7 ? 10 : 0));
  for (const [name, hours, uMs] of [
    ['a', 0, 8],
    ['b', 1, 12],
    ['late', 24, 0],
  ] as const) {
    const area = { lats: steps(44, 1, 3), lons: steps(14, 1, 3) };
    const fields = { u: () => uMs, v: () => 0 };
    const { bytes } = await modelFile({ ...area, timesMs: [NOON_MS + hours * 3_600_000], fields });
    writeFileSync(cli.path(`${name}.nc`), bytes);
  }
  const { stderr } = await cli.run(
    'correct rain.tif --model a.nc --model b.nc --method paper --fall-speed 3.75,0 -o out.tif',
  );
  // Half of 10 m/s, through the assumed 1500 m at 3.75 m/s.
  expect((await cli.map('out.tif')).at(7, 7)).toBeCloseTo(10, 1);
  expect(stderr).toMatch(/1500 m above the ground is assumed/);

  const late = await cli.attempt('correct rain.tif --model late.nc -o late.tif');
  expect(late.code).not.toBe(0);
  expect(late.stderr).toMatch(/late.nc: the model misses the storm's time/);
  expect((await cli.attempt('info a.nc')).stderr).toMatch(/give it with --model/);

  await cli.run('import rain.tif --library kept');
  const refused = await cli.attempt('storm settings 1 --model late.nc --library kept');
  expect(refused.stderr).toMatch(/--model: late.nc: the model misses the storm's time/);
});
