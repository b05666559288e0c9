// Where on the map the thresholds and the return periods were passed, at any duration.

import type { Field, Raster } from '../model/grid.ts';
import type { MapReview } from '../model/review.ts';
import { areasM2Of } from '../totals/statistics.ts';
import { depthsAt, returnPeriodOf } from './return-periods.ts';
import type { Standards } from './return-periods.ts';

/** `greatestMm` holds each cell's greatest depth, by duration in minutes. */
export function exceedance(
  total: Raster,
  greatestMm: Map<number, Field>,
  { table, thresholds }: Standards,
): Pick<MapReview, 'layers' | 'overThresholdKm2' | 'areaByYears'> {
  const areasM2 = areasM2Of(total.grid);
  const areaFromKm2 = (layer: Field, least: number): number =>
    layer.reduce((sum, value, cell) => (value >= Math.fround(least) ? sum + areasM2[cell] / 1e6 : sum), 0);

  /** Each cell's greatest score from `leastMm` up. Undefined where no duration could be scored. */
  function layerOf(
    scorerFor: (minutes: number) => { leastMm: number; score(depthMm: number): number } | null | undefined,
  ): Field | undefined {
    let layer: Field | undefined;
    for (const [minutes, depthsMm] of greatestMm) {
      const scorer = scorerFor(minutes);
      if (!scorer) continue;
      layer ??= total.values.map((depthMm) => (depthMm >= 0 ? 0 : NaN));
      for (let cell = 0; cell < layer.length; cell++)
        if (depthsMm[cell] >= scorer.leastMm)
          layer[cell] = Math.max(layer[cell], scorer.score(depthsMm[cell]));
    }
    return layer;
  }

  const ratios = layerOf((minutes) => {
    const threshold = thresholds.find((one) => one.minutes === minutes);
    return threshold && { leastMm: threshold.depthMm, score: (depthMm) => depthMm / threshold.depthMm };
  });
  const periods = layerOf((minutes) => {
    const row = table && depthsAt(table, minutes);
    return row && { leastMm: row[0], score: (depthMm) => returnPeriodOf(depthMm, row, table.years).years };
  });
  return {
    layers: { ...(ratios && { thresholds: ratios }), ...(periods && { 'return-period': periods }) },
    overThresholdKm2: ratios ? areaFromKm2(ratios, 1) : null,
    areaByYears:
      table && periods ? table.years.map((years) => ({ years, areaKm2: areaFromKm2(periods, years) })) : [],
  };
}
