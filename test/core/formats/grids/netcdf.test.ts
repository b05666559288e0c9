import { describe, expect, it } from 'vitest';
import { projector } from '../../../../src-core/geo/crs.ts';
import { isoTime, NO_ECHO } from '../../../../src-core/model/scan.ts';
import { cfGridSpec, changed, FLAVOURS, netcdfFile, variable } from '../../../support/netcdf-files.ts';
import type { NetcdfSpec } from '../../../support/netcdf-files.ts';
import { formatOfFile, readGrids, rounded } from '../../../support/reading.ts';

type Variables = NetcdfSpec['variables'];
const SIX = [0, 1, 2, 3, 4, 5];
const rain = (attributes: Record<string, string>) => variable('time y x', [...SIX, ...SIX], attributes);
const AROUND_RADAR = {
  x: variable('x', [-1, 0, 1], { units: 'km' }),
  y: variable('y', [0, 1], { units: 'km' }),
};

describe.each(FLAVOURS)('a grid as %s', (flavour) => {
  const fileOf = (variables: Variables, dimensions = {}, name?: string) =>
    netcdfFile(changed(cfGridSpec(), { variables, dimensions }), flavour, name);
  const read = (variables: Variables, dimensions = {}) => readGrids(fileOf(variables, dimensions));

  it('gives a scan for each time, north first, with fills unknown', async () => {
    const scans = await read({});
    expect(scans.map(({ timeMs }) => isoTime(timeMs))).toEqual([
      '2024-06-01T12:00:00Z',
      '2024-06-01T12:05:00Z',
    ]);
    expect(scans[0].grid).toMatchObject({
      crs: { epsg: 32633 },
      west: 498_500,
      north: 6_402_000,
      cellWidth: 1000,
    });
    expect(scans.map(({ levels }) => rounded(levels[0].values))).toEqual([
      [3, 4, NaN, 0, 1, 2],
      [9, 10, 11, 6, 7, 8],
    ]);
  });

  it('surveys, and reads frames one by one from a chunk that spans them', async () => {
    const file = fileOf({ rain: { ...cfGridSpec().variables.rain!, chunks: [2, 1, 2] } });
    const [format, scans] = [formatOfFile(file), await read({})];
    const outlines = await format.survey!(file, { site: null });
    expect(outlines).toMatchObject(scans.map(({ site, timeMs }) => ({ kind: 'whole', site, timeMs })));
    for (const index of [1, 0, 1])
      expect(await format.readOne!(file, index, { site: null })).toEqual(scans[index]);
  });

  it('turns an array that runs column by column', async () => {
    const [scan] = await read({ rain: variable('time x y', [...SIX, ...SIX], { units: 'mm/h' }) });
    expect(rounded(scan.levels[0].values)).toEqual([1, 3, 5, 0, 2, 4]);
  });

  it.each([
    ['kg m-2 s-1', 3600],
    ['mm/day', 0.042],
    ['inches per hour', 25.4],
  ])('converts %s', async (units, mmH) => {
    expect(rounded((await read({ rain: rain({ units }) }))[0].levels[0].values)[4]).toBe(mmH);
  });

  it('reads a depth as a rate only when its period is stated', async () => {
    const depth = rain({ units: 'mm' });
    await expect(read({ rain: depth })).rejects.toThrow(/depth in mm over a period/);
    const [scan] = await read({ rain: depth, time_bnds: variable('time two', [-5, 0, 0, 5]) }, { two: 2 });
    expect([isoTime(scan.timeMs), scan.levels[0].values[4]]).toEqual(['2024-06-01T11:57:30Z', 12]);
  });

  it('reads degrees from 0 to 360', async () => {
    const x = variable('x', [260, 260.5, 261], { units: 'degrees_east' });
    const [{ grid }] = await read({
      x,
      y: variable('y', [35, 34.5], { units: 'degrees_north' }),
      crs: undefined,
    });
    expect(grid).toMatchObject({ crs: { epsg: 4326 }, west: -100.25, north: 35.25, cellHeight: 0.5 });
  });

  it('reads CF projection parameters, with coordinates and false easting in kilometres', async () => {
    const crs = variable('', [0], {
      grid_mapping_name: 'lambert_conformal_conic',
      standard_parallel: Float64Array.of(33, 45),
      longitude_of_central_meridian: -97,
      latitude_of_projection_origin: 40,
      false_easting: 1,
    });
    const [{ grid }] = await read({ ...AROUND_RADAR, crs });
    expect([grid.west, ...rounded(projector(grid.crs).toXy({ lat: 40, lon: -97 }))]).toEqual([
      -1500, 1000, 0,
    ]);
  });

  it('refuses a projection that its latitudes and longitudes contradict', async () => {
    const lon = variable('y x', [14.983, 15, 15.017, 14.983, 15, 15.017]);
    const lat = (south: number) =>
      variable(
        'y x',
        [0, 0, 0, 0.009, 0.009, 0.009].map((step) => south + step),
      );
    expect((await read({ lon, lat: lat(57.746) }))[0].grid.crs.epsg).toBe(32633);
    const askew = variable('y x', [57.9, 57.91, 57.92, 57.909, 57.919, 57.929]);
    await expect(read({ lon, lat: askew })).rejects.toThrow(/does not agree/);
  });

  it('asks where a grid with no projection lies', async () => {
    const file = fileOf({ ...AROUND_RADAR, crs: undefined });
    await expect(readGrids(file)).rejects.toMatchObject({ option: 'site' });
    const [{ grid }] = await readGrids(file, { lat: -12, lon: 131, altitudeM: 50 });
    expect(rounded(projector(grid.crs).toXy({ lat: -12, lon: 131 }))).toEqual([0, 0]);
  });

  it('takes the time of a lone frame from its name, or leaves it undated', async () => {
    const lone = { time: undefined, rain: variable('y x', SIX, { units: 'mm/h' }) };
    expect((await readGrids(fileOf(lone, {}, 'rr_20240601_1235.nc')))[0].timeMs).toBe(
      Date.UTC(2024, 5, 1, 12, 35),
    );
    expect((await read(lone))[0]).toMatchObject({ undated: true, timeMs: 0 });
  });

  it('reads the levels and winds of a Py-ART grid, and makes only cells in view dry', async () => {
    const cube = (values: number[], units: string) => variable('z y x', values, { units, _FillValue: -9999 });
    const [scan] = await read(
      {
        rain: undefined,
        crs: undefined,
        x: variable('x', [0, 100_000, 200_000], { units: 'm' }),
        y: variable('y', [0, 1000], { units: 'm' }),
        z: variable('z', [3000, 1000], { units: 'm' }),
        projection: variable('', [1], { proj: 'pyart_aeqd', _include_lon_0_lat_0: 'true' }),
        origin_latitude: variable('', [-12]),
        origin_longitude: variable('', [131]),
        origin_altitude: variable('', [0]),
        radar_altitude: variable('', [500]),
        reflectivity: cube([10, 20, -9999, 10, 20, -9999, -9999, -9999, -9999, 30, 30, -9999], 'dBZ'),
        u: cube(Array(12).fill(10), 'knots'),
        v: cube(Array(12).fill(-3), 'm/s'),
        velocity: cube(Array(12).fill(7), 'meters_per_second'),
      },
      { z: 2 },
    );
    expect(scan).toMatchObject({ format: 'Py-ART grid', site: { lat: -12, altitudeM: 500 } });
    const [low, high] = scan.levels;
    expect([low.heightM, high.heightM]).toEqual([500, 2500]);
    // At 100 km the horizon is 590 m up.
    expect(rounded(low.values)).toEqual([30, 30, NaN, NO_ECHO, NaN, NaN]);
    expect(rounded(high.values)[2]).toBeNaN();
    expect([low.uMs, low.vMs, low.radialVelocityMs].map((field) => rounded(field)[0])).toEqual([
      5.144, -3, 7,
    ]);
  });

  it('turns winds along the grid to east and north', async () => {
    // 90 degrees east of a polar projection's meridian, its y axis points east.
    const [{ levels }] = await read({
      crs: variable('', [0], { proj4: '+proj=stere +lat_0=90 +lon_0=0 +ellps=WGS84' }),
      x: variable('x', [3e6, 3.001e6, 3.002e6]),
      y: variable('y', [0, 1000]),
      x_wind: variable('y x', Array(6).fill(3)),
      y_wind: variable('y x', Array(6).fill(10)),
    });
    expect(rounded([levels[0].uMs![3], levels[0].vMs![3]])).toEqual([10, -3]);
  });

  it.each<[Variables, RegExp]>([
    [{ rain: undefined, temperature: rain({ units: 'K' }) }, /temperature, but no radar rain/],
    [{ x: variable('x', [0, 1000, 5000]) }, /not evenly spaced/],
    [{ crs: undefined }, /names no projection/],
    [{ time: variable('time', [0, 1], { units: 'days since 2024-06-01', calendar: '360_day' }) }, /360_day/],
  ])('refuses case %# by name', async (variables, cause) => {
    await expect(read(variables)).rejects.toThrow(new RegExp(`^data.nc: .*${cause.source}`));
  });
});
