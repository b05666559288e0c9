// The CF conventions for reading a variable: packing, fill values, text and time.

import { InputError } from '../../../model/errors.ts';
import { LIMITS } from '../../../model/limits.ts';
import type { Coding } from '../arrays/coding.ts';
import { parseTimeMs } from '../arrays/time-text.ts';
import { product } from '../arrays/values.ts';
import type { Slab } from '../arrays/slab.ts';
import type { NumberArray } from '../arrays/values.ts';
import type { Variable } from './group.ts';

/** What NetCDF leaves in cells that were never written. */
const DEFAULT_FILLS = new Map<unknown, number>([
  [Int16Array, -32767],
  [Uint16Array, 65535],
  [Int32Array, -2147483647],
  [Float32Array, 9.969209968386869e36],
  [Float64Array, 9.969209968386869e36],
]);
const UNITS_MS: Record<string, number | undefined> = {
  nanosecond: 1e-6,
  microsecond: 1e-3,
  millisecond: 1,
  second: 1e3,
  sec: 1e3,
  minute: 6e4,
  min: 6e4,
  hour: 3.6e6,
  hr: 3.6e6,
  day: 8.64e7,
};
const MAX_TEXT_LENGTH = 1_000_000;

export interface Packed {
  stored: NumberArray;
  coding: Coding;
}

/** The stored numbers and how to unpack them. Fill values are unknown; only `_Undetect` is no echo. */
export function readPacked(variable: Variable, slab?: Slab): Packed {
  const { attributes } = variable;
  let stored = variable.read(slab);
  if (!stored || Array.isArray(stored))
    throw new InputError(`its variable ${variable.name} does not hold numbers`);
  const codes = (name: string): number[] => Array.from(attributes.numbers(name) ?? []);
  const stated = attributes.numbers('_FillValue')?.[0];
  // xarray declares NaN on saving, and leaves the default fills of its source in the data.
  const fill = stated === undefined || Number.isNaN(stated) ? DEFAULT_FILLS.get(stored.constructor) : stated;
  let unknown = [...(fill === undefined ? [] : [fill]), ...codes('missing_value').slice(0, 8)];
  let noEcho = codes('_Undetect').slice(0, 8);
  if (attributes.flag('_Unsigned') && (stored instanceof Int8Array || stored instanceof Int16Array)) {
    const span = 2 ** (8 * stored.BYTES_PER_ELEMENT);
    stored = span === 256 ? new Uint8Array(stored) : new Uint16Array(stored);
    [unknown, noEcho] = [unknown, noEcho].map((list) => list.map((code) => (code < 0 ? code + span : code)));
  }
  const [gain, offset] = [attributes.number('scale_factor') ?? 1, attributes.number('add_offset') ?? 0];
  return { stored, coding: { gain, offset, noEcho, unknown } };
}

/** Coordinates and other small variables at full precision; NaN where missing, and empty where absent. */
export function readNumbers(variable: Variable | undefined): Float64Array {
  if (!variable) return new Float64Array();
  if (product(variable.shape) > LIMITS.gridCells)
    throw new InputError(`its variable ${variable.name} is too large`);
  const { stored, coding } = readPacked(variable);
  const unknown = stored instanceof Float32Array ? coding.unknown.map(Math.fround) : coding.unknown;
  const values = new Float64Array(stored);
  for (let i = 0; i < values.length; i++) {
    values[i] = unknown.includes(values[i]) ? NaN : coding.offset + coding.gain * values[i];
  }
  return values;
}

/** Strings, or the rows of a character matrix. */
export function readTexts(variable: Variable | undefined): string[] {
  const values = variable && product(variable.shape) <= MAX_TEXT_LENGTH ? variable.read() : undefined;
  if (!variable || !Array.isArray(values)) return [];
  if (values.some((text) => text.length > 1)) return values.map((text) => text.trim());
  const width = variable.shape.at(-1) || 1;
  return Array.from({ length: values.length / width }, (_, row) =>
    values
      .slice(row * width, (row + 1) * width)
      .join('')
      .trim(),
  );
}

/**
 * Milliseconds since 1970 UTC. `units` is for a variable, such as bounds, that borrows another's.
 * `fallbackMs` is the reference where the units name none.
 */
export function readTimesMs(
  variable: Variable,
  {
    units = variable.attributes.text('units') ?? '',
    fallbackMs,
  }: { units?: string; fallbackMs?: number } = {},
): Float64Array {
  const [, unit = '', reference] = /^([a-z]+?)s?(?:\s+since\s+(.*))?$/i.exec(units) ?? [];
  const name = unit.toLowerCase();
  const stepMs = name === 's' ? 1000 : Object.hasOwn(UNITS_MS, name) ? UNITS_MS[name] : undefined;
  const referenceMs = parseTimeMs(reference) ?? fallbackMs;
  if (stepMs === undefined || referenceMs === undefined)
    throw new InputError(`its unit of time, "${units}", cannot be read`);
  const calendar = variable.attributes.text('calendar') ?? 'standard';
  if (!/standard|gregorian/i.test(calendar))
    throw new InputError(`its times are in the ${calendar} calendar, not real ones`);
  return readNumbers(variable).map((value) => referenceMs + value * stepMs);
}

export function standardName(variable: Variable): string {
  return variable.attributes.text('standard_name') ?? '';
}
