// The University of Wyoming's listings, saved as a web page or copied as text. Each is a title, a table
// set out with spaces, and a list of indices.

import { MINUTE_MS } from '../../../model/time.ts';
import { midnightMs, parseSpeltTime } from '../text/dates.ts';
import { tidyName } from '../text/reading.ts';

export interface Listing {
  name: string | null;
  timeMs: number | null;
  text: string;
}

const TITLES = [
  /^(.{0,200}?)Observations at (\d\d)Z (\d\d? \w{3} \d{4}).*$/gm,
  /^ *Observations for Station (\S+) at (\d\d) UTC (\d\d? \w{3} \d{4}).*$/gm,
];

function withoutMarkup(text: string): string {
  if (!/<pre\b/i.test(text)) return text;
  // Tags become nothing but their line ends, so that messages still count the page's own lines.
  return text.replace(/<[^<>]*>/g, (tag) => tag.replace(/[^\n]/g, '')).replaceAll('&nbsp;', ' ');
}

/** Text that is no such listing comes back whole, as one without a title. */
export function wyomingListings(page: string): Listing[] {
  const text = withoutMarkup(page);
  const titles = TITLES.flatMap((title) => [...text.matchAll(title)]);
  const tableOnly = (part: string): string =>
    part.split(/Station information and sounding indices|^ *Sounding Indices/m)[0];
  if (!titles.length) return [{ name: null, timeMs: null, text: tableOnly(text) }];
  return titles.map(({ 1: name, 2: hour, 3: day, index }, order) => {
    const date = parseSpeltTime(day);
    const timeMs = date ? midnightMs(date, 'ymd') + Number(hour) * 60 * MINUTE_MS : NaN;
    const blankedBefore = text.slice(0, index).replace(/[^\n]+/g, '');
    const own = tableOnly(text.slice(index, titles.at(order + 1)?.index));
    return {
      name: tidyName(name) || null,
      timeMs: Number.isNaN(timeMs) ? null : timeMs,
      text: blankedBefore + own,
    };
  });
}
