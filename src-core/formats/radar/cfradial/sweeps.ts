import { InputError } from '../../../model/errors.ts';
import { median } from '../median.ts';
import { elevationOf, refuseVertical, RHI_REFUSAL, wrapDegrees } from '../polar.ts';
import { isRadarEra, parseTimeMs } from '../../containers/arrays/time-text.ts';
import { readNumbers, readTexts, readTimesMs } from '../../containers/netcdf/cf.ts';
import type { Group } from '../../containers/netcdf/group.ts';

const MAX_SWEEPS_PER_FILE = 10_000;
const RHI_MODE = /rhi|elevation_surveillance/;
const OTHER_MODE = /^(idle|pointing|sunscan|calibration|coplane)/;

/** A sweep as far as its coordinates tell. */
export interface SweepHeader {
  /** The root in version 1; the sweep's own group in version 2. */
  group: Group;
  /** Among the group's sweeps. */
  index: number;
  /** Its rays, as rows of the group's variables. */
  rows: number[];
  azimuthsDeg: Float32Array;
  timesMs: number[];
  elevationDeg: number;
  startMs: number;
}

export function hasRays(group: Group): boolean {
  return group.variable('azimuth')?.shape.length === 1 && group.variable('range') !== undefined;
}

function rayTimesMs(root: Group, group: Group): Float64Array {
  const start =
    readTexts(root.variable('time_coverage_start'))[0] ?? root.attributes.text('time_coverage_start');
  // Météo-France fills `time` with a counter, and keeps the true times beside it.
  const time = group.variable('real_time', 'time');
  if (!time) throw new InputError('it gives no times');
  return readTimesMs(time, { fallbackMs: parseTimeMs(start) });
}

/** The sweeps of one group, and the modes of those that are no PPI. */
function groupSweeps(root: Group, group: Group, skipped: string[], warnings: string[]): SweepHeader[] {
  const numbers = (...names: string[]): Float64Array => readNumbers(group.variable(...names));
  const [azimuths, elevations, inTransition] = ['azimuth', 'elevation', 'antenna_transition'].map((name) =>
    numbers(name),
  );
  const [firsts, lasts] = [numbers('sweep_start_ray_index'), numbers('sweep_end_ray_index')];
  const fixedAngles = numbers('fixed_angle', 'sweep_fixed_angle');
  const modes = readTexts(group.variable('sweep_mode'));
  const times = rayTimesMs(root, group);
  // A sweep cut out of a volume may keep the volume's indices.
  const isSingle = group !== root || firsts.length === 0;
  const count = isSingle ? 1 : firsts.length;
  if (count > MAX_SWEEPS_PER_FILE)
    throw new InputError(`it has ${count} sweeps, more than the limit of ${MAX_SWEEPS_PER_FILE}`);
  if (isSingle && fixedAngles.length > 1)
    throw new InputError('it does not say where its sweeps begin and end');
  const sweeps: SweepHeader[] = [];
  let free = 0;
  for (let index = 0; index < count; index++) {
    const mode = modes[index]?.toLowerCase() ?? '';
    if (RHI_MODE.test(mode) || OTHER_MODE.test(mode)) {
      skipped.push(mode);
      continue;
    }
    const [first, last] = isSingle ? [0, azimuths.length - 1] : [firsts[index], lasts[index]];
    if (!(Number.isInteger(first) && first >= Math.max(0, free - 1)))
      throw new InputError('its sweep indices are damaged');
    if (last >= azimuths.length && count > 1)
      warnings.push('The file lacks rays that it lists; the volume is partial.');
    const rows: number[] = [];
    for (let row = first; row <= last && row < azimuths.length; row++) {
      if (inTransition[row] !== 1 && Math.abs(azimuths[row]) <= 720 && isRadarEra(times[row])) rows.push(row);
      free = row + 1;
    }
    if (rows.length === 0) continue;
    const tilts = rows.map((row) => wrapDegrees(elevations[row] + 90) - 90).sort((a, b) => a - b);
    if (tilts[Math.floor(0.9 * tilts.length)] - tilts[Math.floor(0.1 * tilts.length)] > 5) {
      skipped.push('rhi');
      continue;
    }
    const [fixedDeg, measuredDeg] = [wrapDegrees(fixedAngles[index] + 90) - 90, median(tilts)];
    const isFixedSound = Number.isFinite(fixedDeg) && !(Math.abs(fixedDeg - measuredDeg) > 1);
    const timesMs = rows.map((row) => times[row]);
    sweeps.push({
      group,
      index,
      rows,
      timesMs,
      azimuthsDeg: Float32Array.from(rows, (row) => wrapDegrees(azimuths[row])),
      elevationDeg: Math.round(elevationOf(isFixedSound ? fixedDeg : measuredDeg) * 1e4) / 1e4,
      startMs: Math.round(timesMs.reduce((a, b) => Math.min(a, b))),
    });
  }
  return sweeps;
}

/** Every PPI in the file, in the order of scanning. */
export function sweepHeaders(root: Group, warnings: string[]): SweepHeader[] {
  const skipped: string[] = [];
  const groups = hasRays(root) ? [root] : root.groups().filter(hasRays);
  const sweeps = groups.flatMap((group) => groupSweeps(root, group, skipped, warnings));
  if (sweeps.length === 0) {
    if (skipped.some((mode) => RHI_MODE.test(mode))) throw new InputError(RHI_REFUSAL);
    if (skipped.length === 0) throw new InputError('it holds no rays with a valid azimuth and time');
    throw new InputError(
      `its scan mode is "${skipped[0]}", which maps no rain; use the PPI volumes of this radar`,
    );
  }
  refuseVertical(sweeps.map((sweep) => sweep.elevationDeg));
  if (skipped.length > 0)
    warnings.push(`Sweeps that are no PPI are left out (${[...new Set(skipped)].join(', ')}).`);
  return sweeps.sort((a, b) => a.startMs - b.startMs);
}
