// When a GeoTIFF's rain was seen, by the conventions of the programs that write them.

import { HOUR_MS, MINUTE_MS } from '../../../model/time.ts';
import { isRadarEra, parseTimeMs, timeInName } from '../../containers/arrays/time-text.ts';
import type { TimeWindow } from '../../../model/totals.ts';
import { MRMS_DISCIPLINE, mrmsProduct } from '../grib/mrms.ts';
import type { MrmsProduct } from '../grib/mrms.ts';
import { NAME_TIME_WARNING, UNDATED_WARNING } from '../rain.ts';
import type { Band, Tiff } from './tiff.ts';

const TIME_ITEMS = [
  'time',
  'scan_time',
  'valid_time',
  'datetime',
  'timestamp',
  'time_coverage_start',
  'observation time',
];
const PERIOD_ITEMS = [
  ['time_from', 'time_to'],
  ['start_time', 'end_time'],
  ['start_time', 'valid_time'],
  ['time_coverage_start', 'time_coverage_end'],
];
const UNITS_MS: Record<string, number | undefined> = { h: HOUR_MS, min: MINUTE_MS };

const itemOf = (tiff: Tiff, band: Band, name: string): string | undefined =>
  band.metadata.get(name) ?? tiff.metadata.get(name);
const gribTimeMs = (band: Band): number => 1000 * parseFloat(band.metadata.get('grib_valid_time') ?? '');

export function timeOf(tiff: Tiff, band: Band, fileName: string, warnings: string[]): number | undefined {
  const texts = TIME_ITEMS.flatMap((name) => [band.metadata.get(name), tiff.metadata.get(name)]);
  const statedMs = [...texts.map((text) => parseTimeMs(text)), gribTimeMs(band)].find(isRadarEra);
  if (statedMs !== undefined) return statedMs;
  const taggedMs = parseTimeMs(tiff.metadata.get('tifftag_datetime'));
  const namedMs = timeInName(fileName);
  // Many programs put the time of writing in the tag, so a name that disagrees is the better witness.
  if (isRadarEra(taggedMs) && !(namedMs !== undefined && Math.abs(namedMs - taggedMs) >= MINUTE_MS))
    return taggedMs;
  warnings.push(namedMs === undefined ? UNDATED_WARNING : NAME_TIME_WARNING);
  return namedMs;
}

/** GDAL keeps a GRIB field's numbers beside the band that it makes of it. */
export function mrmsProductOf(band: Band): MrmsProduct | undefined {
  if (parseInt(band.metadata.get('grib_discipline') ?? '') !== MRMS_DISCIPLINE) return undefined;
  const numbers = band.metadata.get('grib_pds_template_numbers')?.split(' ').map(Number);
  return numbers && isRadarEra(gribTimeMs(band))
    ? mrmsProduct(numbers[0], numbers[1], gribTimeMs(band))
    : undefined;
}

/** Of a depth. Finland's files give its length, and its end as the time of observation. */
export function periodOf(tiff: Tiff, band: Band): TimeWindow | undefined {
  const content = mrmsProductOf(band)?.content;
  if (content?.unit === 'mm') return content;
  const item = (name: string): string | undefined => itemOf(tiff, band, name);
  const observedMs = parseTimeMs(item('observation time')) ?? NaN;
  const lengthMs =
    Number(item('accumulation time')) * (UNITS_MS[item('accumulation time unit') ?? ''] ?? NaN);
  const [fromMs, toMs] =
    [
      ...PERIOD_ITEMS.map((names) => names.map((name) => parseTimeMs(item(name)))),
      [observedMs - lengthMs, observedMs],
    ].find((ends): ends is number[] => ends.every(isRadarEra)) ?? [];
  return toMs > fromMs ? { fromMs, toMs } : undefined;
}
