import type { MethodName } from '../../src-core/model/settings.ts';
import type { GaugeCheck } from '../../src-core/model/totals.ts';

/** A gauge that missed less of the map's rain than this covers the window. */
const MISSED_SHARE = 0.02;

/** The share of the map's rain over a gauge that fell while the gauge was reading. */
export function sharedRain({ radarMm, mapMm }: GaugeCheck['gauges'][number], method: MethodName): number {
  const share = (radarMm[method] ?? 0) / (mapMm.unadjusted ?? 0);
  return share < 1 - MISSED_SHARE ? share : 1;
}
