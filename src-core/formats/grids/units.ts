const RATES_MM_H: [RegExp, number][] = [
  [/^(mm|kg\/?m-?2)(\/(h|hr|hour)|(h|hr|hour)-1)$|^mmh$/, 1],
  [/^(mm|kg\/?m-?2)(\/s|s-1)$/, 3600],
  [/^mm(\/min|min-1)$/, 60],
  [/^mm(\/(d|day)|(d|day)-1)$/, 1 / 24],
  [/^(in|inch|inches)(\/(h|hr|hour)|(h|hr)-1)$/, 25.4],
];
const SPEEDS_MS: [RegExp, number][] = [
  [/^m(\/(s|sec|second)|(s|sec|second)-1)$/, 1],
  [/^(kt|kts|kn|knots?)$/, 1852 / 3600],
  [/^km(\/(h|hr|hour)|h-1)$/, 1 / 3.6],
  [/^mph$/, 0.44704],
];
const LENGTHS_M: [RegExp, number][] = [
  [/^m$/, 1],
  [/^km$/, 1000],
  [/^(ft|feet|foot)$/, 0.3048],
];

/** One spelling for "mm h^-1", "mm.h-1", "millimeters per hour" and the like. */
function plain(unit: string): string {
  return unit
    .toLowerCase()
    .replace(/met(er|re)s?/, 'm')
    .replace('milli', 'm')
    .replace('kilo', 'k')
    .replace(/[ _]per[ _]/, '/')
    .replace('⁻¹', '-1')
    .replace(/[\s_.*^()[\]]/g, '');
}

const factorIn =
  (table: [RegExp, number][]) =>
  (unit = ''): number | undefined =>
    table.find(([pattern]) => pattern.test(plain(unit)))?.[1];

// Each gives the factor from a unit as a file spells it, or undefined for a unit of another kind.
export const toMmH = factorIn(RATES_MM_H);
export const toMs = factorIn(SPEEDS_MS);
export const toMetres = factorIn(LENGTHS_M);

export function isDbz(unit = ''): boolean {
  return /^dbz[ehv]?$/.test(plain(unit));
}

export function isDepthMm(unit = ''): boolean {
  return /^(mm|kg\/?m-?2)$/.test(plain(unit));
}
