// MRMS's own GRIB parameters, from NSSL's user table for version 12.

import { InputError } from '../../../model/errors.ts';
import type { Field } from '../../../model/grid.ts';
import { NO_ECHO } from '../../../model/scan.ts';
import { HOUR_MS } from '../../../model/time.ts';
import { COLUMN_MAXIMUM } from '../composite.ts';
import type { Content } from '../composite.ts';

export const MRMS_DISCIPLINE = 209;

const PRECIPITATION = 6;
const RATE = 1;
const QUARTER_HOUR = 45;
const SINCE_NOON = 46;
const HOURS = [1, 3, 6, 12, 24, 48, 72];
/** Each has a parameter for each of HOURS, from 2 on. */
const DEPTHS = [
  'RadarOnly',
  'GaugeCorr',
  'GaugeOnly',
  'MountainMapper',
  'MultiSensor Pass1',
  'MultiSensor Pass2',
];
const UNCLEANED = 'The product has had no quality control, so it may show clutter, insects and birds.';

/** By category and parameter: the name, then any warnings. */
const REFLECTIVITIES: Record<string, string[] | undefined> = {
  '3.57': ['ReflectivityAtLowestAltitude'],
  '3.58': ['MergedReflectivityAtLowestAltitude', UNCLEANED],
  '8.8': ['SeamlessHSR'],
  '9.0': ['MergedReflectivityQC'],
  '10.0': ['MergedReflectivityQCComposite', COLUMN_MAXIMUM],
  '10.2': ['LowLevelCompositeReflectivity', COLUMN_MAXIMUM],
  '10.4': ['LayerCompositeReflectivity_Low', COLUMN_MAXIMUM],
  '11.0': ['MergedBaseReflectivityQC'],
  '11.1': ['MergedReflectivityComposite', COLUMN_MAXIMUM, UNCLEANED],
  '11.2': ['MergedReflectivityQComposite', COLUMN_MAXIMUM],
  '11.3': ['MergedBaseReflectivity', UNCLEANED],
};

export interface MrmsProduct {
  name: string;
  content: Content;
  warnings: string[];
}

/** A depth is stamped with the end of its period, whose length only the parameter tells. */
export function mrmsProduct(category: number, parameter: number, timeMs: number): MrmsProduct {
  const depth = (name: string, periodMs: number): MrmsProduct => ({
    name,
    content: { unit: 'mm', fromMs: timeMs - periodMs, toMs: timeMs },
    warnings: [],
  });
  const [name, ...warnings] = REFLECTIVITIES[`${category}.${parameter}`] ?? [];
  if (name) return { name, content: { unit: 'dBZ', timeMs }, warnings };
  if (category === PRECIPITATION) {
    if (parameter === RATE) return { name: 'PrecipRate', content: { unit: 'mm/h', timeMs }, warnings };
    if (parameter === QUARTER_HOUR) return depth('RadarOnly 15M', HOUR_MS / 4);
    if (parameter === SINCE_NOON)
      return depth('RadarOnly Since12Z', (timeMs - 12 * HOUR_MS) % (24 * HOUR_MS) || 24 * HOUR_MS);
    const [family, hours] = [
      DEPTHS[Math.floor((parameter - 2) / HOURS.length)],
      HOURS[(parameter - 2) % HOURS.length],
    ];
    if (family) return depth(`${family} ${hours}H`, hours * HOUR_MS);
  }
  throw new InputError(
    `it is an MRMS product (category ${category}, parameter ${parameter}) that maps no rain; use PrecipRate, a QPE or SeamlessHSR`,
  );
}

/**
 * In place. Rain has -1 for missing and -3 for no cover. Reflectivity has -999 for no cover, and -99, its
 * "missing", wherever a radar looked and saw no echo.
 */
export function settleMrmsCodes(values: Field, { unit }: Content): void {
  for (let cell = 0; cell < values.length; cell++) {
    if (unit === 'dBZ' ? values[cell] < -100 : values[cell] < -0.5) values[cell] = NaN;
    else if (values[cell] < -98) values[cell] = NO_ECHO;
  }
}
