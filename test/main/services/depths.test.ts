import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, describe, expect, it, vi } from 'vitest';
import { readScans } from '../../../src-core/formats/intake/index.ts';
import type { TotalProduct } from '../../../src-core/model/products.ts';
import type { GridScan } from '../../../src-core/model/scan.ts';
import { openLibrary } from '../../../src-main/library/library.ts';
import { openDatabase } from '../../../src-main/library/open-database.ts';
import { MIGRATIONS } from '../../../src-main/library/schema.ts';
import { openServices } from '../../../src-main/services/index.ts';
import { cfGridSpec, changed, netcdfFile, variable } from '../../support/netcdf-files.ts';
import { gridPoint } from '../../support/planted-frames.ts';
import { dataFile, dataPath, hasRealData } from '../../support/real-data.ts';
import { tempFolders } from '../../support/temp-folder.ts';

vi.setConfig({ testTimeout: 120_000 });

const newFolder = tempFolders();
const services = openServices({ folder: newFolder(), threads: 1 });
const { api } = services;
afterAll(() => services.close());

const SIDE = 24;
const count = (length: number) => Array.from({ length }, (_, k) => k);
const sum = (values: Iterable<number | null>) => [...values].reduce((a: number, b) => a + (b || 0), 0);
let day = 0;

async function imported(path: string, settings: Record<string, string>) {
  const job = await services.waitForJob((await api.startImport({ paths: [path], settings })).id);
  expect(job.imported).toMatchObject({ stormIds: [expect.any(Number)], rejected: [] });
  return services.context.library.storms.get(job.imported!.stormIds[0]);
}

/** Each depth is [from, to] in minutes and its mm, which fall on the four cells in the middle. */
async function stormOf(depths: number[][], settings: Record<string, string> = { method: 'none' }) {
  const originMs = Date.UTC(2024, 0, (day += 10));
  const isMiddle = (cell: number) =>
    [cell % SIDE, Math.floor(cell / SIDE)].every((at) => at === 11 || at === 12);
  const variables = {
    time: variable(
      'time',
      depths.map(([, to]) => to),
      { units: `minutes since ${new Date(originMs).toISOString()}` },
    ),
    time_bnds: variable(
      'time two',
      depths.flatMap(([from, to]) => [from, to]),
    ),
    x: variable(
      'x',
      count(SIDE).map((k) => 490_000 + 1000 * k),
      { units: 'm' },
    ),
    y: variable(
      'y',
      count(SIDE).map((k) => 6_400_000 + 1000 * k),
      { units: 'm' },
    ),
    rain: variable(
      'time y x',
      depths.flatMap(([, , mm]) => count(SIDE ** 2).map((cell) => (isMiddle(cell) ? mm : 0))),
      { units: 'mm', grid_mapping: 'crs' },
    ),
  };
  const dimensions = { time: depths.length, two: 2, x: SIDE, y: SIDE };
  const path = join(newFolder(), 'depths.nc');
  writeFileSync(path, netcdfFile(changed(cfGridSpec(), { dimensions, variables }), 'classic').bytes);
  const storm = await imported(path, settings);
  const span = (from: number, to: number) => ({
    fromMs: originMs + from * 60_000,
    toMs: originMs + to * 60_000,
  });
  const total = (window?: ReturnType<typeof span>, product: TotalProduct = 'surface') =>
    api.total({ selection: { stormId: storm.id, window }, products: [product] });
  return { storm, span, total };
}

