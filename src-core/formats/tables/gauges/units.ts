import { askFor } from '../../../model/reader-options.ts';
import type { ParsedReaderOptions } from '../../../model/reader-options.ts';
import { MINUTE_MS } from '../text/dates.ts';
import { fold, unitIn, wordsOf } from '../text/headings.ts';
import { quoted } from '../text/reading.ts';
import type { Reading } from '../text/reading.ts';
import type { Table } from '../text/table.ts';
import { titleFacts, titleLines } from '../text/title-block.ts';
import { RAIN, RATE } from './headings.ts';
import type { Series } from './series.ts';

export interface RainUnit {
  mm: number;
  /** For a rate, the time that it is reckoned over. */
  perMs: number | null;
}

type UnitName = NonNullable<ParsedReaderOptions['rainUnit']> | 'mm/min' | 'mm/s';

const HOUR_MS = 60 * MINUTE_MS;
const UNITS: Record<UnitName, RainUnit> = {
  mm: { mm: 1, perMs: null },
  cm: { mm: 10, perMs: null },
  in: { mm: 25.4, perMs: null },
  '0.1mm': { mm: 0.1, perMs: null },
  '0.01in': { mm: 0.254, perMs: null },
  'mm/h': { mm: 1, perMs: HOUR_MS },
  'in/h': { mm: 25.4, perMs: HOUR_MS },
  'mm/min': { mm: 1, perMs: MINUTE_MS },
  'mm/s': { mm: 1, perMs: 1000 },
};

const SPELLINGS: [UnitName, RegExp][] = [
  ['mm/h', /mm ?(\/|per|p|\.)? ?(h|hr|hour|std)\b/],
  ['in/h', /\bin(ch|ches)? ?(\/|per)? ?(h|hr|hour)\b|\biph\b/],
  ['mm/min', /mm ?(\/|per)? ?min/],
  ['mm/s', /mm ?(\/|per)? ?s(ec)?\b/],
  ['0.1mm', /(0[. ]1|1\/10|tenths?( of)?( a)?) ?(mm|millim)/],
  ['0.01in', /(0[. ]01|1\/100|hundredths?( of)?( an)?) ?in/],
  ['mm', /(?<![a-z/.-])mm(?![a-z.-]|\/[dy])|^(rain|precip)mm\b|millimet|(kg|l) ?\/? ?m\^?-?2|p01m|мм/],
  ['cm', /\bcm\b|centimet/],
  ['in', /\binch|\bins?\.?$|\bin ?\/|\bin in\b| {2}in\b|"$|p01i|\bzoll\b/],
];

/** Where rain is commonly read in inches, so that a bare number could be either. */
function isInNorthAmerica({ position }: Series): boolean {
  return position !== null && position.lat > 17 && position.lon > -180 && position.lon < -52;
}

function titleUnit(table: Table): UnitName | undefined {
  const aboutRain = titleLines(table).filter(
    (line) => RAIN.test(wordsOf(line)) || /\b(values|units?|depths)\b/i.test(line),
  );
  const texts = [...titleFacts(table, /\b(units?|einheit|enhet|unite)\b/), ...aboutRain];
  const units = new Set(texts.flatMap((text) => unitIn(text, SPELLINGS) ?? []));
  return units.size === 1 ? [...units][0] : undefined;
}

export function rainUnit(series: Series, table: Table, reading: Reading): RainUnit {
  if (reading.options.rainUnit) return UNITS[reading.options.rainUnit];
  const name = unitIn(series.label, SPELLINGS) ?? titleUnit(table);
  const words = wordsOf(series.label);
  const heading = words ? ` under ${quoted(series.label)}` : '';
  if (RATE.test(words) && !(name && (UNITS[name].perMs || statedIntervalMs(series.label))))
    throw askFor('rainUnit', `the rate${heading} does not say what time it is reckoned over`);
  if (name) return UNITS[name];
  if (isInNorthAmerica(series) || /\b(tips?|counts?|pulses?|m|ft)\b/.test(words))
    throw askFor('rainUnit', `it does not say whether the rain${heading} is in millimetres or inches`);
  reading.assume('it gives no unit, so its rain was taken as millimetres per interval', 'rainUnit');
  return UNITS.mm;
}

/** From a heading such as `rain_1h`, `mm/10min` or a METAR's `p01i`. */
export function statedIntervalMs(label: string): number | undefined {
  if (/\bp01[im]\b/i.test(label)) return HOUR_MS;
  const [, count, unit] =
    /(?<![\d.,])([1-9]\d{0,3})[ _-]?(min|h|hr|hour)(?:ute)?s?(?![a-z])/.exec(fold(label)) ?? [];
  return count ? Number(count) * (unit === 'min' ? MINUTE_MS : HOUR_MS) : undefined;
}
