import { expect, it } from 'vitest';
import { isoTime, NO_ECHO } from '../../../../../src-core/model/scan.ts';
import { odimFile } from '../../../../support/odim-files.ts';
import type { DatasetSpec } from '../../../../support/odim-files.ts';
import { readGrids, rounded } from '../../../../support/reading.ts';

/** On this sphere and projection, 0.009 degrees are 1000 m. */
const projdef = `+proj=eqc +R=${1000 / ((0.009 * Math.PI) / 180)}`;
const CORNERS = { LL_lon: 0.09, LL_lat: 0.18, UR_lon: 0.108, UR_lat: 0.216 };

async function compositeOf(dataset: DatasetSpec, where = {}) {
  const placed = { projdef, xscale: 1000, yscale: 1000, ...CORNERS, ...where };
  return (await readGrids(odimFile({ what: { object: 'COMP' }, where: placed, datasets: [dataset] })))[0];
}
const rate = (quantity: string) => [{ what: { quantity, gain: 0.25, offset: 0 } }];

it('places reflectivity by its outer corners, north first', async () => {
  const scan = await compositeOf({ what: { product: 'PCAPPI', prodpar: 1500 } });
  expect(scan.grid).toMatchObject({ west: 10_000, north: 24_000, cellWidth: 1000, columns: 2, rows: 4 });
  expect(scan).toMatchObject({
    quantity: 'dBZ',
    timeMs: Date.UTC(2024, 5, 1, 12),
    levels: [{ heightM: 1500 }],
  });
  expect(rounded(scan.levels[0].values)).toEqual([NO_ECHO, NaN, 0, 10, 20, 30, 40, 50]);
});

it('sees corners that are cell centres', async () => {
  const { grid } = await compositeOf({}, { LL_lon: 0.0945, LL_lat: 0.1845, UR_lon: 0.1035, UR_lat: 0.2115 });
  expect(grid).toMatchObject({ west: 10_000, north: 24_000, cellHeight: 1000 });
});

it('reads rain rate, with no echo as zero', async () => {
  const scan = await compositeOf({ data: rate('RATE') });
  expect([scan.quantity, ...rounded(scan.levels[0].values).slice(0, 3)]).toEqual(['mm/h', 0, NaN, 16]);
});

it('reads a total as its mean rate over its period', async () => {
  const scan = await compositeOf({ what: { starttime: '114500', endtime: '120000' }, data: rate('ACRR') });
  expect([isoTime(scan.timeMs), scan.levels[0].values[2]]).toEqual(['2024-06-01T11:52:30Z', 64]);
  expect(scan.periodMs).toBe(900_000);
  const long = await compositeOf({ what: { starttime: '060001', endtime: '120000' }, data: rate('ACRR') });
  expect([isoTime(long.timeMs), long.periodMs]).toEqual(['2024-06-01T09:00:00Z', 6 * 3_600_000]);
});

it('never takes the land beyond the radars for dry', async () => {
  expect((await compositeOf({ data: [{ what: { nodata: 0 } }] })).levels[0].values[0]).toBeNaN();
});

it('refuses other quantities by name, and a vast image before reading it', async () => {
  await expect(compositeOf({ data: rate('HGHT') })).rejects.toThrow(/image of HGHT/);
  await expect(compositeOf({ data: [{ data: undefined, shape: [1e5, 1e5] }] })).rejects.toThrow(/limit/);
});
