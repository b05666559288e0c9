import { cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { openLibrary } from '../../../src-main/library/library.ts';
import { DATABASE_NAME, openDatabase } from '../../../src-main/library/open-database.ts';
import { MIGRATIONS, SCHEMA_VERSION } from '../../../src-main/library/schema.ts';
import { openServices } from '../../../src-main/services/index.ts';
import { defectsIn, importAll } from '../../support/libraries.ts';
import { SHOWER_MM_H, writeShower } from '../../support/shower-volumes.ts';
import { tempFolders } from '../../support/temp-folder.ts';

const newFolder = tempFolders();

function unpackFixture(version: number) {
  const folder = newFolder();
  mkdirSync(join(folder, 'files'));
  const zip = readFileSync(join(import.meta.dirname, `fixtures/version-${version}.zip`));
  for (const [name, bytes] of Object.entries(unzipSync(zip))) writeFileSync(join(folder, name), bytes);
  return folder;
}

function contentsOf(folder: string) {
  const names = readdirSync(folder).filter((name) => name !== 'files');
  return Object.fromEntries(names.map((name) => [name, readFileSync(join(folder, name)).toString('base64')]));
}

const schemaOf = (sqlite: Sqlite.Database) =>
  sqlite.prepare('SELECT name, sql FROM sqlite_schema ORDER BY name').all();
const NEXT = [...MIGRATIONS, 'ALTER TABLE storms ADD COLUMN colour TEXT'];

test.each([1])('a library of version %i opens whole, and works on', async (version) => {
  const services = openServices({ folder: unpackFixture(version), threads: 1 });
  const { api } = services;
  const fresh = openDatabase(null);
  expect(schemaOf(services.context.library.db.sqlite)).toEqual(schemaOf(fresh));
  fresh.close();

  const [storm, rest] = (await api.overview()).storms;
  expect(storm).toMatchObject({
    name: 'Midday shower',
    notes: 'Two scans',
    scanCount: 2,
    settings: { method: 'paper' },
  });
  expect((await api.listScans({})).rejected).toMatchObject([{ file: 'notes.txt' }]);
  expect(await api.listPlaces()).toMatchObject([{ name: 'Weir', lat: 52 }]);
  expect(await api.listAttachments()).toMatchObject([{ kind: 'overlay', name: 'weir.geojson' }]);
  expect(await api.getPreferences()).toEqual({ units: 'in' });

  const peakMm = async () =>
    (await api.total({ selection: { stormId: storm.id }, products: [] })).summary.aloft!.maxMm;
  expect(await peakMm()).toBeCloseTo(SHOWER_MM_H / 12, 1);
  // These settings make it read the copies again, by the plans that were stored.
  const changes = { zr: '100,2', nyquist: '30' };
  await api.setSettings({ stormId: storm.id, settings: { ...storm.settings, ...changes } });
  expect(await peakMm()).toBeCloseTo(10 / 12, 1);

  const velocity = await writeShower(join(newFolder(), '10-velocity.h5'), 10, { moments: ['velocity'] });
  expect(await importAll(services, [velocity], changes)).toMatchObject({ added: 1, stormIds: [rest.id] });
  expect((await api.listScans({ stormId: rest.id })).scans.map(({ files }) => files.length)).toEqual([2]);
  expect(defectsIn(services)).toEqual([]);
  await services.close();
});

test('a migration keeps the data, and one that fails changes nothing', () => {
  const folder = unpackFixture(1);
  expect(() => openDatabase(folder, [...NEXT, 'not SQL'])).toThrow(/syntax/);
  openLibrary(folder).db.sqlite.close();
  const migrated = openDatabase(folder, NEXT);
  expect(migrated.prepare('SELECT name, colour FROM storms').get()).toEqual({
    name: 'Midday shower',
    colour: null,
  });
  migrated.close();
});

test('a library from a newer version is refused, and not a byte of it changes', () => {
  const folder = unpackFixture(1);
  openDatabase(folder, NEXT).close();
  const before = contentsOf(folder);
  expect(() => openServices({ folder })).toThrow(
    `newer version of Fallstreak (library version ${SCHEMA_VERSION + 1};`,
  );
  expect(contentsOf(folder)).toEqual(before);
});

test('so is one whose upgrade is still in the log, as after a crash', () => {
  const [folder, crashed] = [unpackFixture(1), newFolder()];
  const newer = openDatabase(folder, NEXT);
  cpSync(folder, crashed, { recursive: true });
  newer.close();
  // The index of the log is only shared memory, which any reader rebuilds.
  const lasting = () => ({ ...contentsOf(crashed), [`${DATABASE_NAME}-shm`]: '' });
  const before = lasting();
  expect(() => openLibrary(crashed)).toThrow(/newer version/);
  expect(lasting()).toEqual(before);
});

test('an upgrade by another program stops this one from writing', () => {
  const folder = unpackFixture(1);
  const library = openLibrary(folder);
  openDatabase(folder, NEXT).close();
  expect(() => library.storms.delete(1)).toThrow(/newer version/);
  library.db.sqlite.close();
});

test('what is not a library is refused as it is', () => {
  const [foreign, garbage] = [newFolder(), newFolder()];
  new Sqlite(join(foreign, DATABASE_NAME)).exec('CREATE TABLE books (title)').close();
  writeFileSync(join(garbage, DATABASE_NAME), 'not a database'.repeat(100));
  const before = [foreign, garbage].map(contentsOf);
  expect(() => openLibrary(foreign)).toThrow(/is not a Fallstreak library/);
  expect(() => openLibrary(garbage)).toThrow(/database is damaged/);
  expect(() => openLibrary(join(garbage, DATABASE_NAME))).toThrow(/a file is in the way/);
  expect([foreign, garbage].map(contentsOf)).toEqual(before);
});
