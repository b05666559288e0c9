// How much one radar counts in each of its cells.

import type { Field } from '../model/grid.ts';
import { inRuns } from '../model/in-runs.ts';
import { qualityField } from '../model/quality.ts';
import { ramp } from '../model/ramp.ts';
import { boxSum } from '../wind/image.ts';
import type { Part } from './part.ts';

/** A radar fades out over about this far inside the edge of its cover. */
const TAPER_M = 30_000;
/** Where it alone sees, a radar still counts at its very edge. */
const LEAST_TAPER = 1e-3;

interface Weighing {
  aloftMmH: Field;
  quality: Field;
  /** First whether each cell is known, then the sum of that round it, which is `whole` at most. */
  weights: Field;
  whole: number;
}

function markKnown({ aloftMmH, weights }: Weighing, from: number, to: number): void {
  for (let cell = from; cell < to; cell++) weights[cell] = Number.isNaN(aloftMmH[cell]) ? 0 : 1;
}

function weigh({ quality, weights, whole }: Weighing, from: number, to: number): void {
  for (let cell = from; cell < to; cell++) {
    // The share of the surroundings that is known is a half at a straight edge, and nearly all beside a small hole.
    const inside = ramp(weights[cell] / whole, 0.5, 1);
    const square = quality[cell] * quality[cell];
    weights[cell] = Math.fround(LEAST_TAPER + inside * inside) * square * square || 0;
  }
}

/** The fourth power lets a low beam outweigh one that overshoots, while equals still mix. 0 where nothing is known. */
export function weightsOf(part: Part, cellM: number): { weights: Field; quality: Field } {
  const { grid, aloftMmH } = part;
  const radius = Math.max(1, Math.round(TAPER_M / 2 / cellM));
  const [quality, weights] = [qualityField(part.quality), new Float32Array(aloftMmH.length)];
  const weighing = { aloftMmH, quality, weights, whole: (2 * radius + 1) ** 4 };
  inRuns(weights.length, markKnown, weighing);
  for (let pass = 0; pass < 2; pass++)
    boxSum({ width: grid.columns, height: grid.rows, values: weights }, radius);
  inRuns(weights.length, weigh, weighing);
  return { weights, quality };
}

const RAIN_MM_H = 0.5;
const TRACE_SHARE = 0.002;
const CONTRADICTED_KM2 = 500;

/** A radar that sends empty scans: it shows next to no echo anywhere, though another sees rain above its beam. */
export function isSilent({ blocks }: Part, others: Part[]): boolean {
  const known = blocks.rateMmH.filter((rate) => rate >= 0);
  if (known.filter((rate) => rate > RAIN_MM_H / 10).length > TRACE_SHARE * known.length) return false;
  const missed = blocks.rateMmH.filter(
    (rate, block) =>
      rate === 0 &&
      others.some(
        (other) =>
          other.blocks.rateMmH[block] > RAIN_MM_H && other.blocks.altitudeM[block] >= blocks.altitudeM[block],
      ),
  );
  return missed.length * (blocks.sideM / 1000) ** 2 > CONTRADICTED_KM2;
}
