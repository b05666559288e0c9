// The lower-sweep check: how well each method predicts the lowest sweep from the rain above it.

import { CHECK_CANDIDATES } from '../model/correction.ts';
import type { Ancillary, CheckCandidate, LowerSweepCheck, LowerSweepSummary } from '../model/correction.ts';
import type { Field, Grid } from '../model/grid.ts';
import { packValues, unpackValues } from '../model/moment.ts';
import { ECHO_CLASSES } from '../model/products.ts';
import { median } from '../model/quantile.ts';
import { recordOf } from '../model/record-of.ts';
import { isoTime, NO_ECHO } from '../model/scan.ts';
import type { Scan, Volume } from '../model/scan.ts';
import type { Settings } from '../model/settings.ts';
import { cleaned } from '../pipeline.ts';
import type { Knowledge } from '../pipeline.ts';
import { gridCells } from '../rain/polar-cells.ts';
import { reflectivitySweeps } from '../rain/polar-to-grid.ts';
import type { ScanAnalysis } from '../wind/analysis.ts';
import { shrink } from '../wind/image.ts';
import { scoreField } from './field-score.ts';
import { blindScene, lowestSweepRain, predictions } from './lower-sweep-prediction.ts';

const NEAREST_M = 12_000;
const FARTHEST_M = 60_000;
const CELLS_PER_SCORE = 2;
const RAIN_MM_H = 0.5;
const FEWEST_RAIN_CELLS = 30;
/** Smaller changes in the error are not called a gain or a loss. */
const CLEAR_PERCENT = 2;

/** Clutter is left unknown: filling it from above would flatter every method. */
const AFTER_CLEANING: Partial<Record<(typeof ECHO_CLASSES)[number], number>> = {
  'ground clutter': NaN,
  interference: NaN,
  'clear air or insects': NO_ECHO,
  speckle: NO_ECHO,
};

export function coarse(values: Field, { columns, rows }: Grid): Field {
  return shrink({ width: columns, height: rows, values }, CELLS_PER_SCORE).values;
}

/** Unknown outside the scored ring. */
function observedRain(volume: Volume, settings: Settings, knowledge?: Knowledge): Field {
  const index = volume.sweeps.indexOf(reflectivitySweeps(volume)[0]);
  const removed = settings.qc === 'on' ? cleaned(volume, knowledge).removed[index] : null;
  const { grid, rateMmH } = lowestSweepRain(volume, settings, (moment) => ({
    ...moment,
    ...packValues(
      unpackValues(moment).map((dbz, gate) =>
        removed ? (AFTER_CLEANING[ECHO_CLASSES[removed[gate]]] ?? dbz) : dbz,
      ),
      0.01,
    ),
  }));
  const { ring, ringM } = gridCells(grid, volume.site);
  const inRing = (cell: number): boolean =>
    ring[cell] * ringM >= NEAREST_M && ring[cell] * ringM < FARTHEST_M;
  return coarse(
    rateMmH.map((rate, cell) => (inRing(cell) ? rate : NaN)),
    grid,
  );
}

export function lowerSweepCheck(
  scan: Scan,
  neighbours: ScanAnalysis[],
  settings: Settings,
  ancillary: Ancillary,
  /** The other scans of its series, and what is learned from them and this one. */
  series?: { others: ScanAnalysis[]; knowledge: Knowledge },
): LowerSweepCheck {
  const unscored = { site: scan.site.id, time: isoTime(scan.timeMs), cells: 0, scores: null, warnings: [] };
  if (scan.kind === 'grid' || reflectivitySweeps(scan).length < 2) {
    return { ...unscored, reason: 'The check needs a volume with reflectivity at two elevations or more.' };
  }
  const scene = blindScene(scan, neighbours, settings, ancillary, series?.others);
  const { warnings, source } = scene.winds;
  if (source === 'none') return { ...unscored, reason: warnings.join(' ') };

  const fields = predictions(scene);
  const predicted = recordOf(CHECK_CANDIDATES, (name) => coarse(fields[name], scene.aloft.grid));
  const observed = observedRain(scan, settings, series?.knowledge);
  const cells = [...observed.keys()].filter(
    (cell) => observed[cell] >= 0 && CHECK_CANDIDATES.every((name) => predicted[name][cell] >= 0),
  );
  if (cells.filter((cell) => observed[cell] >= RAIN_MM_H).length < FEWEST_RAIN_CELLS) {
    return { ...unscored, warnings, reason: 'Too little rain lies 12 to 60 km from the radar to score.' };
  }
  const scores = recordOf(CHECK_CANDIDATES, (name) => scoreField(predicted[name], observed, cells));
  return { ...unscored, cells: cells.length, scores, warnings };
}

function verdictOn(gains: Record<CheckCandidate, number>, tally: string): string {
  const { full, 'both-controls': controls } = gains;
  const percent = (gain: number): string => `${Math.abs(gain).toFixed(0)}%`;
  if (full <= -CLEAR_PERCENT)
    return `The full correction did not help: it raised the error in the lowest sweep by ${percent(full)}${tally}.`;
  if (full < CLEAR_PERCENT)
    return `The full correction made no clear difference to the error in the lowest sweep${tally}.`;
  const cut = `cut the error in the lowest sweep by ${percent(full)}${tally}`;
  const control = `blurring and sweep times together ${controls < 0 ? 'raised' : 'cut'} it by ${percent(controls)}`;
  return full - controls >= CLEAR_PERCENT
    ? `The full correction helped: it ${cut}, where ${control}.`
    : `The full correction ${cut}, but ${control}, so the drift itself is not shown to help.`;
}

export function summariseChecks(scans: LowerSweepCheck[]): LowerSweepSummary {
  const scored = scans.flatMap(({ scores }) => (scores && scores.none.rmseMmH > 0 ? [scores] : []));
  if (scored.length === 0) {
    return {
      scans,
      medianGainPercent: null,
      verdict: `No scan could be scored. ${scans.at(0)?.reason ?? ''}`.trim(),
    };
  }
  const gains = recordOf(CHECK_CANDIDATES, (name) =>
    median(scored.map((scores) => 100 * (1 - scores[name].rmseMmH / scores.none.rmseMmH))),
  );
  const helped = scored.filter((scores) => scores.full.rmseMmH < scores.none.rmseMmH).length;
  const tally = scored.length > 1 ? ` (the median of ${scored.length} scans; better in ${helped})` : '';
  return { scans, medianGainPercent: gains, verdict: verdictOn(gains, tally) };
}
