import { InputError } from '../../model/errors.ts';
import { quoted } from '../tables/text/reading.ts';
import { positionsOf } from './layer.ts';
import type { Feature, Layer, Position, Shape } from './layer.ts';

type Json = Record<string, unknown>;

const MAX_NESTING = 8;

const isObject = (value: unknown): value is Json =>
  typeof value === 'object' && value !== null && !Array.isArray(value);
const typeOf = (value: Json): string =>
  typeof value.type === 'string' ? value.type.trim().toLowerCase() : '';

function listOf<T>(value: unknown, read: (item: unknown) => T): T[] {
  if (!Array.isArray(value))
    throw new InputError('its coordinates are not nested as its type of geometry needs');
  return value.map((item) => read(item));
}

function position(value: unknown): Position {
  const [x, y] = listOf(value, (part) =>
    typeof part === 'number' || (typeof part === 'string' && part.trim()) ? Number(part) : NaN,
  );
  if (!Number.isFinite(x + y)) throw new InputError('one of its positions is not a pair of numbers');
  return [x, y];
}

const line = (value: unknown): Position[] => listOf(value, position);
const polygon = (value: unknown): Position[][] => listOf(value, line);

function addGeometry(shape: Shape, geometry: unknown, depth: number): void {
  if (geometry === null) return;
  if (!isObject(geometry) || depth > MAX_NESTING) throw new InputError('it has no GeoJSON geometry');
  const { coordinates } = geometry;
  const type = typeOf(geometry);
  if (Array.isArray(coordinates) && !coordinates.length) return;
  const parts = type.startsWith('multi') ? coordinates : [coordinates];
  if (/^(multi)?point$/.test(type)) shape.points = shape.points.concat(line(parts));
  else if (/^(multi)?linestring$/.test(type)) shape.lines = shape.lines.concat(polygon(parts));
  else if (/^(multi)?polygon$/.test(type)) shape.polygons = shape.polygons.concat(listOf(parts, polygon));
  else if (type === 'geometrycollection')
    listOf(geometry.geometries, (part) => addGeometry(shape, part, depth + 1));
  else throw new InputError(`${quoted(type)} is not a type of GeoJSON geometry`);
}

function feature(item: unknown, index: number): Feature {
  const isFeature = isObject(item) && ('geometry' in item || typeOf(item) === 'feature');
  const properties = isFeature ? { id: item.id, ...(isObject(item.properties) ? item.properties : {}) } : {};
  const attributes = Object.entries(properties).flatMap(([key, value]): [string, string][] =>
    typeof value === 'string' || typeof value === 'number' ? [[key, String(value)]] : [],
  );
  const found: Feature = { points: [], lines: [], polygons: [], attributes: new Map(attributes) };
  try {
    addGeometry(found, isFeature ? item.geometry : item, 0);
  } catch (error) {
    throw error instanceof InputError ? new InputError(`feature ${index + 1}: ${error.message}`) : error;
  }
  return found;
}

/** One JSON value, or one on each line. */
function parseJson(text: string): unknown {
  const json = text.replace(/^[ \t]*\/\/.*$/gm, (comment) => ' '.repeat(comment.length));
  try {
    return JSON.parse(json);
  } catch (error) {
    try {
      return JSON.parse(`[${json.replaceAll('\x1e', '').trim().split(/\n+/).join()}]`);
    } catch {
      const offset = /position (\d+)/.exec(String(error))?.[1];
      const where = offset ? ` on line ${json.slice(0, Number(offset)).split('\n').length}` : '';
      throw new InputError(`it is not valid JSON${where}, or is cut off`);
    }
  }
}

/** The `crs` member of the 2008 specification, which GIS programs still write. */
function statedCrs({ crs }: Json): string | undefined {
  const properties = isObject(crs) && isObject(crs.properties) ? crs.properties : {};
  const name = typeof crs === 'string' ? crs : (properties.name ?? properties.code ?? properties.href);
  return typeof name === 'string' || typeof name === 'number' ? String(name) : undefined;
}

export function looksLikeJson(text: string): boolean {
  return /^(\s*\/\/.*\n)*\s*\W?[{[]\s*["{[}\]]/.test(text.slice(0, 2000));
}

export function readGeoJson(text: string): Layer {
  const root = parseJson(text);
  const top = isObject(root) ? root : { features: root };
  if (typeOf(top) === 'topology' || 'spatialReference' in top)
    throw new InputError("it is TopoJSON or Esri's JSON: export it as GeoJSON or a shapefile");
  if (!Array.isArray(top.features) && !typeOf(top)) throw new InputError('it is JSON, but not GeoJSON');
  const features = (Array.isArray(top.features) ? top.features : [top]).map(feature);
  const isInDegrees = features.every((one) =>
    positionsOf(one).every(([x, y]) => Math.abs(x) <= 360 && Math.abs(y) <= 90),
  );
  return { features, crs: statedCrs(top) ?? (isInDegrees ? 'EPSG:4326' : undefined) };
}
