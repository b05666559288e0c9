import type { ScanAnalysis } from './analysis.ts';

/** The analysis as it would be if the file's velocities had the other sign. */
export function withSignTurned(analysis: ScanAnalysis): ScanAnalysis {
  const negate = (values: Float32Array): Float32Array => values.map((value) => -value);
  return {
    ...analysis,
    levels: analysis.levels.map((level) => ({ ...level, uMs: -level.uMs, vMs: -level.vMs })),
    variation: analysis.variation.map((map) => ({
      ...map,
      east: negate(map.east),
      north: negate(map.north),
    })),
  };
}
