import { IANAZone } from 'luxon';
import { DAY_MS, MINUTE_MS } from '../../../model/time.ts';

/**
 * The instants at which a zone's clocks show a time: two in the hour that repeats when they go back,
 * and none in the hour that they skip.
 */
export type Zone = (wallMs: number) => number[];

/** Hours east. Abbreviations with several meanings, such as CST and IST, are left out. */
const ABBREVIATIONS = new Map(
  Object.entries({
    ...{ z: 0, ut: 0, utc: 0, gmt: 0, bst: 1, cet: 1, mez: 1, cest: 2, mesz: 2, eet: 2, eest: 3 },
    ...{
      est: -5,
      edt: -4,
      cdt: -5,
      mst: -7,
      mdt: -6,
      pst: -8,
      pdt: -7,
      akst: -9,
      akdt: -8,
      hst: -10,
      jst: 9,
      kst: 9,
    },
    ...{ awst: 8, acst: 9.5, aest: 10, aedt: 11, nzst: 12, nzdt: 13 },
  }),
);

const OFFSET = /^(?:utc|gmt)? ?([-+])(\d\d?)(?::?(\d\d))?$/;
/** What some programs make of GMT-04:00 in a heading. It is no zone, and must not pass for GMT. */
const UNSIGNED = '(?:utc|gmt)[ ._]+(?!00)\\d\\d[ .:_]\\d\\d';
const IN_TEXT = new RegExp(
  `(?<![a-z])(?:(?:utc|gmt) ?[-+]\\d\\d?(?::?\\d\\d)?|${UNSIGNED}|(?:africa|america|asia|atlantic|australia|europe|indian|pacific|us)/[a-z_/]+|${[...ABBREVIATIONS.keys(), 'cst|ist|local|lst|ldt|lt|lokal\\w*|ortszeit|locale|paikallinen|normaltid|normalzeit|winterzeit'].join('|')})(?![a-z])`,
);

function namedZone(zone: IANAZone): Zone {
  const offsetsByDay = new Map<number, number[]>();
  return (wallMs) => {
    const day = Math.floor(wallMs / DAY_MS);
    const offsets = offsetsByDay.get(day) ?? [
      ...new Set([zone.offset((day - 1) * DAY_MS), zone.offset((day + 2) * DAY_MS)]),
    ];
    offsetsByDay.set(day, offsets);
    const instants = offsets.map((minutes) => wallMs - minutes * MINUTE_MS);
    if (offsets.length === 1) return instants;
    const valid = instants.filter((instant, index) => zone.offset(instant) === offsets[index]);
    // An interval may end at the very moment at which the clocks go forward.
    return valid.length
      ? valid
      : instants.filter((instant, index) => zone.offset(instant - 1) === offsets[index]);
  };
}

/** Null for text that names no single zone. */
export function parseZone(text: string): Zone | null {
  const name = text.trim().toLowerCase();
  const [, sign, hours, minutes = '0'] = OFFSET.exec(name) ?? [];
  const hoursEast = sign
    ? Number(`${sign}1`) * (Number(hours) + Number(minutes) / 60)
    : ABBREVIATIONS.get(name);
  if (hoursEast !== undefined)
    return Math.abs(hoursEast) <= 14 ? (wallMs) => [wallMs - Math.round(hoursEast * 60) * MINUTE_MS] : null;
  return name.includes('/') && IANAZone.isValidZone(name) ? namedZone(IANAZone.create(name)) : null;
}

/** A region's offset in winter. Any other zone is fixed already. */
export function standardTime(text: string): string {
  if (!text.includes('/') || !IANAZone.isValidZone(text)) return text;
  const zone = IANAZone.create(text);
  const [winterMs] = [0, 6]
    .map((month) => Date.UTC(2024, month))
    .sort((a, b) => zone.offset(a) - zone.offset(b));
  return zone.formatOffset(winterMs, 'short');
}

/** Whether a heading or a title says that the clocks ignore summer time. */
export function saysStandardTime(text: string): boolean {
  const standard = /(?<![a-z])(lst|standard time|normaltid|normalzeit|winterzeit)(?![a-z])/i;
  return standard.test(text) && !/daylight|summer|somm[ae]r|\b(dst|ldt)\b/i.test(text);
}

/** What a heading or a title says of its time zone, which may be as little as "local". */
export function zoneMentioned(text: string): string | undefined {
  return IN_TEXT.exec(text.replace(/([a-z])([A-Z]{3})/g, '$1 $2').toLowerCase())?.[0];
}
