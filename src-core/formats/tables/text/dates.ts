// Dates and clock times as they are spelt, before any time zone is applied.

import { DAY_MS } from '../../../model/time.ts';
import { fold } from './headings.ts';

export type DateOrder = 'dmy' | 'mdy' | 'ymd';

export interface SpeltTime {
  /** The date's three numbers: year, month and day where `order` is ymd. */
  parts: [number, number, number];
  /** Null where the spelling leaves it open. */
  order: DateOrder | null;
  /** Whether the first number could be a year. */
  hasShortYear: boolean;
  hasDots: boolean;
  /** Since midnight; null for a bare date. */
  clockMs: number | null;
  /** What follows the time, such as `Z` or `+01:00`. */
  zone: string;
}

const MONTHS = [
  /^(jan|ene|gen)/,
  /^fe[bv]/,
  /^(mar|mrt|mrz|maa)/,
  /^a[pvb]r/,
  /^(ma[yijg]|mei)/,
  /^(jun|juin|giu)/,
  /^(jul|juil|lug)/,
  /^(aug|aou|ago)/,
  /^se[pt]/,
  /^o[cktu]t/,
  /^nov/,
  /^d[ei][cz]/,
];

const CLOCK =
  /^(\d\d?)(?:[:.h](\d\d)(?:[:.](\d\d(?:[.,]\d+)?))?|(\d\d)(\d\d)?)? ?(?:([ap])(?:\.?m\.?|$))? ?\(?((?:[a-z]{1,5} ?)?(?:[-+]\d\d?(?::?\d\d)?)?|[a-z_]+\/[a-z_/]+)\)?$/;
const NUMERIC_DATE = /^(\d{4}|\d\d?)([-/.年]) ?(\d\d?)[-/.月] ?(\d{4}|\d\d?)(?!\d)[.日]?(.*)$/;
const COMPACT_DATE = /^((?:19|20)\d\d)(\d\d)(\d\d)(.*)$/;
const DAY_MONTH_NAME =
  /^(?:[a-z]+,? )?(\d\d?)(?:st|nd|rd|th|\.)?[- /]?([a-z]{3,})\.?[- /,]*(\d{4}|\d\d)(?!\d)(.*)$/;
const MONTH_NAME_DAY = /^(?:[a-z]+,? )?([a-z]{3,})\.?[- /](\d\d?)(?:st|nd|rd|th)?[- /,]+(\d{4})(.*)$/;

export function parseClock(text: string): { clockMs: number; zone: string } | null {
  const match = CLOCK.exec(text);
  if (!match) return null;
  const [hours, minutes, seconds] = [match[1], match[2] ?? match[4], match[3] ?? match[5]].map((part = '0') =>
    Number(part.replace(',', '.')),
  );
  const half = match.at(6);
  const clockMs = Math.round(
    (((half ? (hours % 12) + (half === 'p' ? 12 : 0) : hours) * 60 + minutes) * 60 + seconds) * 1000,
  );
  const isValid = minutes < 60 && seconds < 61 && clockMs <= DAY_MS && !(half && hours > 12);
  return isValid ? { clockMs, zone: match[7].trim() } : null;
}

type SpeltDate = Omit<SpeltTime, 'clockMs' | 'zone'>;

function settled(year: string, month: number, day: string): SpeltDate {
  return { parts: [Number(year), month, Number(day)], order: 'ymd', hasShortYear: false, hasDots: false };
}

/** The date at the start of the text, and the rest of the text. */
function splitDate(text: string): [SpeltDate, string] | null {
  const numeric = NUMERIC_DATE.exec(text);
  if (numeric) {
    const [, first, mark, second, third, rest] = numeric;
    if (first.length === 4) return [settled(first, Number(second), third), rest];
    const parts: SpeltTime['parts'] = [Number(first), Number(second), Number(third)];
    return [{ parts, order: null, hasShortYear: third.length < 4, hasDots: mark === '.' }, rest];
  }
  const compact = COMPACT_DATE.exec(text);
  if (compact) return [settled(compact[1], Number(compact[2]), compact[3]), compact[4]];
  const [dayFirst, monthFirst] = [DAY_MONTH_NAME.exec(text), MONTH_NAME_DAY.exec(text)];
  const named =
    dayFirst?.slice(1) ?? (monthFirst && [monthFirst[2], monthFirst[1], monthFirst[3], monthFirst[4]]);
  const month = named ? MONTHS.findIndex((name) => name.test(named[1])) + 1 : 0;
  return named && month ? [settled(named[2], month, named[0]), named[3]] : null;
}

export function parseSpeltTime(cell: string): SpeltTime | null {
  const found =
    cell.length < 80 && /\d/.test(cell.normalize('NFKC')) ? splitDate(fold(cell).replace(/\s+/g, ' ')) : null;
  if (!found) return null;
  const rest = found[1].replace(/^(,? (at |um |kl\.? )?|[t_:,-])/, '');
  const clock = rest ? parseClock(rest) : { clockMs: null, zone: '' };
  return clock && { ...found[0], ...clock };
}

/** Seconds or milliseconds since 1970, or a spreadsheet's days since 1900, for the years of weather radar. */
export function parseCountedTime(count: number): SpeltTime | null {
  const isSerial = count > 25_569 && count < 73_050;
  const scale = [1000, 1].find((perUnit) => count * perUnit > 3e11 && count * perUnit < 4.1e12);
  if (!isSerial && !scale) return null;
  // A serial with five decimals is off by up to half a second.
  const ms = scale ? Math.round(count * scale) : Math.round((count - 25_569) * 86_400) * 1000;
  const date = new Date(ms);
  const spelt = settled(String(date.getUTCFullYear()), date.getUTCMonth() + 1, String(date.getUTCDate()));
  return { ...spelt, clockMs: ms % DAY_MS, zone: isSerial ? '' : 'z' };
}

/** Midnight at the start of the date, as if in UTC. NaN for a date that does not exist. */
export function midnightMs(
  { parts: [a, b, c], order: own }: Pick<SpeltTime, 'parts' | 'order'>,
  order: DateOrder,
): number {
  const [given, month, day] = { dmy: [c, b, a], mdy: [c, a, b], ymd: [a, b, c] }[own ?? order];
  const year = given < 100 ? given + (given < 70 ? 2000 : 1900) : given;
  const ms = Date.UTC(year, month - 1, day);
  return year > 1800 && year < 2200 && month >= 1 && month <= 12 && new Date(ms).getUTCDate() === day
    ? ms
    : NaN;
}
