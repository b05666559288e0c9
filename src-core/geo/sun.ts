import type { LatLon } from '../model/grid.ts';
import { DAY_MS } from '../model/time.ts';

const RAD_PER_DEG = Math.PI / 180;
const YEAR_DAYS = 365.2422;
const TILT_DEG = 23.44;
const DECEMBER_SOLSTICE_MS = Date.UTC(2000, 11, 21, 13, 37);

/** Whether the sun is down, for a circular orbit: good to about 20 minutes outside the polar regions. */
export function isNight({ lat, lon }: LatLon, timeMs: number): boolean {
  const season = (2 * Math.PI * (timeMs - DECEMBER_SOLSTICE_MS)) / DAY_MS / YEAR_DAYS;
  const declination = -TILT_DEG * RAD_PER_DEG * Math.cos(season);
  const hourAngle = (2 * Math.PI * timeMs) / DAY_MS + (lon - 180) * RAD_PER_DEG;
  return Math.tan(lat * RAD_PER_DEG) * Math.tan(declination) + Math.cos(hourAngle) < 0;
}
