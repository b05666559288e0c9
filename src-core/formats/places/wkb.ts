// A GeoPackage's geometry: a short header, then well-known binary. Heights and measures are ignored.

import { InputError } from '../../model/errors.ts';
import type { Position, Shape } from './layer.ts';

const HEADER_BYTES = 8;
/** By the three bits of the header's flags that say which bounds follow it. */
const ENVELOPE_BYTES = [0, 32, 48, 48, 64];
const TYPE = { point: 1, line: 2, polygon: 3 };
/** Multi-points, -lines and -polygons, collections, multi-curves and multi-surfaces. */
const COLLECTIONS = [4, 5, 6, 7, 11, 12];
const MAX_NESTING = 8;

const damaged = (): InputError => new InputError('one of its geometries is damaged');

export function readGeometry(bytes: Uint8Array): Shape {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const shape: Shape = { points: [], lines: [], polygons: [] };
  if (String.fromCharCode(bytes[0], bytes[1]) !== 'GP') throw damaged();
  let at = HEADER_BYTES + ENVELOPE_BYTES[(bytes[3] >> 1) & 7];
  const take = (length: number): number => {
    if (!(at + length <= bytes.length)) throw damaged();
    return (at += length) - length;
  };

  function geometry(depth: number): void {
    const little = bytes[take(1)] === 1;
    const code = view.getUint32(take(4), little);
    // Thousands add Z, M or both; older programs set the top bits instead.
    const [type, thousands] = [(code & 0xffff) % 1000, Math.floor((code & 0xffff) / 1000)];
    const ordinates = 2 + Math.ceil(thousands / 2) + (code >>> 31) + ((code >>> 30) & 1);
    const position = (): Position => {
      const start = take(8 * ordinates);
      return [view.getFloat64(start, little), view.getFloat64(start + 8, little)];
    };
    const many = <T>(read: () => T): T[] => {
      const length = view.getUint32(take(4), little);
      if (length > bytes.length - at) throw damaged();
      return Array.from({ length }, read);
    };
    const line = (): Position[] => {
      const positions = many(position);
      if (!positions.every(([x, y]) => Math.abs(x) + Math.abs(y) < 1e10)) throw damaged();
      return positions;
    };
    // An empty point is written as NaN.
    if (type === TYPE.point) shape.points.push(...[position()].filter(([x, y]) => Number.isFinite(x + y)));
    else if (type === TYPE.line) shape.lines.push(line());
    else if (type === TYPE.polygon) shape.polygons.push(many(line));
    else if (COLLECTIONS.includes(type) && depth < MAX_NESTING) many(() => geometry(depth + 1));
    else throw new InputError('it holds curves or 3-D surfaces: export the layer as plain polygons');
  }

  geometry(0);
  return shape;
}
