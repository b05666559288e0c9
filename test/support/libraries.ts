import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { unzipSync } from 'fflate';
import { encodeGeoTiff } from '../../src-core/export/geotiff.ts';
import { WGS84 } from '../../src-core/geo/crs.ts';
import type { SettingsText } from '../../src-core/model/settings.ts';
import type { Services } from '../../src-main/services/index.ts';
import { SMALL } from './shower-volumes.ts';

export async function importAll(
  { api, waitForJob }: Services,
  paths: string[],
  settings: SettingsText = SMALL,
) {
  const job = await waitForJob((await api.startImport({ paths, settings })).id);
  return { ...job, ...job.imported! };
}

/** An undated GeoTIFF of one value around the northern radar. */
export function plainGrid(unit: string, value: number, west = 8) {
  const grid = { crs: WGS84, west, north: 53, cellWidth: 0.125, cellHeight: 0.125, columns: 16, rows: 16 };
  const bands = [{ name: 'value', unit, values: new Float32Array(256).fill(value) }];
  return encodeGeoTiff({ grid, bands, metadata: {}, timeMs: 0 });
}

/** All that a user has stored, as the API gives it back. */
export async function storedIn({ api, tile }: Services) {
  const attachments = await api.listAttachments();
  const idOf = (kind: string) => attachments.find((one) => one.kind === kind)!.id;
  return {
    storms: (await api.overview()).storms.map((storm) => ({ ...storm, revision: '' })),
    ...(await api.listScans({})),
    attachments,
    overlay: await api.overlay({ id: idOf('overlay') }),
    tile: [...tile(idOf('tiles'), 0, 0, 0)!.bytes],
    places: await api.listPlaces(),
    preferences: await api.getPreferences(),
  };
}

/** Gives what the release that made the library said of it. */
export function unpackFixture(version: number, folder: string): Awaited<ReturnType<typeof storedIn>> {
  const zip = readFileSync(join(import.meta.dirname, `../main/library/fixtures/version-${version}.zip`));
  const { 'said.json': said, ...files } = unzipSync(zip);
  for (const [name, bytes] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), bytes);
  }
  return JSON.parse(Buffer.from(said).toString());
}

export const copiesIn = (folder: string) => readdirSync(join(folder, 'files'));

/** Lists the worker tasks that run from now on; `intercept` sees each first, and may throw in its place. */
export function watchTasks({ context: { pool } }: Services, intercept?: (name: string) => unknown) {
  const names: string[] = [];
  const run = Object.getPrototypeOf(pool).run.bind(pool) as (...values: unknown[]) => unknown;
  const watched = async (group: string, name: string, ...rest: unknown[]) => {
    names.push(name);
    await intercept?.(name);
    return run(group, name, ...rest);
  };
  pool.run = watched as never;
  return { names, count: (name: string) => names.filter((other) => other === name).length };
}

export async function emptyOut({ api }: Services) {
  for (const { id } of (await api.overview()).storms) await api.deleteStorm({ stormId: id });
}

/** What SQLite finds wrong with the library; empty when it is sound. */
export function defectsIn({ context }: Services) {
  const { sqlite } = context.library.db;
  const integrity = sqlite.pragma('integrity_check', { simple: true });
  return [...(integrity === 'ok' ? [] : [integrity]), ...(sqlite.pragma('foreign_key_check') as unknown[])];
}
