import table from '../../../../resources/sites/nexrad.json' with { type: 'json' };
import { AmbiguityError } from '../../../model/errors.ts';
import type { LatLon } from '../../../model/grid.ts';
import type { Site } from '../../../model/scan.ts';
import type { ReadOptions } from '../../format.ts';
import type { RecordedSite } from './radial.ts';

const SITES = new Map<string, Omit<Site, 'id'>>(Object.entries(table));

export interface SiteClues {
  /** From the volume header and the radials; any may be blank. */
  stations: string[];
  recorded: RecordedSite | null;
  fileName: string;
}

/** The files give neither. The weather service's radars work at S band, and those of airports at C band. */
export function antennaOf(id: string): { beamWidthDeg: number; wavelengthM: number } {
  return isTerminalRadar(id)
    ? { beamWidthDeg: 0.55, wavelengthM: 0.053 }
    : { beamWidthDeg: 0.95, wavelengthM: 0.107 };
}

/** The airport radars; San Juan's TJUA is a WSR-88D. */
export function isTerminalRadar(station: string): boolean {
  return /^T[A-Z]{3}$/.test(station) && station !== 'TJUA';
}

function stationInName(fileName: string): string | undefined {
  const words = fileName.toUpperCase().match(/(?<![A-Z])[A-Z]{4}(?![A-Z])/g) ?? [];
  // The last one is the file's own; earlier ones may name its folder or archive.
  return words.findLast((word) => SITES.has(word));
}

function recordedPosition({ lat, lon }: RecordedSite): LatLon | null {
  // Airport radars store thousandths of a degree.
  const unit = Math.abs(lat) > 90 || Math.abs(lon) > 180 ? 1000 : 1;
  const degrees = (value: number): number => Number((value / unit).toFixed(5));
  const position = { lat: degrees(lat), lon: degrees(lon) };
  const possible = Math.abs(position.lat) <= 90 && Math.abs(position.lon) <= 180 && (lat !== 0 || lon !== 0);
  return possible ? position : null;
}

/** The file's own position, or else the site table's by header or by file name, or else the user's. */
export function locateSite(clues: SiteClues, options: ReadOptions): { site: Site; warnings: string[] } {
  const stated = clues.stations.find((station) => /^[A-Z][A-Z0-9]{3}$/.test(station));
  const id = stated ?? stationInName(clues.fileName);
  const listed = SITES.get(id ?? '');
  const position = clues.recorded && recordedPosition(clues.recorded);

  if (clues.recorded && position) {
    const { groundM, feedhornM } = clues.recorded;
    const height =
      listed && isTerminalRadar(id ?? '')
        ? { altitudeM: listed.altitudeM }
        : { altitudeM: groundM + feedhornM, ...(feedhornM > 0 && feedhornM < 100 && { towerM: feedhornM }) };
    const site = { id: id ?? 'NEXRAD', ...(listed?.name && { name: listed.name }), ...position, ...height };
    return { site, warnings: [] };
  }
  if (id && listed) {
    const warnings = stated ? [] : [`The file names no radar; ${id} was taken from the file's name.`];
    return { site: { id, ...listed }, warnings };
  }
  if (options.site) return { site: { id: id ?? 'NEXRAD', ...options.site }, warnings: [] };
  const cause = id ? `${id} is not in the site table` : 'neither it nor its name says which radar it is from';
  throw new AmbiguityError(`it holds no radar position, and ${cause}; give --site LAT,LON,ALT`, 'site');
}
