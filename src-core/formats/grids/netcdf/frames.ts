import { InputError } from '../../../model/errors.ts';
import { isRadarEra, parseTimeMs, timeInName } from '../../containers/arrays/time-text.ts';
import { meanRate, NAME_TIME_WARNING, UNDATED_WARNING } from '../rain.ts';
import { readTimesMs } from '../../containers/netcdf/cf.ts';
import type { Group } from '../../containers/netcdf/group.ts';
import type { Dimension } from './axes.ts';
import type { RainVariable } from './variables.ts';

const MAX_FRAMES = 200_000;

/** One time step of a grid. */
export interface Frame {
  index: number;
  /** Undefined where the file gives none. */
  timeMs?: number;
  periodMs?: number;
  /** Turns a depth into a rate; 1 otherwise. */
  factor: number;
  warning?: string;
}

function loneFrame(root: Group, fileName: string): Frame {
  const texts = ['time_coverage_start', 'time', 'datetime'].map((name) => root.attributes.text(name));
  const statedMs = texts.map((text) => parseTimeMs(text)).find(isRadarEra);
  if (statedMs !== undefined) return { index: 0, factor: 1, timeMs: statedMs };
  const timeMs = timeInName(fileName);
  return { index: 0, factor: 1, timeMs, warning: timeMs === undefined ? UNDATED_WARNING : NAME_TIME_WARNING };
}

/** A stamp is the moment of the scan, unless bounds make the value a mean or a sum over a period. */
export function framesOf(
  root: Group,
  rain: RainVariable,
  time: Dimension | undefined,
  fileName: string,
): Frame[] {
  const count = time?.length ?? 1;
  if (count > MAX_FRAMES) throw new InputError(`it has ${count} times, more than the limit of ${MAX_FRAMES}`);
  const coordinate = time?.coordinate ?? root.variable('time', 'valid_time');
  const units = coordinate?.attributes.text('units');
  const bounds = coordinate && root.variable(coordinate.attributes.text('bounds') ?? 'time_bnds');
  // Australia's Rainfields give the start in a variable of its own, and stamp the end.
  const starts = rain.quantity === 'mm' && units ? root.variable('start_time') : undefined;
  const startsMs = starts?.attributes.text('units') ? readTimesMs(starts) : [];
  const timesMs = coordinate && units ? readTimesMs(coordinate) : [];
  const boundsMs =
    bounds && units
      ? readTimesMs(bounds, { units })
      : [...startsMs].flatMap((fromMs, index) => [fromMs, timesMs[index]]);
  const hasPeriods = boundsMs.length === 2 * count;
  if (rain.quantity === 'mm' && !hasPeriods) {
    const remedy = 'convert it to mm/h, or add CF time bounds';
    throw new InputError(
      `its ${rain.field.name} is a depth in mm over a period that it does not state; ${remedy}`,
    );
  }
  if (!coordinate || !units) {
    if (count !== 1) throw new InputError('it has several frames but gives no times for them');
    return [loneFrame(root, fileName)];
  }
  const isMean = hasPeriods && /time: *mean/.test(rain.field.attributes.text('cell_methods') ?? '');
  const frames = Array.from({ length: count }, (_, index): Frame => {
    // Times in days or hours are rarely exact.
    const seconds = (timeMs: number): number => Math.round(timeMs / 1000) * 1000;
    if (!(rain.quantity === 'mm' || isMean) || !isRadarEra(timesMs[index]))
      return { index, factor: 1, timeMs: seconds(timesMs[index]) };
    const { perHour, ...when } = meanRate(seconds(boundsMs[2 * index]), seconds(boundsMs[2 * index + 1]));
    return { index, ...when, factor: rain.quantity === 'mm' ? perHour : 1 };
  }).filter((frame) => isRadarEra(frame.timeMs));
  if (frames.length === 0) throw new InputError('it holds no frame with a valid time');
  return frames;
}
