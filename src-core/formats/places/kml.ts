// KML's placemarks, at any depth of folders. Its coordinates are always degrees on WGS 84.

import { XMLParser } from 'fast-xml-parser';
import { InputError } from '../../model/errors.ts';
import { quoted } from '../tables/text/reading.ts';
import type { Reading } from '../tables/text/reading.ts';
import type { Feature, Layer, Position } from './layer.ts';

type Element = string | { [name: string]: Element[] | string | undefined };

export const looksLikeKml = (text: string): boolean => /<(\w+:)?kml\b/.test(text.slice(0, 5000));

/** The elements of this name within `parent`, but not within each other. */
function within(parent: Element, name: string): Element[] {
  if (typeof parent === 'string') return [];
  return Object.entries(parent).flatMap(([tag, children]) => {
    if (!Array.isArray(children)) return [];
    return tag === name ? children : children.flatMap((child) => within(child, name));
  });
}

function textOf(element: Element = '', member = '#text'): string {
  const found = typeof element === 'string' ? (member === '#text' ? element : '') : element[member];
  return Array.isArray(found) ? textOf(found[0]) : (found ?? '');
}

function positionsIn(element: Element): Position[] {
  const tuples =
    textOf(within(element, 'coordinates')[0])
      .replace(/\s?,\s*/g, ',')
      .match(/\S+/g) ?? [];
  return tuples.map((tuple) => {
    const parts = tuple.replace(/,$/, '').split(',');
    const [lon, lat] = parts.map((part) => (part ? Number(part) : NaN));
    if (!(Math.abs(lon) <= 360 && Math.abs(lat) <= 90 && parts.length <= 3))
      throw new InputError(`${quoted(tuple)} is not a longitude and a latitude`);
    return [lon > 180 ? lon - 360 : lon, lat];
  });
}

function featureOf(placemark: Element): Feature {
  const rings = (polygon: Element, side: string): Position[][] =>
    within(polygon, side).flatMap((boundary) => within(boundary, 'LinearRing').map(positionsIn));
  const attributes = [
    ...within(placemark, 'SimpleData').map((data) => [textOf(data, '@name'), textOf(data)] as const),
    ...within(placemark, 'Data').map((data) => [textOf(data, '@name'), textOf(data, 'value')] as const),
    ['name', textOf(placemark, 'name')] as const,
  ];
  const polygons = within(placemark, 'Polygon').map((polygon) => [
    rings(polygon, 'outerBoundaryIs').at(0) ?? [],
    ...rings(polygon, 'innerBoundaryIs'),
  ]);
  return {
    // A point that comes with an area only anchors its label.
    points: polygons.length > 0 ? [] : within(placemark, 'Point').flatMap(positionsIn),
    lines: within(placemark, 'LineString').map(positionsIn),
    polygons,
    attributes: new Map(attributes.filter(([, value]) => value)),
  };
}

function parsed(text: string): Element {
  if (text.includes('<!ENTITY')) throw new InputError('it defines XML entities, which KML does not use');
  // Google Earth forgives much, and so does the parser: a lost end would go unseen.
  if (!/<\/(\w+:)?kml\s*>/.test(text)) throw new InputError('this KML is cut off');
  try {
    return new XMLParser({
      ignoreAttributes: (name) => name !== 'name',
      attributeNamePrefix: '@',
      removeNSPrefix: true,
      parseTagValue: false,
      htmlEntities: true,
      stopNodes: ['*.description'],
      isArray: (_name, _path, _isLeaf, isAttribute) => !isAttribute,
    }).parse(text);
  } catch (error) {
    throw new InputError('this KML is damaged', { cause: error });
  }
}

export function readKml(text: string, reading: Reading): Layer {
  const root = parsed(text);
  if (within(root, 'NetworkLink').length > 0) {
    const cause = 'it links to other files, which are not opened';
    if (within(root, 'Placemark').length === 0) throw new InputError(`${cause}: save the places themselves`);
    reading.warn(cause);
  }
  return { features: within(root, 'Placemark').map(featureOf), crs: undefined, isLocated: true };
}
