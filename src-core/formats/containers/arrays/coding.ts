import { linearTable, packValues } from '../../../model/moment.ts';
import { NO_ECHO } from '../../../model/scan.ts';
import type { Moment, MomentName } from '../../../model/scan.ts';
import type { NumberArray } from './values.ts';

/** How stored numbers stand for values: offset + gain * stored, unless they are one of the sentinels. */
export interface Coding {
  gain: number;
  offset: number;
  noEcho: number[];
  unknown: number[];
}

export const PACKING_STEPS: Record<MomentName, number> = {
  reflectivity: 0.01,
  velocity: 0.01,
  correlation: 0.0001,
  phase: 0.025,
  specificPhase: 0.002,
  differentialReflectivity: 0.002,
  spectrumWidth: 0.01,
};

/** NaN is unknown unless the coding lists it as no echo. A sentinel on both lists means no echo. */
export function decodeValues(stored: NumberArray, coding: Coding): Float32Array {
  // A 32-bit float never equals a sentinel such as -9999.9 at double precision.
  const asStored = (value: number): number => (stored instanceof Float32Array ? Math.fround(value) : value);
  const noEcho = coding.noEcho.map(asStored);
  const unknown = coding.unknown.map(asStored);
  const nanValue = noEcho.includes(NaN) ? NO_ECHO : NaN;
  const values = new Float32Array(stored.length);
  for (let i = 0; i < values.length; i++) {
    const code = stored[i];
    let value = code === code ? coding.offset + coding.gain * code : nanValue;
    for (let k = 0; k < unknown.length; k++) if (code === unknown[k]) value = NaN;
    for (let k = 0; k < noEcho.length; k++) if (code === noEcho[k]) value = NO_ECHO;
    values[i] = value;
  }
  return values;
}

/** 32-bit integers often hold 8-bit codes. */
function narrowed(stored: NumberArray): NumberArray {
  if (!(stored instanceof Int32Array)) return stored;
  const narrow = new Int16Array(stored);
  for (let i = 0; i < narrow.length; i++) if (narrow[i] !== stored[i]) return stored;
  return narrow;
}

/** Keeps 8- and 16-bit codes as they are, and packs anything wider. */
export function encodeMoment(
  given: NumberArray,
  coding: Coding,
  name: MomentName,
): Pick<Moment, 'codes' | 'table'> {
  const stored = narrowed(given);
  if (stored.BYTES_PER_ELEMENT > 2) return packValues(decodeValues(stored, coding), PACKING_STEPS[name]);
  const bits = stored.BYTES_PER_ELEMENT === 1 ? 8 : 16;
  const shift = stored instanceof Int8Array || stored instanceof Int16Array ? 2 ** (bits - 1) : 0;
  const unsigned = stored instanceof Uint8Array || stored instanceof Uint16Array;
  const codes = unsigned ? stored : new (bits === 8 ? Uint8Array : Uint16Array)(stored);
  // Flipping the sign bit adds half the span.
  if (!unsigned) for (let i = 0; i < codes.length; i++) codes[i] ^= shift;
  const toCodes = (sentinels: number[]): number[] =>
    sentinels.filter(Number.isInteger).map((code) => code + shift);
  const table = linearTable({
    bits,
    gain: coding.gain,
    offset: coding.offset - shift * coding.gain,
    noEchoCodes: toCodes(coding.noEcho),
    unknownCodes: toCodes(coding.unknown.filter((code) => !coding.noEcho.includes(code))),
  });
  return { codes, table };
}
