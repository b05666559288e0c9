import { execFileSync } from 'node:child_process';
import {
  chmodSync,
  cpSync,
  mkdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  truncateSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { afterAll, beforeEach, describe, expect, test } from 'vitest';
import { WorkerLostError } from '../../../src-main/jobs/messages.ts';
import { openServices } from '../../../src-main/services/index.ts';
import { copiesIn, defectsIn, emptyOut, importAll, watchTasks } from '../../support/libraries.ts';
import { nexrad2File } from '../../support/nexrad2-file.ts';
import { minute, SMALL, SOUTH, writeShower } from '../../support/shower-volumes.ts';
import { tempFolders } from '../../support/temp-folder.ts';

const newFolder = tempFolders();
const home = newFolder();
const folder = join(home, 'library');
const services = openServices({ folder, threads: 1 });
const { api } = services;
afterAll(() => services.close());
beforeEach(async () => {
  watchTasks(services);
  await emptyOut(services);
});

const series = newFolder();
for (let index = 0; index < 12; index++) await writeShower(join(series, `${(index * 5) % 12}.h5`), 5 * index);

const scans = async () => (await api.listScans({})).scans;
const shower = (name: string, ...rest: [number, Parameters<typeof writeShower>[2]?]) =>
  writeShower(join(newFolder(), name), ...rest);

test('each scan is analysed once and corrected once, its hour is learned once, and a second import does nothing', async () => {
  const tasks = watchTasks(services);
  const { stormIds, ...first } = await importAll(services, [series]);
  expect(first).toMatchObject({
    state: 'finished',
    added: 12,
    duplicates: 0,
    rejected: [],
    done: 12,
    total: 12,
  });
  expect([tasks.count('read'), tasks.count('correct')]).toEqual([12, 12]);
  expect(tasks.count('learn')).toBe(1);
  const timeline = await api.timeline({ stormId: stormIds[0] });
  expect(timeline.scans.map(({ timeMs }) => timeMs)).toEqual(
    Array.from({ length: 12 }, (_, index) => minute(5 * index)),
  );
  expect(timeline.scans.every(({ meanRateMmH }) => meanRateMmH! > 0)).toBe(true);

  const before = (await api.overview()).storms;
  expect(await importAll(services, [series])).toMatchObject({ added: 0, duplicates: 12, stormIds });
  expect([tasks.count('read'), tasks.count('correct')]).toEqual([12, 12]);
  expect((await api.overview()).storms).toEqual(before);
});

test('the first scan can be viewed mid-import; cancelling keeps it, and drops the unused copies', async () => {
  const held = Promise.withResolvers<undefined>();
  const reached = Promise.withResolvers<undefined>();
  const tasks = watchTasks(services, (name) => {
    if (name !== 'read' || tasks.count('read') < 6) return undefined;
    reached.resolve(undefined);
    return held.promise;
  });
  const job = await api.startImport({ paths: [series], settings: SMALL });
  await reached.promise;
  await expect.poll(scans, { timeout: 60_000 }).toHaveLength(5);
  const [first] = await scans();
  expect((await api.scanLayers({ scanId: first.id, products: ['surface'] })).report.corrected).toBe(true);
  expect((await api.overview()).jobs.at(-1)).toMatchObject({ id: job.id, state: 'running', total: 12 });

  await api.cancelJob({ jobId: job.id });
  held.resolve(undefined);
  const { state, imported } = await services.waitForJob(job.id);
  expect(state).toBe('cancelled');
  expect(imported!.added).toBeLessThan(6);
  expect(await scans()).toHaveLength(imported!.added);
  await expect.poll(() => copiesIn(folder).length).toBe(imported!.added);
  expect(services.context.library.imports.unfinished()).toEqual([]);
  expect((await importAll(services, [series])).added).toBe(12 - imported!.added);
});

describe('parts that come later', () => {
  test.each([
    ['reflectivity', 'velocity'],
    ['velocity', 'reflectivity'],
  ] as const)('%s, then %s, make one scan', async (first, second) => {
    const alone = await importAll(services, [await shower(`${first}.h5`, 0, { moments: [first] })]);
    expect(alone.rejected).toHaveLength(first === 'velocity' ? 1 : 0);
    for (const { id } of await scans()) {
      expect((await api.scanLayers({ scanId: id, products: [] })).report.corrected).toBe(false);
    }
    expect(await importAll(services, [await shower(`${second}.h5`, 0, { moments: [second] })])).toMatchObject(
      { added: 1, rejected: [] },
    );
    const [scan, ...others] = await scans();
    expect(others).toEqual([]);
    expect(scan.files.toSorted()).toEqual(['reflectivity.h5', 'velocity.h5']);
    expect((await api.scanLayers({ scanId: scan.id, products: [] })).report.wind.source).toBe('doppler');
    expect((await api.listScans({})).rejected.map(({ file }) => file)).not.toContain('velocity.h5');
  });

  test("a lower sweep moves the scan's time, and it stays in its named storm", async () => {
    const { stormIds } = await importAll(services, [await shower('upper.h5', 0, { elevationsDeg: [4] })]);
    await api.updateStorm({ stormId: stormIds[0], name: 'Mine' });
    await importAll(services, [await shower('lower.h5', 0, { elevationsDeg: [1] })]);
    expect(await scans()).toMatchObject([
      { timeMs: minute(0), sweeps: [{ elevationDeg: 1 }, { elevationDeg: 4 }] },
    ]);
    expect((await api.overview()).storms).toMatchObject([{ id: stormIds[0], name: 'Mine' }]);
  });

  test("velocities that were paired with the wrong cycle move on when that cycle's own arrive", async () => {
    const order = [
      [0, 'reflectivity'],
      [5, 'velocity'],
      [0, 'velocity'],
      [5, 'reflectivity'],
    ] as const;
    for (const [minutes, moment] of order) {
      await importAll(services, [await shower(`${minutes}-${moment}.h5`, minutes, { moments: [moment] })]);
    }
    expect((await scans()).map(({ files }) => files.toSorted())).toEqual([
      ['0-reflectivity.h5', '0-velocity.h5'],
      ['5-reflectivity.h5', '5-velocity.h5'],
    ]);
  });

  test('filtered reflectivity replaces raw reflectivity of the same sweeps', async () => {
    const filtered = await shower('filtered.h5', 0);
    const raw = join(newFolder(), 'raw.h5');
    writeFileSync(raw, readFileSync(filtered, 'latin1').replaceAll('DBZH', 'TH\0\0'), 'latin1');
    expect((await importAll(services, [raw])).added).toBe(1);
    expect((await importAll(services, [filtered])).added).toBe(1);
    expect(await importAll(services, [raw])).toMatchObject({ added: 0, duplicates: 1 });
  });

  test('a fuller copy replaces a partial one, never the other way round', async () => {
    await importAll(services, [await shower('cut.h5', 0, { elevationsDeg: [1] })]);
    const whole = await shower('whole.h5', 0);
    expect((await importAll(services, [whole])).added).toBe(1);
    const [full] = await scans();
    expect(full.sweeps).toHaveLength(3);
    const copies = copiesIn(folder);

    writeFileSync(`${whole}.gz`, gzipSync(readFileSync(whole)));
    for (const path of [await shower('half.h5', 0, { elevationsDeg: [1, 4] }), `${whole}.gz`]) {
      expect(await importAll(services, [path])).toMatchObject({ added: 0, duplicates: 1 });
    }
    expect(await scans()).toEqual([full]);
    expect(copiesIn(folder)).toEqual(copies);
  });
});

test.skipIf(process.platform === 'win32')(
  'a messy folder gives its scans, and lists what it turned away',
  async () => {
    const at = (name: string) => join(home, name);
    await writeShower(at('deep/er/a.h5'), 0);
    await writeShower(at('.hidden/b.h5'), 5);
    writeFileSync(
      at('both.zip'),
      zipSync({ 'c.h5': readFileSync(await shower('c.h5', 10)), 'read.me': Buffer.from('hello') }),
    );
    symlinkSync(home, at('deep/loop'));
    symlinkSync(at('nowhere'), at('dangling'));
    writeFileSync(at('cut.h5'), readFileSync(at('deep/er/a.h5')).subarray(0, 3000));
    writeFileSync(at('huge'), '');
    truncateSync(at('huge'), 2 ** 30 + 1);
    execFileSync('mkfifo', [at('pipe')]);
    const canLock = process.getuid!() !== 0;
    if (canLock) chmodSync(await writeShower(at('locked.h5'), 15), 0);
    mkdirSync(at('.empty'));

    const { added, rejected, state } = await importAll(services, [
      home,
      at('missing'),
      at('.empty'),
      join(folder, 'files'),
    ]);
    expect({ added, state }).toEqual({ added: 2, state: 'finished' });
    expect(Object.fromEntries(rejected.map(({ file, reason }) => [file, reason]))).toEqual({
      'both.zip/read.me': expect.stringMatching(/not radar data/),
      dangling: 'no such file or folder',
      'cut.h5': expect.stringMatching(/cut off|damaged/),
      huge: expect.stringMatching(/larger than the limit/),
      pipe: 'it is not a plain file',
      ...(canLock && { 'locked.h5': 'permission denied' }),
      [at('missing')]: 'no such file or folder',
      [at('.empty')]: 'this folder holds no files to import',
      [join(folder, 'files')]: 'it is part of the library itself',
    });
    expect((await api.listScans({})).rejected).toEqual(expect.arrayContaining(rejected));
    expect(copiesIn(folder)).toHaveLength(2);
  },
);

test('a file that kills its worker is listed, and the rest go in', async () => {
  const tasks = watchTasks(services, (name) => {
    if (name === 'read' && tasks.count('read') === 1) throw new WorkerLostError('the work ran out of memory');
  });
  const result = await importAll(services, [await shower('a.h5', 0), await shower('b.h5', 5)]);
  expect(result).toMatchObject({
    added: 1,
    rejected: [{ file: 'a.h5', reason: 'the work ran out of memory' }],
  });
});

test('a scan that cannot be corrected under its settings still goes in, and the import says why', async () => {
  const result = await importAll(services, [await shower('a.h5', 0)], { cell: '25', range: '2000' });
  expect(result).toMatchObject({
    added: 1,
    warnings: [expect.stringMatching(/^a.h5 was imported, but .*cell/)],
  });
});

test('a file without a position asks for one, and its storm follows the setting', async () => {
  const path = join(newFolder(), 'volume');
  writeFileSync(path, nexrad2File({ message: 1, station: 'XXXX' }).bytes);
  expect((await importAll(services, [path])).rejected[0].reason).toMatch(/--site/);
  const [stormId] = (await importAll(services, [path], { ...SMALL, site: '35,97,300' })).stormIds;
  expect((await api.listScans({})).rejected.map(({ file }) => file)).not.toContain('volume');
  await api.setSettings({ stormId, settings: { ...SMALL, site: '35,-97,300' } });
  const { grid, scan } = await api.scanLayers({ scanId: (await scans())[0].id, products: [] });
  expect([grid.crs.epsg, scan.site.lon, (await api.overview()).storms[0].site.lon]).toEqual([
    32614, -97, -97,
  ]);
});

test("a position given for some of a folder's files leaves the other radars where they are", async () => {
  const sources = newFolder();
  const nowhere = (station: string) => nexrad2File({ message: 1, station }).bytes;
  writeFileSync(join(sources, 'volume'), nowhere('XXXX'));
  writeFileSync(join(sources, 'packed.zip'), zipSync({ 'inner/volume': nowhere('YYYY') }));
  await writeShower(join(sources, 'south.h5'), 5, { site: SOUTH });
  const only = (await importAll(services, [sources])).rejected.map(({ file }) => file);
  const job = await api.startImport({ paths: [sources], settings: { ...SMALL, site: '35,97,300' }, only });
  expect((await services.waitForJob(job.id)).imported).toMatchObject({ added: 2, duplicates: 0 });
  const { storms } = await api.overview();
  expect(storms.filter(({ settings }) => !settings.site).map(({ site }) => site.lat)).toEqual([SOUTH.lat]);
});

test('deleting a storm frees its copies, and a storm outlives its sources', async () => {
  const sources = newFolder();
  await writeShower(join(sources, 'north.h5'), 0);
  await writeShower(join(sources, 'south.h5'), 5, { site: SOUTH });
  const [north, south] = (await importAll(services, [sources])).stormIds;
  rmSync(sources, { recursive: true });
  await api.deleteStorm({ stormId: north });
  expect(copiesIn(folder)).toHaveLength(1);
  await api.setSettings({ stormId: south, settings: { ...SMALL, zr: 'tropical' } });
  const [{ id }] = await scans();
  expect((await api.scanLayers({ scanId: id, products: [] })).scan.files).toEqual(['south.h5']);
  await expect(api.deleteStorm({ stormId: north })).rejects.toThrow(`There is no storm ${north}`);
});

test('a damaged copy is named, never read, and mended by importing again', async () => {
  // A time that no other test uses, so that no worker still holds the scan.
  const path = await shower('a.h5', 3);
  const [stormId] = (await importAll(services, [path])).stormIds;
  cpSync(await shower('other.h5', 5), join(folder, 'files', copiesIn(folder)[0]));
  await api.setSettings({ stormId, settings: { ...SMALL, hailCap: '35' } });
  const request = { scanId: (await scans())[0].id, products: [] };
  await expect(api.scanLayers(request)).rejects.toThrow(
    "a.h5: the library's copy has changed; import the file again",
  );
  await importAll(services, [path]);
  expect((await api.scanLayers(request)).report.corrected).toBe(true);
});

describe('a full disk', () => {
  test('in the database stops the import with a clear error and loses nothing', async () => {
    const { sqlite } = services.context.library.db;
    const { stormIds } = await importAll(services, [await shower('kept.h5', 0, { site: SOUTH })]);
    const kept = await api.timeline({ stormId: stormIds[0] });
    sqlite.pragma(`max_page_count = ${(sqlite.pragma('page_count', { simple: true }) as number) + 8}`);
    const failed = await importAll(services, [series]);
    sqlite.pragma('max_page_count = 1000000');
    expect(failed).toMatchObject({ state: 'failed', rejected: [] });
    expect(failed.error).toContain(`${folder}: the disk is full`);
    expect(defectsIn(services)).toEqual([]);
    expect(await api.timeline({ stormId: stormIds[0] })).toEqual(kept);
    expect(await importAll(services, [series])).toMatchObject({
      state: 'finished',
      added: 12 - failed.added,
    });
  });

  test('while copying is not blamed on the file', async () => {
    watchTasks(services, (name) => {
      if (name === 'take') throw Object.assign(new Error('write'), { code: 'ENOSPC' });
    });
    expect(await importAll(services, [series])).toMatchObject({
      state: 'failed',
      error: expect.stringMatching(/disk is full/),
      rejected: [],
    });
  });
});
