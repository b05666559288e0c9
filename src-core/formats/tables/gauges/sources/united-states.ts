import { HOUR_MS } from '../../../../model/time.ts';
import { midnightMs, parseClock, parseSpeltTime } from '../../text/dates.ts';
import { fold } from '../../text/headings.ts';
import type { Table } from '../../text/table.ts';
import { cellsUnder, DAY_MINUTES } from './source.ts';
import type { Source, SourceColumn, UnitName } from './source.ts';

/** Elsewhere CST may be China's or Cuba's. */
const centralTime = (table: Table): string | undefined =>
  cellsUnder(table, /^(tz cd|date time)$/).some((cell) => cell.endsWith('CST')) ? '-06:00' : undefined;

export const IEM_ASOS: Source = {
  name: 'IEM ASOS',
  signature: [/^valid/, /^p01[im]$/],
  time: /^valid/,
  isZeroAbroad: true,
  rain: [
    { heading: /^p01i$/, meaning: 'since-report', unit: 'in', minutes: 60 },
    { heading: /^p01m$/, meaning: 'since-report', unit: 'mm', minutes: 60 },
  ],
};

/** Version 1 gives hundredths of an inch. Version 2 gives tenths of a millimetre, and has letters in its stations' codes. */
function lcdUnit(values: number[], table: Table): UnitName | undefined {
  const hasHundredths = values.some((value) => Math.abs(value * 10 - Math.round(value * 10)) > 0.01);
  const isVersion2 = /^[A-Z]{2}\w{9}$/.test(cellsUnder(table, /^station$/)[0] ?? '');
  if (isVersion2) return hasHundredths ? undefined : 'mm';
  return hasHundredths || values.every((value) => !value) ? 'in' : undefined;
}

export const NOAA_LCD: Source = {
  name: 'NOAA Local Climatological Data',
  signature: [/^date$/, /^report ?(type|tpye)$/, /^hourly ?precip/],
  time: /^date$/,
  names: /^(station|name|station name)$/,
  clock: 'standard',
  // The other rows are synoptic reports, and summaries of days and months.
  rows: { heading: /^report ?(type|tpye)$/, cell: /^(FM-1[56]|SA|SY-MT|AUTO|CRN)/ },
  code: (cell) => (/^([\d.]+|T)s$/.test(cell) ? parseFloat(cell) || 0 : undefined),
  suspect: /s$/,
  rain: [{ heading: /^hourly ?precip/, meaning: 'since-report', unit: lcdUnit, minutes: 60 }],
};

const lastMinutes = (words: string, minutes: number): SourceColumn => ({
  heading: new RegExp(`^precip accum (${words}) set`),
  meaning: 'rolling-sum',
  minutes,
});

export const SYNOPTIC: Source = {
  name: 'Synoptic',
  signature: [/^date time$/, /^precip .*set \d/],
  time: /^date time$/,
  names: /^station id$/,
  dateOrder: 'mdy',
  zone: centralTime,
  rain: [
    { heading: /^precip intervals set/, meaning: 'since-last-row' },
    { heading: /^precip accum(ulated)? set/, meaning: 'running-total' },
    { heading: /^precip accum since /, meaning: 'resetting-total' },
    lastMinutes('five minute', 5),
    lastMinutes('ten minute', 10),
    lastMinutes('fifteen minute', 15),
    lastMinutes('30 minute', 30),
    lastMinutes('one hour', 60),
    lastMinutes('one minute', 1),
    lastMinutes('three hour', 180),
    lastMinutes('six hour', 360),
    lastMinutes('12 hour', 720),
    lastMinutes('24 hour', DAY_MINUTES),
  ],
};

/**
 * A report's entry is stamped both in local time and in UTC. That gives the zone where all reports agree on
 * one that suits the longitude, and the gauges were read in the morning, as they are in a local export.
 */
function cocorahsZone(table: Table): string | undefined {
  const [entered, stamped] = [/^entry ?date ?time$/, /^date ?time ?stamp$/].map((heading) =>
    cellsUnder(table, heading).map((cell) => {
      const time = parseSpeltTime(cell);
      return time ? midnightMs(time, 'mdy') + (time.clockMs ?? 0) : NaN;
    }),
  );
  const [hoursWest, ...others] = new Set(entered.map((ms, row) => Math.round((stamped[row] - ms) / HOUR_MS)));
  const solarHours = -Number(cellsUnder(table, /^longitude$/)[0]) / 15;
  const hours = cellsUnder(table, /^observation ?time$/).map(
    (cell) => (parseClock(fold(cell))?.clockMs ?? NaN) / HOUR_MS,
  );
  const isMorning = hours.filter((hour) => hour >= 5 && hour <= 9).length * 2 > hours.length;
  return !others.length && isMorning && hoursWest > 0 && Math.abs(solarHours - hoursWest - 0.75) < 1.25
    ? `UTC-${hoursWest}`
    : undefined;
}

export const COCORAHS: Source = {
  name: 'CoCoRaHS',
  signature: [/^observation ?date$/, /^observation ?time$/, /^total ?precip ?amt$/],
  time: /^observation ?(date|time)$/,
  zone: cocorahsZone,
  clock: 'local',
  rain: [{ heading: /^total ?precip ?amt$/, meaning: 'per-interval', unit: 'in', minutes: DAY_MINUTES }],
};

/** Each site of a download has a header of its own. Blank lines keep the numbering. */
function usgsSites(text: string): string[] | null {
  const parts = text.split(/^(?=agency_cd\t)/m);
  if (parts.length < 3) return null;
  let linesAbove = 0;
  return parts.flatMap((part) => {
    const placed = '\n'.repeat(linesAbove) + part;
    linesAbove += part.split('\n').length - 1;
    return /^agency_cd.*_00045.*\n.*\n\w/.test(part) ? [placed] : [];
  });
}

export const USGS: Source = {
  name: 'USGS',
  signature: [/^site no$/, /^datetime$/, /\b00045\b/],
  names: /^site no$/,
  zone: centralTime,
  clock: 'logger',
  tables: usgsSites,
  // Such as Eqp for broken equipment, and Ssn for out of season.
  code: (cell) => (/^[A-Z][a-z]{2}$/.test(cell) ? NaN : undefined),
  rain: [
    { heading: /\b00045$/, unit: 'in' },
    { heading: /\b00045 00006$/, unit: 'in', minutes: DAY_MINUTES, endsAfterMinutes: DAY_MINUTES },
  ],
};

/** The archive's files hold tenths of a millimetre. An order holds inches or millimetres, with decimals. */
export const GHCN_DAILY: Source = {
  name: 'GHCN-Daily',
  signature: [/^station$/, /^date$/, /^prcp$/, /^prcp attributes$/],
  time: /^date$/,
  rain: [{ heading: /^prcp$/, meaning: 'per-interval', unit: ghcnUnit }],
};

function ghcnUnit(_values: number[], table: Table): UnitName | undefined {
  return cellsUnder(table, /^prcp$/).some((cell) => cell.includes('.')) ? undefined : '0.1mm';
}

export const CDEC: Source = {
  name: 'California Data Exchange Center',
  signature: [/^station id$/, /^sensor number$/, /^sensor type$/, /^obs date$/],
  time: /^date time$/,
  names: /^station id$/,
  clock: 'local',
  rain: [{ heading: /^value$/ }],
};
