import { askFor } from '../../../model/reader-options.ts';
import { HOUR_MS, MINUTE_MS } from '../../../model/time.ts';
import { fold, unitIn, wordsOf } from '../text/headings.ts';
import { parseSmallNumber } from '../text/numbers.ts';
import { quoted } from '../text/reading.ts';
import type { Table } from '../text/table.ts';
import { titleFacts } from '../text/title-block.ts';
import type { GaugeReading } from './gauge-reading.ts';
import { OTHER_WEATHER, RATE, TIPS } from './headings.ts';
import { titleOnRain } from './legend.ts';
import type { Series } from './series.ts';
import type { UnitName } from './sources/source.ts';

export interface RainUnit {
  name: string;
  mm: number;
  /** For a rate, the time that it is reckoned over. */
  perMs: number | null;
  /** The values count tips. */
  isCount?: boolean;
}

const UNITS: Record<UnitName, Omit<RainUnit, 'name'>> = {
  mm: { mm: 1, perMs: null },
  cm: { mm: 10, perMs: null },
  in: { mm: 25.4, perMs: null },
  '0.1mm': { mm: 0.1, perMs: null },
  '0.01in': { mm: 0.254, perMs: null },
  'mm/h': { mm: 1, perMs: HOUR_MS },
  'in/h': { mm: 25.4, perMs: HOUR_MS },
  'mm/min': { mm: 1, perMs: MINUTE_MS },
  'mm/day': { mm: 1, perMs: 24 * HOUR_MS },
  'mm/s': { mm: 1, perMs: 1000 },
};

const UNIT_WORDS: Partial<Record<UnitName, string>> = {
  in: 'inches',
  'in/h': 'inches an hour',
  '0.1mm': 'tenths of a mm',
  '0.01in': 'hundredths of an inch',
};

