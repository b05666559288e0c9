import { mkdtempSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { NOON_MS, plantGrid } from '../support/command-line.ts';
import { modelFile, steps } from '../support/model-files.ts';
import { expect, needs, test } from './support/fixtures.ts';

needs('a browser');

test("a dropped model gives a composite's wind, and one of another day is refused", async ({
  launch,
  page,
  scratch,
}) => {
  const folder = mkdtempSync(join(scratch, 'model-'));
  const write = async (name: string, timeMs: number) => {
    const fields = { u: (_: unknown, altitudeM: number) => 5 + altitudeM / 400, v: () => 3 };
    const file = await modelFile({ lats: steps(44, 1, 3), lons: steps(14, 1, 3), timesMs: [timeMs], fields });
    writeFileSync(join(folder, name), file.bytes);
    return join(folder, name);
  };
  plantGrid(join(folder, 'rain.tif'), 0, (column) => (column < 10 ? 10 : 0));
  const app = await launch();
  await expect(page.getByText('Drop radar files or a folder here')).toBeVisible();
  await app.drop(join(folder, 'rain.tif'), await write('download.nc', NOON_MS));
  await expect(app.fact(app.section('Wind'), 'Source')).toHaveText('The weather model');
  await expect(app.fact(app.section('Wind'), 'Model')).toHaveText('download.nc');

  await app.button('Settings').click();
  await app.choose(app.button('Load weather model'), await write('tomorrow.nc', NOON_MS + 86_400_000));
  await expect(page.getByText(/tomorrow.nc: the model misses the storm's time/i)).toBeVisible();
  await app.button('Close settings').click();
  await app.drop(join(folder, 'tomorrow.nc'));
  await expect(page.getByText(/^Not applied: .*misses the storm's time/)).toBeVisible();
});
