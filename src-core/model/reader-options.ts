// What a gauge file, a sounding or a file of places can leave open. The command line makes flags of
// these, and the window asks for the one that an AmbiguityError names.

import { AmbiguityError, InputError } from './errors.ts';

export type ReaderKind = 'gauges' | 'sounding' | 'places' | 'terrain';

export interface ReaderOptionField {
  flag: string;
  label: string;
  /** The form of the value, as `--help` shows it. */
  form: string;
  help: string;
  /** The only values allowed. */
  choices?: readonly string[];
  readers: readonly ReaderKind[];
}

function choice<const T extends readonly string[]>(...choices: T): { form: string; choices: T } {
  return { form: choices.join('|'), choices };
}

export const READER_OPTIONS = {
  timeZone: {
    flag: '--time-zone',
    label: 'Time zone',
    form: 'ZONE',
    help: 'of times in a table that carry no offset: UTC, +01:00 or Europe/Stockholm',
    readers: ['gauges', 'sounding'],
  },
  dateOrder: {
    flag: '--date-order',
    label: 'Order of dates',
    ...choice('dmy', 'mdy', 'ymd'),
    help: 'whether 03/04/2024 is 3 April (dmy) or 4 March (mdy)',
    readers: ['gauges', 'sounding'],
  },
  stamp: {
    flag: '--stamp',
    label: 'Times mark the',
    ...choice('end', 'start'),
    help: "which end of its interval a gauge reading's time marks",
    readers: ['gauges'],
  },
  interval: {
    flag: '--gauge-interval',
    label: 'Interval, minutes',
    form: 'MINUTES',
    help: "the time that each gauge reading covers, where the readings' spacing does not show it",
    readers: ['gauges'],
  },
  rainUnit: {
    flag: '--rain-unit',
    label: 'Unit of rain',
    ...choice('mm', 'in', 'mm/h', 'in/h', 'cm', '0.1mm', '0.01in'),
    help: "of a gauge file's readings",
    readers: ['gauges'],
  },
  readings: {
    flag: '--readings',
    label: 'Readings are',
    ...choice(
      'per-interval',
      'rate',
      'running-total',
      'resetting-total',
      'rolling-sum',
      'since-report',
      'since-last-row',
      'tips',
    ),
    help: 'what each number under the rain is: the depth in its own interval, a rate, a counter, a sum that overlaps others, or a tip',
    readers: ['gauges'],
  },
  tipSize: {
    flag: '--tip-size',
    label: 'Size of a tip',
    form: 'DEPTH',
    help: 'for a gauge file that counts tips: 0.2mm or 0.01in',
    readers: ['gauges'],
  },
  omittedRows: {
    flag: '--omitted-rows',
    label: 'Rows left out are',
    ...choice('unknown', 'dry'),
    help: 'whether a gauge file lists only the intervals with rain',
    readers: ['gauges'],
  },
  rainColumn: {
    flag: '--rain-column',
    label: 'Rain column',
    form: 'NAME',
    help: 'the heading of the column that holds the rain',
    readers: ['gauges'],
  },
  timeColumn: {
    flag: '--time-column',
    label: 'Time column',
    form: 'NAME',
    help: "the heading of the column that holds each reading's time",
    readers: ['gauges'],
  },
  sheet: {
    flag: '--sheet',
    label: 'Sheet',
    form: 'NAME',
    help: 'the one sheet of a workbook to read',
    readers: ['gauges'],
  },
  suspectGauges: {
    flag: '--suspect-gauges',
    label: 'Suspect gauges',
    ...choice('skip', 'use'),
    help: 'whether an adjustment uses gauges whose unit or clock the radar puts in doubt',
    readers: ['gauges'],
  },
  gaugePosition: {
    flag: '--gauge-position',
    label: 'Position of the gauge',
    form: 'LAT,LON',
    help: 'in degrees, for a file of one gauge that does not say',
    readers: ['gauges'],
  },
  fileCrs: {
    flag: '--file-crs',
    label: "File's coordinate system",
    form: 'EPSG:N',
    help: 'of the coordinates in a file that names none, such as EPSG:31466',
    readers: ['gauges', 'places', 'terrain'],
  },
  groundUnit: {
    flag: '--ground-unit',
    label: 'Unit of elevation',
    ...choice('m', 'ft'),
    help: 'of the heights in an elevation model that names none',
    readers: ['terrain'],
  },
  nameField: {
    flag: '--name-field',
    label: 'Name field',
    form: 'NAME',
    help: 'the attribute or column that names each gauge or place',
    readers: ['gauges', 'places'],
  },
  windUnit: {
    flag: '--wind-unit',
    label: 'Unit of wind speed',
    ...choice('m/s', 'kt', 'km/h', 'mph'),
    help: "of a sounding's winds",
    readers: ['sounding'],
  },
  heightUnit: {
    flag: '--height-unit',
    label: 'Unit of height',
    ...choice('m', 'ft', 'km'),
    help: "of a sounding's heights",
    readers: ['sounding'],
  },
  temperatureUnit: {
    flag: '--temperature-unit',
    label: 'Unit of temperature',
    ...choice('C', 'F', 'K'),
    help: "of a sounding's temperatures",
    readers: ['sounding'],
  },
  launchAltitude: {
    flag: '--launch-altitude',
    label: 'Altitude of the station, m',
    form: 'M',
    help: 'above sea level, for a sounding whose heights count from the ground',
    readers: ['sounding'],
  },
  decimal: {
    flag: '--decimal',
    label: 'Decimal mark',
    ...choice('point', 'comma'),
    help: 'whether 1,234 in a table is over a thousand (point) or just over one (comma)',
    readers: ['gauges', 'sounding', 'places'],
  },
  missing: {
    flag: '--missing',
    label: 'Missing-value codes',
    form: 'CODE;CODE',
    help: 'what a table writes where nothing was measured, besides the usual codes such as NA and -9999',
    readers: ['gauges', 'sounding'],
  },
  encoding: {
    flag: '--encoding',
    label: 'Text encoding',
    form: 'NAME',
    help: 'of a text file that is not Unicode, such as windows-1250 or shift_jis',
    readers: ['gauges', 'sounding', 'places'],
  },
} as const satisfies Record<string, ReaderOptionField>;