const SPELLINGS: [UnitName, RegExp][] = [
  ['mm/h', /mm ?(\/|per|p|\.)? ?(h|hr|hour|std)\b/],
  ['in/h', /\bin(ch|ches)? ?(\/|per)? ?(h|hr|hour)\b|\biph\b/],
  ['mm/min', /mm ?(\/|per)? ?min/],
  ['mm/day', /mm ?(\/|per) ?(d|day|dia|tag)\b/],
  ['mm/s', /mm ?(\/|per)? ?s(ec)?\b/],
  [
    '0.1mm',
    /(0[. ]1|1\/10|(tenth|tiende|zehntel|tiondel|dixieme|decim[ao])s?( of| de)?( a)?)[ -]?(mm|millim)|mm ?[/x*] ?10(?![\d ]*m|\d)/,
  ],
  ['0.01in', /(0[. ]01|1\/100|hundredths?( of)?( an)?) ?in/],
  ['mm', /(?<![a-z/.-])mm(?![a-z.-]|\/[dy])|^(rain|precip)mm\b|millimet|(kg|l) ?\/? ?m(\^|\*\*)?-?2|p01m|мм/],
  ['cm', /\bcm\b|centimet/],
  ['in', /\binch|\bins?\.?$|\bin ?\/|\bin in\b| {2}in\b|"$|p01i|\bzoll\b/],
];

/** Where rain is commonly read in inches, so that a bare number could be either. */
export function isInNorthAmerica({ position }: Series): boolean {
  return position !== null && position.lat > 17 && position.lon > -180 && position.lon < -52;
}

function titleUnit(table: Table): UnitName | undefined {
  const facts = titleFacts(table, /\b(units?|einheit|enhet|unite)\b/).filter(
    (text) => !OTHER_WEATHER.test(wordsOf(text)),
  );
  const units = new Set([...facts, ...titleOnRain(table)].flatMap((text) => unitIn(text, SPELLINGS) ?? []));
  return units.size === 1 ? [...units][0] : undefined;
}

function tipUnit(tipSize: string): RainUnit {
  const [, size = '', inches] = /^([\d.,]+) ?(?:mm|(in|inch))?$/i.exec(tipSize) ?? [];
  const mm = parseSmallNumber(size) * (inches ? UNITS.in.mm : 1);
  if (!(mm >= 0.02 && mm <= 5))
    throw askFor('tipSize', `${quoted(tipSize)} is not a tip's size such as 0.2mm or 0.01in`);
  return { name: `tips of ${Number(mm.toFixed(4))} mm`, mm, perMs: null, isCount: true };
}

/** `isWhole` tells whether every value is a whole number, as counts and tenths are. */
function fileUnit(series: Series, table: Table, isWhole: boolean, reading: GaugeReading): UnitName {
  const words = wordsOf(series.label);
  const heading = words ? ` under ${quoted(series.label)}` : '';
  const { unit } = series.declared ?? {};
  const own = typeof unit === 'string' && unit !== 'tips' ? unit : unitIn(series.label, SPELLINGS);
  const declared =
    typeof unit === 'function'
      ? unit(
          series.values.filter((value) => value >= 0),
          table,
        )
      : unit;
  if (!own && isWhole && (declared === 'tips' || TIPS.test(words)))
    reading.doubt('tipSize', `it counts tips${heading}, and does not say how much rain a tip is`);
  const name = own ?? (declared === 'tips' ? undefined : declared) ?? titleUnit(table);
  const isRate = RATE.test(words) && !reading.options.readings;
  if (isRate && !(name && (UNITS[name].perMs || statedIntervalMs(series.label))))
    throw askFor('rainUnit', `the rate${heading} does not say what time it is reckoned over`);
  if (!own && name && typeof unit === 'function')
    reading.assume(`its rain is in ${UNIT_WORDS[name] ?? name}, to judge by its values`, 'rainUnit');
  const isWet = series.values.some((value) => value > 0);
  if (name === 'mm' && isWhole && isWet && (TIPS.test(words) || /\b0[.,]\d+ ?mm/.test(series.label)))
    reading.doubt(
      'tipSize',
      `the whole numbers${heading} may count tips; give --rain-unit mm, or if they do`,
    );
  if (name || !isWet) return name ?? 'mm';
  const unsaid = `it does not say whether the rain${heading} is in millimetres or inches`;
  if (isInNorthAmerica(series) || /\b(tips?|counts?|pulses?|m|ft)\b/.test(words))
    throw askFor('rainUnit', unsaid);
  const wet = series.values.filter((value) => value > 0);
  // Light rain in a bucket of 0.01 inch.
  const isLikeInches = wet.length >= 5 && wet.includes(0.01) && wet.every((value) => value < 0.5);
  if (unit || isLikeInches) reading.doubt('rainUnit', unsaid);
  if (isWhole && wet.length >= 5)
    reading.warn(
      'its rain has no unit and no decimals, as tenths or tips would, but was taken as millimetres',
      'rainUnit',
    );
  else reading.assume('it gives no unit, so its rain was taken as millimetres', 'rainUnit');
  return 'mm';
}

export function rainUnit(series: Series, table: Table, reading: GaugeReading): RainUnit {
  const { rainUnit: given, tipSize, readings } = reading.options;
  const isWhole = series.values.every((value) => !(value > 0) || Number.isInteger(value));
  if (tipSize && isWhole) return tipUnit(tipSize);
  if (tipSize) reading.warn("its readings are depths rather than counts, so the tip's size was not used");
  const name = given ?? fileUnit(series, table, isWhole, reading);
  const unit = { name: UNIT_WORDS[name] ?? name, ...UNITS[name] };
  return readings === 'rate' && !unit.perMs
    ? { ...unit, name: `${unit.name} an hour`, perMs: HOUR_MS }
    : unit;
}

/** From a heading such as `rain_1h`, `mm/10min` or a METAR's `p01i`. */
export function statedIntervalMs(label: string): number | undefined {
  if (/\bp01[im]\b/i.test(label)) return HOUR_MS;
  const [, count, unit] =
    /(?<![\d.,])([1-9]\d{0,3})[ _-]?(min|h|hr|hour)(?:ute)?s?(?![a-z\d])/.exec(
      fold(label).replace(/(last|past|previous|one)[ _]hour/, '1h'),
    ) ?? [];
  return count ? Number(count) * (unit === 'min' ? MINUTE_MS : HOUR_MS) : undefined;
}
