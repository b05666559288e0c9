import type { Source, UnitName } from './source.ts';

/** The export names no unit, but a bucket holds 0.01 inch, or 0.2 mm, or 0.01 inch shown as 0.25 mm. */
function davisUnit(values: number[]): UnitName | undefined {
  const wet = values.filter((value) => value > 0);
  if (wet.includes(0.01)) return 'in';
  const isInTipsOf = (tipMm: number): boolean =>
    wet.every((value) => value > 0.1 && Math.abs(value - tipMm * Math.round(value / tipMm)) < 0.006);
  return wet.length >= 4 && (isInTipsOf(0.2) || isInTipsOf(0.254)) ? 'mm' : undefined;
}

/** The header is the lower of two rows. */
export const DAVIS: Source = {
  name: 'Davis WeatherLink',
  signature: [/^date$/, /^time$/, /^bar$/, /^rain$/, /^rate$/],
  names: /^station$/,
  clock: 'logger',
  isYearLast: true,
  rain: [{ heading: /^rain$/, meaning: 'per-interval', unit: davisUnit }],
};

const SINCE_MIDNIGHT = /^(precip accum|dailyrain ?(in|mm)$|(imperial |metric )?precip ?total$)/;

export const WEATHER_UNDERGROUND: Source = {
  name: 'Weather Underground',
  signature: [SINCE_MIDNIGHT, /^((imperial |metric )?precip ?rate|hourly ?precip ?(in|mm)$)/],
  names: /^station/,
  clock: 'logger',
  tables: (text) => (/^Time,Temperature.*<br>$/m.test(text) ? [text.replace(/<br>$|^<!--.*/gm, '')] : null),
  rain: [
    { heading: /^dailyrain ?in$/, meaning: 'resetting-total', unit: 'in' },
    { heading: SINCE_MIDNIGHT, meaning: 'resetting-total' },
  ],
};

/** The owner's program names the columns. The logger adds `_Tot` to those that it sums over each interval. */
export const CAMPBELL_TOA5: Source = {
  name: 'Campbell TOA5',
  signature: [/^timestamp$/, /^record$/],
  time: /^timestamp$/,
  names: /^(station|site) ?(name|id)?$/,
  title: ({ titleBlock: [first] }) => (first?.cells[0] === 'TOA5' ? first.cells[1] : undefined),
  clock: 'logger',
  rain: [{ heading: /(rain|precip|\bppt|\bprcp|\btbrg).* tot( \d+)?$/ }],
};

export const HOBO: Source = {
  name: 'HOBO',
  signature: [/^date( time)?\b/, /\b(lgr s n|events?)\b/, /\b(lgr s n|gmt \d\d \d\d)\b/],
  names: /^(station|site)$/,
  clock: 'logger',
  logsTips: true,
  rain: [
    { heading: /^(?!.*accum).*(rain|precip)/, ifRising: 'running-total', unit: 'tips' },
    { heading: /^events?\b/, ifRising: 'running-total', unit: 'tips' },
  ],
};