type Fields = typeof READER_OPTIONS;
export type ReaderOptionKey = keyof Fields;
export const READER_OPTION_KEYS = Object.keys(READER_OPTIONS) as ReaderOptionKey[];

/** Options as typed. An absent or empty one is left to the reader. */
export type ReaderOptionsText = Readonly<Record<string, string | undefined>>;

export type ParsedReaderOptions = {
  readonly [K in ReaderOptionKey]?: Fields[K] extends { choices: readonly (infer T)[] } ? T : string;
};

/** The question that `key` answers. Its message ends with the flag, and `option` carries the key. */
export function askFor(key: ReaderOptionKey, cause: string): AmbiguityError {
  const { flag, form } = READER_OPTIONS[key];
  return new AmbiguityError(`${cause}: give ${flag} ${form}`, key);
}

/** An assumption, with the way to overrule it. */
export function assuming(key: ReaderOptionKey, what: string): string {
  return `${what} (${READER_OPTIONS[key].flag} changes this)`;
}

export function parseReaderOptions(text: ReaderOptionsText): ParsedReaderOptions {
  const given = Object.entries(text).filter(([, value]) => value?.trim());
  return Object.fromEntries(
    given.map(([key, typed = '']) => {
      if (!Object.hasOwn(READER_OPTIONS, key)) throw new InputError(`there is no reader option "${key}"`);
      const { choices }: ReaderOptionField = READER_OPTIONS[key as ReaderOptionKey];
      const value = typed.trim();
      const chosen = choices ? choices.find((one) => one.toLowerCase() === value.toLowerCase()) : value;
      if (!chosen) throw askFor(key as ReaderOptionKey, `"${value}" is not one of the choices`);
      return [key, chosen];
    }),
  );
}

/** The files beside a `.shp` that its reader needs, where they exist. */
export const SHAPEFILE_SIDECARS = ['dbf', 'prj', 'cpg'] as const;
