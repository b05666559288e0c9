import { resample } from '../geo/resample.ts';
import { inWorkspace } from '../kernels/workspace.ts';
import type { AmountChange } from '../model/amounts.ts';
import { InputError } from '../model/errors.ts';
import type { Notes } from '../model/errors.ts';
import { gridKey } from '../model/grid.ts';
import type { Field, Grid } from '../model/grid.ts';
import type { GridLevel, GridScan, Volume } from '../model/scan.ts';
import { DEFAULT_RANGE_KM } from '../model/settings.ts';
import type { Settings } from '../model/settings.ts';
import { gridCells } from './polar-cells.ts';
import type { PolarCells } from './polar-cells.ts';
import { gridLevel, reflectivitySweeps } from './polar-to-grid.ts';
import type { Level } from './polar-to-grid.ts';
import { rateFromDbz, rateTable } from './z-r.ts';
import type { RainLaw } from './z-r.ts';

/** The rain as it was seen, on the output grid. */
export interface RainAloft extends Notes {
  grid: Grid;
  rateMmH: Field;
  /** Finite in every cell. Null where a grid does not say how high it lies. */
  heightM: Field | null;
  heightAbove: 'antenna' | 'ground';
  /** When each cell was seen, after the scan's time; null where all were seen then. */
  seenS: Field | null;
  /** The ground range past which nothing is shown; null for a grid. */
  reachM: number | null;
  /** True for a grid that seems to store "no echo" as no data. */
  masked: boolean;
  /** The wind that came with a grid, at the height of its rain. */
  wind: { uMs: Field; vMs: Field } | null;
  /** The steps that changed `rateMmH`. Absent where amounts are off. */
  amounts?: AmountChange[];
  /** In each known cell's amount, from 0 to 1. */
  trust?: Field;
}

/** Higher levels of a grid do not stand in for unknown lower ones. */
const HIGHEST_STAND_IN_M = 4000;

const levelAt = (height: Settings['height']): Level =>
  height === 'lowest' ? { kind: 'lowest' } : { kind: 'cappi', heightM: height };

/** The values that `tableOf` gives for the reflectivity's codes, at the settings' height unless `level` is given. */
export function gridVolume(
  volume: Volume,
  grid: Grid,
  { height, range }: Settings,
  tableOf: (table: Float32Array) => Float32Array,
  level: Level = levelAt(height),
): { values: Field; heightM: Field; seenS: Field; reachM: number } {
  return inWorkspace((space) => {
    const cells = gridCells(grid, volume.site);
    const held = gridLevel(space, volume, cells, level, tableOf, 1000 * (range ?? DEFAULT_RANGE_KM));
    return { ...held, values: held.values.copy(), heightM: held.heightM.copy(), seenS: held.seenS.copy() };
  });
}

/** As `gridVolume`, without the heights and times. */
export function gridValues(
  volume: Volume,
  cells: PolarCells,
  { height, range }: Settings,
  tableOf = (table: Float32Array): Float32Array => table,
): Field {
  const limitM = 1000 * (range ?? DEFAULT_RANGE_KM);
  return inWorkspace((space) =>
    gridLevel(space, volume, cells, levelAt(height), tableOf, limitM).values.copy(),
  );
}

/** `ratesOf` gives the rain for each of the reflectivity's codes: by default, as it was measured. */
export function volumeAloft(
  volume: Volume,
  grid: Grid,
  settings: Settings,
  level?: Level,
  ratesOf = (table: Float32Array): Float32Array => rateTable(table, settings),
): RainAloft {
  const sweeps = reflectivitySweeps(volume);
  if (sweeps.length === 0) throw new InputError('the scan holds no reflectivity; add the file that does');
  const { height } = settings;
  const { values, heightM, seenS, reachM } = gridVolume(volume, grid, settings, ratesOf, level);
  const warnings = reachM > 0 ? [] : [`No beam passes near ${height} m, so the whole map is unknown.`];
  const assumptions = sweeps.every((sweep) => sweep.timed)
    ? []
    : sweeps.every((sweep) => sweep.startMs === volume.timeMs)
      ? ["No sweep times are known, so every sweep is taken as seen at the scan's time."]
      : ["The sweeps' times are estimates, where possible from the echo's shifts between them."];
  return {
    grid,
    rateMmH: values,
    heightM,
    heightAbove: 'antenna',
    seenS,
    reachM,
    masked: false,
    wind: null,
    warnings,
    assumptions,
  };
}

