import { MINUTE_MS } from '../../../model/time.ts';

/** Undefined for a date that does not exist. */
export function utcMs(parts: (string | undefined)[]): number | undefined {
  const [year, month, day, hour = 0, minute = 0, second = 0] = parts.map((part) => Number(part ?? 0));
  const date = new Date(0);
  date.setUTCFullYear(year, month - 1, day);
  const exists = date.getUTCMonth() === month - 1 && hour <= 24 && minute < 60 && second < 61;
  return exists ? date.getTime() + ((hour * 60 + minute) * 60 + second) * 1000 : undefined;
}

export function isRadarEra(timeMs: number | undefined): timeMs is number {
  return timeMs !== undefined && timeMs > Date.UTC(1971, 0) && timeMs < Date.UTC(2100, 0);
}

const SPELT = /^(\d{1,4})[-:/](\d\d?)[-:/](\d\d?)(?:[T_ ]+(\d\d?)(?::(\d\d?)(?::(\d\d?(?:\.\d*)?))?)?)?/;
const COMPACT = /^(\d{4})(\d\d)(\d\d)(?:[T_ ]?(\d\d)(\d\d)(\d\d)?)?/;
const ZONE = /^\s*(?:Z|UTC|GMT)?\s*(?:([+-]?)(\d\d?)(?::?(\d\d))?)?\s*(?:UTC)?$/i;

/** ISO 8601, and its looser kin in CF units and TIFF tags. UTC unless it carries an offset. */
export function parseTimeMs(text = ''): number | undefined {
  const match = SPELT.exec(text.trim()) ?? COMPACT.exec(text.trim());
  const zone = match && ZONE.exec(text.trim().slice(match[0].length));
  const localMs = match && zone ? utcMs(match.slice(1)) : undefined;
  if (localMs === undefined || !zone) return undefined;
  const offsetMin = Number(zone[2] ?? 0) * 60 + Number(zone[3] ?? 0);
  return localMs - (zone[1] === '-' ? -1 : 1) * offsetMin * MINUTE_MS;
}

/** A date with a time of day in a file's name, such as radar_20110815_0005.tif; taken as UTC. */
export function timeInName(fileName: string): number | undefined {
  const pattern =
    /(?<!\d)((?:19|20)\d\d)[-_.]?(\d\d)[-_.]?(\d\d)[-_.T ]?(\d\d)[-_.:h]?(\d\d)(?:[-_.:]?(\d\d))?(?!\d)/g;
  const baseName = fileName.split(/[/\\]/).at(-1) ?? '';
  return [...baseName.matchAll(pattern)].map((match) => utcMs(match.slice(1))).find(isRadarEra);
}
