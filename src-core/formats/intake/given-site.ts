import { projector } from '../../geo/crs.ts';
import type { Scan } from '../../model/scan.ts';
import type { Settings } from '../../model/settings.ts';

/** About 100 m: positions are often typed to three decimals. */
const SAME_DEG = 0.001;
const SAME_ALTITUDE_M = 1;

type Position = NonNullable<Settings['site']>;

const spelt = ({ lat, lon, altitudeM }: Position): string =>
  `${lat.toFixed(4)}, ${lon.toFixed(4)}, ${Math.round(altitudeM)} m`;

/** Where the user's position of the radar differs from the file's, says which of the two is used. */
export function withGivenSite(
  scan: Scan,
  { site: given, siteFrom }: Pick<Settings, 'site' | 'siteFrom'>,
): Scan {
  if (!given) return scan;
  const noted = (warning: string): Scan => ({ ...scan, warnings: [...scan.warnings, warning] });
  const own = scan.site;
  const isThere = Math.abs(own.lat - given.lat) < SAME_DEG && Math.abs(own.lon - given.lon) < SAME_DEG;
  if (scan.kind === 'grid') {
    const isOrigin = Math.hypot(...projector(scan.grid.crs).toXy(given)) < 1;
    return isThere || isOrigin
      ? scan
      : noted('The grid has its own place on the map, so --site does not move it.');
  }
  if (isThere && Math.abs(own.altitudeM - given.altitudeM) <= SAME_ALTITUDE_M) return scan;
  if (siteFrom === 'file')
    return noted(
      `The radar is placed where its file says (${spelt(own)}), not at --site. To replace that, give --site-from given.`,
    );
  const moved = noted(
    `The radar is placed at ${spelt(given)} as given, although its file says ${spelt(own)}.`,
  );
  return { ...moved, site: { ...own, ...given } };
}
