// The two-radar check: one radar's low beam is the truth for another's corrected high one. Of the near radar, only the
// Doppler wind enters the prediction; its rain, motion, lean and melting level do not.

import { placeGrid } from '../geo/placement.ts';
import type { Field, Grid, LatLon } from '../model/grid.ts';
import { latticeField } from '../model/lattice.ts';
import { TWO_RADAR_CANDIDATES } from '../model/mosaic.ts';
import type { MosaicCheck, TwoRadarCase, TwoRadarScores } from '../model/mosaic.ts';
import { recordOf } from '../model/record-of.ts';
import type { Settings } from '../model/settings.ts';
import { correct } from '../pipeline.ts';
import type { CorrectionInput } from '../pipeline.ts';
import { scoreField } from '../verify/field-score.ts';
import { laidOn } from './layout.ts';
import { carrier } from './part.ts';

const TRUTH_RANGE_M = 80_000;
const BANDS_KM: [number, number][] = [
  [100, 160],
  [160, 220],
];
const WET_MM_H = 0.1;
/** Of square kilometres in which the near radar sees rain. */
const FEWEST_WET = 300;
/** Correlations closer than this are called equal. */
const MARGIN = 0.01;

/** The check's own grid, which reaches past the last band so that rain can drift into it. */
export const CHECK_SETTINGS = {
  method: 'full',
  height: 'lowest',
  cell: 1000,
  range: 240,
} satisfies Partial<Settings>;

/** One radar's rain at the common time, as seen and as corrected. */
export interface View {
  site: LatLon;
  grid: Grid;
  fields: Record<'none' | 'full' | 'shared-wind', Field>;
}

/** One time's scores, by the radars' places in the mosaic. */
export interface Trial {
  far: number;
  near: number;
  band: number;
  correlation: TwoRadarScores;
}

export function viewOf(input: CorrectionInput, timeMs: number): View {
  const alone = correct({ ...input, shareWinds: undefined }, 'leave');
  const carry = carrier(alone, timeMs);
  return {
    site: input.observation.analysis.site,
    grid: alone.grid,
    fields: {
      none: carry(alone.aloftMmH),
      full: carry(alone.surfaceMmH),
      'shared-wind': carry(correct(input, 'leave').surfaceMmH),
    },
  };
}

/** A binomial kernel of five cells, without the unknown ones. Its deviation is one cell, which no box of cells has. */
function binomialBlur(values: Field, { columns }: Grid): Field {
  const along = (field: Field, stride: number): Field =>
    field.map((own, cell) => {
      let [sum, total] = [6 * own, 6];
      for (let step = -2; step <= 2; step++) {
        const [value, weight] = [field[cell + step * stride], step & 1 ? 4 : 1];
        if (step === 0 || !(value >= 0)) continue;
        sum += weight * value;
        total += weight;
      }
      return sum / total;
    });
  return along(along(values, 1), columns);
}

function rangesM(grid: Grid, site: LatLon): Field {
  const { lattice, eastM, northM } = placeGrid(grid, site);
  const [east, north] = [eastM, northM].map((nodes) => latticeField(lattice, nodes, grid));
  return east.map((x, cell) => Math.sqrt(x * x + north[cell] * north[cell]));
}

/** The square about a radar that holds its truth. */
function truthGrid({ grid }: View): Grid {
  const margin = Math.floor((grid.columns * (1 - (1.1 * TRUTH_RANGE_M) / (1000 * CHECK_SETTINGS.range))) / 2);
  return {
    ...grid,
    west: grid.west + margin * grid.cellWidth,
    north: grid.north - margin * grid.cellHeight,
    columns: grid.columns - 2 * margin,
    rows: grid.rows - 2 * margin,
  };
}

function trialsOfPair(far: View, near: View): Pick<Trial, 'band' | 'correlation'>[] {
  const grid = truthGrid(near);
  const truth = laidOn(grid, near.grid, near.fields.none);
  const [nearM, farM] = [near, far].map(({ site }) => rangesM(grid, site));
  const roots = recordOf(TWO_RADAR_CANDIDATES, (name) => {
    const source = name === 'blurred' ? 'none' : name === 'shared-wind-blurred' ? 'shared-wind' : name;
    const field = laidOn(grid, far.grid, far.fields[source]);
    return (source === name ? field : binomialBlur(field, grid)).map(Math.sqrt);
  });
  const truthRoots = truth.map(Math.sqrt);
  const known = [...truth.keys()].filter(
    (cell) =>
      nearM[cell] <= TRUTH_RANGE_M &&
      truth[cell] >= 0 &&
      TWO_RADAR_CANDIDATES.every((name) => roots[name][cell] >= 0),
  );
  return BANDS_KM.flatMap(([fromKm, toKm], band) => {
    const cells = known.filter((cell) => farM[cell] >= 1000 * fromKm && farM[cell] < 1000 * toKm);
    if (cells.filter((cell) => truth[cell] > WET_MM_H).length < FEWEST_WET) return [];
    const correlation = recordOf(
      TWO_RADAR_CANDIDATES,
      (name) => scoreField(roots[name], truthRoots, cells).correlation ?? NaN,
    );
    return Object.values(correlation).some(Number.isNaN) ? [] : [{ band, correlation }];
  });
}

/** `views` holds null for each radar that is missing. */
export function trialsOf(views: readonly (View | null)[]): Trial[] {
  return views.flatMap((a, far) =>
    views.flatMap((b, near) =>
      a && b && a !== b ? trialsOfPair(a, b).map((trial) => ({ far, near, ...trial })) : [],
    ),
  );
}

const meanOf = (all: { correlation: TwoRadarScores }[]): TwoRadarScores =>
  recordOf(
    TWO_RADAR_CANDIDATES,
    (name) => all.reduce((sum, { correlation }) => sum + correlation[name], 0) / all.length,
  );

function verdictOf(mean: TwoRadarScores | null): string {
  if (!mean)
    return 'No radar sees enough rain within 80 km that another sees from 100 to 220 km, so there is no score.';
  const [none, blur, shared] = [mean.none, mean.blurred, mean['shared-wind']];
  const figures = `the correlation with the nearer radar is ${shared.toFixed(2)}, against ${none.toFixed(2)} uncorrected and ${blur.toFixed(2)} blurred`;
  if (shared < none - MARGIN) return `The correction did harm: ${figures}.`;
  return shared > Math.max(none, blur) + MARGIN
    ? `The correction helped: ${figures}.`
    : `The correction did no better than blurring: ${figures}.`;
}

export function summariseTrials(
  trials: readonly Trial[],
  names: string[],
): Pick<MosaicCheck, 'cases' | 'meanCorrelation' | 'verdict'> {
  const sorted = trials.toSorted((a, b) => a.far - b.far || a.near - b.near || a.band - b.band);
  const cases = [...Map.groupBy(sorted, ({ far, near, band }) => [far, near, band].join()).values()].map(
    (own): TwoRadarCase => ({
      far: names[own[0].far],
      near: names[own[0].near],
      rangeKm: BANDS_KM[own[0].band],
      scans: own.length,
      correlation: meanOf(own),
    }),
  );
  const meanCorrelation = cases.length > 0 ? meanOf(cases) : null;
  return { cases, meanCorrelation, verdict: verdictOf(meanCorrelation) };
}
