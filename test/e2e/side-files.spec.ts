// Terrain, places and grids without a coordinate system, dropped on the window.

import { mkdtempSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeShower } from '../support/shower-volumes.ts';
import { tiffFile } from '../support/tiff-files.ts';
import { expect, needs, test } from './support/fixtures.ts';

needs('a browser');

test('a drop is sorted into radar data, terrain and places, and a bare grid is asked for its system', async ({
  launch,
  page,
  scratch,
}) => {
  const folder = mkdtempSync(join(scratch, 'mixed-'));
  const write = (name: string, content: string | Uint8Array) => {
    writeFileSync(join(folder, name), content);
    return join(folder, name);
  };
  const tile = (west: number) => `ncols 1\nnrows 1\nxllcorner ${west}\nyllcorner 51.75\ncellsize 0.5\n20`;
  const app = await launch();
  await app.drop(
    await writeShower(join(folder, 'first.h5'), 0),
    write('west.asc', tile(8.5)),
    write('east.asc', tile(9)),
    write(
      'weir.kml',
      '<kml><Placemark><name>Weir</name><Point><coordinates>9,52</coordinates></Point></Placemark></kml>',
    ),
  );
  await expect(page.getByText('1 place added')).toBeVisible();
  await app.button('Settings').click();
  await expect(page.getByRole('combobox', { name: 'Ground' })).toHaveValue(/^terrain-/);
  await expect(page.getByText('Terrain: 2 tiles in WGS 84, 20 to 20 m')).toBeVisible();

  await app.button('Close settings').click();
  const bare = tiffFile({ keys: { 1024: 1 }, items: [{ UNITTYPE: 'mm/h' }] });
  await app.drop(write('bare.tif', bare.bytes), write('dem.tif', tiffFile().bytes));
  await app.button(/2 files not read: see why/).click();
  await app.type("Grids' coordinate system", 'EPSG:32633');
  await expect(page.getByText('1 scan added', { exact: true }).last()).toBeVisible();
  await app.button(/1 file not read: see why/).click();
  await app.button('Load the elevation files as terrain').click();
  await expect(page.getByText(/^dem.tif: 3 x 2 cells/)).toBeVisible();
});
