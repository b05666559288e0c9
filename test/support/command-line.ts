// Runs the built command line as a user would, and reads its maps back with the geotiff package.

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { createInterface } from 'node:readline';
import { fromArrayBuffer } from 'geotiff';
import { expect } from 'vitest';
import { buildMain } from '../../scripts/build/main.ts';
import { encodeGeoTiff } from '../../src-core/export/geotiff.ts';
import { PACKAGE_ROOT } from '../../src-main/paths.ts';
import { utmGrid } from './utm-grid.ts';

// `npm test` has built already; vitest run by hand must not test a stale bundle.
await buildMain();

export const LAUNCHER = join(PACKAGE_ROOT, 'bin', 'fallstreak.js');

export function start(
  program: string,
  args: string[],
  cwd: string,
  env: NodeJS.ProcessEnv = {},
  { detached = false } = {},
) {
  const child = spawn(program, args, {
    cwd,
    detached,
    stdio: ['ignore', 'pipe', 'pipe'],
    // Never the user's own library, and a zone that would show any slip into local time.
    env: { ...process.env, FALLSTREAK_LIBRARY: join(cwd, 'library'), TZ: 'America/Chicago', ...env },
  });
  const output = { stdout: '', stderr: '' };
  child.stdout.setEncoding('utf8').on('data', (text) => (output.stdout += text));
  child.stderr.setEncoding('utf8').on('data', (text) => (output.stderr += text));
  const done = once(child, 'close').then(([code]) => ({ code: code as number | null, ...output }));
  /** The first line of stdout that is an address. */
  async function address() {
    for await (const line of createInterface(child.stdout)) {
      if (line.startsWith('http')) return (child.stdout.resume(), new URL(line));
    }
    throw new Error(`No address was printed: ${(await done).stderr}`);
  }
  return { child, output, done, address };
}

/** A line is split at spaces; further arguments are passed as they are. */
export function commandLine(cwd: string) {
  const begin = (line: string, ...args: string[]) =>
    start(process.execPath, [LAUNCHER, ...line.split(' '), ...args], cwd);
  const attempt = (line: string, ...args: string[]) => begin(line, ...args).done;
  async function run(line: string, ...args: string[]) {
    const result = await attempt(line, ...args);
    expect(result.code, result.stderr).toBe(0);
    return result;
  }
  const json = async (line: string, ...args: string[]) =>
    JSON.parse((await run(line, ...args, '--json')).stdout);
  return {
    cwd,
    begin,
    attempt,
    run,
    json,
    path: (name: string) => join(cwd, name),
    map: (name: string) => readMap(join(cwd, name)),
  };
}

function unescapeXml(text: string) {
  const names: Record<string, string> = { quot: '"', apos: "'", lt: '<', gt: '>', amp: '&' };
  return text.replace(
    /&(?:(\w+)|#(\d+));/g,
    (_, name, code) => names[name] ?? String.fromCodePoint(Number(code)),
  );
}

export async function readMap(source: string | Uint8Array) {
  const bytes = new Uint8Array(typeof source === 'string' ? readFileSync(source) : source);
  const image = await (await fromArrayBuffer(bytes.buffer)).getImage();
  const rasters = (await image.readRasters()) as unknown as Float32Array[];
  const bands = Array.from(rasters, (band) =>
    band.map((value) => (value === image.getGDALNoData() ? NaN : value)),
  );
  const items = Object.entries((await image.getGDALMetadata()) ?? {});
  const keys = image.getGeoKeys()!;
  return {
    bands,
    columns: image.getWidth(),
    bounds: image.getBoundingBox(),
    epsg: keys.ProjectedCSTypeGeoKey ?? keys.GeographicTypeGeoKey,
    metadata: Object.fromEntries(items.map(([name, text]) => [name, unescapeXml(unescapeXml(String(text)))])),
    bandNames: await Promise.all(
      bands.map(async (_, band) => (await image.getGDALMetadata(band))?.DESCRIPTION),
    ),
    at: (column: number, row: number, band = 0) => bands[band][row * image.getWidth() + column],
  };
}

export const sumOf = (values: Float32Array) => values.reduce((sum, value) => sum + (value || 0), 0);

export const NOON_MS = Date.UTC(2024, 5, 15, 12);
/** The middle of the planted grid, which lies on the central meridian of UTM zone 33. */
export const CENTRE = { lat: 45.0185, lon: 15 };

/** A reflectivity GeoTIFF of 21 x 15 cells of 1 km, from rain rates by Z = 200 R^1.6. */
export function plantGrid(
  path: string,
  minute: number,
  rateMmH: (column: number, row: number) => number,
  north = 4_992_500,
) {
  const grid = utmGrid(489_500, north, 1000, 21, 15);
  const values = Float32Array.from({ length: 21 * 15 }, (_, cell) => {
    const rate = rateMmH(cell % 21, Math.floor(cell / 21));
    return rate === 0 ? -32 : 10 * Math.log10(200 * rate ** 1.6);
  });
  const bands = [{ name: 'reflectivity', unit: 'dBZ', values }];
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, encodeGeoTiff({ grid, bands, metadata: {}, timeMs: NOON_MS + minute * 60_000 }));
}

/** Half of 10 m/s, through a fall of 2000 m at 5 m/s: everything moves two cells east. */
export const TWO_CELLS_EAST = '--method paper --height 2000 --fall-speed 5,0 --wind 10,270';
