// NOAA's Integrated Global Radiosonde Archive, version 2: a header line, then a line per level, in fixed columns.

import type { Reading } from '../text/reading.ts';
import type { Ascent, RawLevel } from './levels.ts';

const HEADER =
  /^#([A-Z0-9]{11}) (\d{4}) (\d\d) (\d\d) (\d\d) (\d\d)(\d\d) ([ \d]{4}) [ \w-]{8} [ \w-]{8} [ \d-]{7} [ \d-]{8}\s*$/m;
const LEVEL_LENGTH = 51;
const NO_HOUR = 99;

export function isIgra(text: string): boolean {
  return HEADER.test(text.slice(0, 2000));
}

function levelOf(line: string): RawLevel {
  /** Columns count from 1, as the archive's description does. -9999 is missing and -8888 removed. */
  const field = (first: number, last: number, divisor: number): number => {
    const text = line.slice(first - 1, last);
    return /^ *-?\d+$/.test(text) && Number(text) > -8888 ? Number(text) / divisor : NaN;
  };
  const temperatureC = field(23, 27, 10);
  return {
    pressureHpa: field(10, 15, 100),
    altitudeM: field(17, 21, 1),
    temperatureC,
    humidityPercent: field(29, 33, 10),
    dewPointC: temperatureC - field(35, 39, 10),
    fromDeg: field(41, 45, 1),
    speedMs: field(47, 51, 10),
  };
}

/** A station's whole record runs to tens of thousands of ascents, so they are given one at a time. */
export function* igraAscents(text: string, reading: Reading): Generator<Ascent> {
  for (const block of text.split(/^(?=#)/m)) {
    const [first, ...rest] = block.split('\n');
    const header = HEADER.exec(first);
    const lines = rest.filter((line) => line.length >= LEVEL_LENGTH && /^[1-3][0-2] /.test(line));
    if (lines.length !== Number(header?.[8] ?? 0))
      reading.warn('some of its ascents are cut short or damaged');
    if (!header) continue;
    const [year, month, day, hour, launchHour] = header.slice(2, 7).map(Number);
    const hours = [hour, launchHour].find((given) => given !== NO_HOUR);
    yield {
      name: header[1],
      timeMs: hours === undefined ? null : Date.UTC(year, month - 1, day, hours),
      levels: lines.map(levelOf),
    };
  }
}
