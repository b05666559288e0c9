import { NO_ECHO } from './scan.ts';
import type { Moment, Sweep } from './scan.ts';

export interface LinearCoding {
  bits: 8 | 16;
  gain: number;
  offset: number;
  noEchoCodes: readonly number[];
  unknownCodes: readonly number[];
}

const MAX_SHARED_TABLES = 64;
const sharedTables = new Map<string, Float32Array>();

/** The table for value = offset + gain * code. Equal codings share one, so tables derived from it cache well. */
export function linearTable(coding: LinearCoding): Float32Array {
  const key = [coding.bits, coding.gain, coding.offset, coding.noEchoCodes, '', coding.unknownCodes].join();
  let table = sharedTables.get(key);
  if (table) return table;
  table = new Float32Array(2 ** coding.bits);
  for (let code = 0; code < table.length; code++) table[code] = coding.offset + coding.gain * code;
  // Typed arrays ignore an index outside their range, so an impossible sentinel matches nothing.
  for (const code of coding.noEchoCodes) table[code] = NO_ECHO;
  for (const code of coding.unknownCodes) table[code] = NaN;
  if (sharedTables.size >= MAX_SHARED_TABLES) sharedTables.clear();
  sharedTables.set(key, table);
  return table;
}

/** Packs values (with NO_ECHO and NaN) into 16-bit codes `step` apart, centred on zero. What doesn't fit is unknown. */
export function packValues(values: ArrayLike<number>, step: number): Pick<Moment, 'codes' | 'table'> {
  const zeroCode = 32768;
  const codes = new Uint16Array(values.length);
  for (let i = 0; i < codes.length; i++) {
    const code = Math.round(values[i] / step) + zeroCode;
    codes[i] = values[i] === NO_ECHO ? 0 : code > 1 && code < 65536 ? code : 1;
  }
  const table = linearTable({
    bits: 16,
    gain: step,
    offset: -zeroCode * step,
    noEchoCodes: [0],
    unknownCodes: [1],
  });
  return { codes, table };
}

/** For moment.kernel.ts. A kernel checks no index, so the sizes are checked here. */
export function kernelGates(
  { azimuthsDeg }: Sweep,
  { codes, gates }: Moment,
  table: Float32Array,
): Pick<Moment, 'codes' | 'table'> & { wide: boolean; count: number } {
  if (codes.length < gates * azimuthsDeg.length || table.length < 256 ** codes.BYTES_PER_ELEMENT)
    throw new RangeError('a moment needs a code for every gate, and a value for every code');
  return { codes, table, wide: codes instanceof Uint16Array, count: gates };
}

export function unpackValues(moment: Moment): Float32Array {
  const values = new Float32Array(moment.codes.length);
  for (let i = 0; i < values.length; i++) values[i] = moment.table[moment.codes[i]];
  return values;
}
