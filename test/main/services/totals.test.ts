import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it, vi } from 'vitest';
import { encodeGeoTiff } from '../../../src-core/export/geotiff.ts';
import type { Correction } from '../../../src-core/model/correction.ts';
import type { Grid } from '../../../src-core/model/grid.ts';
import type { Place } from '../../../src-core/model/places.ts';
import { totalOf } from '../../../src-core/totals/accumulate.ts';
import { unpack } from '../../../src-main/library/packing.ts';
import { openServices } from '../../../src-main/services/index.ts';
import type { Services } from '../../../src-main/services/index.ts';
import { recipeFor } from '../../../src-main/services/recipe.ts';
import { atMinute, greatestMisfit, gridPoint, minutes, plantedGrid } from '../../support/planted-frames.ts';
import { fieldOf } from '../../support/planted.ts';
import { tempFolders } from '../../support/temp-folder.ts';

vi.setConfig({ testTimeout: 120_000, hookTimeout: 120_000 });

const newFolder = tempFolders();
const folder = newFolder();
let services: Services;
const open = () => (services = openServices({ folder, threads: 1 }));
beforeAll(open);
afterAll(() => services.close());

/** Gives the storm that the scans fall in. */
async function importRain(
  grid: Grid,
  times: number[],
  rateMmH: (x: number, y: number, minute: number) => number,
  settings = {},
) {
  const source = newFolder();
  for (const minute of times) {
    const bands = [
      { name: 'rain rate', unit: 'mm/h', values: fieldOf(grid, (x, y) => rateMmH(x, y, minute)) },
    ];
    writeFileSync(
      join(source, `${minute}.tif`),
      encodeGeoTiff({ grid, bands, metadata: {}, timeMs: atMinute(minute) }),
    );
  }
  const job = await services.waitForJob((await services.api.startImport({ paths: [source], settings })).id);
  expect(job.imported).toMatchObject({ added: times.length, rejected: [] });
  return job.imported!.stormIds[0];
}

/** The answer, and the tasks that the workers were given for it. */
async function watched<T>(call: () => Promise<T>) {
  const run = vi.spyOn(services.context.pool, 'run');
  const answer = await call();
  const tasks = run.mock.calls.map(([, name]) => name);
  run.mockRestore();
  return { answer, tasks };
}

const every = (step: number, from: number, to: number) =>
  Array.from({ length: (to - from) / step + 1 }, (_, k) => from + k * step);

