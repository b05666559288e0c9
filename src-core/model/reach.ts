import type { LatLon } from './grid.ts';

/** A circle on the earth. Unlike a box, it has no trouble with the 180th meridian. */
export interface Reach extends LatLon {
  radiusKm: number;
}

const EARTH_RADIUS_KM = 6371;
const RAD_PER_DEG = Math.PI / 180;

export function apartKm(a: LatLon, b: LatLon): number {
  const [north, south, across] = [a.lat, b.lat, a.lon - b.lon].map((degrees) => degrees * RAD_PER_DEG);
  const cosine = Math.sin(north) * Math.sin(south) + Math.cos(north) * Math.cos(south) * Math.cos(across);
  return EARTH_RADIUS_KM * Math.acos(Math.max(-1, Math.min(1, cosine)));
}

export function reachOver(points: LatLon[]): Reach {
  const mean = (of: (point: LatLon) => number): number =>
    points.reduce((sum, point) => sum + of(point), 0) / points.length;
  const [east, front] = [Math.sin, Math.cos].map((part) => mean(({ lon }) => part(lon * RAD_PER_DEG)));
  const centre = { lat: mean(({ lat }) => lat), lon: Math.atan2(east, front) / RAD_PER_DEG };
  return { ...centre, radiusKm: points.reduce((most, point) => Math.max(most, apartKm(centre, point)), 0) };
}

export const overlaps = (a: Reach, b: Reach): boolean => apartKm(a, b) <= a.radiusKm + b.radiusKm;
