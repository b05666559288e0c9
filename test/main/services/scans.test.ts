import { hash } from 'node:crypto';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { afterAll, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { encodeGeoTiff } from '../../../src-core/export/geotiff.ts';
import { WGS84 } from '../../../src-core/geo/crs.ts';
import { attachSettings } from '../../../src-main/services/attach-settings.ts';
import { openScratch, openServices } from '../../../src-main/services/index.ts';
import { provenance } from '../../../src-main/services/provenance.ts';
import { copiesIn, importAll, watchTasks } from '../../support/libraries.ts';
import { minute, NORTH, SHOWER_MM_H, SMALL, writeShower } from '../../support/shower-volumes.ts';
import { tempFolders } from '../../support/temp-folder.ts';

const newFolder = tempFolders();
const [folder, sources, extras] = [newFolder(), newFolder(), newFolder()];
for (const minutes of [0, 5, 10, 60, 600]) await writeShower(join(sources, `${minutes}.h5`), minutes);

const services = openServices({ folder, threads: 1 });
const { api } = services;
const PLAIN = { ...SMALL, qc: 'off' };
let stormId: number;
let ids: number[];

beforeAll(async () => {
  [stormId] = (await importAll(services, [sources], PLAIN)).stormIds;
  ids = (await api.listScans({ stormId })).scans.map(({ id }) => id);
});
beforeEach(async () => void (await api.setSettings({ stormId, settings: PLAIN })));
afterAll(() => services.close());

async function peakAloft(scanId: number) {
  const { layers } = await api.scanLayers({ scanId, products: ['aloft'] });
  return Math.max(...layers.aloft!.filter(Number.isFinite));
}

const computed = async () =>
  (await api.timeline({ stormId })).scans.map(({ meanRateMmH }) => meanRateMmH !== null);

test('stepping between computed scans needs no worker', async () => {
  const tasks = watchTasks(services);
  for (const id of ids) expect(await peakAloft(id)).toBeCloseTo(SHOWER_MM_H, 2);
  expect(tasks.names).toEqual([]);
  expect((await api.timeline({ stormId })).gaps).toEqual([{ fromMs: minute(10), toMs: minute(60) }]);
});

test('a change of settings never shows a stale result, and recomputes only what depends on it', async () => {
  const tasks = watchTasks(services);
  await api.setSettings({ stormId, settings: { ...PLAIN, maxGap: '90', hailCap: '53.0' } });
  expect(await computed()).toEqual([true, true, true, true]);

  await api.setSettings({ stormId, settings: { ...PLAIN, zr: '100,2' } });
  expect(await computed()).toEqual([false, false, false, false]);
  expect(await peakAloft(ids[1])).toBeCloseTo(10, 2);
  expect(tasks.names).toEqual(['correct']);

  await api.setSettings({ stormId, settings: { ...PLAIN, zr: '100,2', method: 'paper' } });
  expect((await api.scanLayers({ scanId: ids[1], products: [] })).report.method).toBe('paper');
  expect(tasks.names).toEqual(['correct', 'correct']);

  await api.timeline({ stormId, compute: true });
  const job = (await api.overview()).jobs.at(-1)!;
  expect(await services.waitForJob(job.id)).toMatchObject({ kind: 'compute', state: 'finished', total: 3 });
  expect(await computed()).toEqual([true, true, true, true]);
});

test('settings belong to one storm, and bad ones change nothing', async () => {
  await api.setSettings({ stormId, settings: { ...PLAIN, hailCap: '45' } });
  const before = (await api.overview()).storms;
  expect(before.map(({ settings }) => settings.hailCap)).toEqual(['45', undefined]);
  expect((await api.setSettings({ stormId, settings: { cell: 'wide' } })).errors.cell).toMatch(/metres/);
  expect((await api.setSettings({ stormId, settings: { sounding: 'x.csv' } })).errors.sounding).toMatch(
    /no sounding/,
  );
  expect((await api.overview()).storms).toEqual(before);
});

test('the wind, arrows, fall path and other layers agree with the planted westerly', async () => {
  await api.setSettings({ stormId, settings: { ...PLAIN, method: 'paper', height: '1000' } });
  const scanId = ids[1];
  const { levels } = await api.scanWind({ scanId });
  expect(levels[0].uMs).toBeCloseTo(10, 0);
  const arrows = await api.scanArrows({ scanId });
  expect(Math.max(...arrows.map(({ driftEastM }) => driftEastM))).toBeGreaterThan(300);
  const at = { lat: NORTH.lat + 0.1, lon: NORTH.lon };
  expect((await api.traceFall({ scanId, at }))!.origin.lon).toBeLessThan(at.lon);
  const request = { scanId, products: ['radial-velocity' as const] };
  const { layers } = await api.scanLayers(request);
  expect(Math.max(...layers['radial-velocity']!.filter(Number.isFinite))).toBeCloseTo(10, 0);
  expect((await api.lowerSweepCheck({ stormId })).scans).toHaveLength(4);

  const tasks = watchTasks(services);
  expect(await api.scanArrows({ scanId })).toEqual(arrows);
  expect((await api.scanLayers(request)).layers).toEqual(layers);
  expect(tasks.names).toEqual([]);
});

test('preferences merge by key', async () => {
  await api.setPreferences({ theme: 'dark', units: 'mm' });
  await api.setPreferences({ units: 'in' });
  expect(await api.getPreferences()).toEqual({ theme: 'dark', units: 'in' });
});

describe('attachments', () => {
  test('a file named by a setting is copied, recorded with results, and kept while in use', async () => {
    const path = join(extras, 'hills.tif');
    const grid = { crs: WGS84, west: 8, north: 53, cellWidth: 0.5, cellHeight: 0.5, columns: 4, rows: 4 };
    const bands = [{ name: 'height', unit: 'm', values: new Float32Array(16).fill(40) }];
    writeFileSync(path, encodeGeoTiff({ grid, bands, metadata: {}, timeMs: 0 }));
    const settings = await attachSettings(api, { ...PLAIN, ground: path });
    expect(await attachSettings(api, { ...PLAIN, ground: path })).toEqual(settings);
    expect((await api.setSettings({ stormId, settings })).errors).toEqual({});
    expect(await peakAloft(ids[0])).toBeCloseTo(SHOWER_MM_H, 2);

    const paths = [...['0.h5', '10.h5', '5.h5', '60.h5'].map((name) => join(sources, name)), path];
    const inputs = paths.map((at) => ({
      name: basename(at),
      sha256: hash('sha256', readFileSync(at)),
    }));
    expect(provenance(services.context, { scanId: ids[0] })).toMatchObject({
      inputs,
      settings: { ground: 'hills.tif', zr: '200,1.6' },
    });
    const row = services.context.library.db.get<{ inputs: string }>(
      'SELECT inputs FROM results ORDER BY id DESC',
    );
    expect(JSON.parse(row!.inputs)).toEqual(inputs.map(({ sha256 }) => sha256));

    await expect(api.removeAttachment({ id: settings.ground! })).rejects.toThrow(
      /hills.tif is in the settings of "north/,
    );
    await api.setSettings({ stormId, settings: PLAIN });
    await api.removeAttachment({ id: settings.ground! });
    expect(copiesIn(folder)).not.toContain(inputs.at(-1)!.sha256);
  });

  test('a file that cannot be read is not kept', async () => {
    const before = copiesIn(folder);
    writeFileSync(join(extras, 'notes.txt'), 'not a raster');
    await expect(api.addAttachment({ kind: 'terrain', paths: [join(extras, 'notes.txt')] })).rejects.toThrow(
      /notes.txt/,
    );
    await expect(api.addAttachment({ kind: 'tiles', paths: [join(extras, 'notes.txt')] })).rejects.toThrow(
      /not an MBTiles/,
    );
    await expect(api.addAttachment({ kind: 'gauges', paths: [join(extras, 'no.csv')] })).rejects.toThrow(
      'no.csv: no such file',
    );
    expect(copiesIn(folder)).toEqual(before);
  });

  function writeTiles(name: string, tile: Buffer) {
    const sqlite = new Sqlite(join(extras, name));
    sqlite.exec('CREATE TABLE tiles (zoom_level, tile_column, tile_row, tile_data)');
    sqlite.prepare('INSERT INTO tiles VALUES (2, 1, 3, ?)').run(tile);
    sqlite.close();
    return [join(extras, name)];
  }

  test('raster tiles are served with rows from the north; vector tiles are refused', async () => {
    const png = Buffer.from('\x89PNG\r\n\x1a\nabcd', 'latin1');
    const { id, description } = await api.addAttachment({
      kind: 'tiles',
      paths: writeTiles('map.mbtiles', png),
    });
    expect(description).toBe('PNG tiles, zoom 2 to 2');
    expect(services.tile(id, 2, 1, 0)).toEqual({ bytes: png, type: 'image/png' });
    expect(services.tile(id, 2, 1, 3)).toBeNull();
    const vector = writeTiles('vector.mbtiles', Buffer.of(0x1f, 0x8b, 8));
    await expect(api.addAttachment({ kind: 'tiles', paths: vector })).rejects.toThrow(
      /vector.mbtiles: .*give raster tiles/,
    );
  });

  test('places import once, and can be renamed and removed', async () => {
    const paths = [join(extras, 'spot.geojson')];
    const feature = {
      type: 'Feature',
      properties: { name: 'Weir' },
      geometry: { type: 'Point', coordinates: [9, 52] },
    };
    writeFileSync(paths[0], JSON.stringify({ type: 'FeatureCollection', features: [feature] }));
    const [{ id }] = (await api.importPlaces({ paths })).places;
    await api.importPlaces({ paths });
    await api.renamePlace({ id, name: 'Mill' });
    expect(await api.listPlaces()).toEqual([{ id, kind: 'point', name: 'Mill', lat: 52, lon: 9 }]);
    await api.removePlaces({ ids: [id] });
    expect(await api.listPlaces()).toEqual([]);

    const overlay = await api.addAttachment({ kind: 'overlay', paths });
    expect(await api.overlay(overlay)).toMatchObject({ features: [{ properties: { name: 'Weir' } }] });
  });
});

test('a scratch library computes only what is asked for, in one storm, and writes no file', async () => {
  const scratch = openScratch({ threads: 1 });
  const tasks = watchTasks(scratch);
  const { scans } = await scratch.load({
    paths: [sources],
    settings: PLAIN,
    need: 'correction',
    at: minute(1),
  });
  expect(scans).toMatchObject([{ files: ['0.h5'] }]);
  expect([tasks.count('read'), tasks.count('correct')]).toEqual([4, 1]);
  const request = { products: ['surface' as const] };
  const own = await scratch.api.scanLayers({ ...request, scanId: scans[0].id });
  expect(own.layers).toEqual((await api.scanLayers({ ...request, scanId: ids[0] })).layers);

  expect((await scratch.load({ paths: [sources], need: 'summary' })).scans).toHaveLength(5);
  expect(tasks.count('correct')).toBe(1);
  expect((await scratch.api.overview()).storms).toMatchObject([{ scanCount: 5 }]);
  expect(scratch.context.library.db.sqlite.name).toBe('');
  await scratch.close();
  expect(readdirSync(sources)).toHaveLength(5);
});
