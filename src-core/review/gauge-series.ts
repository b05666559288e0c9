import type { GaugeSeries } from '../model/account.ts';
import type { Gauge } from '../model/places.ts';
import type { TimeWindow } from '../model/totals.ts';
import { lengthMs } from '../totals/timeline.ts';
import type { GaugePair } from '../verify/gauge-pairs.ts';

/** Adjoining readings that start within one step of the clock are joined. None is split. */
export function gaugeSeriesOf(
  { name, lat, lon }: Pick<Gauge, 'name' | 'lat' | 'lon'>,
  readings: (Omit<GaugePair, 'radarMm'> & { radarMm: number })[],
  window: TimeWindow,
  stepMs: number,
): GaugeSeries {
  const steps: GaugeSeries['steps'] = [];
  for (const reading of readings) {
    const last = steps.at(-1);
    if (
      last?.toMs === reading.fromMs &&
      Math.floor(last.fromMs / stepMs) === Math.floor(last.toMs / stepMs)
    ) {
      last.toMs = reading.toMs;
      last.gaugeMm += reading.gaugeMm;
      last.radarMm += reading.radarMm;
    } else steps.push({ ...reading });
  }
  const sum = (of: (step: (typeof steps)[number]) => number): number | null =>
    steps.length > 0 ? steps.reduce((total, step) => total + of(step), 0) : null;
  return {
    name,
    lat,
    lon,
    steps,
    gaugeMm: sum(({ gaugeMm }) => gaugeMm),
    radarMm: sum(({ radarMm }) => radarMm),
    coverage: (sum(lengthMs) ?? 0) / lengthMs(window),
  };
}
