// Gauges that are out of order. Where a gauge has neighbours they must side with the radar, which errs too.

import type { GaugeFlag } from '../model/adjustment.ts';
import type { LatLon } from '../model/grid.ts';
import { median } from '../model/quantile.ts';
import { MINUTE_MS } from '../model/time.ts';
import { lengthMs, spanText } from '../totals/timeline.ts';
import type { TimeWindow } from '../model/totals.ts';
import type { BiasPair } from './gauge-bias.ts';
import { distancesKmFrom } from './gauge-local.ts';

type Reading = TimeWindow & BiasPair;
/** A gauge's readings in order, beside the radar's depths. */
export type GaugeRecord = LatLon & { readings: Reading[] };

const NEIGHBOUR_KM = 30;
const NEIGHBOURS = 5;
/** A shower of less may well miss a gauge. */
const TELLING_MM = 5;
const RADAR_ALONE_MM = 10;
/** Over less, the rain may just have come late. */
const DEAD_MS = 60 * MINUTE_MS;
const STUCK_READINGS = 6;
const STUCK_MM = 3;
const OUTLIER_FACTOR = 4;
const OUTLIER_NEIGHBOURS = 3;

const mm = (depthMm: number): string => `${depthMm.toFixed(1)} mm`;

export function totalOfReadings(readings: readonly BiasPair[]): BiasPair {
  const sum = (key: keyof BiasPair): number => readings.reduce((all, reading) => all + reading[key], 0);
  return { gaugeMm: sum('gaugeMm'), radarMm: sum('radarMm') };
}

const spanOf = (run: Reading[]): TimeWindow => ({ fromMs: run[0].fromMs, toMs: run[run.length - 1].toMs });

function runsOfEqualReadings(readings: Reading[]): Reading[][] {
  const runs: Reading[][] = [];
  for (const [k, reading] of readings.entries()) {
    if (k === 0 || Math.abs(reading.gaugeMm - readings[k - 1].gaugeMm) > 1e-6) runs.push([]);
    runs[runs.length - 1].push(reading);
  }
  return runs;
}

/** The totals within the span at the nearest gauges that observed at least half of it. */
function neighbourTotals(gauge: GaugeRecord, all: readonly GaugeRecord[], span: TimeWindow): BiasPair[] {
  const distanceKm = distancesKmFrom(gauge);
  return all
    .filter((other) => other !== gauge && distanceKm(other) <= NEIGHBOUR_KM)
    .sort((a, b) => distanceKm(a) - distanceKm(b))
    .slice(0, NEIGHBOURS)
    .map(({ readings }) => readings.filter(({ fromMs, toMs }) => fromMs >= span.fromMs && toMs <= span.toMs))
    .filter((within) => 2 * within.reduce((sum, reading) => sum + lengthMs(reading), 0) >= lengthMs(span))
    .map(totalOfReadings);
}

function dead(run: Reading[], gauge: GaugeRecord, all: readonly GaugeRecord[]): GaugeFlag | null {
  const [{ gaugeMm, radarMm }, span] = [totalOfReadings(run), spanOf(run)];
  const isLong = lengthMs(span) >= DEAD_MS || run.length === gauge.readings.length;
  if (gaugeMm > 0 || radarMm < TELLING_MM || !isLong) return null;
  const aroundMm = neighbourTotals(gauge, all, span).map((total) => total.gaugeMm);
  if (aroundMm.length > 0 ? median(aroundMm) < TELLING_MM : radarMm < RADAR_ALONE_MM) return null;
  const others = aroundMm.length > 0 ? ` and its neighbours ${mm(median(aroundMm))}` : '';
  return {
    kind: 'dead',
    reason: `no rain over ${spanText(span)}, when the radar saw ${mm(radarMm)}${others}`,
  };
}

function stuck(run: Reading[]): GaugeFlag | null {
  const { gaugeMm, radarMm } = totalOfReadings(run);
  if (run.length < STUCK_READINGS || gaugeMm < STUCK_MM) return null;
  // Steady rain repeats a reading too, but then the radar sees it throughout.
  const lullMm = Math.max(radarMm / 4, gaugeMm / 20) / run.length;
  if (3 * run.filter((reading) => reading.radarMm < lullMm).length < run.length) return null;
  const repeated = `${Number(run[0].gaugeMm.toPrecision(3))} mm ${run.length} times running`;
  return {
    kind: 'stuck',
    reason: `${repeated} over ${spanText(spanOf(run))}, when the radar saw no steady rain`,
  };
}

function outlier(gauge: GaugeRecord, all: readonly GaugeRecord[]): GaugeFlag | null {
  const { gaugeMm, radarMm } = totalOfReadings(gauge.readings);
  if (Math.max(gaugeMm, radarMm) < TELLING_MM) return null;
  const around = neighbourTotals(gauge, all, spanOf(gauge.readings));
  if (around.length < OUTLIER_NEIGHBOURS) return null;
  const aroundMm = median(around.map((total) => total.gaugeMm));
  // A bias of the radar that the neighbours share is no fault of this gauge.
  const expectedMm = radarMm * median(around.map((total) => (total.gaugeMm + 1) / (total.radarMm + 1)));
  const isHigh = gaugeMm >= Math.max(TELLING_MM, OUTLIER_FACTOR * Math.max(aroundMm, expectedMm));
  const isLow = Math.min(aroundMm, expectedMm) >= Math.max(TELLING_MM, OUTLIER_FACTOR * gaugeMm);
  if (!isHigh && !isLow) return null;
  const reason = `${mm(gaugeMm)}, where the radar saw ${mm(radarMm)} and its neighbours ${mm(aroundMm)}`;
  return { kind: 'outlier', reason };
}

/** The first fault found in each gauge; null for none. */
export function faultsOf(gauges: readonly GaugeRecord[]): (GaugeFlag | null)[] {
  const observed = gauges.filter(({ readings }) => readings.length > 0);
  return gauges.map((gauge) => {
    for (const run of runsOfEqualReadings(gauge.readings)) {
      const flag = dead(run, gauge, observed) ?? stuck(run);
      if (flag) return flag;
    }
    return outlier(gauge, observed);
  });
}
