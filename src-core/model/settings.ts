// The one schema of the settings. The command line, the API, the form and the library all carry
// them as text, and every one of them parses it here.

import { AMOUNT_STEP_NAMES, DEFAULT_AMOUNT_STEPS } from './amounts.ts';
import type { AmountStep } from './amounts.ts';
import { parseArea } from './area.ts';
import { InputError } from './errors.ts';
import { epsgCode, isNumber, numberIn, numberList, oneOf, powerLaw } from './setting-parsers.ts';
import type { Parser } from './setting-parsers.ts';
import { velocityFrom } from './wind.ts';
import type { Velocity } from './wind.ts';

export const METHOD_NAMES = ['none', 'paper', 'full'] as const;
export type MethodName = (typeof METHOD_NAMES)[number];

export const DEFAULT_CELL_M = 500;
export const DEFAULT_RANGE_KM = 150;

/** A path on the command line; an attachment's id in a library. */
export interface FileReference {
  file: string;
}

export interface SettingField<T = unknown> {
  group: 'Method' | 'Rain' | 'Grid' | 'Wind' | 'Air and ground' | 'Radar' | 'Mosaic' | 'Totals';
  label: string;
  /** The form of the value, as `--help` shows it. */
  form: string;
  unit?: string;
  help: string;
  /** Null where the setting is off until given. */
  defaultText: string | null;
  /** The only values allowed. */
  choices?: readonly string[];
  /** Names that stand for a value. */
  presets?: Record<string, string>;
  /** The value may name a file of this kind. */
  file?: 'sounding' | 'terrain' | 'wind-grid' | 'model';
  parse: Parser<T>;
}

const ZR_PRESETS = {
  stratiform: '200,1.6',
  'marshall-palmer': '200,1.6',
  convective: '300,1.4',
  tropical: '250,1.2',
};
const FALL_SPEED_PRESETS = { lacy: `4.5,${1 / 9}` };

function choice<const T extends string>(
  choices: readonly T[],
): Pick<SettingField<T>, 'form' | 'choices' | 'parse'> {
  return { form: choices.join('|'), choices, parse: oneOf(choices) };
}

function wordOr<const W extends string>(word: W, parse: Parser<number>): Parser<W | number> {
  return (text) => (text.toLowerCase() === word ? word : parse(text));
}

function fileReference(file: string): FileReference {
  return { file };
}

function parseWind(text: string): Velocity {
  const [speedMs, fromDeg] = numberList(text, 'SPEED,FROM such as 12,270', [
    numberIn(0, 120, 'a speed in m/s'),
    numberIn(0, 360, 'a direction in degrees'),
  ]);
  return velocityFrom(speedMs, fromDeg);
}

const altitudeM = numberIn(-500, 9000, 'metres above sea level');

function parseSite(text: string): { lat: number; lon: number; altitudeM: number } {
  const parsers = [numberIn(-90, 90, 'a latitude'), numberIn(-180, 180, 'a longitude'), altitudeM];
  const values = numberList(text, 'LAT,LON,ALT such as 34.93,-86.08,566', parsers);
  return { lat: values[0], lon: values[1], altitudeM: values[2] };
}

function parseAmountSteps(text: string): AmountStep[] {
  const names = text.split(',').map((name) => oneOf(AMOUNT_STEP_NAMES)(name.trim()));
  return AMOUNT_STEP_NAMES.filter((name) => names.includes(name));
}