it('books a long run of depths over their periods, in maps and at places', async () => {
  const { storm, span, total } = await stormOf(count(33).map((k) => [5 * k, 5 * k + 5, k + 1]));
  expect({ fromMs: storm.startMs, toMs: storm.endMs }).toEqual(span(0, 165));
  const { summary, grid } = await total();
  expect(summary).toMatchObject({ coverage: 1, gaps: [], periodMinutes: 5, warnings: [] });
  expect(summary.surface!.maxMm).toBeCloseTo((33 * 34) / 2, 3);
  expect((await total(span(75, 85))).summary.surface!.maxMm).toBeCloseTo(16 + 17, 4);
  const cut = (await total(span(79, 82))).summary;
  expect(cut.surface!.maxMm).toBeCloseTo(16 / 5 + (2 * 17) / 5, 4);
  expect(cut.warnings.join()).toMatch(/cuts through a depth over 5 min/);
  const places = [{ kind: 'point' as const, name: 'Spot', ...gridPoint(grid, 11.5, 11.5) }];
  const { series } = await api.placeSeries({ selection: { stormId: storm.id }, places, stepMinutes: 5 });
  expect(series[0].surfaceMm).toEqual(count(33).map((k) => expect.closeTo(k + 1, 3)));
  expect(Math.max(...(await total(undefined, 'max-15min')).layers['max-15min']!)).toBeCloseTo(
    31 + 32 + 33,
    2,
  );
});

it("gives a total's quality, which a gap lowers, and says what it rests on", async () => {
  const { span, total } = await stormOf([
    [0, 5, 1],
    [15, 20, 2],
  ]);
  const [whole, first] = [await total(undefined, 'quality'), await total(span(0, 5), 'quality')];
  expect([whole, first].map(({ layers }) => [...new Set(layers.quality)])).toEqual([[0.25], [0.5]]);
  expect(whole.summary.assumptions.join()).toContain('does not say how its rain was measured');
});

it('says that hourly depths cannot show shorter times, and scores gauges by the hour', async () => {
  const { storm, span, total } = await stormOf([
    [0, 60, 12],
    [60, 120, 24],
  ]);
  const selection = { stormId: storm.id };
  const { lat, lon } = gridPoint((await total()).grid, 11.5, 11.5);
  const places = [{ kind: 'point' as const, name: 'Spot', lat, lon }];
  const warnings = async (stepMinutes: number) =>
    (await api.placeSeries({ selection, places, stepMinutes })).warnings;
  expect(await warnings(60)).toEqual([]);
  expect(await warnings(90)).toEqual([expect.stringMatching(/steps cut through depths over 1 h/)]);

  const path = join(newFolder(), 'gauges.csv');
  const rows = count(24).map(
    (k) => `Spot,${lat},${lon},${new Date(span(0, 5 * k + 5).toMs).toISOString()},${k < 12 ? 1 : 2}`,
  );
  writeFileSync(path, ['station,lat,lon,time,rain_mm', ...rows].join('\n'));
  const gauges = (
    await api.addAttachment({
      kind: 'gauges',
      paths: [path],
      options: { stamp: 'end', readings: 'per-interval' },
    })
  ).id;
  const { scores } = await api.gaugeCheck({ selection, gauges });
  expect(scores.filter(({ method }) => method === 'none')).toMatchObject([
    { period: '5min', pairs: 0 },
    { period: '15min', pairs: 0 },
    { period: '60min', pairs: 2, rmseMm: expect.closeTo(0, 4) },
    { period: 'storm', pairs: 1 },
  ]);
});

it('takes a missing file for a gap, however short', async () => {
  const { storm, span, total } = await stormOf([
    [0, 5, 1],
    [10, 15, 2],
  ]);
  const { summary } = await total();
  expect(summary).toMatchObject({ gaps: [span(5, 10)], coverage: expect.closeTo(2 / 3) });
  expect(summary.surface!.maxMm).toBeCloseTo(3, 5);
  expect(summary.warnings.join()).toMatch(/the rain of 5 min is missing/);
  expect((await api.timeline({ stormId: storm.id, compute: false })).gaps).toEqual([span(5, 10)]);
  expect((await total(span(5, 10))).summary.surface).toBeNull();
});

