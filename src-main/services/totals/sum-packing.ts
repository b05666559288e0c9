// Nearly every cell of a partial sum was observed for the same time. Stored as the shortfall from that
// time, such cells are zeros, which take no room.

import type { Field } from '../../../src-core/model/grid.ts';
import type { Accumulation } from '../../../src-core/totals/accumulation.ts';

import { LEVELS } from '../../../src-core/totals/frame.ts';
import type { Level } from '../../../src-core/totals/frame.ts';
import type { Depths } from '../../../src-core/totals/interval.ts';
import { pack, unpackRuns } from '../../library/packing.ts';
import type { Runs } from '../../library/packing.ts';

interface StoredDepths<Cells = Field> {
  depthMm: Cells;
  longestS: number;
  /** NaN where nothing was observed. */
  shortfallS: Cells;
}

type StoredSum<Cells = Field> = Record<Level, StoredDepths<Cells>> & { regridded: boolean };

function stored({ depthMm, observedS }: Depths): StoredDepths {
  let longestS = 0;
  for (let cell = 0; cell < observedS.length; cell++)
    if (observedS[cell] > longestS) longestS = observedS[cell];
  const shortfallS = observedS;
  for (let cell = 0; cell < observedS.length; cell++)
    shortfallS[cell] = observedS[cell] > 0 ? longestS - observedS[cell] : NaN;
  return { depthMm, longestS, shortfallS };
}

function addStored({ depthMm, observedS }: Depths, part: StoredDepths<Runs>): void {
  const { longestS } = part;
  part.depthMm.forEach((start, end, values, at, step) => {
    if (step === 0 && values[at] === 0) return;
    for (let cell = start; cell < end; cell++, at += step) depthMm[cell] += values[at];
  });
  part.shortfallS.forEach((start, end, values, at, step) => {
    if (step === 0 && Number.isNaN(values[at])) return;
    for (let cell = start; cell < end; cell++, at += step) observedS[cell] += longestS - values[at];
  });
}

/** It uses the accumulation up. */
export function packSum({ surface, aloft }: Accumulation, regridded: boolean): Uint8Array {
  return pack({ surface: stored(surface), aloft: stored(aloft), regridded } satisfies StoredSum);
}

export function addPackedSums(into: Accumulation, sums: readonly Uint8Array[]): { regridded: boolean } {
  let regridded = false;
  for (const sum of sums) {
    const part = unpackRuns<StoredSum<Runs>>(sum);
    for (const level of LEVELS) addStored(into[level], part[level]);
    regridded ||= part.regridded;
  }
  return { regridded };
}
