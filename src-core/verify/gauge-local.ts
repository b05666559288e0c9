// The local adjustment: each cell's factor is the gauges' rain over the radar's, among the gauges that are
// near it and under like rain. docs/method.md gives the reasons.

import { cellPosition } from '../geo/placement.ts';
import type { Field, LatLon, Raster } from '../model/grid.ts';
import { WET_MM } from './gauge-bias.ts';
import type { BiasPair } from './gauge-bias.ts';

export interface RainAt extends LatLon {
  /** The radar's total for the whole storm. */
  stormMm: number;
}

/** The pair covers only the times that both observed. */
export type GaugeSample = RainAt & BiasPair;

export const LOCAL_BOUND = 3;
export const REACH_KM = 100;
const HALF_WEIGHT_KM = 15;
/** Depths well under this are all alike. */
const TRACE_MM = 0.3;
/** The background counts as a gauge on the spot that caught this much, and this share of the cell's rain. */
const BACKGROUND_MM = 0.3;
const BACKGROUND_SHARE = 0.2;
const LEAST_FOR_BACKGROUND = 3;
const KM_PER_DEGREE = 111.2;
/** Cells along a row that share one search for gauges. */
const RUN_CELLS = 32;

const bounded = (factor: number): number => Math.min(Math.max(factor, 1 / LOCAL_BOUND), LOCAL_BOUND);

export const sawRain = ({ gaugeMm, radarMm }: BiasPair): boolean => gaugeMm + radarMm >= WET_MM;

/** On a flat earth around `from`, which will do within the reach. */
export function distancesKmFrom(from: LatLon): (to: LatLon) => number {
  const cosLat = Math.cos((from.lat * Math.PI) / 180);
  return ({ lat, lon }) => {
    const eastDeg = lon - from.lon - 360 * Math.round((lon - from.lon) / 360);
    return KM_PER_DEGREE * Math.sqrt((eastDeg * cosLat) ** 2 + (lat - from.lat) ** 2);
  };
}

/** The network's mean factor, drawn towards 1 by its own error. Within two standard errors of 1, it is 1. */
export function backgroundFactor(pairs: readonly BiasPair[]): number {
  const wet = pairs.filter(sawRain);
  const sum = (term: (pair: BiasPair) => number): number => wet.reduce((all, pair) => all + term(pair), 0);
  const [gaugesMm, radarsMm] = [sum(({ gaugeMm }) => gaugeMm), sum(({ radarMm }) => radarMm)];
  if (wet.length < LEAST_FOR_BACKGROUND || gaugesMm === 0 || radarsMm === 0) return 1;
  const factor = gaugesMm / radarsMm;
  const scatterMm2 = sum(({ gaugeMm, radarMm }) => (gaugeMm - factor * radarMm) ** 2);
  // Gauges may agree by chance, so their sum is never trusted to better than 1 mm.
  const logVariance = ((scatterMm2 * wet.length) / (wet.length - 1) + 1) / gaugesMm ** 2;
  return bounded(factor ** Math.max(0, 1 - (4 * logVariance) / Math.log(factor) ** 2));
}

export function localFactor(gauges: readonly GaugeSample[], at: RainAt, background: number): number {
  const distanceKm = distancesKmFrom(at);
  let radarsMm = BACKGROUND_MM + BACKGROUND_SHARE * at.stormMm;
  let gaugesMm = background * radarsMm;
  for (const gauge of gauges) {
    const km = distanceKm(gauge);
    if (km >= REACH_KM) continue;
    const nearness = (1 - (km / REACH_KM) ** 2) ** 2 / (1 + (km / HALF_WEIGHT_KM) ** 2);
    // The radar errs differently in drizzle and in a core, so a gauge under one says little of the other.
    const ratio = (gauge.stormMm + TRACE_MM) / (at.stormMm + TRACE_MM);
    const likeness = Math.min(ratio, 1 / ratio);
    const weight = nearness * likeness * likeness * likeness;
    gaugesMm += weight * gauge.gaugeMm;
    radarsMm += weight * gauge.radarMm;
  }
  return bounded(gaugesMm / radarsMm);
}

/** A factor for each cell of the storm's total. Dry and unknown cells, which no factor changes, get the background. */
export function localFactors({ gauges, storm }: { gauges: GaugeSample[]; storm: Raster }): Field {
  const { grid, values } = storm;
  const background = backgroundFactor(gauges);
  const factors = new Float32Array(values.length).fill(background);
  for (let row = 0; row < grid.rows; row++) {
    for (let first = 0; first < grid.columns; first += RUN_CELLS) {
      const wet: (RainAt & { cell: number })[] = [];
      for (let column = first; column < Math.min(first + RUN_CELLS, grid.columns); column++) {
        const cell = row * grid.columns + column;
        if (!(values[cell] > 0)) continue;
        const { lat, lon } = cellPosition(grid, column, row);
        if (Number.isFinite(lat + lon)) wet.push({ lat, lon, stormMm: values[cell], cell });
      }
      if (wet.length === 0) continue;
      const distanceKm = distancesKmFrom(wet[0]);
      const searchKm = 1.1 * (REACH_KM + distanceKm(wet[wet.length - 1]));
      const near = gauges.filter((gauge) => distanceKm(gauge) < searchKm);
      for (const at of wet) factors[at.cell] = localFactor(near, at, background);
    }
  }
  return factors;
}