describe('a long storm with moving showers and a gap', () => {
  const grid = plantedGrid(44, 100);
  const showers = (x: number, y: number, minute: number) =>
    Math.max(
      0,
      25 * Math.sin((x - 0.8 * minute) / 6) * Math.sin((y + 1.1 * minute) / 9) - 5 + Math.sin(minute / 20),
    );
  const point: Place = { kind: 'point', name: 'Spot', ...gridPoint(grid, 20.5, 56.5) };
  let stormId: number;
  const total = (window?: ReturnType<typeof minutes>) =>
    services.api.total({ selection: { stormId, window }, products: ['surface', 'aloft', 'coverage'] });

  async function inMemory(window?: ReturnType<typeof minutes>) {
    const { corrections, library } = services.context;
    const recipe = recipeFor(library, stormId);
    const packed = await Promise.all(
      corrections.list(recipe).map(({ id }) => corrections.packed(recipe, id)),
    );
    return totalOf(
      packed.map((bytes) => unpack<Correction>(bytes)),
      recipe.settings,
      window,
    );
  }

  beforeAll(async () => {
    const settings = { method: 'paper', height: '1000', wind: '10,270' };
    stormId = await importRain(grid, [...every(5, 0, 100), ...every(5, 130, 400)], showers, settings);
  });

  it('can be cancelled, and asked for again', async () => {
    const cancelled = total();
    const outcome = expect(cancelled).rejects.toMatchObject({ name: 'AbortError' });
    const running = () => services.context.jobs.list().find(({ state }) => state === 'running');
    await services.api.cancelJob({
      jobId: (await vi.waitUntil(running, { interval: 1, timeout: 60_000 })).id,
    });
    await outcome;
    expect((await total()).summary).toMatchObject({
      scanCount: 76,
      coverage: 370 / 400,
      gaps: [minutes(100, 130)],
    });
  });

  it.each([
    [-10, 500],
    [3.3, 391.7],
    [20, 80],
    [41, 43],
    [97, 133],
    [105, 125],
  ])('matches the sum in memory from minute %d to %d', async (from, to) => {
    const { answer, tasks } = await watched(() => total(minutes(from, to)));
    const expected = await inMemory(minutes(from, to));
    expect(greatestMisfit(answer.layers.surface!, expected.surfaceMm)).toBeLessThan(1e-4);
    expect(greatestMisfit(answer.layers.aloft!, expected.aloftMm)).toBeLessThan(1e-4);
    expect(greatestMisfit(answer.layers.coverage!, expected.coverage)).toBeLessThan(1e-5);
    expect(answer.summary.warnings).toEqual(expected.summary.warnings);
    expect(tasks.filter((task) => task === 'sumFrames').length).toBeLessThanOrEqual(2);
  });

  it("gives a point the map's depths, and their greatest 15 minutes", async () => {
    const selection = { stormId, window: minutes(2, 287) };
    const { layers } = await services.api.total({ selection, products: ['surface', 'max-15min'] });
    const [series] = (await services.api.placeSeries({ selection, places: [point], stepMinutes: 1 })).series;
    const sums = series.surfaceMm.map((_, step) =>
      series.surfaceMm.slice(step, step + 15).reduce((a: number, b) => a + (b ?? 0), 0),
    );
    expect(series.totalSurfaceMm).toBeGreaterThan(1);
    expect(series.totalSurfaceMm).toBeCloseTo(layers.surface![56 * 44 + 20], 4);
    expect(Math.max(...sums)).toBeCloseTo(layers['max-15min']![56 * 44 + 20], 4);
    expect(series.surfaceMm.filter((depthMm) => depthMm === null)).toHaveLength(30);
  });

  it('refuses more values than it can hold', async () => {
    const request = { selection: { stormId }, places: Array<Place>(300).fill(point), stepMinutes: 1 / 60 };
    await expect(services.api.placeSeries(request)).rejects.toThrow(/300 places by 24000 steps/);
  });

  it('keeps only so many windows', async () => {
    for (const from of every(1, 101, 120)) await total(minutes(from, 125));
    const sql = "SELECT count(*) AS kept FROM results WHERE kind = 'window-accumulation'";
    expect(services.context.library.db.get(sql)).toEqual({ kept: 16 });
  });

  it('comes back after a restart with nothing computed', async () => {
    const before = await total();
    await services.close();
    open();
    const { answer, tasks } = await watched(() => total());
    expect(tasks).toEqual([]);
    expect(answer.summary).toEqual(before.summary);
    expect(greatestMisfit(answer.layers.surface!, before.layers.surface!)).toBe(0);
  });

  it('takes in a scan that arrives late', async () => {
    await importRain(grid, [115], showers);
    const { layers, summary } = await total();
    expect(summary).toMatchObject({ coverage: 1, gaps: [] });
    expect(greatestMisfit(layers.surface!, (await inMemory()).surfaceMm)).toBeLessThan(1e-4);
  });
});

