import h5wasm from 'h5wasm';
import { expect, test } from 'vitest';
import { crsWkt } from '../../../src-core/export/netcdf/crs-wkt.ts';
import type { ByteStore } from '../../../src-core/export/netcdf/file.ts';
import { writeNetcdfTotals } from '../../../src-core/export/netcdf/totals.ts';
import { crsFromEpsg, crsFromProj4, crsFromWkt, projector, WGS84 } from '../../../src-core/geo/crs.ts';
import { InputError } from '../../../src-core/model/errors.ts';
import { intervalsOf } from '../../../src-core/totals/timeline.ts';
import { writeInMemory } from '../../../src-main/services/exports/byte-stores.ts';

const grid = { crs: WGS84, west: 5, north: 50, cellWidth: 0.01, cellHeight: 0.01, columns: 100, rows: 100 };
const noise = Float32Array.from({ length: 10_000 }, (_, cell) => Math.abs(Math.sin(cell ** 2)));

const write = (store: ByteStore, onStep: (index: number) => void = () => {}) =>
  writeNetcdfTotals(store, {
    grid,
    products: ['surface'],
    steps: intervalsOf(Array.from({ length: 21 }, (_, edge) => edge * 60_000)),
    attributes: {},
    step: async (index) => (onStep(index), { layers: [noise], observed: 1 }),
    closingAttributes: () => ({}),
  });

test('each step is in the store before the next is asked for', async () => {
  let length = 0;
  const lengths: number[] = [];
  await writeInMemory(
    (store) => write(store, () => lengths.push(length)),
    (wanted) => (length = wanted),
  );
  const growth = lengths.slice(1).map((after, step) => after - lengths[step]);
  expect(growth).toHaveLength(19);
  expect(Math.min(...growth)).toBeGreaterThan(30_000);
});

test('a store that fills up stops the series with its own error, and the next file is whole', async () => {
  let lastStep = 0;
  const refuse = (length: number) => {
    if (length > 200_000) throw new InputError('no room');
  };
  await expect(writeInMemory((store) => write(store, (index) => (lastStep = index)), refuse)).rejects.toThrow(
    'no room',
  );
  expect(lastStep).toBeLessThan(6);

  const { FS } = await h5wasm.ready;
  FS.writeFile('/whole.nc', await writeInMemory(write));
  const file = new h5wasm.File('/whole.nc', 'r');
  expect((file.get('surface') as InstanceType<typeof h5wasm.Dataset>).slice([[19, 20]])).toEqual(noise);
  file.close();
});

test.each([
  '+proj=aeqd +lat_0=51 +lon_0=7 +datum=WGS84',
  '+proj=stere +lat_0=90 +lat_ts=60 +lon_0=10 +R=6370040 +units=km',
  '+proj=lcc +lat_1=49.8 +lat_2=51.2 +lat_0=50.8 +lon_0=4.4 +x_0=649328 +ellps=intl +towgs84=-87,-98,-121',
  '+proj=somerc +lat_0=46.95 +lon_0=7.44 +x_0=600000 +y_0=200000 +ellps=bessel',
])('%s comes back from its well-known text', (text) => {
  const crs = crsFromProj4(text);
  const [there, back] = [crs, crsFromWkt(crsWkt(crs))].map((one) => projector(one).toXy({ lat: 50, lon: 8 }));
  expect(back).toEqual(there.map((value) => expect.closeTo(value, 3)));
});

test('a projection that well-known text cannot name is refused', () => {
  expect(() => crsWkt(crsFromEpsg(8857))).toThrow(/cannot hold this eqearth projection/);
});
