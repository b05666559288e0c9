// Has a release write test/main/library/fixtures/version-N.zip: a small library with one of everything
// that a user can store, and in said.json what that release answered about it. Give it the release's checkout.

import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import Sqlite from 'better-sqlite3';
import { zipSync } from 'fflate';
import type { AttachmentKind, ReaderOptions } from '../src-main/api/contract.ts';
import type { openServices, Services } from '../src-main/services/index.ts';
import { importAll, plainGrid, storedIn } from '../test/support/libraries.ts';
import { minute, NORTH, SMALL, writeShower } from '../test/support/shower-volumes.ts';

const scratch = mkdtempSync(join(tmpdir(), 'fallstreak-fixture-'));
const PLAIN = { ...SMALL, qc: 'off', method: 'paper' };
const RING: [number, number][] = [
  [8.9, 51.9],
  [9.1, 51.9],
  [9, 52.1],
  [8.9, 51.9],
];

function file(name: string, contents: string | Uint8Array): string {
  writeFileSync(join(scratch, name), contents);
  return join(scratch, name);
}

async function fillStorms(services: Services): Promise<number[]> {
  const { api } = services;
  const shower = (minutes: number, moment?: 'reflectivity' | 'velocity'): Promise<string> =>
    writeShower(join(scratch, `${minutes}${moment ?? ''}.h5`), minutes, moment && { moments: [moment] });
  // The velocities wait for the rest of their scan.
  const volumes = await Promise.all([
    shower(0),
    shower(5),
    shower(10, 'reflectivity'),
    shower(60, 'velocity'),
    shower(600),
    shower(900),
  ]);
  const [first, ...late] = (
    await importAll(services, [...volumes, file('notes.txt', 'no radar data')], PLAIN)
  ).stormIds;
  const [, rest] = await api.splitStorm({ stormId: first, atMs: minute(8) });
  await api.updateStorm({ stormId: first, name: 'Midday shower, Škofja', notes: 'Two scans\n"as forecast"' });
  const merged = await api.mergeStorms({ stormIds: late });
  // Dated by their names, and with corners that differ in the last digit.
  const grids = [8, 8 + 2e-15].map((west, at) =>
    file(`dbz_20200603_120${5 * at}.tif`, plainGrid('dBZ', 30 + at, west)),
  );
  await importAll(services, grids, { site: '52,9,50', method: 'none' });
  return [first, rest.id, merged.id];
}

async function fill(services: Services): Promise<void> {
  const { api } = services;
  const [first, , merged] = await fillStorms(services);
  const attach = async (kind: AttachmentKind, paths: string[], options?: ReaderOptions): Promise<string> =>
    (await api.addAttachment({ kind, paths, options })).id;
  const levels = [0, 1, 2, 3, 4, 5].map((km) => `${50 + 1000 * km},${20 - 6 * km},${15 - 6 * km},270,20`);
  const settings = {
    ...SMALL,
    zr: '300,1.4',
    hailCap: '55',
    maxGap: '30',
    sounding: await attach('sounding', [
      file('ascent.csv', ['height_m,temperature_C,dewpoint_C,direction,speed_kt', ...levels].join('\n')),
    ]),
    ground: await attach('terrain', [file('hills.tif', plainGrid('m', 40))]),
    u: await attach('wind-grid', [file('u.tif', plainGrid('m/s', 7))]),
    v: await attach('wind-grid', [file('v.tif', plainGrid('m/s', -2))]),
  };
  const { errors } = await api.setSettings({ stormId: merged, settings });
  if (Object.keys(errors).length > 0) throw new Error(JSON.stringify(errors));

  const readings = ['14:00,0', '14:05,1.5', '14:10,0.5'].map((row) => `Weir,2020-06-01 ${row}`);
  const gauges = await attach(
    'gauges',
    [
      file('rain.csv', ['name,time,rain_mm', ...readings].join('\n')),
      file('sites.csv', 'name,lat,lon\nWeir,52.05,9.05'),
    ],
    { timeZone: '+02:00', stamp: 'end' },
  );
  const overlay = await attach('overlay', [
    file('river.geojson', JSON.stringify({ type: 'LineString', coordinates: RING })),
  ]);
  const tiles = new Sqlite(join(scratch, 'map.mbtiles'));
  tiles
    .exec(
      `CREATE TABLE tiles (zoom_level, tile_column, tile_row, tile_data);
    INSERT INTO tiles VALUES (0, 0, 0, x'89504e470d0a1a0a2a')`,
    )
    .close();
  await attach('tiles', [tiles.name]);
  await api.addPlace({ kind: 'point', name: 'Weir', lat: NORTH.lat, lon: NORTH.lon });
  await api.addPlace({ kind: 'catchment', name: 'Upper basin', polygons: [[RING]] });
  await api.setPreferences({
    theme: 'dark',
    rainUnit: 'in',
    clock: 'local',
    view: 'totals',
    stormId: first,
    rings: false,
    hiddenAttachments: [overlay],
    gaugesByStorm: { [first]: gauges },
  });
  await api.total({ selection: { stormId: first }, products: ['surface'] });
}

try {
  const release = (await import(
    pathToFileURL(resolve(process.argv[2], 'src-main/services/index.ts')).href
  )) as { openServices: typeof openServices };
  const folder = join(scratch, 'library');
  const services = release.openServices({ folder, threads: 1 });
  await fill(services);
  file('library/said.json', JSON.stringify(await storedIn(services)));
  const { sqlite } = services.context.library.db;
  // Free pages still hold the journal of the import, with its paths.
  const version = sqlite.exec('VACUUM').pragma('user_version', { simple: true }) as number;
  await services.close();

  const names = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) =>
    statSync(join(folder, name)).isFile(),
  );
  const zip = zipSync(Object.fromEntries(names.map((name) => [name, readFileSync(join(folder, name))])), {
    level: 9,
  });
  writeFileSync(join(import.meta.dirname, `../test/main/library/fixtures/version-${version}.zip`), zip);
} finally {
  rmSync(scratch, { recursive: true });
}
