import { packValues } from '../../../model/moment.ts';
import { OPTIONAL_MOMENTS } from '../../../model/scan.ts';
import type { Moment, MomentName } from '../../../model/scan.ts';
import { isWanted } from '../../format.ts';
import type { ReadOptions } from '../../format.ts';
import { median } from '../median.ts';
import { ONE_FILL_WARNING, plausibleWavelengthM } from '../polar.ts';
import { decodeValues, encodeMoment, PACKING_STEPS } from '../../containers/arrays/coding.ts';
import type { Coding } from '../../containers/arrays/coding.ts';
import { AMPLE_NYQUIST_MS, LIGHT_SPEED_MS, plausibleNyquist } from '../folding.ts';
import type { NumberArray } from '../../containers/arrays/values.ts';
import { readNumbers, readPacked, readTexts } from '../../containers/netcdf/cf.ts';
import {
  findCorrelation,
  findOptional,
  findReflectivity,
  findVelocities,
  velocitySign,
} from '../../netcdf-fields.ts';
import type { Group, Variable } from '../../containers/netcdf/group.ts';
import { fieldsOf } from './gates.ts';
import type { Gates } from './gates.ts';
import type { SweepHeader } from './sweeps.ts';

const NO_ECHO_MEANING = /^value<noise|undetect|no_?echo|below_(noise|threshold|detection)/i;

export interface Choice {
  fields: [MomentName, Variable][];
  /** False where the chosen velocity is already unfolded. */
  folds: boolean;
  statedNyquistMs?: number;
}

/** An instrument parameter for one sweep, whether it is given per ray, per sweep or once. */
function parameter(root: Group, { group, rows, index }: SweepHeader, name: string): number {
  const [rays] = group.variable('azimuth')?.shape ?? [];
  const values = readNumbers(group.variable(name) ?? root.variable(name));
  if (values.length === rays) return median(rows.map((row) => values[row]));
  return values[index] ?? values[0] ?? NaN;
}

/** The standard asks for hertz, and some writers give gigahertz. */
export function statedWavelengthM(root: Group, { group }: SweepHeader): number | undefined {
  const [frequency] = readNumbers(group.variable('frequency') ?? root.variable('frequency'));
  return plausibleWavelengthM(LIGHT_SPEED_MS / (frequency < 100 ? 1e9 * frequency : frequency));
}

function statedNyquistMs(root: Group, sweep: SweepHeader): number | undefined {
  const stated = plausibleNyquist(parameter(root, sweep, 'nyquist_velocity'));
  if (stated !== undefined) return stated;
  const mode = readTexts(sweep.group.variable('prt_mode'))[sweep.index] ?? 'fixed';
  const wavelengthM = LIGHT_SPEED_MS / parameter(root, sweep, 'frequency');
  return mode === 'fixed' ? plausibleNyquist(wavelengthM / 4 / parameter(root, sweep, 'prt')) : undefined;
}

export function chooseFields(root: Group, sweep: SweepHeader, options: ReadOptions): Choice {
  const variables = fieldsOf(sweep.group);
  const { folded, unfolded } = findVelocities(variables);
  const nyquistMs = folded && statedNyquistMs(root, sweep);
  const folds = folded !== undefined && (!unfolded || (nyquistMs ?? 0) >= AMPLE_NYQUIST_MS);
  const chosen: [MomentName, Variable | undefined][] = [
    ['reflectivity', findReflectivity(variables)],
    ['velocity', folds ? folded : unfolded],
    ['correlation', findCorrelation(variables)],
    ...OPTIONAL_MOMENTS.filter((name) => isWanted(name, options)).map(
      (name): [MomentName, Variable | undefined] => [name, findOptional(variables, name)],
    ),
  ];
  const fields = chosen.filter((entry): entry is [MomentName, Variable] => entry[1] !== undefined);
  return { fields, folds, statedNyquistMs: nyquistMs };
}

/** The codes that a variable's flags declare to be no echo. Météo-France gives them unpacked. */
function flaggedNoEcho({ attributes }: Variable, { gain, offset }: Coding): number[] {
  const unpacked = attributes.text('flag_meanings_not-CF')?.split(/\s*;\s*/);
  const meanings = unpacked ?? attributes.text('flag_meanings')?.split(/\s+/) ?? [];
  return Array.from(attributes.numbers('flag_values') ?? [])
    .filter((_, i) => NO_ECHO_MEANING.test(meanings[i] ?? ''))
    .map((value) => (unpacked ? Math.round((value - offset) / gain) : value));
}

function reflectivityCoding(field: Variable, coding: Coding, warnings: string[]): Coding {
  const noEcho = [...coding.noEcho, ...flaggedNoEcho(field, coding)];
  if (noEcho.length > 0) return { ...coding, noEcho };
  warnings.push(ONE_FILL_WARNING);
  return { ...coding, noEcho: [...coding.unknown, NaN] };
}

export function readMoment(field: Variable, name: MomentName, layout: Gates, warnings: string[]): Moment {
  const { starts, lengths, ...geometry } = layout;
  const { gates } = geometry;
  const from = starts.reduce((a, b) => Math.min(a, b));
  const to = starts.reduce((end, start, ray) => Math.max(end, start + lengths[ray]), from);
  const isRagged = field.shape.length === 1;
  const slab = isRagged
    ? { start: [from], count: [to - from] }
    : { start: [from / gates, 0], count: [(to - from) / gates, gates] };
  const { stored, coding: own } = readPacked(field, slab);
  const inRadians = /^rad/i.test(field.attributes.text('units') ?? '');
  const scale = name === 'velocity' ? velocitySign(field) : inRadians ? 180 / Math.PI : 1;
  const scaled = { ...own, gain: own.gain * scale, offset: own.offset * scale };
  const coding = name === 'reflectivity' ? reflectivityCoding(field, own, warnings) : scaled;
  const gather = <T extends NumberArray>(source: T, target: T): T => {
    starts.forEach((start, ray) =>
      target.set(source.subarray(start - from, start - from + lengths[ray]), ray * gates),
    );
    return target;
  };
  const size = starts.length * gates;
  // The ends of short rays are unknown, which the file's own codes may have no way to say.
  const coded = lengths.every((length) => length === gates)
    ? encodeMoment(gather(stored, stored.slice(0, size)), coding, name)
    : packValues(gather(decodeValues(stored, coding), new Float32Array(size).fill(NaN)), PACKING_STEPS[name]);
  return { quantity: field.name, ...geometry, ...coded };
}
