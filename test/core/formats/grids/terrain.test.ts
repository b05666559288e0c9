import { zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { readTerrain } from '../../../../src-core/formats/grids/terrain/index.ts';
import { crsFromEpsg, WGS84 } from '../../../../src-core/geo/crs.ts';
import { terrainOn, terrainSampler } from '../../../../src-core/geo/terrain.ts';
import { sideFileKinds } from '../../../../src-core/model/file-kinds.ts';
import { rounded } from '../../../support/reading.ts';
import { dataFile, hasRealData } from '../../../support/real-data.ts';
import { textFile } from '../../../support/table-files.ts';
import { tiffFile } from '../../../support/tiff-files.ts';

const ASCII = ['ncols 3', 'nrows 2', 'xllcorner 500000', 'yllcorner 6399000', 'cellsize 500'];
const ascii = (lines: string[]) => textFile(lines, 'dem.asc');
const UTM = { fileCrs: 'EPSG:32633' };
const heights = async (...given: Parameters<typeof readTerrain>) =>
  rounded((await readTerrain(...given)).tiles[0].values);

/** Each sample is its row, but for a void in the middle. */
function srtm(name: string) {
  const view = new DataView(new ArrayBuffer(2 * 1201 ** 2));
  for (let cell = 0; cell < 1201 ** 2; cell++) view.setInt16(2 * cell, Math.floor(cell / 1201));
  view.setInt16(2 * (600 * 1201 + 600), -32768);
  return { name, bytes: new Uint8Array(view.buffer) };
}

describe('elevation tiles', () => {
  it('places a zipped SRTM tile by its name, and keeps its voids unknown', async () => {
    const members = { 'S34W071.hgt': srtm('').bytes, 'notes.txt': new Uint8Array([65]) };
    const { tiles } = await readTerrain([{ name: 'N00E000.zip', bytes: zipSync(members, { level: 0 }) }]);
    const at = terrainSampler(tiles);
    const heightsM = [-33, -33.25, -33.5, -34, -34.01].map((lat) => at({ lat, lon: -70.5 }));
    expect(heightsM).toEqual([0, 300, NaN, 1200, NaN]);
  });

  it('reads an ASCII grid by its corner or its centre, with its .prj, decimal commas and voids', async () => {
    const centred = ['NCOLS 3', 'NROWS 2', 'XLLCENTER 500250', 'YLLCENTER 6399250,0', 'CELLSIZE 500'];
    for (const head of [ASCII, centred]) {
      const { tiles } = await readTerrain([ascii([...head, 'NODATA_value -1', '1 2,5', '-1 4 5 6\r'])], UTM);
      expect(tiles[0].grid).toMatchObject({ west: 500_000, north: 6_400_000, crs: { epsg: 32633 } });
      expect(rounded(tiles[0].values)).toEqual([1, 2.5, NaN, 4, 5, 6]);
    }
    const prj = textFile('Projection UTM\nZunits FEET', 'DEM.prj');
    expect((await heights([prj, ascii([...ASCII, '1000 -9999 0 0 0 0'])], UTM)).slice(0, 2)).toEqual([
      304.8,
      NaN,
    ]);
  });

  it.each([
    ['the vertical system', { keys: { 1024: 1, 3072: 2248, 4096: 6360 } }, {}],
    ['the vertical unit', { keys: { 1024: 1, 3072: 32633, 4099: 9002 } }, {}],
    ["the band's unit", { items: [{ UNITTYPE: 'US survey foot' }] }, {}],
    ['the user', {}, { groundUnit: 'ft' }],
  ])('takes feet from %s', async (_, spec, options) => {
    const [heightM] = await heights([tiffFile({ ...spec, bands: [Array(6).fill(1000)] })], options);
    expect(heightM).toBeCloseTo(304.8, 2);
  });

  it('says so where a map in feet gives its heights no unit', async () => {
    const { assumptions } = await readTerrain([tiffFile({ keys: { 1024: 1, 3072: 2248 } })]);
    expect(assumptions.join()).toMatch(/taken as metres.*--ground-unit/);
  });

  it('takes undeclared codes for voids, and the sea bed for the sea', async () => {
    const bands = [[-32768, 65535, 65535, -3000, -20, 5]];
    expect(await heights([tiffFile({ bands })])).toEqual([NaN, NaN, NaN, 0, -20, 5]);
  });

  it('averages a fine model to about 90 m', async () => {
    const bands = [[1, 2, 10, 20, 3, NaN, 30, 40]];
    const { tiles } = await readTerrain([tiffFile({ size: [4, 2], scale: [45, 45], bands })]);
    expect([tiles[0].grid.cellWidth, ...tiles[0].values]).toEqual([90, 2, 25]);
  });

  it.each([
    [ascii([...ASCII, '1 2 3 4 5']), /dem.asc: it holds 5 values, but its header promises 3 x 2/],
    [ascii([...ASCII, '1 2 3 4 5 x']), /"x" is not a number/],
    [ascii([...ASCII.slice(0, 4), '1 2 3 4 5 6']), /lacks cellsize/],
    [ascii([...ASCII, '1 2 3 4 5 6']), /names no coordinate system; give one with --file-crs/],
    [{ name: 'hills.hgt', bytes: new Uint8Array(8) }, /placed by its name/],
    [{ name: 'N46E008.hgt', bytes: new Uint8Array(8) }, /N46E008.hgt: it is cut off/],
    [tiffFile({ bands: [[1, 2, 3, 4, 12_000, 14_000]] }), /above any land: give --ground-unit/],
    [tiffFile({ items: [{ UNITTYPE: 'mm/h' }] }), /no elevation model/],
  ])('refuses what it cannot place or trust (%#)', async (file, cause) => {
    await expect(readTerrain([file])).rejects.toThrow(cause);
  });

  it.skipIf(!hasRealData)('reads real tiles side by side, and a model in US feet', async () => {
    const read = async (...names: string[]) =>
      terrainSampler((await readTerrain(names.map((name) => dataFile(`awkward/${name}.tif`)))).tiles);
    const both = await read('tile-west', 'tile-east');
    expect([-77, -76.5].map((lon) => both({ lat: 39, lon }))).toEqual([300, 300]);
    expect((await read('dem-us-feet'))({ lat: 39, lon: -76.75 })).toBeCloseTo(100, 1);
  });
});

describe('terrain on a map', () => {
  const crs = crsFromEpsg(32633);
  const square = (west: number, north: number, side: number, cells: number, heightM = 0, system = crs) => ({
    grid: { crs: system, west, north, cellWidth: side, cellHeight: side, columns: cells, rows: cells },
    values: new Float32Array(cells ** 2).fill(heightM),
  });

  it('leaves no hole where four tiles meet inside a cell', () => {
    const tiles = [0, 1, 2, 3].map((i) =>
      square(496_500 + (i % 2) * 5000, 5_003_500 - (i >> 1) * 5000, 100, 50, 70),
    );
    expect(rounded(terrainOn(tiles, square(500_000, 5_000_000, 1000, 3).grid))).toEqual(Array(9).fill(70));
  });

  it("takes each cell from the first tile that knows it, whatever the tile's coordinate system", () => {
    const fine = square(500_000, 5_000_000, 1000, 2, 200);
    fine.values[0] = NaN;
    const heightsM = terrainOn(
      [fine, square(14, 46, 0.5, 4, 50, WGS84)],
      square(500_000, 5_000_000, 1000, 3).grid,
    );
    expect(rounded(heightsM)).toEqual([50, 200, 50, 200, 200, 50, 50, 50, 50]);
  });

  it('reaches across the 180th meridian', () => {
    const tiles = [square(179, -16, 0.5, 2, 10, WGS84), square(-180, -16, 0.5, 2, 20, WGS84)];
    expect(rounded(terrainOn(tiles, square(179.5, -16, 0.5, 2, 0, WGS84).grid))).toEqual([10, 20, 10, 20]);
    expect(terrainSampler(tiles)({ lat: -16.5, lon: -179.5 })).toBe(20);
  });
});

it('tells terrain, places and soundings from radar files by name', () => {
  const names = [
    'a.h5',
    'N46E008.SRTMGL3.hgt.zip',
    'b.asc',
    'B.prj',
    'c.prj',
    'c.shp',
    'd.kmz',
    'e.buf',
    'f.tif',
  ];
  expect(sideFileKinds(names).join()).toBe(',terrain,terrain,terrain,places,places,places,sounding,');
});
