import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { expect, test } from 'vitest';
import { openLibrary } from '../../../src-main/library/library.ts';
import { DATABASE_NAME, openDatabase } from '../../../src-main/library/open-database.ts';
import { MIGRATIONS, SCHEMA_VERSION } from '../../../src-main/library/schema.ts';
import { openServices } from '../../../src-main/services/index.ts';
import { defectsIn, importAll, plainGrid, storedIn, unpackFixture } from '../../support/libraries.ts';
import { minute, SHOWER_MM_H, writeShower } from '../../support/shower-volumes.ts';
import { tempFolders } from '../../support/temp-folder.ts';

const newFolder = tempFolders();

function firstRelease() {
  const folder = newFolder();
  unpackFixture(1, folder);
  return folder;
}

function contentsOf(folder: string) {
  const names = readdirSync(folder).filter((name) => name !== 'files');
  return Object.fromEntries(names.map((name) => [name, readFileSync(join(folder, name)).toString('base64')]));
}

const schemaOf = (sqlite: Sqlite.Database) =>
  sqlite.prepare('SELECT name, sql FROM sqlite_schema ORDER BY name').all();
const NEXT = [...MIGRATIONS, 'ALTER TABLE storms ADD COLUMN colour TEXT'];

test('a library of version 1 opens whole, and works on', async () => {
  const folder = newFolder();
  const said = unpackFixture(1, folder);
  const services = openServices({ folder, threads: 1 });
  const { api } = services;
  const fresh = openDatabase(null);
  expect(schemaOf(services.context.library.db.sqlite)).toEqual(schemaOf(fresh));
  fresh.close();
  expect(await services.rebuilt).toEqual([]);
  // Later versions may say more of each thing, but no less.
  expect(await storedIn(services)).toMatchObject(said);
  // Their ground stays as it was.
  expect((await api.overview()).storms.map(({ settings }) => settings.terrain)).toEqual(Array(5).fill('off'));
  for (const { gridded, settings } of (await api.overview()).storms)
    expect(settings.amounts).toBe(gridded ? undefined : 'off');
  const counts = [said.storms, said.scans, said.rejected, said.attachments, said.places];
  expect(counts.map(({ length }) => length)).toEqual([5, 7, 2, 7, 2]);

  const [storm, rest, merged, ...grids] = said.storms;
  const selection = { stormId: storm.id };
  const peakMm = async () => (await api.total({ selection, products: [] })).summary.aloft!.maxMm;
  expect(await peakMm()).toBeCloseTo(SHOWER_MM_H / 12, 1);
  const gauges = said.attachments.find(({ kind }) => kind === 'gauges')!.id;
  expect(await api.gaugeCheck({ selection, gauges })).toMatchObject({
    gauges: [{ name: 'Weir', gaugeMm: 1.5 }],
  });
  // This reads the sounding, the terrain and the wind grids.
  const scanId = said.scans.find(({ stormId }) => stormId === merged.id)!.id;
  const { report } = await api.scanLayers({ scanId, products: [] });
  expect(report.wind.levels[0]).toMatchObject({ uMs: 7, vMs: -2 });
  // 20 °C at 50 m, and 6 °C less for each kilometre.
  expect(report.assumptions.join()).toContain('3380 m');

  // The split holds for new scans, and parts still find one another.
  const late = [
    await writeShower(join(newFolder(), '10.h5'), 10, { moments: ['velocity'] }),
    await writeShower(join(newFolder(), '60.h5'), 60, { moments: ['reflectivity'] }),
    await writeShower(join(newFolder(), '7.h5'), 7.75),
  ];
  await importAll(services, late, {});
  const { scans } = await api.listScans({ stormId: rest.id });
  expect(scans.map(({ timeMs, files }) => [timeMs, files.length])).toEqual([
    [minute(10), 2],
    [minute(60), 2],
  ]);

  // The release took last digits for another grid.
  const one = await api.mergeStorms({ stormIds: grids.map(({ id }) => id) });
  const next = join(newFolder(), 'dbz_20200603_1210.tif');
  writeFileSync(next, plainGrid('dBZ', 32, 8 - 1e-15));
  expect(await importAll(services, [next], one.settings)).toMatchObject({ added: 1, stormIds: [one.id] });
  expect(defectsIn(services)).toEqual([]);
  await services.close();
});

test('only a storm that version 1 stored ends at its own last scan, and only until it is corrected anew', () => {
  const { storms, db } = openLibrary(firstRelease());
  const [{ id, settings }] = storms.list();
  const closesAtMs = (stormId: number) => storms.get(stormId).closing?.timeMs;
  // Among them are a storm that was split, and two grids five minutes apart.
  expect(storms.list().filter(({ closing }) => closing)).toEqual([]);
  storms.setSettings(id, { ...settings, amounts: 'auto' });
  expect(closesAtMs(id)).toBe(minute(10));

  // A split made now loses no rain, whatever is off.
  storms.setSettings(id, settings);
  const [, later] = storms.split(id, minute(3));
  expect([closesAtMs(id), closesAtMs(later.id)]).toEqual([minute(5), undefined]);
  expect(storms.merge([id, later.id]).closing).toBeUndefined();
  db.sqlite.close();
});

test('a migration keeps the data, and one that fails changes nothing', () => {
  const folder = firstRelease();
  expect(() => openDatabase(folder, [...NEXT, 'not SQL'])).toThrow(/syntax/);
  openLibrary(folder).db.sqlite.close();
  const migrated = openDatabase(folder, NEXT);
  expect(migrated.prepare('SELECT name, colour FROM storms').get()).toEqual({
    name: 'Midday shower, Škofja',
    colour: null,
  });
  migrated.close();
});

test('a library from a newer version is refused, and not a byte of it changes', () => {
  const folder = firstRelease();
  openDatabase(folder, NEXT).close();
  const before = contentsOf(folder);
  expect(() => openServices({ folder })).toThrow(
    `newer version of Fallstreak (library version ${SCHEMA_VERSION + 1};`,
  );
  expect(contentsOf(folder)).toEqual(before);
});

test('so is one whose upgrade is still in the log, as after a crash', () => {
  const [folder, crashed] = [firstRelease(), newFolder()];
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
  const folder = firstRelease();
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
