import type { Velocity, WindLevel } from '../model/wind.ts';
import type { WindVariation } from './variation.ts';

/** Anticlockwise, as from one place's north to another's. */
export function turnedBy({ uMs, vMs }: Velocity, turnRad: number): Velocity {
  const [sine, cosine] = [Math.sin(turnRad), Math.cos(turnRad)];
  return { uMs: uMs * cosine - vMs * sine, vMs: uMs * sine + vMs * cosine };
}

/** The winds as they would be if the file's velocities had the other sign. */
export function withSignTurned<Winds extends { levels: WindLevel[]; variation?: WindVariation }>(
  winds: Winds,
): Winds {
  const negate = (values: Float32Array): Float32Array => values.map((value) => -value);
  return {
    ...winds,
    levels: winds.levels.map((level) => ({ ...level, uMs: -level.uMs, vMs: -level.vMs })),
    variation: winds.variation?.map((map) => ({
      ...map,
      east: negate(map.east),
      north: negate(map.north),
    })),
  };
}