describe('steady rain of 6 mm/h in the west and 12 in the east, for two hours', () => {
  const grid = { ...plantedGrid(40, 40), north: 5_000_000 };
  const settings = { height: '1000', wind: '0,0' };
  const [west, east] = [gridPoint(grid, 8.5, 20.5), gridPoint(grid, 30.5, 20.5)];
  const WEST_CELL = 20 * 40 + 8;
  let stormId: number;

  async function addGauges(rates: [{ lat: number; lon: number }, number][]) {
    const path = join(newFolder(), 'gauges.csv');
    const rows = rates.flatMap(([{ lat, lon }, rateMmH], k) =>
      every(15, 15, 120).map(
        (minute) => `G${k},${lat},${lon},${new Date(atMinute(minute)).toISOString()},${rateMmH / 4}`,
      ),
    );
    writeFileSync(path, ['station,lat,lon,time,rain_mm', ...rows].join('\n'));
    return (await services.api.addAttachment({ kind: 'gauges', paths: [path], options: { stamp: 'end' } }))
      .id;
  }

  beforeAll(async () => {
    stormId = await importRain(grid, every(20, 0, 120), (x) => (x < 20 ? 6 : 12), settings);
  });

  it('is not judged where the correction never ran', async () => {
    // On a grid of its own, so that it is another storm, and with no height.
    const elsewhere = { ...grid, columns: 30 };
    const selection = { stormId: await importRain(elsewhere, every(20, 0, 40), () => 6, { wind: '0,0' }) };
    const gauges = await addGauges([[west, 12]]);
    expect((await services.api.gaugeCheck({ selection, gauges })).verdict).toMatch(/no correction to judge/);
  });

  it('is scored against gauges, and adjusted to them', async () => {
    const gauges = await addGauges([
      [west, 12],
      [east, 15],
      [gridPoint(grid, -50, 0), 6],
    ]);
    const check = await services.api.gaugeCheck({ selection: { stormId }, gauges });
    expect(check.biasFactor).toBeCloseTo(54 / 36, 2);
    expect(check.gauges.map(({ gaugeMm }) => gaugeMm)).toEqual([24, 30, null]);
    expect(check.gauges[0].radarMm.adjusted).toBeCloseTo(12 * 1.25, 1);
    expect(check.warnings.join()).toMatch(/1 of 3 gauges.*G2/);
    expect(check.scores.filter(({ method }) => method === 'scans-only')).toMatchObject([
      { period: '5min', pairs: 0, biasMm: null },
      { period: '15min', pairs: 16, biasMm: expect.closeTo(-4.5 / 4, 3) },
      { period: '60min', pairs: 4, biasMm: expect.closeTo(-4.5, 3) },
      { period: 'storm', pairs: 2, biasMm: expect.closeTo(-9, 3) },
    ]);

    const selection = { stormId, window: minutes(0, 60), adjustTo: gauges };
    const { layers, summary } = await services.api.total({
      selection,
      products: ['surface', 'aloft', 'peak-rate'],
    });
    const { series } = await services.api.placeSeries({
      selection,
      places: [{ kind: 'point', name: 'W', ...west }],
      stepMinutes: 60,
    });
    for (const value of [
      layers.surface![WEST_CELL],
      layers['peak-rate']![WEST_CELL],
      series[0].totalSurfaceMm,
    ])
      expect(value).toBeCloseTo(9, 1);
    expect(layers.aloft![WEST_CELL]).toBeCloseTo(6, 3);
    expect(summary.surface!.maxMm).toBeCloseTo(18, 0);
  });

  it('is not adjusted to gauges that it does not reach', async () => {
    const adjustTo = await addGauges([[gridPoint(grid, -50, 0), 6]]);
    await expect(services.api.total({ selection: { stormId, adjustTo }, products: [] })).rejects.toThrow(
      /cannot be adjusted/,
    );
  });

  it('is compared with itself under another method and window', async () => {
    const { storms, maps } = await services.api.compare({
      selections: [
        { stormId, method: 'none' },
        { stormId, method: 'paper', window: minutes(0, 30) },
      ],
    });
    expect(storms.map(({ label }) => label)).toEqual([
      expect.stringMatching(/\(none\)$/),
      expect.stringMatching(/\(paper, .*12:30:00Z\)$/),
    ]);
    expect(maps[0]!.ratio[WEST_CELL]).toBeCloseTo(0.25, 4);
    expect(storms[0].massCurve.at(-1)).toEqual({ minutes: 120, depthMm: expect.closeTo(18, 2) });
    expect(storms[0].depthDuration).toContainEqual({ minutes: 60, depthMm: expect.closeTo(12, 2) });
  });

  it('shows no stale total after a change of settings or a split', async () => {
    const depthMm = async () =>
      (await services.api.total({ selection: { stormId }, products: ['surface'] })).layers.surface![
        WEST_CELL
      ];
    expect(await depthMm()).toBeCloseTo(12, 1);
    await services.api.setSettings({ stormId, settings: { ...settings, maxGap: '10' } });
    expect(await depthMm()).toBeNaN();
    await services.api.setSettings({ stormId, settings: { ...settings, humidity: '40' } });
    expect(await depthMm()).toBeLessThan(11);
    await services.api.setSettings({ stormId, settings });
    const [, later] = await services.api.splitStorm({ stormId, atMs: atMinute(70) });
    const { layers } = await services.api.total({ selection: { stormId: later.id }, products: ['surface'] });
    expect((await depthMm()) + layers.surface![WEST_CELL]).toBeCloseTo(12, 1);
    await services.api.deleteStorm({ stormId: later.id });
    expect(await depthMm()).toBeCloseTo(6, 1);
  });
});