it('makes a total of one daily file, and one storm of two', async () => {
  const { total } = await stormOf([[0, 1440, 80]]);
  expect((await total()).summary.surface!.maxMm).toBeCloseTo(80, 4);
  await expect(total(undefined, 'max-15min')).rejects.toThrow(/15 min cannot be had from depths over 24 h/);
  const two = await stormOf([
    [0, 1440, 80],
    [1440, 2880, 5],
  ]);
  expect((await two.total()).summary.surface!.maxMm).toBeCloseTo(85, 4);
  await expect(api.splitStorm({ stormId: two.storm.id, atMs: two.span(0, 60).toMs })).rejects.toThrow(
    /To split/,
  );
});

it('counts no rain twice where hourly depths come every 20 minutes', async () => {
  const { span, total } = await stormOf([
    [0, 60, 1],
    [20, 80, 20],
    [40, 100, 300],
    [60, 120, 4],
  ]);
  const { summary } = await total();
  expect([summary.surface!.maxMm, summary.coverage]).toEqual([expect.closeTo(5, 4), 1]);
  expect(summary.warnings.join()).toMatch(/2 of the files would count the same rain twice/);
  expect((await total(span(20, 80))).summary.surface!.maxMm).toBeCloseTo(20, 4);
});

it('conserves the water of depths that drift', async () => {
  const { total } = await stormOf(
    [
      [0, 60, 10],
      [60, 120, 6],
    ],
    { method: 'paper', height: '1500', wind: '30,270' },
  );
  const { layers, summary } = await total();
  expect(summary.uncorrectedScans).toBe(0);
  expect(sum(layers.surface!)).toBeCloseTo(4 * 16, 1);
  // Falling for over 4 minutes in a mean wind of 15 m/s, it all leaves a patch 2 km wide.
  expect(layers.surface![11 * SIDE + 11]).toBe(0);
});

it('finds the period of a depth that version 1 stored', () => {
  const folder = newFolder();
  const old = openDatabase(folder, MIGRATIONS.slice(0, 1));
  const warnings = [
    'Other.',
    'The file holds a 7.5-minute total, read as its mean rate at the middle of that time.',
  ];
  old.exec(`INSERT INTO radars VALUES (1, 'a', 'volume', '{"lat":1,"lon":1}', 0);
    INSERT INTO storms (id, radar_id, settings) VALUES (1, 1, '{}')`);
  old
    .prepare("INSERT INTO scans VALUES (1, 1, 1, 'key', ?, '', 1, ?, '{}')")
    .run(Date.parse('2024-06-01T12:03:45Z'), JSON.stringify({ site: { id: 'a' }, sweeps: [], warnings }));
  old.close();
  const library = openLibrary(folder);
  const period = { from: '2024-06-01T12:00:00Z', to: '2024-06-01T12:07:30Z' };
  expect(library.scans.get(1)).toMatchObject({ period, warnings: ['Other.'] });
  expect(library.storms.get(1)).toMatchObject({
    startMs: Date.parse(period.from),
    endMs: Date.parse(period.to),
  });
  library.db.sqlite.close();
});

describe.skipIf(!hasRealData)('an hour over Germany', () => {
  it('runs from 08:50 to 09:50, and is the sum of its twelve depths', async () => {
    const name = 'grids/germany-20210823-depths.nc';
    const storm = await imported(dataPath(name), { method: 'none' });
    const { summary, layers } = await api.total({ selection: { stormId: storm.id }, products: ['surface'] });
    expect(summary.window).toEqual({
      fromMs: Date.parse('2021-08-23T08:50Z'),
      toMs: Date.parse('2021-08-23T09:50Z'),
    });
    const scans = (await readScans([dataFile(name)], { site: null })).scans as GridScan[];
    const misfits = layers.surface!.map(
      (mm, cell) => mm - sum(scans.map(({ levels }) => levels[0].values[cell])) / 12,
    );
    expect(misfits.reduce((worst, misfit) => Math.max(worst, Math.abs(misfit) || 0), 0)).toBeLessThan(1e-4);
    expect(summary.surface!.maxMm).toBeGreaterThan(5);
  });
});