export function levelRates(scan: GridScan, level: GridLevel, law: RainLaw): Field {
  return level.values.map((value) =>
    scan.quantity === 'dBZ' ? rateFromDbz(value, law) : Math.max(0, value),
  );
}

function nearestLevel(levels: GridLevel[], heightM: number): GridLevel {
  const missM = (level: GridLevel): number => Math.abs((level.heightM ?? heightM) - heightM);
  return levels.reduce((best, level) => (missM(level) < missM(best) ? level : best));
}

const MASKED =
  'The grid has no dry cell and is mostly without data, which may mean "no echo". It is kept unknown, and at the edge of the rain only what is known to land is shown.';

/** Composites are made from each radar's lowest beams, which lie at about this height 100 km out. */
const COMPOSITE_HEIGHT_M = 1500;
/** One wind cannot stand for a longer period. */
const LONGEST_DRIFTING_MS = 3_600_000;

function seemsMasked(rateMmH: Field): boolean {
  const wet = rateMmH.reduce((count, rate) => count + (rate > 0 ? 1 : 0), 0);
  return wet > 0 && wet < rateMmH.length / 2 && !rateMmH.includes(0);
}

export function gridAloft(scan: GridScan, grid: Grid, settings: Settings): RainAloft {
  const { height } = settings;
  const assumptions: string[] = [];
  let levels = scan.levels;
  if (height !== 'lowest') {
    const level = nearestLevel(levels, height);
    if (levels.length > 1 && level.heightM !== null && level.heightM !== height) {
      assumptions.push(
        `The grid has no level at ${height} m, so its level at ${Math.round(level.heightM)} m is used.`,
      );
    }
    levels = [{ ...level, heightM: levels.length > 1 ? (level.heightM ?? height) : height }];
  }

  if (settings.model && levels[0].heightM === null && (scan.periodMs ?? 0) <= LONGEST_DRIFTING_MS) {
    levels = [{ ...levels[0], heightM: COMPOSITE_HEIGHT_M }];
    assumptions.push(
      `The grid does not say how high its rain lies, so ${COMPOSITE_HEIGHT_M} m above the ground is assumed (--height changes this).`,
    );
  }

  // Each cell takes the lowest level that is known there.
  const [lowest] = levels;
  const rateMmH = levelRates(scan, lowest, settings);
  const heightM = new Float32Array(rateMmH.length).fill(lowest.heightM ?? 0);
  const wind = lowest.uMs && lowest.vMs ? { uMs: lowest.uMs.slice(), vMs: lowest.vMs.slice() } : null;
  for (const level of levels.slice(1).filter((upper) => (upper.heightM ?? Infinity) <= HIGHEST_STAND_IN_M)) {
    levelRates(scan, level, settings).forEach((rate, cell) => {
      if (!Number.isNaN(rateMmH[cell]) || Number.isNaN(rate)) return;
      rateMmH[cell] = rate;
      heightM[cell] = level.heightM ?? 0;
      if (wind) [wind.uMs[cell], wind.vMs[cell]] = [level.uMs?.[cell] ?? NaN, level.vMs?.[cell] ?? NaN];
    });
  }

  const masked = seemsMasked(rateMmH);
  const moved = (values: Field): Field =>
    gridKey(grid) === gridKey(scan.grid) ? values : resample({ grid: scan.grid, values }, grid);
  return {
    grid,
    rateMmH: moved(rateMmH),
    heightM:
      lowest.heightM === null
        ? null
        : moved(heightM).map((value) => (Number.isNaN(value) ? (lowest.heightM ?? 0) : value)),
    heightAbove: 'ground',
    seenS: null,
    reachM: null,
    masked,
    wind: wind && { uMs: moved(wind.uMs), vMs: moved(wind.vMs) },
    warnings: masked ? [MASKED] : [],
    assumptions,
  };
}
