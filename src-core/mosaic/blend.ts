// From the radars' parts to one correction, which all that follows treats as any other.

import { cellAt, placeGrid } from '../geo/placement.ts';
import type { Correction } from '../model/correction.ts';
import { knownSum } from '../model/field-arithmetic.ts';
import { cellCount } from '../model/grid.ts';
import type { Field, Grid } from '../model/grid.ts';
import { inRuns } from '../model/in-runs.ts';
import { latticeOver, latticeValue, mapNodes } from '../model/lattice.ts';
import { radarName } from '../model/mosaic.ts';
import { packQuality } from '../model/quality.ts';
import { reachOver } from '../model/reach.ts';
import type { Site } from '../model/scan.ts';
import type { Settings } from '../model/settings.ts';
import type { GridMotion } from '../model/wind.ts';
import { calibrate, levelFactors, overlapsOf } from './calibration.ts';
import type { Overlap } from './calibration.ts';
import { cornerIn, eachSharedRow, mosaicGrid } from './layout.ts';
import type { Part } from './part.ts';
import { mosaicReport } from './report.ts';
import { isSilent, weightsOf } from './weights.ts';

export interface BlendInput {
  sites: Site[];
  /** For each site; null where it has no scan at this time. At least one has. */
  parts: (Part | null)[];
  /** Why any radar that has a scan has no part. */
  causes?: string[];
  settings: Settings;
  /** Those of the scans around this time, by which to level the radars. Null leaves them as they are. */
  levelBy: Overlap[] | null;
}

interface Weighed {
  part: Part;
  /** Its place among the sites. */
  radar: number;
  factor: number;
  weights: Field;
  quality: Field;
}

const MOTION_NODES = 2500;
/** Within this range a radar's motion counts in full, and beyond it less and less. */
const MOTION_RANGE_M = 60_000;

function addRow(
  {
    sums,
    totals,
    values,
    weights,
    factor,
  }: Record<'sums' | 'totals' | 'values' | 'weights', Field> & { factor: number },
  cell: number,
  own: number,
  count: number,
): void {
  for (const end = own + count; own < end; own++, cell++) {
    if (Number.isNaN(values[own])) continue;
    sums[cell] += weights[own] * factor * values[own];
    totals[cell] += weights[own];
  }
}

function divideRun({ sums, totals }: Record<'sums' | 'totals', Field>, from: number, to: number): void {
  for (let cell = from; cell < to; cell++) sums[cell] /= totals[cell];
}

/** Unknown only where every radar's is. */
function weightedMean(
  grid: Grid,
  radars: Weighed[],
  fieldOf: (radar: Weighed) => Field,
  isRain = true,
): Field {
  const [sums, totals] = [0, 0].map(() => new Float32Array(cellCount(grid)));
  for (const radar of radars) {
    const [values, { weights }, factor] = [fieldOf(radar), radar, isRain ? radar.factor : 1];
    eachSharedRow(grid, radar.part.grid, addRow, { sums, totals, values, weights, factor });
  }
  inRuns(sums.length, divideRun, { sums, totals });
  return sums;
}

function leadRow(
  { lead, most, weights, radar }: Record<'lead' | 'most' | 'weights', Field> & { radar: number },
  cell: number,
  own: number,
  count: number,
): void {
  for (const end = own + count; own < end; own++, cell++) {
    if (weights[own] <= most[cell]) continue;
    most[cell] = weights[own];
    lead[cell] = radar + 1;
  }
}

function leadRadar(grid: Grid, radars: Weighed[]): Field {
  const [lead, most] = [NaN, 0].map((fill) => new Float32Array(cellCount(grid)).fill(fill));
  for (const { part, weights, radar } of radars)
    eachSharedRow(grid, part.grid, leadRow, { lead, most, weights, radar });
  return lead;
}

function blendedMotion(grid: Grid, parts: Part[], cellM: number): GridMotion | null {
  const moving = parts.flatMap(({ motion, site, grid: own }) =>
    motion ? [{ motion, corner: cornerIn(grid, own), centre: cellAt(grid, site) }] : [],
  );
  if (moving.length === 0) return null;
  const lattice = latticeOver(grid, MOTION_NODES);
  const blended = (axis: 'columnsPerS' | 'rowsPerS'): Float32Array =>
    mapNodes(lattice, (column, row) => {
      let [sum, total] = [0, 0];
      for (const { motion, corner, centre } of moving) {
        const rangeM = cellM * Math.hypot(column - centre.column, row - centre.row);
        const weight = 1 / (1 + (rangeM / MOTION_RANGE_M) ** 4);
        sum += weight * latticeValue(motion, motion[axis], column - corner.column, row - corner.row);
        total += weight;
      }
      return sum / total;
    });
  return { ...lattice, columnsPerS: blended('columnsPerS'), rowsPerS: blended('rowsPerS') };
}

export function blend({ sites, parts, causes = [], settings, levelBy }: BlendInput): Correction {
  const grid = mosaicGrid(sites, settings);
  const { cellAreaM2 } = placeGrid(grid, reachOver(sites));
  const cellM = Math.sqrt(cellAreaM2);
  const names = sites.map(radarName);
  const overlaps = levelBy ?? overlapsOf(parts.map((part) => part?.blocks ?? null));
  const calibration = calibrate(overlaps, names, settings.zr.b);
  const factors = levelBy && levelFactors(calibration, settings.zr.b);

  const present = parts.filter((part) => part !== null);
  const contradicted = present.filter((part) => isSilent(part, present));
  const silent = contradicted.length < present.length ? contradicted : [];
  const radars = parts.flatMap((part, radar): Weighed[] =>
    part && !silent.includes(part)
      ? [{ part, radar, factor: factors?.[radar] ?? 1, ...weightsOf(part, cellM) }]
      : [],
  );
  const used = radars.map(({ part }) => part);

  const aloftMmH = weightedMean(grid, radars, ({ part }) => part.aloftMmH);
  const surfaceMmH = weightedMean(grid, radars, ({ part }) => part.surfaceMmH);
  const quality = weightedMean(grid, radars, (radar) => radar.quality, false);
  return {
    grid,
    timeMs: used[0].timeMs,
    aloftMmH,
    surfaceMmH,
    landingMmH:
      settings.method === 'paper' ? weightedMean(grid, radars, ({ part }) => part.landingMmH) : surfaceMmH,
    quality: packQuality(quality, used[0].quality.basis),
    leadRadar: leadRadar(grid, radars),
    motion: blendedMotion(grid, used, cellM),
    report: mosaicReport({
      parts: used,
      names,
      missing: names.filter((_, radar) => !parts[radar]),
      causes,
      silent: silent.map(({ site }) => radarName(site)),
      calibration,
      factors,
      aloftM3H: (knownSum(aloftMmH) * cellAreaM2) / 1000,
    }),
  };
}
