import { crsFromProj4 } from '../../geo/crs.ts';
import type { Crs, LatLon } from '../../model/grid.ts';
import { axisEnds } from './layout.ts';
import type { Layout } from './layout.ts';

const REACH_M = 1_000_000;

/** East and north of `origin` in metres, on the given figure of the earth. */
export function radarCentredCrs(origin: LatLon, earth = '+datum=WGS84'): Crs {
  return crsFromProj4(`+proj=aeqd +lat_0=${origin.lat} +lon_0=${origin.lon} ${earth} +units=m`);
}

/** Whether the coordinates could be metres from a radar. */
export function liesAroundOrigin({ x, y }: Layout): boolean {
  return Math.abs(x.step) >= 10 && [...axisEnds(x), ...axisEnds(y)].every((end) => Math.abs(end) < REACH_M);
}
