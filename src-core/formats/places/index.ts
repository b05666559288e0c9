import type { FeatureCollection, Geometry } from 'geojson';
import { InputError } from '../../model/errors.ts';
import type { Notes } from '../../model/errors.ts';
import type { Place } from '../../model/places.ts';
import { parseReaderOptions } from '../../model/reader-options.ts';
import type { ReaderOptionsText } from '../../model/reader-options.ts';
import type { NamedBytes } from '../../model/scan.ts';
import { locator } from '../tables/text/locate.ts';
import { looseFiles } from '../tables/text/loose-files.ts';
import { someOf, startReading, uniqueNames } from '../tables/text/reading.ts';
import type { Reading } from '../tables/text/reading.ts';
import type { SqliteReader } from './geopackage.ts';
import { positionsOf } from './layer.ts';
import type { Layer, Position, Shape } from './layer.ts';
import { mainFiles, openLayers } from './layers.ts';
import { featureNames } from './names.ts';
import { ringSize } from './rings.ts';

/** In degrees on WGS 84. */
interface NamedShape extends Shape {
  name: string;
  reading: Reading;
}

/** In a projection's unit. An edge this long bends by under a metre on its way to degrees. */
const LONGEST_EDGE = 5000;
const MOST_PIECES = 64;

function withShortEdges(line: Position[]): Position[] {
  return line.flatMap(([x, y], index) => {
    const [nextX, nextY] = line.at(index + 1) ?? [x, y];
    const pieces = Math.min(MOST_PIECES, Math.ceil(Math.hypot(nextX - x, nextY - y) / LONGEST_EDGE) || 1);
    return Array.from({ length: pieces }, (_, piece): Position => [
      x + ((nextX - x) * piece) / pieces,
      y + ((nextY - y) * piece) / pieces,
    ]);
  });
}

function closed(ring: Position[]): Position[] {
  return ring[0].join() === ring[ring.length - 1].join() ? ring : [...ring, ring[0]];
}

function namedShapes({ features, crs, isLocated }: Layer, reading: Reading): NamedShape[] {
  const locate = isLocated ? null : locator(crs, features.flatMap(positionsOf), reading);
  const point = (position: Position): Position => {
    const at = locate?.(position);
    return at ? [at.lon, at.lat] : position;
  };
  const line = (positions: Position[]): Position[] => withShortEdges(positions).map(point);
  const hasArea = (ring: Position[] = []): boolean => ringSize(ring) > 0;
  const names = featureNames(features, reading);
  return features.map(({ points, lines, polygons }, index) => ({
    name: names[index],
    reading,
    points: points.map(point),
    lines: lines.filter(({ length }) => length > 1).map(line),
    polygons: polygons
      .filter(([outer]) => hasArea(outer))
      .map((rings) => rings.filter(hasArea).map(closed).map(line)),
  }));
}

function withoutEmpty(shapes: NamedShape[], reading: Reading): NamedShape[] {
  const isEmpty = ({ points, lines, polygons }: Shape): boolean =>
    !(points.length + lines.length + polygons.length);
  if (shapes.every(isEmpty)) throw new InputError('it holds no points, lines or areas');
  const empty = shapes.filter(isEmpty).map(({ name }) => name);
  if (empty.length) reading.warn(`left out for want of a position or an area: ${someOf(empty)}`);
  return shapes.filter((shape) => !isEmpty(shape));
}

function readShapes(
  given: NamedBytes[],
  options: ReaderOptionsText,
  notes: Notes,
  sqlite?: SqliteReader,
): NamedShape[] {
  const parsed = parseReaderOptions(options);
  const files = looseFiles(given);
  return mainFiles(files).flatMap((file) => {
    const reading = startReading(file.name, parsed, notes);
    return reading.run(() =>
      withoutEmpty(
        openLayers(file, files, reading, sqlite).flatMap((layer) => namedShapes(layer, reading)),
        reading,
      ),
    );
  });
}

/**
 * Points and catchments from GeoJSON, KML, shapefiles (zipped, or with their sidecars among `files`) and
 * tables; with `sqlite`, from GeoPackages too.
 */
export async function readPlaces(
  files: NamedBytes[],
  options: ReaderOptionsText = {},
  sqlite?: SqliteReader,
): Promise<{ places: Place[] } & Notes> {
  const notes: Notes = { warnings: [], assumptions: [] };
  const shapes = readShapes(files, options, notes, sqlite);
  const places = shapes.flatMap(({ name, points, lines, polygons, reading }): Place[] => {
    if (lines.length) reading.warn('its lines were left out, since a place is a point or an area');
    const catchments: Place[] = polygons.length ? [{ kind: 'catchment', name, polygons }] : [];
    return [...catchments, ...points.map(([lon, lat]): Place => ({ kind: 'point', name, lat, lon }))];
  });
  if (!places.length)
    throw new InputError(
      `${shapes[0].reading.file}: it holds only lines: make them polygons, or load it as a map overlay`,
    );
  return { places: uniqueNames(places), ...notes };
}

/** The same files as GeoJSON on WGS 84, lines included. Each feature's only property is its `name`. */
export async function readOverlay(
  files: NamedBytes[],
  options: ReaderOptionsText = {},
  sqlite?: SqliteReader,
): Promise<{ geojson: FeatureCollection } & Notes> {
  const notes: Notes = { warnings: [], assumptions: [] };
  const features = readShapes(files, options, notes, sqlite).flatMap(({ name, points, lines, polygons }) => {
    const geometries = [
      { type: 'MultiPolygon', coordinates: polygons },
      { type: 'MultiLineString', coordinates: lines },
      { type: 'MultiPoint', coordinates: points },
    ] satisfies Geometry[];
    return geometries
      .filter(({ coordinates }) => coordinates.length)
      .map((geometry) => ({ type: 'Feature' as const, properties: { name }, geometry }));
  });
  return { geojson: { type: 'FeatureCollection', features }, ...notes };
}
