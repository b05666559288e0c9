import { gridKey } from '../../src-core/model/grid.ts';
import type { Grid, LatLon } from '../../src-core/model/grid.ts';
import type { Place, Ring } from '../../src-core/model/places.ts';
import { moved, offsetM } from '../map/frame.ts';
import type { Extent } from '../map/frame.ts';
import { fromLonLat } from '../map/pen.ts';
import { cellAt, gridLocator } from '../map/raster/grid-locator.ts';

const MOST_OUTLINE_POINTS = 200;

/** The point itself, or enough of a catchment's outer rings to tell where it lies. */
export function outline(place: Place): LatLon[] {
  if (place.kind === 'point') return [place];
  const corners = place.polygons.flatMap(([outer]) => outer);
  const stride = Math.ceil(corners.length / MOST_OUTLINE_POINTS);
  return corners.filter((_, index) => index % stride === 0).map(fromLonLat);
}

function ringHolds(ring: Ring, { lat, lon }: LatLon): boolean {
  return ring.reduce((inside, [x, y], index) => {
    const [lastX, lastY] = ring.at(index - 1) ?? [x, y];
    return y > lat !== lastY > lat && lon < x + ((lat - y) / (lastY - y)) * (lastX - x) ? !inside : inside;
  }, false);
}

function holds(place: Place, at: LatLon): boolean {
  if (place.kind === 'point') return false;
  return place.polygons.some((rings) => rings.filter((ring) => ringHolds(ring, at)).length % 2 === 1);
}

function touchesGrid(place: Place, grid: Grid): boolean {
  const { extent } = gridLocator(grid);
  // Far from its own zone, a projection may fold the other side of the world onto the grid.
  const isNear = (at: LatLon): boolean =>
    Math.hypot(...offsetM(extent, at)) < 2 * (extent.halfWidthM + extent.halfHeightM);
  return outline(place).some((at) => isNear(at) && cellAt(grid, at) >= 0) || holds(place, extent);
}

const lastFound = new WeakMap<Place[], { key: string; found: Place[] }>();

/** The same array for the same places and grid. */
export function placesOnGrid<T extends Place>(places: T[], grid: Grid): T[] {
  const key = gridKey(grid);
  if (lastFound.get(places)?.key !== key)
    lastFound.set(places, { key, found: places.filter((place) => touchesGrid(place, grid)) });
  return lastFound.get(places)?.found as T[];
}

export function extentOf(place: Place): Extent {
  const points = outline(place);
  const [eastM, northM] = [0, 1].map((axis) => points.map((at) => offsetM(points[0], at)[axis]));
  const middle = (values: number[]): number => (Math.min(...values) + Math.max(...values)) / 2;
  return {
    ...moved(points[0], middle(eastM), middle(northM)),
    halfWidthM: Math.max(...eastM) - middle(eastM),
    halfHeightM: Math.max(...northM) - middle(northM),
  };
}

export function nearestWithin<T extends LatLon>(points: T[], at: LatLon, reachM: number): T | undefined {
  const distanceM = (point: T): number => Math.hypot(...offsetM(at, point));
  return points.filter((point) => distanceM(point) <= reachM).sort((a, b) => distanceM(a) - distanceM(b))[0];
}

/** A point within reach, or else the last catchment that holds the spot. */
export function placeAt<T extends Place>(places: T[], at: LatLon, reachM: number): T | undefined {
  const point = places.find((place) => place.kind === 'point' && Math.hypot(...offsetM(at, place)) <= reachM);
  return point ?? places.findLast((place) => holds(place, at));
}