export const SETTING_FIELDS = {
  method: {
    group: 'Method',
    label: 'Method',
    ...choice(METHOD_NAMES),
    defaultText: 'full',
    help: "full: the ground field at the scan's time; paper: Lack & Fox's landing footprint; none: no drift",
  },
  height: {
    group: 'Method',
    label: 'Height of the data',
    form: 'M|lowest',
    unit: 'm',
    defaultText: 'lowest',
    help: "CAPPI height above the antenna, or the lowest clean beam; for grids, the data's height above the ground",
    parse: wordOr('lowest', numberIn(0, 15000, '"lowest" or metres')),
  },
  lean: {
    group: 'Method',
    label: 'Drift behind the echo',
    form: 'SHARE|auto',
    defaultText: 'auto',
    help: 'share of the storm-relative drift that full applies; auto measures it between the sweeps',
    parse: wordOr('auto', numberIn(0, 1.5, '"auto" or a share')),
  },
  fallSpeed: {
    group: 'Method',
    label: 'Fall speed (paper)',
    form: 'A,B',
    defaultText: 'lacy',
    presets: FALL_SPEED_PRESETS,
    help: 'Vf = A R^B in m/s, for the paper method; lacy is 4.5 R^(1/9)',
    parse: powerLaw(FALL_SPEED_PRESETS, numberIn(0.3, 20, 'A'), numberIn(0, 0.5, 'B')),
  },
  share: {
    group: 'Method',
    label: 'Quantity shared (paper)',
    ...choice(['rate', 'reflectivity']),
    defaultText: 'rate',
    help: "what the paper method shares among cells; reflectivity is the paper's literal reading, and makes water",
  },
  amounts: {
    group: 'Rain',
    label: 'Correct the amounts',
    ...choice(['auto', 'off']),
    defaultText: 'auto',
    help: 'allow for blocked beams, attenuation and the vertical profile, and use polarimetric rates; off for grids, and for the paper method unless given',
  },
  amountSteps: {
    group: 'Rain',
    label: 'Steps of that correction',
    form: 'STEP,...',
    defaultText: DEFAULT_AMOUNT_STEPS.join(),
    help: `any of ${AMOUNT_STEP_NAMES.join(', ')}; a given Z-R relation takes polarimetry out of the default`,
    parse: parseAmountSteps,
  },
  zr: {
    group: 'Rain',
    label: 'Z-R relation',
    form: 'A,B',
    defaultText: '200,1.6',
    presets: ZR_PRESETS,
    help: 'Z = A R^B, or stratiform, convective or tropical',
    parse: powerLaw(ZR_PRESETS, numberIn(1, 5000, 'A'), numberIn(0.5, 4, 'B')),
  },
  hailCap: {
    group: 'Rain',
    label: 'Hail cap',
    form: 'DBZ|off',
    unit: 'dBZ',
    defaultText: '53',
    help: 'stronger echo counts as this much',
    parse: wordOr('off', numberIn(30, 100, '"off" or dBZ')),
  },
  qc: {
    group: 'Rain',
    label: 'Quality control',
    ...choice(['on', 'off']),
    defaultText: 'on',
    help: 'remove clutter, clear-air echo, speckle and interference',
  },
  cell: {
    group: 'Grid',
    label: 'Cell size',
    form: 'M',
    unit: 'm',
    defaultText: null,
    help: `${DEFAULT_CELL_M} unless given; gridded input keeps its own`,
    parse: numberIn(25, 50000, 'metres'),
  },
  range: {
    group: 'Grid',
    label: 'Range',
    form: 'KM',
    unit: 'km',
    defaultText: null,
    help: `${DEFAULT_RANGE_KM} unless given; gridded input keeps its own`,
    parse: numberIn(1, 2000, 'kilometres'),
  },
  area: {
    group: 'Grid',
    label: 'Area of a composite',
    form: 'AREA',
    defaultText: null,
    help: 'the part of a grid to read: LAT,LON,KM for a radius, LAT,LON,LAT,LON for two corners, or all',
    parse: parseArea,
  },
  crs: {
    group: 'Grid',
    label: 'Coordinate system',
    form: 'EPSG:N',
    defaultText: null,
    help: "the radar's UTM zone unless given; gridded input keeps its own",
    parse: epsgCode,
  },
  wind: {
    group: 'Wind',
    label: 'Wind aloft',
    form: 'SPEED,FROM',
    unit: 'm/s, degrees',
    defaultText: null,
    help: "wind at the data's height, in place of the Doppler wind",
    parse: parseWind,
  },
  u: {
    group: 'Wind',
    label: 'Eastward wind grid',
    form: 'FILE',
    unit: 'm/s',
    defaultText: null,
    file: 'wind-grid',
    help: "GeoTIFF of the eastward wind at the data's height",
    parse: fileReference,
  },
  v: {
    group: 'Wind',
    label: 'Northward wind grid',
    form: 'FILE',
    unit: 'm/s',
    defaultText: null,
    file: 'wind-grid',
    help: "GeoTIFF of the northward wind at the data's height",
    parse: fileReference,
  },
  model: {
    group: 'Wind',
    label: 'Weather model',
    form: 'FILE',
    defaultText: null,
    file: 'model',
    help: "pressure levels of ERA5 (NetCDF) or of GFS, HRRR or NAM (GRIB2), in as many files as needed; gives a composite's wind, fills in a radar's, and gives the freezing level",
    parse: fileReference,
  },
  surfaceWind: {
    group: 'Wind',
    label: 'Surface wind',
    form: 'SPEED,FROM',
    unit: 'm/s, degrees',
    defaultText: null,
    help: 'wind at 10 m; without it, a log layer joins the lowest measured wind to the ground',
    parse: parseWind,
  },
  sounding: {
    group: 'Air and ground',
    label: 'Sounding',
    form: 'FILE',
    defaultText: null,
    file: 'sounding',
    help: 'gives humidity and the freezing level, and the wind where the radar has none',
    parse: fileReference,
  },
  freezingLevel: {
    group: 'Air and ground',
    label: 'Freezing level',
    form: 'M',
    unit: 'm',
    defaultText: null,
    help: 'above sea level; over it, precipitation falls slowly as snow',
    parse: altitudeM,
  },
  humidity: {
    group: 'Air and ground',
    label: 'Humidity below cloud',
    form: 'PERCENT',
    unit: '%',
    defaultText: null,
    help: 'relative humidity below cloud base; turns evaporation on',
    parse: numberIn(2, 100, 'a percentage'),
  },
  modelEvaporation: {
    group: 'Air and ground',
    label: 'Evaporation from the model',
    ...choice(['off', 'on']),
    defaultText: 'off',
    help: "let rain evaporate in the weather model's humidity; a model that misses the storm is too dry there, and takes real rain",
  },
  cloudBase: {
    group: 'Air and ground',
    label: 'Cloud base',
    form: 'M',
    unit: 'm',
    defaultText: null,
    help: 'above the ground; rain evaporates only below it',
    parse: numberIn(0, 10000, 'metres'),
  },
  ground: {
    group: 'Air and ground',
    label: 'Ground',
    form: 'M|DEM',
    unit: 'm',
    defaultText: null,
    file: 'terrain',
    help: 'above sea level, or elevation tiles (GeoTIFF, SRTM .hgt or Esri ASCII), as many as needed',
    parse: (text: string): number | FileReference => (isNumber(text) ? altitudeM(text) : fileReference(text)),
  },
  terrain: {
    group: 'Air and ground',
    label: 'Other terrain',
    ...choice(['auto', 'off']),
    defaultText: 'auto',
    help: "where no ground is given: auto takes the library's terrain, then a coarse world grid; off takes the site's level",
  },
  site: {
    group: 'Radar',
    label: 'Radar position',
    form: 'LAT,LON,ALT',
    unit: 'degrees, m',
    defaultText: null,
    help: 'for files that do not say',
    parse: parseSite,
  },
  siteFrom: {
    group: 'Radar',
    label: 'Position to trust',
    ...choice(['file', 'given']),
    defaultText: 'file',
    help: "whether a volume's own position stands, or the one given replaces it",
  },
  gridCrs: {
    group: 'Radar',
    label: "Grids' coordinate system",
    form: 'EPSG:N',
    defaultText: null,
    help: 'for rain grids that name none',
    parse: epsgCode,
  },
  velocitySign: {
    group: 'Radar',
    label: 'Positive velocity is',
    ...choice(['auto', 'away', 'toward']),
    defaultText: 'auto',
    help: "auto checks the file's sign against the rain's fall and motion",
  },
  band: {
    group: 'Radar',
    label: 'Band',
    ...choice(['auto', 's', 'c', 'x']),
    defaultText: 'auto',
    help: "for attenuation and polarimetric rates; auto takes the file's wavelength",
  },
  nyquist: {
    group: 'Radar',
    label: 'Nyquist velocity',
    form: 'M/S',
    unit: 'm/s',
    defaultText: null,
    help: "in place of the file's",
    parse: numberIn(1, 200, 'm/s'),
  },
  levelRadars: {
    group: 'Mosaic',
    label: 'Level the radars',
    ...choice(['off', 'on']),
    defaultText: 'off',
    help: "in a mosaic, bring each radar to the radars' mean calibration, measured where they see the same rain",
  },
  maxGap: {
    group: 'Totals',
    label: 'Longest gap bridged',
    form: 'MINUTES',
    unit: 'min',
    defaultText: '20',
    help: 'a longer gap between scans is left out of totals, and lowers their coverage',
    parse: numberIn(1, 360, 'minutes'),
  },
  interpolation: {
    group: 'Totals',
    label: 'Between scans',
    ...choice(['motion', 'linear']),
    defaultText: 'motion',
    help: "follow the echo's motion, or blend the scans in place",
  },
} as const satisfies Record<string, SettingField>;

