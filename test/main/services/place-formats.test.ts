import Sqlite from 'better-sqlite3';
import { zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { readPlaces } from '../../../src-main/services/attachments/places.ts';
import { square, textFile } from '../../support/table-files.ts';

describe('KML', () => {
  const ring = (points: number[][]) =>
    `<LinearRing><coordinates>\n${points.map((point) => `${point.join(', ')},0`).join('\n\t')}</coordinates></LinearRing>`;
  const kml = (body: string) =>
    textFile(
      `<?xml version="1.0"?><kml xmlns="http://www.opengis.net/kml/2.2"><Document>${body}</Document></kml>`,
      'a.kml',
    );
  const BASINS = kml(`<name>All</name><Folder><Folder><Placemark><name>Bj&#246;rk &amp; 007</name>
    <description><![CDATA[<b>big]]></description><MultiGeometry><Point><coordinates>10.1,50.1</coordinates></Point>
    <Polygon><outerBoundaryIs>${ring(square(10, 50, 1))}</outerBoundaryIs>
    <innerBoundaryIs>${ring(square(10.25, 50.25, 0.5))}</innerBoundaryIs></Polygon></MultiGeometry></Placemark></Folder>
    <Placemark><name><![CDATA[Weir]]></name><ExtendedData><Data name="code"><value>W1</value></Data></ExtendedData>
    <Point><coordinates>-3.5,40</coordinates></Point></Placemark></Folder>`);

  it('gives areas with their holes, and points, plain or as KMZ', async () => {
    const kmz = {
      name: 'a.kmz',
      bytes: zipSync({ 'doc.kml': BASINS.bytes, 'files/pin.png': new Uint8Array(9) }),
    };
    for (const file of [BASINS, kmz]) {
      expect((await readPlaces([file], { fileCrs: 'EPSG:25832' })).places).toEqual([
        {
          kind: 'catchment',
          name: 'Björk & 007',
          polygons: [[square(10, 50, 1), square(10.25, 50.25, 0.5)]],
        },
        { kind: 'point', name: 'Weir', lat: 40, lon: -3.5 },
      ]);
    }
    expect((await readPlaces([BASINS], { nameField: 'code' })).places[1].name).toBe('W1');
  });

  it.each([
    [{ name: 'a.kml', bytes: BASINS.bytes.subarray(0, -30) }, 'a.kml: this KML is cut off'],
    [kml('<NetworkLink><Link><href>b.kml</href></Link></NetworkLink>'), 'links to other files'],
    [
      kml('<Placemark><Point><coordinates>500000,6400000</coordinates></Point></Placemark>'),
      'not a longitude',
    ],
  ])('names the fault (%#)', (file, cause) => expect(readPlaces([file])).rejects.toThrow(cause));
});

describe('GeoPackage', () => {
  const word = (value: number) => Buffer.from(Uint32Array.of(value).buffer).swap32();
  const numbers = (values: number[]) => Buffer.from(Float64Array.from(values).buffer).swap64();
  const blob = (type: number, ...rest: Buffer[]) =>
    Buffer.concat([
      Buffer.from('GP\0\x02'),
      word(0),
      numbers([0, 0, 0, 0]),
      Buffer.of(0),
      word(type),
      ...rest,
    ]);
  const withHeights = square(10, 50, 1).flatMap((point) => [...point, 99]);

  function geoPackage(pointSystem: number, point = blob(1, numbers([500_000, 0]))) {
    const database = new Sqlite(':memory:');
    database.exec(`
      CREATE TABLE gpkg_spatial_ref_sys (srs_id, organization, organization_coordsys_id, definition);
      INSERT INTO gpkg_spatial_ref_sys VALUES (4326, 'EPSG', 4326, ''), (7, 'epsg', 32633, ''), (-1, 'NONE', -1, 'undefined');
      CREATE TABLE gpkg_geometry_columns (table_name, column_name, srs_id);
      INSERT INTO gpkg_geometry_columns VALUES ('a "b"', 'geom', 4326), ('weirs', 'Shape', ${pointSystem});
      CREATE TABLE "a ""b""" (geom, basin); CREATE TABLE weirs (shape, name)`);
    const polygon = blob(1006, word(1), Buffer.of(0), word(1003), word(1), word(5), numbers(withHeights));
    database.prepare('INSERT INTO "a ""b""" VALUES (?, ?)').run(polygon, 'Upper');
    database.prepare('INSERT INTO weirs VALUES (?, ?)').run(point, 'Weir');
    // As QGIS leaves it: marked for a write-ahead log.
    const bytes = new Uint8Array(database.serialize()).fill(2, 18, 20);
    database.close();
    return { name: 'a.gpkg', bytes };
  }

  it('reads every layer in its own coordinate system', async () => {
    expect((await readPlaces([geoPackage(7)])).places).toEqual([
      { kind: 'catchment', name: 'Upper', polygons: [[square(10, 50, 1)]] },
      { kind: 'point', name: 'Weir', lat: expect.closeTo(0), lon: expect.closeTo(15) },
    ]);
  });

  it.each([
    [geoPackage(-1), '--file-crs'],
    [geoPackage(7, blob(10)), 'curves'],
    [geoPackage(7, blob(2, word(2 ** 31))), 'geometries is damaged'],
    [{ name: 'a.gpkg', bytes: geoPackage(7).bytes.subarray(0, 5000) }, 'a.gpkg: this GeoPackage is damaged'],
  ])('names the fault (%#)', (file, cause) => expect(readPlaces([file])).rejects.toThrow(cause));
});
