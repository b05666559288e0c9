import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Papa from 'papaparse';
import { afterAll, beforeAll, expect, it, vi } from 'vitest';
import { encodeGeoTiff } from '../../../src-core/export/geotiff.ts';
import { footprintsOf } from '../../../src-core/totals/footprint.ts';
import type { ExportRequest } from '../../../src-main/api/contract.ts';
import { openScratch } from '../../../src-main/services/index.ts';
import { atMinute, gridPoint, minutes, plantedGrid } from '../../support/planted-frames.ts';
import { tempFolders } from '../../support/temp-folder.ts';

vi.setConfig({ testTimeout: 120_000, hookTimeout: 120_000 });

const folder = tempFolders()();
const scratch = openScratch();
const { api } = scratch;
afterAll(() => scratch.close());

// The radar has 12 mm/h for an hour, and never sees its first cell. The gauges catch more in the west.
const grid = plantedGrid(60, 10);
const GAUGES = { W1: [3, 24], W2: [8, 24], Dead: [12, 0], E1: [52, 9], E2: [57, 9] };
const place = (name: keyof typeof GAUGES) => ({
  kind: 'point' as const,
  name,
  ...gridPoint(grid, GAUGES[name][0] + 0.5, 5.5),
});
const cellOf = (name: keyof typeof GAUGES) => footprintsOf([place(name)], grid)[0].cells[0];
let base: { stormId: number; adjustTo: string };

beforeAll(async () => {
  const values = new Float32Array(600).fill(12).fill(NaN, 0, 1);
  const paths = [0, 15, 30, 45, 60].map((minute) => {
    const bands = [{ name: 'rain rate', unit: 'mm/h', values }];
    writeFileSync(
      join(folder, `${minute}.tif`),
      encodeGeoTiff({ grid, bands, metadata: {}, timeMs: atMinute(minute) }),
    );
    return join(folder, `${minute}.tif`);
  });
  const { scans } = await scratch.load({ paths, settings: { method: 'none' }, need: 'correction' });
  const lines = Object.entries(GAUGES).flatMap(([name, [, rateMmH]]) => {
    const { lat, lon } = place(name as keyof typeof GAUGES);
    return [30, 60].map((minute) => [name, lat, lon, new Date(atMinute(minute)).toISOString(), rateMmH / 2]);
  });
  writeFileSync(join(folder, 'gauges.csv'), ['station,lat,lon,time,rain_mm', ...lines].join('\n'));
  const { id } = await api.addAttachment({ kind: 'gauges', paths: [join(folder, 'gauges.csv')] });
  base = { stormId: scans[0].stormId, adjustTo: id };
});

it.each(['local', 'mean-field'] as const)('gives a place one number everywhere: %s', async (adjust) => {
  const selection = { ...base, adjust, window: minutes(0, 30) };
  const { layers, summary } = await api.total({ selection, products: ['surface', 'max-15min'] });
  const mapMm = layers.surface![cellOf('W1')];
  if (adjust === 'mean-field') expect(mapMm).toBeCloseTo((6 * 66) / 48, 3);
  else expect([mapMm > 10, layers.surface![cellOf('E2')] < 6]).toEqual([true, true]);
  expect(layers.surface![0]).toBeNaN();
  expect(summary.adjustment).toMatchObject({ method: adjust, gaugeCount: 4, leftOut: ['Dead'] });
  expect(summary.adjustment!.changePercent).toBeCloseTo(100 * (summary.surface!.meanMm / 6 - 1), 2);

  const { series } = await api.placeSeries({ selection, places: [place('W1')], stepMinutes: 15 });
  const { files } = await api.exportFiles({ kind: 'gauges-csv', selection, gauges: base.adjustTo });
  const csv = new TextDecoder().decode(files.find(({ name }) => name.includes('totals'))!.bytes);
  const [row] = Papa.parse<Record<string, number>>(csv, { header: true, dynamicTyping: true }).data;
  const [compared] = (await api.compare({ selections: [selection, { stormId: base.stormId }] })).storms;
  for (const depthMm of [
    series[0].totalSurfaceMm,
    row.adjusted_mm,
    compared.total.values[cellOf('W1')],
    2 * layers['max-15min']![cellOf('W1')],
  ])
    expect(depthMm).toBeCloseTo(mapMm, 3);
  expect(row.mean_field_leave_one_out_mm).toBeCloseTo((6 * 42) / 36, 3);
  expect(series[0].totalAloftMm).toBeCloseTo(6, 3);
  expect(compared.massCurve.at(-1)!.depthMm).toBeCloseTo(summary.surface!.meanMm, 3);
  expect(compared.depthDuration.find(({ minutes }) => minutes === 15)!.depthMm).toBeCloseTo(
    summary.surface!.maxMm / 2,
    3,
  );
});

it('gives its tables in US units where inches are asked for', async () => {
  const selection = { stormId: base.stormId };
  async function firstRow(request: ExportRequest, name: string) {
    const { bytes } = (await api.exportFiles(request)).files.find((file) => file.name.includes(name))!;
    return Papa.parse<object>(new TextDecoder().decode(bytes), { header: true, dynamicTyping: true }).data[0];
  }
  const near = (value: number) => expect.closeTo(value, 3);
  const gauges = { kind: 'gauges-csv', selection, gauges: base.adjustTo } as const;
  expect(await firstRow(gauges, 'totals')).toMatchObject({ gauge_mm: 24, none_mm: near(12) });
  const row = await firstRow({ ...gauges, inches: true }, 'totals');
  expect(row).toMatchObject({ lat: near(place('W1').lat), gauge_in: near(0.945), none_in: near(0.4724) });
  expect(
    Object.keys({ ...row, ...(await firstRow({ ...gauges, inches: true }, 'scores')) }).join(),
  ).not.toContain('_mm');

  const compared = { kind: 'comparison-csv', selections: [selection, selection] } satisfies ExportRequest;
  const metric = (await firstRow(compared, 'comparison')) as Record<string, number>;
  expect(await firstRow({ ...compared, inches: true }, 'comparison')).toMatchObject({
    mean_in: near(0.4724),
    area_mi2: expect.closeTo(metric.area_km2 / 2.589988, 2),
    volume_acre_ft: expect.closeTo(metric.volume_m3 / 1233.482, 1),
    'area_above_0.25_in_mi2': expect.closeTo(metric.area_km2 / 2.589988, 2),
    'area_above_0.5_in_mi2': 0,
  });
});

it('leaves a gauge out, or puts a flagged one back', async () => {
  const outcome = async (choices: object) => {
    const selection = { ...base, ...choices };
    const { scores, biasFactor } = await api.gaugeCheck({ selection, gauges: base.adjustTo });
    expect((await api.total({ selection, products: [] })).summary.biasFactor).toBe(biasFactor);
    return [biasFactor, scores.at(-1)!.pairs];
  };
  expect(await outcome({})).toEqual([expect.closeTo(66 / 48, 3), 5]);
  expect(await outcome({ leaveOut: ['W1'] })).toEqual([expect.closeTo(42 / 36, 3), 4]);
  await expect(outcome({ leaveOut: ['W9'] })).rejects.toThrow(/no gauge is named "W9"/);

  const atDead = async (putBack: string[]) =>
    (await api.total({ selection: { ...base, adjust: 'local', putBack }, products: ['surface'] })).layers
      .surface![cellOf('Dead')];
  expect(await atDead(['Dead'])).toBeLessThan(0.8 * (await atDead([])));
});
