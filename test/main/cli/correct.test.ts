import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { commandLine, NOON_MS, plantGrid, sumOf, TWO_CELLS_EAST } from '../../support/command-line.ts';
import { tempFolders } from '../../support/temp-folder.ts';

const newFolder = tempFolders();
const shower = (rateMmH: number) => (column: number, row: number) =>
  column === 8 && row === 4 ? rateMmH : 0;

/** Scans too far apart to give each other an echo motion. */
function showers() {
  const cli = commandLine(newFolder());
  plantGrid(cli.path('radar/b.tif'), 0, shower(10));
  plantGrid(cli.path('radar/a.tif'), 60, shower(20));
  return cli;
}

test('the last scan lands where the hand calculation puts it, with its provenance, past a bad file', async () => {
  const cli = showers();
  writeFileSync(cli.path('radar/broken.h5'), '\x89HDF\r\n\x1a\n cut off', 'latin1');
  writeFileSync(cli.path('rain.tif.aux.xml'), '<PAMDataset/>');
  const { stdout, stderr } = await cli.run(`correct radar -o rain.tif ${TWO_CELLS_EAST}`);
  expect(stdout).toBe('rain.tif\nrain.qml\n');
  expect(readdirSync(cli.cwd)).toEqual(['radar', 'rain.qml', 'rain.tif']);

  const map = await cli.map('rain.tif');
  expect([map.epsg, map.bounds]).toEqual([32633, [489_500, 4_977_500, 510_500, 4_992_500]]);
  expect(map.at(10, 4)).toBeCloseTo(20, 1);
  expect(map.at(8, 4)).toBe(0);
  expect(map.metadata).toMatchObject({
    time: '2024-06-15T13:00:00Z',
    units: 'mm/h',
    method: 'paper',
    corrected: 'true',
    method_version: expect.stringMatching(/^\d+$/),
  });
  expect(JSON.parse(map.metadata.settings)).toMatchObject({ wind: '10,270', zr: '200,1.6' });
  const sha256 = createHash('sha256')
    .update(readFileSync(cli.path('radar/a.tif')))
    .digest('hex');
  expect(JSON.parse(map.metadata.inputs)).toEqual([{ name: 'a.tif', sha256 }]);

  const notes = [
    ...JSON.parse(map.metadata.warnings).map((text: string) => `warning: ${text}`),
    ...JSON.parse(map.metadata.assumptions).map((text: string) => `note: ${text}`),
  ];
  expect(notes[0]).toMatch(/^warning: left out broken\.h5: /);
  expect(
    stderr
      .split('\n')
      .filter((line) => /^(warning|note):/.test(line))
      .sort(),
  ).toEqual(notes.sort());

  expect(await cli.attempt(`correct radar -o strict.tif --strict ${TWO_CELLS_EAST}`)).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('broken.h5'),
  });
  expect(existsSync(cli.path('strict.tif'))).toBe(false);
});

test('--at takes the nearest scan, in UTC, and --units dbz gives reflectivity', async () => {
  const cli = showers();
  await cli.run(`correct radar -o dbz.tif --at 2024-06-15T12:20 --units dBZ ${TWO_CELLS_EAST}`);
  const map = await cli.map('dbz.tif');
  expect(map.metadata.units).toBe('dBZ');
  expect(map.at(10, 4)).toBeCloseTo(10 * Math.log10(200 * 10 ** 1.6), 1);
});

test('--product reflectivity passes the hail cap and needs no wind; the relation and the cap are stated', async () => {
  const cli = commandLine(newFolder());
  plantGrid(cli.path('hail.tif'), 0, shower((1e7 / 200) ** (1 / 1.6)));
  await cli.run('correct hail.tif -o measured.tif --product reflectivity --zr Z=300R^1.4');
  const map = await cli.map('measured.tif');
  expect(map.at(8, 4)).toBeCloseTo(70, 2);
  expect(map.at(9, 4)).toBe(-32);
  expect(map.metadata.assumptions).toMatch(/Z = 300 R\^1\.4, .* hail cap of 53 dBZ/);
});

test('a folder gets every scan, and results left among the input are not read as radar', async () => {
  const cli = showers();
  const line = `correct radar -o radar --product difference ${TWO_CELLS_EAST}`;
  const { files } = await cli.json(line);
  const maps = await Promise.all(
    files
      .filter((name: string) => name.endsWith('.tif'))
      .sort()
      .map(cli.map),
  );
  expect(maps.map((map) => [Math.round(map.at(8, 4)), Math.round(map.at(10, 4))])).toEqual([
    [-10, 10],
    [-20, 20],
  ]);
  const again = await cli.json(line);
  expect([again.files.sort(), again.rejected]).toEqual([files.sort(), []]);
});