type Fields = typeof SETTING_FIELDS;
export type SettingKey = keyof Fields;
export const SETTING_KEYS = Object.keys(SETTING_FIELDS) as SettingKey[];

export type Settings = {
  readonly [K in SettingKey]:
    ReturnType<Fields[K]['parse']> | (Fields[K]['defaultText'] extends null ? null : never);
};

/** Settings as typed. An absent or empty one takes its default. */
export type SettingsText = Partial<Record<SettingKey, string>>;
export type SettingErrors = Partial<Record<SettingKey, string>>;

export function settingFlag(key: SettingKey): string {
  return `--${key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

/** Two defaults follow from other settings: the paper's arithmetic stands alone, and so does a given Z-R relation. */
export function defaultTextOf(key: SettingKey, text: SettingsText): string | null {
  if (key === 'amounts' && text.method?.trim().toLowerCase() === 'paper') return 'off';
  if (key === 'amountSteps' && text.zr?.trim())
    return DEFAULT_AMOUNT_STEPS.filter((step) => step !== 'polarimetry').join();
  return SETTING_FIELDS[key].defaultText;
}

function parseSetting(key: SettingKey, text: SettingsText): unknown {
  const field: SettingField = SETTING_FIELDS[key];
  const value = text[key]?.trim() || defaultTextOf(key, text);
  return value === null ? null : field.parse(value);
}

/** What is wrong with each setting; empty when all is well. */
export function settingErrors(text: SettingsText): SettingErrors {
  const errors: SettingErrors = {};
  for (const key of SETTING_KEYS) {
    try {
      parseSetting(key, text);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      errors[key] = error.message;
    }
  }
  const given = (key: SettingKey): boolean => Boolean(text[key]?.trim());
  if (given('u') !== given('v')) errors[given('u') ? 'v' : 'u'] = 'wind grids come as a pair, u and v';
  if (given('wind') && given('u')) errors.wind = 'give one wind or a pair of wind grids, not both';
  if (text.siteFrom?.trim().toLowerCase() === 'given' && !given('site'))
    errors.site = "give the radar's position, to replace the file's";
  return errors;
}

export function parseSettings(text: SettingsText = {}): Settings {
  const [fault] = Object.entries(settingErrors(text));
  if (fault) throw new InputError(`${settingFlag(fault[0] as SettingKey)}: ${fault[1]}`);
  return Object.fromEntries(SETTING_KEYS.map((key) => [key, parseSetting(key, text)])) as Settings;
}

/** The settings with their defaults spelt out, as results record them. */
export function effectiveSettings(text: SettingsText): SettingsText {
  const entries = SETTING_KEYS.map((key) => [key, text[key]?.trim() || defaultTextOf(key, text)]);
  return Object.fromEntries(entries.filter(([, value]) => value !== null)) as SettingsText;
}
