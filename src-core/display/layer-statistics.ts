import type { Raster } from '../model/grid.ts';
import { areasM2Of } from '../totals/statistics.ts';

export { depthStatistics } from '../totals/statistics.ts';

/** Over the known cells of any layer, signed or not; the mean is by area. Null where none is known. */
export function layerRange({ grid, values }: Raster): { least: number; mean: number; most: number } | null {
  const areasM2 = areasM2Of(grid);
  let [least, most, sum, areaM2] = [Infinity, -Infinity, 0, 0];
  for (let cell = 0; cell < values.length; cell++) {
    if (Number.isNaN(values[cell]) || !(areasM2[cell] > 0)) continue;
    least = Math.min(least, values[cell]);
    most = Math.max(most, values[cell]);
    sum += values[cell] * areasM2[cell];
    areaM2 += areasM2[cell];
  }
  return areaM2 > 0 ? { least, mean: sum / areaM2, most } : null;
}
