// The part of a large grid that is read.

import { InputError } from './errors.ts';
import type { Place } from './places.ts';
import { numberIn, numberList } from './setting-parsers.ts';

/** In degrees. `east` passes 180 where the area crosses that meridian. */
export interface Area {
  south: number;
  west: number;
  north: number;
  east: number;
}

const KM_PER_DEGREE = 111.195;
/** Round a catchment: rain drifts in, and fast cells cross this between two scans. */
const MARGIN_KM = 30;
const FORM = 'LAT,LON,KM for a radius, LAT,LON,LAT,LON for two corners, or "all"';

const latitude = numberIn(-90, 90, 'a latitude');
const longitude = numberIn(-180, 180, 'a longitude');

function widened({ south, west, north, east }: Area, marginKm: number): Area {
  const latDeg = marginKm / KM_PER_DEGREE;
  const lonDeg = Math.min(90, latDeg / Math.cos((Math.max(-south, north) * Math.PI) / 180));
  return {
    south: Math.max(-90, south - latDeg),
    west: west - lonDeg,
    north: Math.min(90, north + latDeg),
    east: east + lonDeg,
  };
}

/** The shorter way round the world. */
function boxAround(points: [lon: number, lat: number][]): Area {
  const box = { south: 90, west: Infinity, north: -90, east: -Infinity };
  for (const [given, lat] of points) {
    const lon = given - 360 * Math.round((given - points[0][0]) / 360);
    [box.south, box.north] = [Math.min(box.south, lat), Math.max(box.north, lat)];
    [box.west, box.east] = [Math.min(box.west, lon), Math.max(box.east, lon)];
  }
  return box;
}

export function parseArea(text: string): Area | 'all' {
  if (text.toLowerCase() === 'all') return 'all';
  if (text.split(',').length === 3) {
    const [lat, lon, radiusKm] = numberList(text, FORM, [
      latitude,
      longitude,
      numberIn(1, 3000, 'kilometres'),
    ]);
    return widened(boxAround([[lon, lat]]), radiusKm);
  }
  const [lat1, lon1, lat2, lon2] = numberList(text, FORM, [latitude, longitude, latitude, longitude]);
  if (lat1 === lat2 || lon1 === lon2) throw new InputError(`expected opposite corners, not "${text}"`);
  return boxAround([
    [lon1, lat1],
    [lon2, lat2],
  ]);
}

/** As the setting is typed. */
export function areaAround(places: readonly Place[]): string {
  const points = places.flatMap((place): [number, number][] =>
    place.kind === 'point' ? [[place.lon, place.lat]] : place.polygons.flatMap(([outer]) => outer),
  );
  const { south, west, north, east } = widened(boxAround(points), MARGIN_KM);
  const wrapped = (lon: number): number => lon - 360 * Math.round(lon / 360);
  return [south, wrapped(west), north, wrapped(east)].map((degrees) => degrees.toFixed(2)).join();
}
