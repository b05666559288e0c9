import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { commandLine, plantGrid } from '../../support/command-line.ts';
import { dataPath, hasRealData } from '../../support/real-data.ts';
import { tempFolders } from '../../support/temp-folder.ts';
import { tiffFile } from '../../support/tiff-files.ts';

const cli = commandLine(tempFolders()());

it('gives a coordinate system to a rain grid that names none, and keeps it through a reset and a rebuild', async () => {
  const bare = tiffFile({
    keys: { 1024: 1 },
    items: [{ UNITTYPE: 'mm/h' }],
    dateTime: '2024:06:15 12:00:00',
  });
  writeFileSync(cli.path('bare.tif'), bare.bytes);
  expect((await cli.attempt('info bare.tif')).stderr).toContain('give one with --grid-crs');
  await cli.run('import bare.tif --grid-crs EPSG:32633 --method none');
  await cli.run('storm settings 1 --reset --method none');
  await cli.run('export 1 --at 2024-06-15T12:00Z -o first.tif');
  rmSync(cli.path('library/library.sqlite'));
  await cli.run('storm settings 1 --method none');
  await cli.run('export 1 --at 2024-06-15T12:00Z -o bare-out.tif');
  expect(await cli.map('bare-out.tif')).toMatchObject({
    epsg: 32633,
    bounds: [500_000, 6_399_000, 503_000, 6_400_000],
  });
});

it('names a Universal Format file, whatever the length of its records', async () => {
  writeFileSync(cli.path('a.uf'), Buffer.from('\0\0A\0UF \x80\0.\0<\0<\0\x01', 'latin1'));
  plantGrid(cli.path('rain.tif'), 0, () => 1);
  const { scans, rejected } = await cli.json('info a.uf rain.tif --site 50,10,0');
  expect(rejected[0].reason).toContain('Universal Format');
  expect(scans[0].warnings.join()).toContain('--site does not move it');
});

describe.skipIf(!hasRealData)('awkward files', () => {
  const volume = dataPath('awkward/wrong-site.nc');

  it("says that a file's own position stands, and replaces it when told to", async () => {
    const [kept] = (await cli.json('info --site 52,10,100', volume)).scans;
    expect(kept.site).toMatchObject({ lat: 51.5, lon: 5 });
    expect(kept.warnings.join()).toContain('--site-from given');
    const [moved] = (await cli.json('info --site 52,10,100 --site-from given', volume)).scans;
    expect(moved.site).toMatchObject({ lat: 52, lon: 10 });
    await cli.run('import --library moved --site 52,10,100 --range 10', volume);
    await cli.run('storm settings 1 --library moved --site-from given');
    await cli.run('export 1 --library moved --at 2024-06-15T12:00Z -o moved.tif');
    // The file's own position is in zone 31.
    expect((await cli.map('moved.tif')).epsg).toBe(32632);
  });

  it('lays a repeated --ground and a folder of tiles side by side', async () => {
    mkdirSync(cli.path('tiles'));
    const tile = (west: number, heightM: number) =>
      `ncols 1\nnrows 2\nxllcorner ${west}\nyllcorner 51\ncellsize 0.5\n${heightM} ${heightM}`;
    writeFileSync(cli.path('west.asc'), tile(4.5, 20));
    writeFileSync(cli.path('tiles/east.asc'), tile(5, 80));
    writeFileSync(cli.path('tiles/notes.txt'), 'not a tile');
    const flags = '--ground west.asc --ground tiles --height 1000 --range 30 --cell 2000 --method none';
    await cli.run(`correct ${flags} --product beam-height -o heights.tif`, volume);
    const { at, columns } = await cli.map('heights.tif');
    const middle = columns >> 1;
    // The antenna is at 100 m.
    expect([at(middle - 10, middle), at(middle + 10, middle)]).toEqual([1080, 1020]);
  });

  it('reads CfRadial with a range for each sweep', async () => {
    const { scans } = await cli.json('info', dataPath('awkward/range-by-sweep.nc'));
    expect(scans[0]).toMatchObject({ format: 'CfRadial 1', sweeps: { length: 4 } });
  });
});
