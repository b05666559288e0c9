import { describe, expect, it } from 'vitest';
import { readScans } from '../../../../src-core/formats/intake/index.ts';
import { projector } from '../../../../src-core/geo/crs.ts';
import { areaAround, parseArea } from '../../../../src-core/model/area.ts';
import type { GridScan, NamedBytes } from '../../../../src-core/model/scan.ts';
import { cfGridSpec, changed, netcdfFile, variable } from '../../../support/netcdf-files.ts';
import { dataFile, hasRealData } from '../../../support/real-data.ts';

const read = (file: NamedBytes, area?: string, askOverCells?: number) =>
  readScans([file], { site: null, area: area ? parseArea(area) : null, askOverCells });
const first = async (file: NamedBytes, area?: string) => (await read(file, area)).scans[0] as GridScan;
const count = (length: number) => Array.from({ length }, (_, k) => k);

it('reads a radius, two corners in any order, and the box round a catchment', () => {
  const near = (value: number) => expect.closeTo(value, 2);
  expect(parseArea('60,10,111.195')).toEqual({ south: 59, west: near(8), north: 61, east: near(12) });
  expect(parseArea('33, -95, 29, -100')).toEqual({ south: 29, west: -100, north: 33, east: -95 });
  expect(parseArea('-20,178,-15,-179')).toMatchObject({ west: 178, east: 181 });
  expect(() => parseArea('-98,31,250')).toThrow(/a latitude/);
  const ring: [number, number][] = [
    [10, 0],
    [11, 0],
    [11, 1],
    [10, 0],
  ];
  expect(areaAround([{ kind: 'catchment', name: 'Basin', polygons: [[ring]] }])).toBe(
    '-0.27,9.73,1.27,11.27',
  );
});

describe.each(['y x', 'x y'])('a grid stored as %s, south first, in degrees up to 360', (order) => {
  // A cell's rate is ten times its column, plus its row from the south.
  const rates = count(48).map((k) =>
    order === 'y x' ? 10 * (k % 8) + Math.floor(k / 8) : 10 * Math.floor(k / 6) + (k % 6),
  );
  const variables = {
    time: variable('time', [0], { units: 'minutes since 2024-06-01 12:00' }),
    x: variable(
      'x',
      count(8).map((k) => 260.5 + k),
      { units: 'degrees_east' },
    ),
    y: variable(
      'y',
      count(6).map((k) => 30.5 + k),
      { units: 'degrees_north' },
    ),
    rain: variable(`time ${order}`, rates, { units: 'mm/h' }),
    crs: undefined,
  };
  const file = netcdfFile(
    changed(cfGridSpec(), { dimensions: { time: 1, x: 8, y: 6 }, variables }),
    'classic',
  );

  it('gives the cells that the area touches, under the id of the whole', async () => {
    const [whole, part] = [await first(file), await first(file, '31.2,-98,33,-95.5')];
    expect(part.grid).toMatchObject({ west: -98, north: 33, columns: 3, rows: 2 });
    expect([...part.levels[0].values]).toEqual([22, 32, 42, 21, 31, 41]);
    expect(part).toMatchObject({ wholeGrid: whole.grid, site: { id: whole.site.id, lat: 32, lon: -96.5 } });
  });

  it('asks for an area where it is large, and refuses one outside it', async () => {
    expect((await read(file, undefined, 47)).rejected[0].reason).toMatch(/8 x 6 cells.*--area/);
    expect((await read(file, 'all', 47)).rejected).toEqual([]);
    expect((await read(file, '31,98,50')).rejected[0].reason).toMatch(/outside its grid.*33.0,-96.0/);
  });
});

describe.skipIf(!hasRealData)('real composites', () => {
  it.each([
    ['composites/mrms/PrecipRate_00.00_20190610-000000.grib2', '31.2,-98,60', '31,-98.5,200'],
    ['composites/radolan/raa01-rw_10000-1408102050-dwd---bin.gz', '50.5,8,100'],
    ['composites/knmi/RAD_NL25_RAP_5min_201008260400.h5', '52,5,60'],
    ['awkward/201609281445_FINUTM.tif', '62.5,24,40'],
  ])('gives an area of %s as it lies in the rest', async (name, area, wider?: string) => {
    const [part, whole] = [await first(dataFile(name), area), await first(dataFile(name), wider)];
    const { west, north, columns, rows, cellWidth, cellHeight, crs } = part.grid;
    const left = Math.round((west - whole.grid.west) / cellWidth);
    const top = Math.round((whole.grid.north - north) / cellHeight);
    const expected = new Float32Array(columns * rows).map(
      (_, cell) =>
        whole.levels[0].values[
          (top + Math.floor(cell / columns)) * whole.grid.columns + left + (cell % columns)
        ],
    );
    expect(part.levels[0].values.every((value, cell) => Object.is(value, expected[cell]))).toBe(true);
    expect(expected.filter((value) => value > 0).length).toBeGreaterThan(100);
    const [lat, lon] = area.split(',').map(Number);
    const middle = projector(crs).toLatLon(west + (columns * cellWidth) / 2, north - (rows * cellHeight) / 2);
    expect(middle).toEqual({ lat: expect.closeTo(lat, 1), lon: expect.closeTo(lon, 1) });
  });

  it('refuses a cut file, a changed byte, and by name what GRIB is not read', async () => {
    const { bytes } = dataFile('composites/mrms/PrecipRate_00.00_20190610-000000.grib2');
    const reason = async (given: Uint8Array) =>
      (await read({ name: 'file', bytes: given }, '31,-98,20')).rejected[0]?.reason;
    const [editionAt, gridAt, parameterAt, packingAt] = [7, 50, 119, 153];
    expect(await reason(bytes.subarray(0, 500_000))).toMatch(/cut off/);
    expect(await reason(bytes.with(900_000, bytes[900_000] ^ 1))).toMatch(/damaged/);
    expect(await reason(bytes.with(editionAt, 1))).toMatch(/edition 1/);
    expect(await reason(bytes.with(gridAt, 1))).toMatch(/rotated/);
    expect(await reason(bytes.with(parameterAt, 0))).toMatch(/maps no rain/);
    expect(await reason(bytes.with(packingAt, 42))).toMatch(/CCSDS/);
    expect(await reason(dataFile('model-winds/nam.t00z.awp21100.tm00.grib2').bytes)).toMatch(/weather model/);
  });

  it("prefers a radar's DPR to its DHR, and keeps RADOLAN's products apart", async () => {
    const names = ['KBMX_SDUS54_DHRBMX_201501020205', 'KBMX_SDUS84_DPRBMX_201501020205'];
    const { scans } = await readScans(
      names.map((name) => dataFile(`other-radars/${name}`)),
      { site: null },
    );
    expect(scans).toMatchObject([{ product: 'DPR', site: { id: 'KBMX' } }]);
    const sites = [];
    for (const name of ['ry', 'rx'])
      sites.push(
        (await first(dataFile(`composites/radolan/raa01-${name}_10000-1408102050-dwd---bin.gz`), '51,9,5'))
          .site.id,
      );
    expect(sites).toEqual(['RADOLAN-RY-51.00N-9.00E', 'RADOLAN-RX-51.00N-9.00E']);
  });
});
