// How far a radar's RhoHV can be trusted. correlation.kernel.ts judges cells by it.

import type { Workspace } from '../kernels/workspace.ts';
import type { Judged } from './evidence.ts';
import { SECTORS } from './layer.ts';
import type { Layer } from './layer.ts';

export const TRUE_RAIN_CORRELATION = 0.96;
const LEAST_RAIN_CELLS = 200;

/** What to scale the thresholds by where a radar's RhoHV reads low even in what must be rain. */
export function correlationScale(space: Workspace, layers: Layer[], judged: Judged[]): number {
  const room = space.room<Float32Array>(
    Float32Array,
    layers.reduce((cells, { rings }) => cells + SECTORS * rings, 0),
  );
  let count = 0;
  for (const one of judged.filter(({ hasCorrelation }) => hasCorrelation))
    count += space.run('sampleRainCorrelation', { ...one, samples: room.part(count, room.length - count) });
  if (count < LEAST_RAIN_CELLS) return 1;
  return Math.min(1, space.run('quantile', { values: room, count, share: 0.75 }) / TRUE_RAIN_CORRELATION);
}
