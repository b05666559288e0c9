// Scans made from formulas, so that tests know the right answer.

import { projector } from '../../src-core/geo/crs.ts';
import type { Ancillary } from '../../src-core/model/correction.ts';
import type { Grid } from '../../src-core/model/grid.ts';
import { packValues } from '../../src-core/model/moment.ts';
import { NO_ECHO } from '../../src-core/model/scan.ts';
import type { GridScan, Scan, Volume } from '../../src-core/model/scan.ts';
import { parseSettings } from '../../src-core/model/settings.ts';
import type { SettingsText } from '../../src-core/model/settings.ts';
import { analyse, correct, observe } from '../../src-core/pipeline.ts';
import { utmGrid } from './utm-grid.ts';

export const START_MS = Date.UTC(2020, 5, 1, 12);

/** On a central meridian at the equator, where grid north is true north and a cell is 1.0004 km of ground. */
export const squareGrid = (cells: number, cellM = 1000): Grid =>
  utmGrid(500_000 - (cells * cellM) / 2, cells * cellM, cellM, cells, cells);

export const fieldOf = (grid: Grid, valueAt: (column: number, row: number) => number) =>
  Float32Array.from({ length: grid.columns * grid.rows }, (_, cell) =>
    valueAt(cell % grid.columns, Math.floor(cell / grid.columns)),
  );

export function rateScan(grid: Grid, rateAt: (column: number, row: number) => number, timeS = 0): GridScan {
  const centre = projector(grid.crs).toLatLon(
    grid.west + (grid.columns * grid.cellWidth) / 2,
    grid.north - (grid.rows * grid.cellHeight) / 2,
  );
  const levels = [{ heightM: null, values: fieldOf(grid, rateAt) }];
  const site = { id: 'GRID', ...centre, altitudeM: 0 };
  return {
    kind: 'grid',
    site,
    timeMs: START_MS + 1000 * timeS,
    format: 'planted',
    warnings: [],
    grid,
    quantity: 'mm/h',
    levels,
  };
}

/** East, north and height in metres from the antenna, and seconds from START_MS. */
type At<T> = (eastM: number, northM: number, heightM: number, timeS: number) => T;

interface Planted {
  rateMmH?: At<number>;
  /** Null where there is no velocity. */
  wind?: At<[number, number] | null>;
  /** Changes a gate's velocity after folding, to add clutter or noise. */
  spoil?: (radialMs: number) => number;
  nyquistMs?: number;
  elevationsDeg?: number[];
  startS?: number;
  lat?: number;
}

export function plantedVolume({
  rateMmH = () => 2,
  wind,
  spoil,
  nyquistMs = 40,
  elevationsDeg = [0.5, 1.5, 2.5, 4, 6, 9],
  startS = 0,
  lat = 0.5,
}: Planted): Volume {
  const [rays, gates, gateSpacingM, sweepS] = [360, 140, 500, 20];
  const sweeps = elevationsDeg.map((elevationDeg, index) => {
    const [sine, cosine] = [Math.sin, Math.cos].map((f) => f((elevationDeg * Math.PI) / 180));
    const [dbz, radial] = [new Float32Array(rays * gates), new Float32Array(rays * gates)];
    for (let at = 0; at < dbz.length; at++) {
      const [ray, rangeM] = [Math.floor(at / gates), ((at % gates) + 0.5) * gateSpacingM];
      const [east, north] = [Math.sin, Math.cos].map((f) => cosine * f(((ray + 0.5) * Math.PI) / 180));
      const place = [
        rangeM * east,
        rangeM * north,
        rangeM * sine + rangeM ** 2 / 16_989_000,
        startS + sweepS * (index + ray / rays),
      ] as const;
      const rate = rateMmH(...place);
      dbz[at] = rate < 0.05 ? NO_ECHO : 10 * Math.log10(200 * rate ** 1.6);
      const air = wind?.(...place);
      const trueMs = air ? air[0] * east + air[1] * north - 5 * sine : NaN;
      const foldedMs = trueMs - 2 * nyquistMs * Math.round(trueMs / (2 * nyquistMs));
      radial[at] = air && spoil ? spoil(foldedMs) : foldedMs;
    }
    const moment = (quantity: string, values: Float32Array) => ({
      quantity,
      gates,
      firstGateM: gateSpacingM / 2,
      gateSpacingM,
      ...packValues(values, 0.01),
    });
    return {
      elevationDeg,
      startMs: START_MS + 1000 * (startS + sweepS * index),
      azimuthsDeg: Float32Array.from({ length: rays }, (_, ray) => ray + 0.5),
      rayTimesS: Float32Array.from({ length: rays }, (_, ray) => (sweepS * ray) / rays),
      timed: true,
      nyquistMs,
      moments: { reflectivity: moment('DBZH', dbz), ...(wind && { velocity: moment('VRADH', radial) }) },
    };
  });
  const site = { id: 'TEST', lat, lon: 15, altitudeM: 0 };
  return {
    kind: 'volume',
    site,
    timeMs: START_MS + 1000 * startS,
    format: 'planted',
    warnings: [],
    beamWidthDeg: 1,
    sweeps,
  };
}

/** Showers about 5 km across, irregularly placed, so that no wrong shift matches them. */
export function showers(eastM: number, northM: number) {
  const [x, y] = [eastM / 1000, northM / 1000];
  const waves =
    Math.sin(0.53 * x + 0.21 * y) +
    Math.sin(0.17 * x - 0.61 * y + 1) +
    Math.sin(0.37 * x + 0.43 * y + 2) +
    Math.sin(0.11 * x - 0.29 * y + 4);
  return 2 * Math.exp(0.8 * waves);
}

export function inputOf(scan: Scan, text: SettingsText, ancillary: Ancillary = {}, others: Scan[] = []) {
  const settings = parseSettings(text);
  return {
    observation: observe(scan, settings),
    neighbours: others.map((other) => analyse(other, settings)),
    settings,
    ancillary,
  };
}

export const corrected = (...given: Parameters<typeof inputOf>) => correct(inputOf(...given), 'fail');

/** The sum of the known cells, and their centre in columns and rows. */
export function centreOf(values: Float32Array, { columns }: Grid) {
  let [sum, column, row] = [0, 0, 0];
  values.forEach((value, cell) => {
    if (!(value > 0)) return;
    sum += value;
    column += value * (cell % columns);
    row += value * Math.floor(cell / columns);
  });
  return { sum, column: column / sum, row: row / sum };
}

export function seededRandom(seed: number) {
  return () => (seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) / 2 ** 32;
}
