import { InputError } from '../../../model/errors.ts';
import { isOptional } from '../../../model/scan.ts';
import type { Moment, Sweep, Volume } from '../../../model/scan.ts';
import type { Entry } from '../../contents.ts';
import { settleNyquist } from '../folding.ts';
import { beamWidthDeg, bySweepOrder, checkVolumeSize, sameTilt, unfilteredWarning } from '../polar.ts';
import type { ReadOptions } from '../../format.ts';
import { readNumbers } from '../../containers/netcdf/cf.ts';
import { isUnfiltered, listNames } from '../../netcdf-fields.ts';
import type { Group } from '../../containers/netcdf/group.ts';
import { splitCycles } from './cycles.ts';
import { fieldsOf, gatesOf } from './gates.ts';
import { chooseFields, readMoment, statedWavelengthM } from './moments.ts';
import type { Choice } from './moments.ts';
import { siteOf } from './site.ts';
import { hasRays, sweepHeaders } from './sweeps.ts';
import type { SweepHeader } from './sweeps.ts';

type ChosenSweep = SweepHeader & Choice;

export function isCfRadial(root: Group): boolean {
  return hasRays(root) || root.groups().some(hasRays);
}

function hasValues(moment: Moment | undefined): boolean {
  return moment?.codes.some((code) => Number.isFinite(moment.table[code])) ?? false;
}

function readSweep(header: ChosenSweep, timed: boolean, warnings: string[]): Sweep {
  const { elevationDeg, startMs, azimuthsDeg } = header;
  const moments: Sweep['moments'] = {};
  for (const [name, field] of header.fields) {
    let moment: Moment;
    try {
      moment = readMoment(field, name, gatesOf(header, field), warnings);
    } catch (error) {
      if (!(error instanceof InputError && isOptional(name))) throw error;
      warnings.push(`${field.name} is left out: ${error.message}.`);
      continue;
    }
    // Version 1 gives every sweep every field, measured or not.
    if (name === 'reflectivity' || header.fields.length === 1 || hasValues(moment)) moments[name] = moment;
    if (name === 'reflectivity' && isUnfiltered(field)) warnings.push(unfilteredWarning(field.name));
  }
  const { velocity } = moments;
  const statedMs = header.statedNyquistMs;
  const nyquistMs = velocity && header.folds ? settleNyquist(velocity, { statedMs }, warnings) : null;
  const rayTimesS = Float32Array.from(header.timesMs, (timeMs) => Math.max(0, timeMs - startMs) / 1000);
  return { elevationDeg, startMs, timed, azimuthsDeg, rayTimesS, nyquistMs, moments };
}

/** `sweeps` are in the order of scanning. */
function dropDopplerReflectivity(sweeps: Sweep[]): void {
  sweeps.forEach((sweep, i) => {
    if (!sweep.moments.velocity) return;
    const before = sweeps[i - 1];
    const endsSplitCut = before && sameTilt(before, sweep) && !before.moments.velocity;
    // With velocities, and echo above it, a sweep that shows none at all did not measure it.
    const showsOtherwise = (other: Sweep): boolean =>
      other !== sweep &&
      (sameTilt(other, sweep) ||
        (other.elevationDeg > sweep.elevationDeg && hasValues(other.moments.reflectivity)));
    const isBlank = !hasValues(sweep.moments.reflectivity) && sweeps.some(showsOtherwise);
    if (endsSplitCut || isBlank) delete sweep.moments.reflectivity;
  });
}

function readSweeps(cycle: ChosenSweep[], warnings: string[]): Sweep[] {
  checkVolumeSize(
    cycle.map(({ rows, group, fields }) => ({
      rays: rows.length,
      gates: group.variable('range')?.shape.at(-1) ?? 0,
      moments: fields.length,
    })),
  );
  const timed = cycle.length === 1 || cycle.some((sweep) => sweep.startMs !== cycle[0].startMs);
  const sweeps = cycle.map((header) => readSweep(header, timed, warnings));
  dropDopplerReflectivity(sweeps);
  return sweeps.sort(bySweepOrder);
}

function statedBeamWidthDeg(root: Group): number {
  const groups = [root, ...root.groups().filter((group) => !hasRays(group))];
  const names = ['radar_beam_width_v', 'radar_beam_width_h'];
  return beamWidthDeg(groups.map((group) => readNumbers(group.variable(...names))[0]));
}

/** A volume for each cycle of a CfRadial 1 or 2 file. */
export function cfRadialEntries(root: Group, options: ReadOptions): Entry[] {
  const fileWarnings: string[] = [];
  const headers = sweepHeaders(root, fileWarnings);
  const sweeps = headers
    .map((header) => ({ ...header, ...chooseFields(root, header, options) }))
    .filter((sweep) => sweep.fields.length > 0);
  if (sweeps.length === 0) {
    const held = listNames(fieldsOf(headers[0].group));
    throw new InputError(
      `it holds ${held}, but no reflectivity, velocity or RhoHV; use the file with reflectivity`,
    );
  }
  const site = siteOf(root, sweeps[0].group, options, fileWarnings);
  const format = sweeps[0].group === root ? 'CfRadial 1' : 'CfRadial 2';
  return splitCycles(sweeps).map((cycle): Entry => {
    const ordered = cycle.toSorted(bySweepOrder);
    const head = {
      format,
      site,
      timeMs: Math.min(...cycle.filter((sweep) => sameTilt(sweep, ordered[0])).map((sweep) => sweep.startMs)),
    };
    const read = (): Volume => {
      const warnings = [...fileWarnings];
      return {
        kind: 'volume',
        ...head,
        beamWidthDeg: statedBeamWidthDeg(root),
        wavelengthM: statedWavelengthM(root, cycle[0]),
        sweeps: readSweeps(cycle, warnings),
        warnings: [...new Set(warnings)],
      };
    };
    const outlines = ordered.map(({ elevationDeg, startMs, fields }) => ({
      elevationDeg,
      startMs,
      moments: fields.map(([name]) => name),
    }));
    return { outline: () => ({ kind: 'sweeps', ...head, sweeps: outlines }), read };
  });
}
