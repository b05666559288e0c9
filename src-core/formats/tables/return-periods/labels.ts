// Durations, return periods and units, as tables of depth, duration and frequency write them.

import { parseSmallNumber } from '../text/numbers.ts';

const UNITS: [RegExp, number][] = [
  [/^(m|mins?|minut\w*)$/, 1],
  [/^(h|hrs?|hours?|std|stunden?|heures?)$/, 60],
  [/^(d|days?|tage?|jours?)$/, 1440],
];
const YEARS =
  /^(?:t|rp|ari)?[\s=_]*(\d[\d.,]*(?:e\+\d+)?)[\s_-]*(?:y|yrs?|years?|a|ans?|jahre?)?(?:[\s_]*[([]?(?:mm|in|inch|inches)(?:\/hr?)?[)\]]?)?$/;

/** Lower case, without what a spreadsheet or NOAA puts round a label. */
const bare = (cell: string): string =>
  cell
    .normalize('NFKC')
    .toLowerCase()
    .replace(/^'|\s*:$/g, '')
    .trim();
const words = (text: string): string[] => bare(text).split(/[^a-z]+/);
const minutesPer = (word: string): number | undefined => UNITS.find(([unit]) => unit.test(word))?.[1];

/** A bare number takes its unit from `heading`. NaN for anything else. */
export function minutesOf(cell: string, heading = ''): number {
  const [, count = '', unit] = /^(\d[\d.,]*)[\s_–-]*([a-z]*)\.?$/.exec(bare(cell)) ?? [];
  // The h of mm/h is no unit of the durations.
  const named = unit ? [unit] : words(heading.replace(/(\/|per )\s*h\w*/gi, ''));
  const number = /^\d{1,2},\d{3}$/.test(count) ? Number(count.replace(',', '')) : parseSmallNumber(count);
  return number * (named.map(minutesPer).find(Boolean) ?? NaN);
}

/** Also from an annual probability, such as 1/25 or 4%. NaN for anything else. */
export function yearsOf(cell: string): number {
  const text = bare(cell).replace(/\b(\d)[,. '](000)\b(?!\.)/, (all, digit) =>
    /^1\b|^1\/1/.test(all) ? `${digit}000` : all,
  );
  const percent = /^(\d[\d.,]*) ?%/.exec(text);
  if (percent) return 100 / parseSmallNumber(percent[1]);
  return parseSmallNumber(YEARS.exec(text.replace(/^1(\/| in )/, ''))?.[1] ?? '');
}

/** What a title or heading says of the values. */
export function unitNamed(text: string): { mmPerUnit: number | null; isRate: boolean } {
  const lower = text.toLowerCase();
  const isInches = /inch|[([_]in\b|\bin ?\/ ?h/.test(lower);
  const isMm = /millimet|(?<![a-z])mm(?![a-z])/.test(lower);
  return {
    mmPerUnit: isInches === isMm ? null : isInches ? 25.4 : 1,
    isRate: /(mm|in|inch(es)?|millimet\w+) ?(\/|per |_)h/.test(lower),
  };
}
