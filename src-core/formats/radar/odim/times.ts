import { InputError } from '../../../model/errors.ts';
import type { Sweep } from '../../../model/scan.ts';
import { isRadarEra, utcMs } from '../../containers/arrays/time-text.ts';
import type { OdimNode } from './node.ts';

const MAX_SWEEP_S = 900;

function parseTime(date = '', time = ''): number | undefined {
  const match = /^(\d{4})(\d\d)(\d\d) (\d\d)(\d\d)(\d\d)?$/.exec(
    `${date} ${time}`.replace(/[-:Z]|\.\d*/g, ''),
  );
  const timeMs = match ? utcMs(match.slice(1)) : undefined;
  return isRadarEra(timeMs) ? timeMs : undefined;
}

export function statedTimeMs(node: OdimNode, prefix: '' | 'start' | 'end'): number | undefined {
  return parseTime(node.what.text(`${prefix}date`), node.what.text(`${prefix}time`));
}

/** The file's own time, for data that carry none. */
export function nominalTimeMs(root: OdimNode, fileName: string, warnings: string[]): number {
  const [date, time = ''] = [root.what.text('date'), root.what.text('time')];
  const statedMs = parseTime(date, time);
  // Some French files pad HHMM to six digits, so that 00:05 reads as five seconds past midnight.
  const paddedMs = /^00\d{4}$/.test(time) ? parseTime(date, time.slice(2)) : undefined;
  if (paddedMs !== undefined && paddedMs !== statedMs) {
    const digits = fileName.replace(/(?<=\d)[-_T:](?=\d)/g, '');
    const french = /RAD:FR|NOD:fr/.test(root.what.text('source') ?? '') && !digits.includes(`${date}${time}`);
    if (digits.includes(`${date}${time.slice(2)}`) || french) {
      warnings.push(`The file's time "${time}" is read as ${time.slice(2, 4)}:${time.slice(4)}.`);
      return paddedMs;
    }
  }
  if (statedMs === undefined) throw new InputError('it gives no valid date and time');
  return statedMs;
}

/** Measured ray times where there are any; else the sweep's length, spread clockwise from its first ray. */
export function rayTimesS(dataset: OdimNode, rays: number, startMs: number): Sweep['rayTimesS'] {
  const starts = dataset.how.numbers('startazT') ?? dataset.how.numbers('startT');
  if (starts?.length === rays) {
    const stated = dataset.how.numbers('stopazT') ?? dataset.how.numbers('stopT');
    const stops = stated?.length === rays ? stated : starts;
    const times = Float32Array.from(starts, (start, ray) => (start + stops[ray]) / 2 - startMs / 1000);
    if (times.every((timeS) => timeS > -60 && timeS < MAX_SWEEP_S)) return times;
  }
  const times = new Float32Array(rays);
  const lengthS = ((statedTimeMs(dataset, 'end') ?? startMs) - startMs) / 1000;
  if (!(lengthS > 0 && lengthS < MAX_SWEEP_S)) return times;
  const firstRay = dataset.where.number('a1gate') ?? 0;
  const turn = (dataset.how.number('antspeed') ?? dataset.how.number('rpm') ?? 1) < 0 ? -1 : 1;
  for (let ray = 0; ray < rays; ray++) {
    const order = (((turn * (ray - firstRay)) % rays) + rays) % rays;
    times[ray] = ((order + 0.5) / rays) * lengthS;
  }
  return times;
}
