import fs, { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { storeCopy } from '../../../src-main/library/copies.ts';
import { openLibrary } from '../../../src-main/library/library.ts';
import { DATABASE_NAME } from '../../../src-main/library/open-database.ts';
import { openServices } from '../../../src-main/services/index.ts';
import type { Services } from '../../../src-main/services/index.ts';
import { commandLine } from '../../support/command-line.ts';
import {
  copiesIn,
  defectsIn,
  emptyOut,
  importAll,
  storedIn,
  unpackFixture,
} from '../../support/libraries.ts';
import { SHOWER_MM_H, writeShower } from '../../support/shower-volumes.ts';
import { tempFolders } from '../../support/temp-folder.ts';

// The bundle starts quicker than the sources, and the command line's support has built it.
const workerUrl = new URL('../../../dist/worker.js', import.meta.url);
const newFolder = tempFolders();
const opened: Services[] = [];
const open = (folder: string) => opened[opened.push(openServices({ folder, threads: 1, workerUrl })) - 1];
const closeAll = () => Promise.all(opened.splice(0).map((services) => services.close()));
const timesIn = ({ scans }: { scans: { time: string }[] }) => scans.map(({ time }) => time);

afterEach(async () => {
  vi.restoreAllMocks();
  syncBuiltinESMExports();
  await closeAll();
});

function firstRelease() {
  const folder = newFolder();
  const said = unpackFixture(1, folder);
  return { folder, said, path: join(folder, DATABASE_NAME), copies: copiesIn(folder) };
}

/** With its copies labelled. */
async function upgraded() {
  const library = firstRelease();
  await open(library.folder).rebuilt;
  await closeAll();
  return library;
}

function zero(path: string, from: number, bytes: number) {
  writeFileSync(path, readFileSync(path).fill(0, from, from + bytes));
}

test.each<[string, (path: string) => void]>([
  ['empty', (path) => writeFileSync(path, '')],
  ['cut off', (path) => writeFileSync(path, readFileSync(path).subarray(0, 20_000))],
])(
  'with its database %s, a library gets back its scans, their names and its attachments',
  async (_, spoil) => {
    const { folder, said, path, copies } = await upgraded();
    spoil(path);
    const services = open(folder);
    expect((await services.rebuilt).join()).toContain('Scans restored: 7');
    expect((await services.api.overview()).notices).toEqual(await services.rebuilt);
    const { scans, attachments, overlay, tile, storms } = await storedIn(services);
    expect(scans.map(({ time, files }) => [time, files])).toEqual(
      said.scans.map(({ time, files }) => [time, files]),
    );
    expect(attachments).toEqual(expect.arrayContaining(said.attachments));
    expect([overlay, tile, storms.at(-1)!.settings.site]).toEqual([said.overlay, said.tile, '52,9,50']);
    expect(copiesIn(folder)).toEqual(copies);

    // Only the velocities that never had a scan stay behind.
    await emptyOut(services);
    for (const { id } of attachments) await services.api.removeAttachment({ id });
    expect(copiesIn(folder)).toHaveLength(1);
    await closeAll();
    expect(await open(folder).rebuilt).toEqual([]);
  },
);

test('the command line rebuilds a library that has only copies, says so, and keeps what it cannot place', async () => {
  const { folder, said, path, copies } = firstRelease();
  rmSync(path);
  const cli = commandLine(newFolder());
  const { stdout, stderr } = await cli.run('list --json --library', folder);
  expect(stderr).toMatch(/rebuilt from copies[^]*are kept/);
  expect(timesIn(JSON.parse(stdout))).toEqual(expect.arrayContaining(timesIn(said).slice(0, 5)));
  const services = open(folder);
  expect(await services.rebuilt).toEqual([]);
  await importAll(services, [await writeShower(cli.path('new.h5'), 2000)]);
  expect(copiesIn(folder)).toEqual(expect.arrayContaining(copies));
});

test('a restored backup gains the later scans, even after a rebuild that was cut short', async () => {
  const { folder, path } = await upgraded();
  cpSync(path, `${path}.backup`);
  await importAll(open(folder), [await writeShower(join(newFolder(), 'later.h5'), 2000)]);
  await closeAll();
  const copies = copiesIn(folder);
  cpSync(`${path}.backup`, path);

  const stopped = open(folder);
  await stopped.context.jobs.cancelAll();
  expect((await stopped.rebuilt).join()).toContain('has yet to be rebuilt');
  stopped.context.library.files.sweep(() => false);
  expect(copiesIn(folder)).toEqual(expect.arrayContaining(copies));
  await closeAll();

  const services = open(folder);
  expect((await services.rebuilt).join()).toContain('Scans restored: 1');
  const { storms, scans } = await storedIn(services);
  expect([storms[0].name, scans[5].files]).toEqual(['Midday shower, Škofja', ['later.h5']]);
});

test('damage that shows only in use costs no more than its own table', async () => {
  const { folder, said, path } = await upgraded();
  const { db } = openLibrary(folder);
  const { rootpage } = db.get<{ rootpage: number }>(
    "SELECT rootpage FROM sqlite_schema WHERE name = 'rejections'",
  )!;
  db.sqlite.close();
  zero(path, (rootpage - 1) * 8192, 8192);
  await expect(open(folder).api.listScans({})).rejects.toThrow('database is damaged');
  await closeAll();

  const services = open(folder);
  const [notice] = await services.rebuilt;
  expect(notice).toContain(readdirSync(folder).find((name) => name.includes('damaged')));
  expect({ ...(await storedIn(services)), rejected: said.rejected }).toMatchObject(said);
  expect(defectsIn(services)).toEqual([]);
});

test('damaged stored grids and summaries are computed again', async () => {
  const { api, context } = open(firstRelease().folder);
  const total = () => api.total({ selection: { stormId: 1 }, products: ['surface'] });
  const before = await total();
  expect(before.summary.aloft!.maxMm).toBeCloseTo(SHOWER_MM_H / 12, 1);
  for (const damage of [
    'UPDATE result_data SET data = unhex(substr(hex(data), 1, length(data)) || hex(zeroblob(length(data) / 2)))',
    "UPDATE results SET meta = replace(meta, '0.', '7.')",
  ]) {
    context.library.db.run(damage);
    expect(await total()).toEqual(before);
  }
});

test('a read-only library lists and exports, refuses changes, and stays as it is', async () => {
  const { folder, said, path } = firstRelease();
  const contents = () => [readdirSync(folder), readFileSync(path, 'base64')];
  const before = contents();
  // Permissions don't bind an administrator, as whom tests may run.
  vi.spyOn(fs, 'accessSync').mockImplementation(() => expect.unreachable());
  syncBuiltinESMExports();
  const services = open(folder);
  expect(await storedIn(services)).toMatchObject(said);
  const { files } = await services.api.exportFiles({
    kind: 'total',
    selection: { stormId: 1 },
    product: 'surface',
  });
  expect(files[0].name).toMatch(/\.tif$/);
  await expect(services.api.updateStorm({ stormId: 1, name: 'New' })).rejects.toThrow('cannot be written');
  expect(contents()).toEqual(before);
});

test("on a full disk, a storm's own copies make the room to delete it", async () => {
  const { folder, copies } = firstRelease();
  const { api, context } = open(folder);
  const { storms } = context.library;
  const remove = storms.delete.bind(storms);
  vi.spyOn(storms, 'delete').mockImplementation((id) => {
    if (copiesIn(folder).length === copies.length) throw Object.assign(new Error(), { code: 'SQLITE_FULL' });
    expect(copiesIn(folder)).toHaveLength(copies.length - 2);
    remove(id);
  });
  await api.deleteStorm({ stormId: 1 });
  expect(storms.list()).toHaveLength(4);
});

test('a copy and its folder are synced, and so are checkpoints on macOS', () => {
  const { db, files } = openLibrary(newFolder());
  expect(db.sqlite.pragma('checkpoint_fullfsync', { simple: true })).toBe(1);
  db.sqlite.close();
  const synced: string[] = [];
  vi.spyOn(fs, 'fsyncSync').mockImplementation((descriptor) => {
    synced.push(fs.fstatSync(descriptor).isFile() ? 'file' : readdirSync(files.folder!).join());
  });
  syncBuiltinESMExports();
  storeCopy(files.folder, { name: 'one', bytes: Uint8Array.of(1) }, '', 'copy');
  expect(synced).toEqual(['file', 'copy']);
});
