import { zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { readOverlay, readPlaces } from '../../../../src-core/formats/places/index.ts';
import type { Catchment } from '../../../../src-core/model/places.ts';
import { dataFolder, hasRealData } from '../../../support/real-data.ts';
import { shapefile, square, textFile } from '../../../support/table-files.ts';

const UTM_33 =
  'PROJCS["WGS_1984_UTM_Zone_33N",GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137,298.257223563]],PRIMEM["Greenwich",0],UNIT["Degree",0.0174532925199433]],PROJECTION["Transverse_Mercator"],PARAMETER["False_Easting",500000],PARAMETER["Central_Meridian",15],PARAMETER["Scale_Factor",0.9996],UNIT["Meter",1]]';
const feature = (name: string | null, type: string, coordinates: unknown) => ({
  type: 'Feature',
  properties: { name },
  geometry: { type, coordinates },
});
const geojson = (features: object[], more = {}) =>
  textFile(JSON.stringify({ type: 'FeatureCollection', features, ...more }), 'map.geojson');
const corners = (place: unknown) =>
  (place as Catchment).polygons.map((rings) => rings.map((ring) => ring[0].join()));

describe('GeoJSON', () => {
  const file = geojson([
    feature('Ring', 'Polygon', [square(10, 50, 1).slice(0, 4), square(10.25, 50.25, 0.5)]),
    feature('Ring', 'MultiPolygon', [[square(12, 50, 1)], [square(14, 50, 1)]]),
    feature(null, 'Point', [-70.5, -33.25, 500]),
    feature('River', 'LineString', square(1, 1, 1).slice(0, 2)),
  ]);

  it('gives catchments with their holes and parts, and points', async () => {
    const { places, warnings } = await readPlaces([file]);
    expect(places).toEqual([
      { kind: 'catchment', name: 'Ring', polygons: [[square(10, 50, 1), square(10.25, 50.25, 0.5)]] },
      { kind: 'catchment', name: 'Ring (2)', polygons: [[square(12, 50, 1)], [square(14, 50, 1)]] },
      { kind: 'point', name: 'map 3', lat: -33.25, lon: -70.5 },
    ]);
    expect(warnings).toEqual([expect.stringContaining('lines were left out')]);
  });

  it('keeps lines in an overlay', async () => {
    const { features } = (await readOverlay([file])).geojson;
    expect(features.map(({ geometry }) => geometry.type)).toEqual([
      'MultiPolygon',
      'MultiPolygon',
      'MultiPoint',
      'MultiLineString',
    ]);
  });

  it('follows a named CRS, and asks for one where the coordinates are not degrees', async () => {
    const point = [feature('P', 'Point', [500_000, 0])];
    const crs = { type: 'name', properties: { name: 'urn:ogc:def:crs:EPSG::32633' } };
    expect((await readPlaces([geojson(point, { crs })])).places).toMatchObject([
      { lat: 0, lon: expect.closeTo(15, 9) },
    ]);
    await expect(readPlaces([geojson(point)])).rejects.toMatchObject({ option: 'fileCrs' });
    await expect(readPlaces([file], { fileCrs: '32633' })).rejects.toThrow(/look like degrees/);
  });

  it.each([
    [geojson([feature('P', 'Point', [null, 5])]), /map.geojson: feature 1: .*not a pair of numbers/],
    [geojson([feature('P', 'Polygon', square(0, 0, 1))]), /not nested/],
    [geojson([]), /no points, lines or areas/],
    [textFile('{"type": "Topology"}'), /TopoJSON/],
    [textFile('<?xml version="1.0"?><gpx/>'), /export the layer as GeoJSON/],
  ])('refuses bad input %#', async (bad, cause) => {
    await expect(readPlaces([bad])).rejects.toThrow(cause);
  });
});

describe('shapefiles', () => {
  it('puts each hole in the ring that really holds it, whatever the winding', async () => {
    // The hole lies within the box of the L, but belongs to the square in its crook.
    const ell = [0, 0, 0, 9, 1, 9, 1, 1, 9, 1, 9, 0, 0, 0].flatMap((x, index, all) =>
      index % 2 ? [] : [[x, all[index + 1]]],
    );
    const rings = [square(3, 3, 3), ell, square(2, 2, 10), square(4, 4, 1)];
    const { places, assumptions } = await readPlaces(
      shapefile(5, { Müritz: rings, '*Deleted': [square(0, 0, 1)] }),
    );
    expect(places.map(({ name }) => name)).toEqual(['Müritz']);
    expect(corners(places[0])).toEqual([['2,2', '3,3'], ['0,0'], ['4,4']]);
    expect(assumptions.join()).toContain('--file-crs');
  });

  it('reads a zip with its projection', async () => {
    const files = [...shapefile(1, { Pier: [[[500_000, 0]]] }, UTM_33), textFile('Notes', 'notes.txt')];
    const bytes = zipSync(Object.fromEntries(files.map(({ name, bytes }) => [`gis/${name}`, bytes])));
    expect((await readPlaces([{ name: 'a.zip', bytes }])).places).toEqual([
      { kind: 'point', name: 'Pier', lat: 0, lon: expect.closeTo(15, 9) },
    ]);
  });

  it('keeps a long straight edge straight', async () => {
    const { places } = await readPlaces(shapefile(5, { Box: [square(400_000, 6_600_000, 200_000)] }, UTM_33));
    const southEdge = (places[0] as Catchment).polygons[0][0].filter(([, lat]) => lat < 59.55);
    // The edge bows north of its ends by about d^2 tan(lat) / 2R = 1.33 km.
    expect((Math.max(...southEdge.map(([, lat]) => lat)) - southEdge[0][1]) * 111.4).toBeCloseTo(1.33, 1);
  });

  it('refuses a cut file, a stray sidecar and attributes of another file', async () => {
    const [shp, dbf] = shapefile(5, { A: [square(0, 0, 1)], B: [square(2, 0, 1)] });
    await expect(readPlaces([{ ...shp, bytes: shp.bytes.subarray(0, 236) }])).rejects.toThrow(
      /basins.shp: .*cut off/,
    );
    await expect(readPlaces([dbf])).rejects.toThrow(/add its .shp/);
    await expect(readPlaces([shp, shapefile(5, { A: [] })[1]])).rejects.toThrow(/not one set/);
  });
});

it('reads a table of points, named by the column chosen', async () => {
  const file = textFile(['Name;Owner;Breite;Länge', 'Wehr;Stadt;50,125;7,5', 'Total;1;50,125;7,5']);
  expect((await readPlaces([file])).places).toEqual([{ kind: 'point', name: 'Wehr', lat: 50.125, lon: 7.5 }]);
  expect((await readPlaces([file], { nameField: 'owner' })).places[0].name).toBe('Stadt');
});

describe.skipIf(!hasRealData)('real files', () => {
  const set = (stem: string) => dataFolder('catchments').filter(({ name }) => name.startsWith(stem));
  const firstCorner = ({ places }: { places: unknown[] }) => (places[0] as Catchment).polygons[0][0][0];

  it('places the Freiberger Mulde by its Esri projection as by its EPSG code', async () => {
    const read = await readPlaces(set('freiberger'));
    expect(read.places).toHaveLength(430);
    const byCode = firstCorner(await readPlaces(set('freiberger'), { fileCrs: 'EPSG:31468' }));
    expect(firstCorner(read)).toEqual(byCode.map((degrees) => expect.closeTo(degrees, 4)));
  });

  it('asks for the CRS of the Agger', async () => {
    await expect(readPlaces(set('agger'))).rejects.toMatchObject({ option: 'fileCrs' });
    expect(firstCorner(await readPlaces(set('agger'), { fileCrs: 'EPSG:31466' }))).toEqual([
      expect.closeTo(7.6, 1),
      expect.closeTo(51, 1),
    ]);
  });
});
