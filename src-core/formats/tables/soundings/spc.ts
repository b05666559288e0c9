// The Storm Prediction Center's text, which SHARPpy also writes: six values a level, wind in knots.

import { InputError } from '../../../model/errors.ts';
import { MINUTE_MS } from '../../../model/time.ts';
import { midnightMs } from '../text/dates.ts';
import { parseSmallNumber } from '../text/numbers.ts';
import { quoted, stemOf } from '../text/reading.ts';
import type { Reading } from '../text/reading.ts';
import { withoutGapCode } from './levels.ts';
import type { Ascent, RawLevel } from './levels.ts';
import { SPEED_MS } from './units.ts';

export function isSpc(text: string): boolean {
  return /^\s*%RAW%/m.test(text.slice(0, 5000));
}

function levelOf(line: string): RawLevel {
  const cells = line
    .trim()
    .split(/[;\t]/.test(line) && !/,\s/.test(line) ? /[;\s]+/ : /[,\s]+/)
    .filter(Boolean);
  const values = cells.map((cell) => withoutGapCode(parseSmallNumber(cell)));
  if (
    cells.length < 6 ||
    cells.length > 7 ||
    cells.some((cell) => Number.isNaN(parseSmallNumber(cell)) && !/^nan$/i.test(cell))
  )
    throw new InputError(`the level ${quoted(line)} does not hold six numbers`);
  const [pressureHpa, altitudeM, temperatureC, dewPointC, fromDeg, knots] = values;
  return { pressureHpa, altitudeM, temperatureC, dewPointC, fromDeg, speedMs: knots * SPEED_MS.kt };
}

/** Of a time written YYMMDD/HHMM. */
export function stampMs(text: string): number | null {
  const stamp = /^(\d\d|\d{4})(\d\d)(\d\d)\/(\d\d)(\d\d)$/.exec(text) ?? [];
  const [year, month, day, hour, minute] = stamp.slice(1).map(Number);
  const timeMs =
    midnightMs({ parts: [year, month, day], order: 'ymd' }, 'ymd') + (hour * 60 + minute) * MINUTE_MS;
  return Number.isNaN(timeMs) ? null : timeMs;
}

export function spcAscents(text: string, reading: Reading): Ascent[] {
  const blocks = text.split('%TITLE%').filter((block) => block.includes('%RAW%'));
  return blocks.map((block) => {
    const [title, body] = block.split('%RAW%');
    const lines = body.split('%END%')[0].split('\n');
    if (!body.includes('%END%')) {
      reading.warn('it ends before its %END% line, so its upper levels may be missing');
      lines.pop();
    }
    const [, station, stamp] = /(\S+)\s+(\d{6}\/\d{4})/.exec(title) ?? [];
    const levels = lines.filter((line) => line.trim()).map(levelOf);
    return { name: station ?? stemOf(reading.file), timeMs: stampMs(stamp ?? ''), levels };
  });
}
