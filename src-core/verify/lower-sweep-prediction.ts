// Predicts a volume's lowest sweep from its rain at about 2.5 km, without reading that sweep's reflectivity.

import { full, sweepTimesOnly } from '../fall/full.ts';
import { paper } from '../fall/paper.ts';
import { buildScene } from '../fall/scene.ts';
import type { Scene } from '../fall/scene.ts';
import { utmCrs } from '../geo/crs.ts';
import { sweepTimesUnder, withSweepTimes } from '../learn/sweep-times.ts';
import type { Ancillary, CheckCandidate } from '../model/correction.ts';
import type { Field, Grid } from '../model/grid.ts';
import type { Moment, Volume } from '../model/scan.ts';
import type { Settings } from '../model/settings.ts';
import { analyse, cleaned, learn } from '../pipeline.ts';
import { volumeAloft } from '../rain/aloft.ts';
import type { RainAloft } from '../rain/aloft.ts';
import { gridAround } from '../rain/output-grid.ts';
import { reflectivitySweeps, SAME_ELEVATION_DEG } from '../rain/polar-to-grid.ts';
import type { ScanAnalysis } from '../wind/analysis.ts';
import { boxSum } from '../wind/image.ts';
import { chooseWinds } from '../wind/sources.ts';

const SOURCE_HEIGHT_M = 2500;
/** Room for the rain that drifts in from beyond the scored ring. */
const RANGE_KM = 80;
const CELL_M = 500;

function gridded(volume: Volume, settings: Settings, heightM: number): RainAloft {
  const grid = gridAround(volume.site, utmCrs(volume.site), CELL_M, 1000 * RANGE_KM);
  return volumeAloft(volume, grid, { ...settings, range: RANGE_KM }, { kind: 'nearest', heightM });
}

/** The lowest sweep alone on the check's grid, with `change` made to its reflectivity. */
export function lowestSweepRain(
  volume: Volume,
  settings: Settings,
  change: (moment: Moment) => Moment,
): RainAloft {
  const [lowest] = reflectivitySweeps(volume);
  const sweeps = [{ ...lowest, moments: { reflectivity: change(lowest.moments.reflectivity) } }];
  return gridded({ ...volume, sweeps }, settings, 0);
}

/**
 * A fall that ends in the lowest sweep, at its heights and times. Repeats of that elevation are hidden too, and
 * the series is learned anew from what is left and the `others`.
 */
export function blindScene(
  volume: Volume,
  neighbours: ScanAnalysis[],
  settings: Settings,
  ancillary: Ancillary,
  others = neighbours,
): Scene {
  const hiddenBelowDeg = reflectivitySweeps(volume)[0].elevationDeg + SAME_ELEVATION_DEG;
  const sweeps = volume.sweeps.map((sweep) => {
    if (sweep.elevationDeg >= hiddenBelowDeg) return sweep;
    const { velocity } = sweep.moments;
    return { ...sweep, moments: velocity ? { velocity } : {} };
  });
  const blind = { ...volume, sweeps };
  const analysis = analyse(blind, settings);
  const knowledge = learn([analysis, ...others]);
  const source = settings.qc === 'on' ? cleaned(blind, knowledge).volume : blind;
  const aloft = gridded(
    withSweepTimes(source, sweepTimesUnder(settings, knowledge)),
    settings,
    SOURCE_HEIGHT_M,
  );
  const { heightM, seenS } = lowestSweepRain(volume, settings, (moment) => ({
    ...moment,
    table: moment.table.map(() => 0),
  }));
  const target = heightM && seenS ? { heightM, seenS } : undefined;
  return buildScene(
    aloft,
    analysis,
    knowledge,
    chooseWinds(analysis, neighbours, settings, ancillary, knowledge.sign),
    settings,
    ancillary,
    target,
  );
}

/** Three passes of a box over the known cells: nearly a Gaussian, with a deviation of 0.9 km. */
export function blurred(rateMmH: Field, { columns, rows }: Grid): Field {
  const sums = rateMmH.map((rate) => rate || 0);
  const counts = rateMmH.map((rate) => (Number.isNaN(rate) ? 0 : 1));
  for (const values of [sums, counts]) {
    for (const radius of [1, 1, 2]) boxSum({ width: columns, height: rows, values }, radius);
  }
  return sums.map((sum, cell) => (Number.isNaN(rateMmH[cell]) ? NaN : Math.max(0, sum / counts[cell])));
}

export function predictions(scene: Scene): Record<CheckCandidate, Field> {
  const { rateMmH, grid } = scene.aloft;
  const timed = sweepTimesOnly(scene);
  return {
    none: rateMmH,
    paper: paper(scene).surfaceMmH,
    full: full(scene).surfaceMmH,
    blurred: blurred(rateMmH, grid),
    'sweep-times': timed,
    'both-controls': blurred(timed, grid),
  };
}
