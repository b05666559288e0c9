// BUFKIT: a model's profile over one station for each hour of its forecast. A block has lines of
// "KEY = value", then its columns' names, then the levels, each wrapped over several lines.

import { InputError } from '../../../model/errors.ts';
import { parseSmallNumber } from '../text/numbers.ts';
import { quoted, stemOf, tidyName } from '../text/reading.ts';
import type { Reading } from '../text/reading.ts';
import { withoutGapCode } from './levels.ts';
import type { Ascent, RawLevel } from './levels.ts';
import { stampMs } from './spc.ts';
import { SPEED_MS } from './units.ts';

const BLOCK_START = /^(?=[ \t]*STID\s*=)/im;
/** The surface series, which follows the last profile. */
const SURFACE_START = /^[ \t]*STN\s+YYMMDD/im;

export function isBufkit(text: string): boolean {
  const head = text.slice(0, 5000);
  return BLOCK_START.test(head) && /\bTIME\s*=/i.test(head);
}

function numberOf(word: string): number {
  const value = parseSmallNumber(word);
  // Fortran prints stars for a number too wide for its place.
  if (Number.isNaN(value) && !/^(\*+|-?nan)$/i.test(word))
    throw new InputError(`${quoted(word)} is not a number`);
  return withoutGapCode(value);
}

function levelsOf(block: string, mayBeCut: boolean, reading: Reading): RawLevel[] {
  const words = block.replace(/^.*=.*$/gm, '').match(/\S+/g) ?? [];
  const firstNumber = words.findIndex((word) => !/^[A-Z]\w{3}$/i.test(word));
  const names = words.splice(0, firstNumber < 0 ? Infinity : firstNumber).map((name) => name.toUpperCase());
  if (words.length === 0) return [];
  if (!names.includes('PRES')) throw new InputError('a profile lacks its headings, such as PRES TMPC DWPC');
  if (words.length % names.length !== 0) {
    if (!mayBeCut) throw new InputError(`a profile's levels do not each hold ${names.length} numbers`);
    reading.warn('it is cut off, so its last profile lacks its upper levels');
  }
  return Array.from({ length: Math.floor(words.length / names.length) }, (_, level) => {
    const values = words.slice(level * names.length, (level + 1) * names.length).map(numberOf);
    const at = (name: string): number => values[names.indexOf(name)] ?? NaN;
    return {
      pressureHpa: at('PRES'),
      altitudeM: at('HGHT'),
      temperatureC: at('TMPC'),
      dewPointC: at('DWPC'),
      fromDeg: at('DRCT'),
      speedMs: at('SKNT') * SPEED_MS.kt,
    };
  });
}

export function bufkitAscents(text: string, reading: Reading): Ascent[] {
  const blocks = text.split(BLOCK_START).filter((block) => BLOCK_START.test(block));
  return blocks.map((block, index) => {
    const [profile, surface] = block.split(SURFACE_START);
    const valueOf = (key: string): string | undefined =>
      new RegExp(`\\b${key}\\s*=[ \\t]*([^\\s=]+)(?!\\S|[ \\t]*=)`, 'i').exec(profile)?.[1];
    const levels = levelsOf(profile, index === blocks.length - 1 && surface === undefined, reading);
    // Without heights, they are built up from the station's.
    if (levels.length > 0 && levels.every(({ altitudeM }) => Number.isNaN(altitudeM)))
      levels[0].altitudeM = numberOf(valueOf('SELV') ?? 'nan');
    const timeMs = stampMs(valueOf('TIME') ?? '');
    if (timeMs === null && levels.length > 0)
      throw new InputError(`the time ${quoted(valueOf('TIME') ?? '')} is not of the form YYMMDD/HHMM`);
    return { name: tidyName(valueOf('STID') ?? valueOf('STNM') ?? stemOf(reading.file)), timeMs, levels };
  });
}
