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
export function packQuality(values: Field, basis: string): Quality {
  const runs = new Uint16Array(values.length);
  let count = 0,
    step = -1,
    length = 0;
  for (let cell = 0; cell < values.length; cell++) {
    const value = values[cell];
    const own = value >= 1 ? STEPS : value >= 0 ? (value * STEPS + 0.5) | 0 || 1 : UNKNOWN;
    if (own !== step || length === LONGEST_RUN) {
      step = own;
      length = 0;
      count++;
    }
    runs[count - 1] = 64 * length++ + step;
  }
  return { cells: values.length, runs: runs.slice(0, count), basis };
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
