// Trust in each cell's amount of rain, from 0 to 1, as it is stored: runs of equal steps, some tens of kB a scan.

import type { Field } from './grid.ts';

export interface Quality {
  cells: number;
  /** Row by row; each is `(length - 1) * 64 + step`. */
  runs: Uint16Array;
  /** For people: what it was judged by. */
  basis: string;
}

const STEPS = 50;
const UNKNOWN = 63;
const LONGEST_RUN = 1024;

/** A known cell never rounds to 0, so the values can serve as weights. */
const stepOf = (value: number): number =>
  value >= 1 ? STEPS : value >= 0 ? (value * STEPS + 0.5) | 0 || 1 : UNKNOWN;

function runLength(values: Field, start: number): number {
  const step = stepOf(values[start]);
  const end = Math.min(values.length, start + LONGEST_RUN);
  let cell = start + 1;
  while (cell < end && stepOf(values[cell]) === step) cell++;
  return cell - start;
}

export function packQuality(values: Field, basis: string): Quality {
  const runs: number[] = [];
  for (let start = 0, length; start < values.length; start += length) {
    length = runLength(values, start);
    runs.push(64 * (length - 1) + stepOf(values[start]));
  }
  return { cells: values.length, runs: new Uint16Array(runs), basis };
}

/** NaN where the rain is unknown both aloft and at the surface. */
export function qualityField({ cells, runs }: Quality): Field {
  const values = new Float32Array(cells).fill(NaN);
  let start = 0;
  for (const run of runs) {
    const end = start + (run >> 6) + 1;
    if ((run & 63) !== UNKNOWN) values.fill((run & 63) / STEPS, start, end);
    start = end;
  }
  return values;
}
