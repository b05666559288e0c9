import { XMLParser } from 'fast-xml-parser';
import { fromArrayBuffer } from 'geotiff';
import { describe, expect, it } from 'vitest';
import { colourScale } from '../../../src-core/display/colour-scales.ts';
import { encodeCsv } from '../../../src-core/export/csv.ts';
import { nameInCrs, safeFileName, seriesName } from '../../../src-core/export/file-name.ts';
import { encodeGeoTiff } from '../../../src-core/export/geotiff.ts';
import { encodePlacesCsv } from '../../../src-core/export/places-csv.ts';
import { encodeQml } from '../../../src-core/export/qml.ts';
import { encodeSwmm } from '../../../src-core/export/swmm.ts';
import { crsFromEpsg, crsFromProj4 } from '../../../src-core/geo/crs.ts';
import { SCAN_PRODUCTS, TOTAL_PRODUCTS } from '../../../src-core/model/products.ts';
import { coverageWarnings } from '../../../src-core/totals/place-series.ts';

const text = (bytes: Uint8Array) => new TextDecoder().decode(bytes);

describe('GeoTIFF', () => {
  const grid = {
    crs: crsFromEpsg(32755),
    west: 1000,
    north: 9000,
    cellWidth: 10,
    cellHeight: 20,
    columns: 400,
    rows: 200,
  };
  const values = Float32Array.from({ length: 80_000 }, (_, cell) => (cell % 7 ? cell % 1000 : NaN));
  const content = { grid, bands: [{ name: 'rain', unit: 'mm', values }], metadata: {}, timeMs: 0 };

  it('is read back cell for cell, across strips', async () => {
    const bytes = encodeGeoTiff(content);
    const image = await (await fromArrayBuffer(bytes.slice().buffer)).getImage();
    const [read] = (await image.readRasters()) as Float32Array[];
    expect(read.every((value, cell) => value === (cell % 7 ? cell % 1000 : -9999))).toBe(true);
    expect([image.getBoundingBox(), image.getGDALNoData()]).toEqual([[1000, 5000, 5000, 9000], -9999]);
    expect(image.getGeoKeys()).toMatchObject({ ProjectedCSTypeGeoKey: 32755 });
    expect(bytes.length).toBeLessThan(values.byteLength / 2);
    expect(values[0]).toBeNaN();
  });

  it('refuses a projection that it cannot record', () => {
    expect(() => encodeGeoTiff({ ...content, grid: { ...grid, crs: crsFromProj4('+proj=moll') } })).toThrow(
      /--crs/,
    );
  });
});

it.each(Object.entries(SCAN_PRODUCTS))(
  'the style of %s gives each edge the colour that the window does',
  (_, info) => {
    const label = '"/><evil a="&';
    const parser = new XMLParser({ ignoreAttributes: false, attributeNamePrefix: '' });
    const { qgis } = parser.parse(text(encodeQml({ ...info, label })));
    const items: Record<string, string>[] = qgis.pipe.rasterrenderer.rastershader.colorrampshader.item;
    const classOf = (value: number) =>
      items.find((item) => item.value === 'inf' || value <= Number(item.value))!;
    const { steps } = colourScale(info.scale);
    expect(steps.map(({ from }) => classOf(Math.fround(from)).color)).toEqual(
      steps.map(({ colour }) => colour),
    );
    expect(classOf(-1e6).alpha).toBe(steps[0].from === -Infinity ? '255' : '0');
    expect(qgis.customproperties.property.value).toBe(label);
  },
);

it("a total's style has the classes that suit its depth, and names what is clear", () => {
  const labels = (...given: Parameters<typeof encodeQml>) =>
    [...text(encodeQml(...given)).matchAll(/label="(.*?)"/g)].map(([, label]) => label);
  const shower = labels(TOTAL_PRODUCTS.surface, { maxDepthMm: 22 });
  expect([shower[0], shower.at(-1)]).toEqual(['dry, or under 0.1 mm', '30 mm or more']);
  expect(labels(TOTAL_PRODUCTS.surface, { maxDepthMm: 22, inches: true }).at(-1)).toBe('1 in or more');
  expect(labels(SCAN_PRODUCTS.removed).slice(0, 2)).toEqual(['kept', 'ground clutter']);
});

it('writes warnings once, in a last column of CSV', () => {
  expect(text(encodeCsv(['mm'], [[1], [2]], ['A gap.', 'No wind.']))).toBe(
    'mm,warnings\r\n1,A gap. | No wind.\r\n2,\r\n',
  );
});