test('an input is never overwritten', async () => {
  const cli = showers();
  const before = readFileSync(cli.path('radar/a.tif'));
  const { code, stderr } = await cli.attempt(`correct radar -o ./radar/a.tif ${TWO_CELLS_EAST}`);
  expect([code, stderr]).toEqual([1, expect.stringContaining('is an input')]);
  expect(readFileSync(cli.path('radar/a.tif'))).toEqual(before);
});

test('rain without wind is refused, naming the file and the options; the old output stays', async () => {
  const cli = showers();
  plantGrid(cli.path('radar/dry.tif'), -60, () => 0);
  writeFileSync(cli.path('rain.tif'), 'old');
  for (const output of ['rain.tif', 'maps']) {
    const { code, stderr } = await cli.attempt(`correct radar -o ${output} --height 2000`);
    expect([code, stderr]).toEqual([
      1,
      expect.stringMatching(/^fallstreak: [ab]\.tif: .*--wind.*--sounding.*\n$/m),
    ]);
  }
  expect([readdirSync(cli.cwd), readFileSync(cli.path('rain.tif'), 'utf8')]).toEqual([
    ['radar', 'rain.tif'],
    'old',
  ]);

  await cli.run('correct radar/dry.tif -o dry.tif --height 2000');
  expect((await cli.map('dry.tif')).bands[0].every((rate) => rate === 0)).toBe(true);
  await cli.run('correct radar/a.tif -o aloft.tif --product aloft');
  expect(sumOf((await cli.map('aloft.tif')).bands[0])).toBeCloseTo(20, 2);
});

test('two radars are never mixed', async () => {
  const cli = showers();
  plantGrid(cli.path('radar/north.tif'), 30, shower(5), 5_492_500);
  const { scans } = await cli.json('info radar');
  expect(scans.map((scan: { time: string }) => scan.time.slice(11, 16))).toEqual(['12:00', '12:30', '13:00']);
  for (const command of ['correct', 'accumulate']) {
    expect(await cli.attempt(`${command} radar -o rain.tif --method none`)).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/2 radars.*--radar/),
    });
  }
  await cli.run('correct radar -o rain.tif --method none --radar', scans[1].site.id);
  expect((await cli.map('rain.tif')).at(8, 4)).toBeCloseTo(5, 2);
  expect(scans[0].site.name).toBe('Grid 45.0°N 15.0°E');
  expect(await cli.attempt('info radar --radar KHTX')).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/no radar "KHTX", only grid-.*, grid-/),
  });
});

test('undated grids are mapped one by one, but never chosen among or added up', async () => {
  const cli = commandLine(newFolder());
  plantGrid(cli.path('radar/first.tif'), -NOON_MS / 60_000, shower(10));
  plantGrid(cli.path('radar/second.tif'), -NOON_MS / 60_000, shower(20));
  for (const command of ['correct', 'accumulate']) {
    expect(await cli.attempt(`${command} radar -o rain.tif --method none`)).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('first.tif: it gives no time'),
    });
  }
  const { files } = await cli.json('correct radar -o maps --method none');
  const second = files.find((file: string) => /second.*\.tif$/.test(file));
  expect((await cli.map(second)).at(8, 4)).toBeCloseTo(20, 2);
});

test.skipIf(process.platform === 'win32')('Ctrl-C in the middle of a series leaves nothing', async () => {
  const cli = commandLine(newFolder());
  for (const minute of [0, 3000]) plantGrid(cli.path(`radar/${minute}.tif`), minute, shower(1));
  plantGrid(cli.path('radar/next.tif'), 10, shower(1));
  const { child, done } = cli.begin('accumulate radar -o steps --step 1 --method none');
  await expect
    .poll(() => existsSync(cli.path('steps')) || child.exitCode !== null, { timeout: 100_000, interval: 10 })
    .toBe(true);
  child.kill('SIGINT');
  expect(await done).toMatchObject({
    code: 130,
    stdout: '',
    stderr: expect.stringMatching(/fallstreak: cancelled\n$/),
  });
  expect(readdirSync(cli.cwd)).toEqual(['radar']);
});
