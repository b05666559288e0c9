// Writing values back into a moment's own codes.

import { packValues, unpackValues } from '../model/moment.ts';
import { NO_ECHO } from '../model/scan.ts';
import type { Moment } from '../model/scan.ts';

const REPACK_STEP_DB = 1 / 128;
const SPARES_TRIED = 16;

export interface Codebook {
  noEcho: number;
  unknown: number;
  /** The codes of numbers, by value. */
  sorted: Uint16Array;
}

const codebooks = new WeakMap<Float32Array, Codebook>();

export function codebookOf(table: Float32Array): Codebook {
  let codebook = codebooks.get(table);
  if (!codebook) {
    const numbers = [...table.keys()].filter((code) => Number.isFinite(table[code]));
    const sorted = Uint16Array.from(numbers.sort((a, b) => table[a] - table[b]));
    codebook = { noEcho: table.indexOf(NO_ECHO), unknown: table.findIndex(Number.isNaN), sorted };
    codebooks.set(table, codebook);
  }
  return codebook;
}

/** The code whose value is nearest. */
export function codeOf(dbz: number, table: Float32Array, codebook: Codebook): number {
  if (!Number.isFinite(dbz)) return dbz === NO_ECHO ? codebook.noEcho : codebook.unknown;
  const sorted = codebook.sorted;
  let low = 0;
  for (let high = sorted.length - 1; low < high;) {
    const middle = (low + high) >> 1;
    if (2 * dbz > table[sorted[middle]] + table[sorted[middle + 1]]) low = middle + 1;
    else high = middle;
  }
  return sorted[low];
}

const amendedTables = new WeakMap<Float32Array, Map<string, Float32Array>>();

/** Gives `value` one of the highest codes that no gate uses; null where all are in use. */
function amendedTable({ codes, table }: Moment, value: number): Float32Array | null {
  const spare = codebookOf(table)
    .sorted.subarray(-SPARES_TRIED)
    .findLast((code) => !codes.includes(code));
  if (spare === undefined) return null;
  const known = amendedTables.get(table) ?? new Map<string, Float32Array>();
  const key = `${spare} ${value}`;
  const amended = known.get(key) ?? table.with(spare, value);
  amendedTables.set(table, known.set(key, amended));
  return amended;
}

/** The moment with codes that can say both "no echo" and "unknown", which those of some files cannot. */
export function writable(moment: Moment): Moment {
  let { table } = moment;
  for (const [name, value] of [
    ['noEcho', NO_ECHO],
    ['unknown', NaN],
  ] as const) {
    if (codebookOf(table)[name] >= 0) continue;
    const amended = amendedTable({ ...moment, table }, value);
    if (!amended) return { ...moment, ...packValues(unpackValues(moment), REPACK_STEP_DB) };
    table = amended;
  }
  return { ...moment, table };
}