it('keeps text text and numbers numbers in CSV', () => {
  const rows = [
    ['=1+1', -2.5, Math.fround(0.1)],
    ['a,"b"\nc', null, NaN],
    ['x;=1', 1_600_000_000_000, 0.1 + 0.2],
    [' @cmd', 0, 57.123456],
  ];
  expect(text(encodeCsv(['name', '-a', 'b'], rows)).split('\r\n')).toEqual([
    `name,"'-a",b`,
    `"'=1+1",-2.5,0.1`,
    '"a,""b""\nc",,',
    '"x;=1",1600000000000,0.3',
    `"' @cmd",0,57.123456`,
    '',
  ]);
});

it.each([
  ['../../etc/passwd', '_.._etc_passwd'],
  ['Storm: "A"?\n', 'Storm_ _A_'],
  ['con', 'con_'],
  ['NUL.txt', 'NUL_.txt'],
  ['-rf ...', 'rf'],
  ['..', 'untitled'],
  ['Göteborg 雨', 'Göteborg 雨'],
  ['雨'.repeat(300), '雨'.repeat(53)],
])('makes a file name of %j', (stem, safe) => {
  expect(safeFileName(stem, 'tif')).toBe(`${safe}.tif`);
});

it('names a series for its whole window, and a map for its coordinate system', () => {
  const names = [
    'KHTX_20080411T181143Z_20080411T181500Z_surface.tif',
    'KHTX_20080411T183000Z_20080411T183137Z_surface.qml',
  ];
  expect(seriesName(names)).toBe('KHTX_20080411T181143Z_20080411T183137Z_surface-series.zip');
  expect([nameInCrs('a.b.tif', 4326), nameInCrs('a.tif', undefined)]).toEqual(['a.b_epsg4326.tif', 'a.tif']);
});

describe('tables of places', () => {
  const series = (name: string, minutes: number[], surfaceMm: (number | null)[]) => ({
    name,
    edgesMs: minutes.map((minute) => Date.UTC(2021, 11, 31, 23, 0, minute * 60)),
    surfaceMm,
    aloftMm: surfaceMm,
    coverage: surfaceMm.map((depth) => (depth === null ? 0 : 1)),
    areaKm2: null,
    totalSurfaceMm: null,
    totalAloftMm: null,
    totalCoverage: 1,
  });

  it("keeps a place's warning on its own row of CSV, and rounds depths in either unit", () => {
    const places = [
      series('Whole', [0, 5], [25.4 / 3]),
      { ...series('Edge', [0, 5], [1]), totalCoverage: 0.4 },
    ];
    const warnings = [...coverageWarnings(places, 1), 'No wind.'];
    expect(text(encodePlacesCsv(places, warnings)).split('\r\n').slice(1, 3)).toEqual([
      expect.stringMatching(/^Whole,.*Z,8.4667,8.4667,1,No wind.$/),
      expect.stringMatching(/^Edge,.*Edge \(40%\). \| No wind/),
    ]);
    expect(text(encodePlacesCsv(places, [], 'in'))).toMatch(/surface_in,uncorrected_in[^]*Z,0.333333,/);
  });

  it('stamps whole steps at their start, and warns of a gap', () => {
    const { bytes, warnings } = encodeSwmm([series('Å; b', [33.5, 45, 60, 75, 80], [1, null, 0, 2.5])]);
    expect(text(bytes).match(/^[^;\r\n].*/gm)).toEqual([
      'A_b 2021 12 31 23 30 1.0000',
      'A_b 2022 01 01 00 00 0.0000',
      'A_b 2022 01 01 00 15 2.5000',
    ]);
    expect(warnings).toEqual([
      expect.stringMatching(/1 of 4 steps .* dry/),
      expect.stringMatching(/^The first step holds only 690 s .* 15 min/),
      expect.stringMatching(/^The last step holds only 300 s .* 15 min/),
    ]);
    expect(text(bytes)).toContain(`;${warnings[2]}`);
  });

  it('writes inches, and says so where SWMM reads it', () => {
    const { bytes, warnings } = encodeSwmm([series('a', [0, 5, 10], [25.4, 12.7])], 'in');
    expect(text(bytes)).toMatch(/^a 2021 12 31 23 00 1.00000\s+a 2021 12 31 23 05 0.50000\s[^]* a IN\s/);
    expect(warnings).toEqual([]);
  });

  it('gives every place a name of its own', () => {
    const places = ['a b', 'A-B', 'a_b_2', '雨', '川'].map((name) => series(name, [0, 5], [1]));
    expect(encodeSwmm(places).stations).toEqual(['a_b', 'A_B_2', 'a_b_2_2', 'place', 'place_2']);
  });
});
