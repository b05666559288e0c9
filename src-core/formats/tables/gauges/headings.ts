import { parseSpeltTime } from '../text/dates.ts';
import { anyWord, fold, HEADING, wordsOf } from '../text/headings.ts';
import { hasCoordinates, isCoordinateHeading } from '../text/positions.ts';
import { DATE_PARTS, namesTime } from '../text/time-columns.ts';

export const RAIN =
  anyWord(`rain\\w* \\w*rain(fall)? precip\\w* prcp pcpn? prec ppt [hq]pcp rre150\\w* rr\\d* rrr r1 rws p01[im] pr
  \\w*niederschlag\\w* \\w*regen\\w* nederb\\w* regn\\w* nedbor\\w* neerslag\\w* pluie pluvio\\w* lluvia chuva pioggia
  sade(maara)? opad\\w* srazky осадки \\S*[降雨][水雨量]\\S* ${fold('강수량 강우량')}`);
/** Stands for rain only where no heading names it. */
export const AMOUNT = anyWord(
  'val(ue)? wert varde valeur valore? amount depth total sum reading mm inch(es)? intensity',
);
export const TIPS = anyWord('tips? pulses? counts? clicks?');
export const ABOUT_RAIN = anyWord(
  'quality qual q qc qn flag code status type precip(type|prob|cover) form ind indicator dau dauer duration units? attributes probability name id',
);
export const RUNNING = anyWord('cumul\\w* cum cumm\\w* running kumul\\w* counter');
export const RATE = anyWord('rate rainrate intens\\w* \\w*intensitat');
/** What a weather station measures besides rain. */
export const OTHER_WEATHER = anyWord(
  'temp\\w* humid\\w* rh wind\\w* pressure battery voltage dew\\w* snow\\w* radiation',
);

/** Two letters make a word in the scripts of East Asia. */
const WORD = /\p{L}{3}|\p{Lo}{2}/u;
const isDated = (cell: string): boolean => /\D/.test(cell) && parseSpeltTime(cell) !== null;
const isNumber = (cell: string): boolean => /^-?\d+([.,]\d+)?$/.test(cell);

/** The header of readings, long or wide, or of a list of stations. */
export function isGaugeHeader(cells: string[], next: string[]): boolean {
  // A line of a legend, such as `HH = time, in hours`.
  if (/^(# ?)?\w+ +[=:] /.test(cells.slice(0, 3).join(' '))) return false;
  const words = cells.map(wordsOf);
  const dates = cells.filter(isDated).length;
  if (dates)
    return dates > 2 && !next.some(isDated) && (hasCoordinates(words) || HEADING.name.test(words[0]));
  if (hasCoordinates(words)) return true;
  if (HEADING.name.test(words[0]) && isCoordinateHeading(next[0] ?? '') && next.length > 2) return true;
  if (isCoordinateHeading(cells[0]) && cells.slice(1).some(isNumber)) return false;
  const parts = words.some((word) => /(^|\D)31$/.test(word)) ? DATE_PARTS.slice(0, 2) : DATE_PARTS;
  if (parts.every((part) => words.some((word) => part.test(word)))) return true;
  // A row of values in a title block may end in a zone, such as GMT.
  if (isNumber(cells[0]) && next.length !== cells.length) return false;
  // So may every row of readings, but a heading does not stand above itself.
  if (words.some((word, at) => namesTime(word) && !HEADING.zone.test(word) && cells[at] !== next[at]))
    return true;
  // Whatever its language, the row of words above the first date is a header.
  return (
    next.some(isDated) &&
    cells.length >= next.length &&
    !cells.some(isNumber) &&
    cells.filter((cell) => WORD.test(cell)).length * 2 >= next.filter(Boolean).length
  );
}
