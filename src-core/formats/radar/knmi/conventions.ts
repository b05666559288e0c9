// What KNMI's images and volumes share.

import { InputError } from '../../../model/errors.ts';
import { isRadarEra, utcMs } from '../../containers/arrays/time-text.ts';
import type { Attributes } from '../../containers/arrays/values.ts';

const MONTHS = 'JAN FEB MAR APR MAY JUN JUL AUG SEP OCT NOV DEC'.split(' ');
const TIME = /^(\d\d?)-([A-Z]{3})-(\d{4});(\d\d):(\d\d):(\d\d)/;
const FORMULA = /^GEO=([-+]?[\d.]+(?:E[-+]?\d+)?)\*PV(?:\+?([-+]?[\d.]+(?:E[-+]?\d+)?))?$/;

/** Such as 26-AUG-2010;04:00:00.000 */
export function timeOf(attributes: Attributes, name: string): number {
  const [, day, month, year, ...clock] = TIME.exec(attributes.text(name)?.toUpperCase() ?? '') ?? [];
  const timeMs = utcMs([year, String(MONTHS.indexOf(month) + 1), day, ...clock]);
  if (!isRadarEra(timeMs)) throw new InputError(`it is in KNMI's layout, but gives no valid ${name}`);
  return timeMs;
}

/** Such as GEO=0.5*PV+-31.5 */
export function scaleOf(calibration: Attributes, name: string): { gain: number; offset: number } {
  const match = FORMULA.exec(calibration.text(name)?.replaceAll(' ', '').toUpperCase() ?? '');
  const [gain, offset] = [Number(match?.[1]), Number(match?.[2] ?? 0)];
  if (!(gain > 0) || Number.isNaN(offset)) throw new InputError(`its ${name} is missing or not linear`);
  return { gain, offset };
}
