import { describe, expect, it } from 'vitest';
import { encodeGeoTiff } from '../../../../src-core/export/geotiff.ts';
import { readRaster } from '../../../../src-core/formats/grids/geotiff/raster.ts';
import { crsFromProj4, projector } from '../../../../src-core/geo/crs.ts';
import { isoTime, NO_ECHO } from '../../../../src-core/model/scan.ts';
import { readGrids, rounded } from '../../../support/reading.ts';
import { tiffFile } from '../../../support/tiff-files.ts';
import type { TiffSpec } from '../../../support/tiff-files.ts';

const scanOf = async (spec: TiffSpec) => (await readGrids(tiffFile(spec)))[0];
const DEGREES = { keys: {}, tie: [5, 52], scale: [0.01, 0.01] };

describe('a radar grid', () => {
  it('is dBZ unless it says otherwise, with no data unknown and the foot of the scale dry', async () => {
    const scan = await scanOf({ bands: [[-9999.9, -32, NaN, 0, 35, 55]], noData: '-9999.9' });
    expect(rounded(scan.levels[0].values)).toEqual([NaN, NO_ECHO, NaN, 0, 35, 55]);
    expect(scan).toMatchObject({ quantity: 'dBZ', undated: true, timeMs: 0 });
    expect(scan.grid).toMatchObject({
      crs: { epsg: 32633 },
      west: 500_000,
      north: 6_400_000,
      columns: 3,
      rows: 2,
    });
    expect(scan.warnings.join()).toMatch(/taken as dBZ/);
  });

  it('applies scale and offset to rain rate', async () => {
    const scan = await scanOf({ items: [{ UNITTYPE: 'mm/h', SCALE: '0.5', OFFSET: '-0.5' }] });
    expect([scan.quantity, ...rounded(scan.levels[0].values)]).toEqual(['mm/h', 0, 0.5, 1, 1.5, 2, 2.5]);
  });

  it('turns a south-up grid, and moves a point-registered one by half a cell', async () => {
    const southUp = await scanOf({ scale: [1000, -500] });
    expect([southUp.grid.north, ...southUp.levels[0].values]).toEqual([6_401_000, 4, 5, 6, 1, 2, 3]);
    const { grid } = await scanOf({ keys: { 1024: 1, 1025: 2, 3072: 32633 } });
    expect([grid.west, grid.north]).toEqual([499_500, 6_400_250]);
  });

  it('takes u and v from bands that are named so', async () => {
    const bands = [10, -4, 30].map((value) => Array(6).fill(value));
    const items = [{ DESCRIPTION: 'u', UNITTYPE: 'kt' }, { DESCRIPTION: 'v_wind' }, { DESCRIPTION: 'Z' }];
    const [{ values, uMs, vMs }] = (await scanOf({ bands, items })).levels;
    expect(rounded([values[0], uMs![0], vMs![0]])).toEqual([30, 5.144, -4]);
  });

  it.each<[TiffSpec, string]>([
    [{ metadata: { time: '2024-06-01T14:05:00+02:00' }, dateTime: '2025:01:01 00:00:00' }, '12:05:00'],
    [{ dateTime: '2024:06:01 12:10:30', name: 'z_202406011210.tif' }, '12:10:30'],
    [{ dateTime: '2025:01:01 00:00:00', name: 'z_2024-06-01T12-15.tif' }, '12:15:00'],
    [{ name: '20240601122000_v2.tif' }, '12:20:00'],
  ])('is dated by %j', async (spec, time) => {
    expect(isoTime((await scanOf(spec)).timeMs)).toBe(`2024-06-01T${time}Z`);
  });

  it('in metres from the radar needs its position', async () => {
    const file = tiffFile({ keys: {}, tie: [-1500, 500] });
    await expect(readGrids(file)).rejects.toMatchObject({ option: 'site' });
    const [{ site }] = await readGrids(file, { lat: -12, lon: 131, altitudeM: 50 });
    expect(rounded([site.lat, site.lon, site.altitudeM])).toEqual([-12, 131, 50]);
  });

  it.each<[TiffSpec, RegExp]>([
    [{ items: [{ UNITTYPE: 'm' }] }, /elevation model/],
    [{ name: 'srtm_38_03.tif' }, /elevation model/],
    [{ bands: [[120, 340, 560, 20, 30, 40]] }, /too high for reflectivity/],
    [{ name: 'u.tif' }, /wind grid.*--u/],
    [{ items: [{ UNITTYPE: 'mm' }] }, /rain total in mm/],
    [{ items: [{ UNITTYPE: 'K', DESCRIPTION: 'cloud top' }] }, /"cloud top" in K/],
    [{ tie: null }, /no map position/],
    [{ keys: {} }, /no coordinate system/],
    [{ size: [60_000, 60_000] }, /more than the limit/],
  ])('refuses %j', async (spec, cause) => {
    await expect(scanOf(spec)).rejects.toThrow(new RegExp(`^\\w+.tif: .*${cause.source}`));
  });
});

describe("Fallstreak's own files", () => {
  const crs = crsFromProj4('+proj=stere +lat_0=90 +lat_ts=60 +lon_0=14 +ellps=bessel');
  const grid = { crs, west: 0, north: -3.4e6, cellWidth: 2000, cellHeight: 2000, columns: 2, rows: 1 };
  const exported = (name: string, unit: string) => ({
    name: 'rain.tif',
    bytes: encodeGeoTiff({
      grid,
      bands: [{ name, unit, values: Float32Array.of(2, NaN) }],
      metadata: {},
      timeMs: 1.7e12,
    }),
  });

  it('come back in place when they hold rain aloft', async () => {
    const [scan] = await readGrids(exported('Rain aloft', 'mm/h'));
    expect([scan.timeMs, ...scan.levels[0].values]).toEqual([1.7e12, 2, NaN]);
    const at = { lat: 57, lon: 12 };
    expect(rounded(projector(scan.grid.crs).toXy(at))).toEqual(rounded(projector(crs).toXy(at)));
  });

  it('are not corrected twice', async () => {
    await expect(readGrids(exported('Rain at the surface', 'mm/h'))).rejects.toThrow(/result of Fallstreak/);
    await expect(readGrids(exported('Total at the surface', 'mm'))).rejects.toThrow(/rain total in mm/);
  });
});

describe('readRaster', () => {
  it('converts feet, and reads from the middle of a larger buffer', async () => {
    const { bytes } = tiffFile({ items: [{ UNITTYPE: 'ft' }] });
    const raster = await readRaster({
      name: 'dem.tif',
      bytes: Buffer.concat([Buffer.alloc(3), bytes]).subarray(3),
    });
    expect([rounded(raster.values)[4], raster.assumptions]).toEqual([1.524, []]);
  });

  it('takes plain degrees as degrees, and says so', async () => {
    const raster = await readRaster(tiffFile(DEGREES), { crs: 'EPSG:25832' });
    expect(raster.grid).toMatchObject({ crs: { epsg: 4326 }, west: 5, north: 52 });
    expect(raster.assumptions.join()).toMatch(/grid.tif.*degrees/);
  });

  it.each<TiffSpec>([{ keys: {} }, { keys: {}, tie: [-0.5, 0.25], scale: [0.25, 0.25] }])(
    'asks for any other coordinate system: %j',
    async (spec) => {
      await expect(readRaster(tiffFile(spec))).rejects.toMatchObject({ option: 'crs' });
      expect((await readRaster(tiffFile(spec), { crs: 'EPSG:25832' })).grid.crs.epsg).toBe(25832);
    },
  );
});
