// A vertical cross-section, like an RHI along any line: what the beams measured, and how the method lets it fall.

import { lossesOf } from '../amounts/blockage.ts';
import { cellAt } from '../geo/placement.ts';
import { sweepTimesUnder, withSweepTimes } from '../learn/sweep-times.ts';
import { InputError } from '../model/errors.ts';
import type { Field } from '../model/grid.ts';
import { bilinear, latticeValue } from '../model/lattice.ts';
import type { Scan } from '../model/scan.ts';
import { echoTopM } from '../model/section.ts';
import type { Section, SectionBeam, SectionChoices, Streak } from '../model/section.ts';
import { letFall } from '../pipeline.ts';
import type { CorrectionInput } from '../pipeline.ts';
import { RAD_PER_DEG } from '../rain/beam.ts';
import { levelBeams, sweepBeams } from './beams.ts';
import { cellUnder, cutAlong } from './cut.ts';
import type { Cut, Offset } from './cut.ts';
import { defaultLine } from './default-line.ts';
import { basisOf, sectionNotes } from './notes.ts';
import { echoMotionMs, trailFinder } from './streaks.ts';
import type { Trail } from './streaks.ts';

const STREAKS = 24;
/** A streak starts no higher than this much echo reaches. */
const ECHO_TOP_DBZ = 5;
/** A smaller lean is upright, whichever way it points. */
const LEAST_LEAN_M = 100;

function streaksOver(
  { columns, heading }: Cut,
  trailAt: (at: Offset) => Trail | null,
  groundM: Field,
  beams: SectionBeam[],
): Streak[] {
  const count = Math.min(STREAKS, columns.length);
  return Array.from({ length: count }, (_, k) => Math.floor(((k + 0.5) * columns.length) / count)).flatMap(
    (column) => {
      const trail = trailAt(columns[column].offset);
      if (!trail || Number.isNaN(groundM[column])) return [];
      const topM = echoTopM(beams, column, ECHO_TOP_DBZ);
      const points = trail.points.map(({ eastM, northM, heightM, elapsedS }) => ({
        alongM: columns[column].alongM + eastM * heading[0] + northM * heading[1],
        acrossM: eastM * heading[1] - northM * heading[0],
        altitudeM: groundM[column] + heightM,
        elapsedS,
      }));
      return { ...trail, points: points.filter((point) => point.elapsedS >= 0 || point.altitudeM <= topM) };
    },
  );
}

function leanOf(streaks: Streak[], { heading }: Cut): Section['lean'] {
  if (streaks.length === 0) return null;
  const rainMmH = streaks.reduce((sum, { rateMmH }) => sum + rateMmH, 0);
  const [alongM, acrossM] = (['alongM', 'acrossM'] as const).map((key) =>
    streaks.reduce(
      (sum, { rateMmH, points }) =>
        sum + (rateMmH / rainMmH) * (points[points.length - 1][key] - points[0][key]),
      0,
    ),
  );
  const towardDeg = ((Math.atan2(...heading) + Math.atan2(acrossM, alongM)) / RAD_PER_DEG + 360) % 360;
  const isMostlyAcross = Math.abs(acrossM) > Math.max(Math.abs(alongM), LEAST_LEAN_M);
  return { alongM, acrossM, towardDeg, isMostlyAcross };
}

function requireDepth(scan: Scan): void {
  if (scan.kind === 'volume') return;
  const { quantity, levels } = scan;
  if (quantity === 'dBZ' && levels.length > 1 && levels.every(({ heightM }) => heightM !== null)) return;
  throw new InputError(
    "A cross-section needs reflectivity at several heights, and this grid is one flat map. The radar's own volumes have them.",
  );
}

export function crossSection(scan: Scan, input: CorrectionInput, choices: SectionChoices): Section {
  requireDepth(scan);
  const { scene, fall, correction } = letFall(input, 'leave');
  const { settings, knowledge, atmosphere, localAir, ground, placement } = scene;
  const { grid, report } = correction;
  const { ancillary } = input;
  const trailAt = report.corrected ? trailFinder(scene, fall) : (): null => null;
  const line = choices.line ?? defaultLine(scene, trailAt);
  const cut = cutAlong(line, scan.site);

  const onMap = (valueAt: (cell: number, column: number, row: number) => number): Field =>
    Float32Array.from(cut.columns, (at) => {
      const [under, { column, row }] = [cellUnder(grid, at), cellAt(grid, at)];
      return under ? valueAt(under.cell, column, row) : NaN;
    });
  const groundM = onMap((_, column, row) =>
    ground.terrainM
      ? bilinear(ground.terrainM, grid.columns, grid.rows, column, row)
      : latticeValue(placement.lattice, scene.groundM, column, row),
  );
  const liftM = onMap((_, column, row) =>
    localAir.liftM ? latticeValue(placement.lattice, localAir.liftM, column, row) : 0,
  );

  const { asScanned = false } = choices;
  const timed = scan.kind === 'volume' ? withSweepTimes(scan, sweepTimesUnder(settings, knowledge)) : scan;
  const notes = { warnings: [], assumptions: [] };
  const { beams, isBlocked } =
    timed.kind === 'grid'
      ? { beams: levelBeams(timed, cut, groundM), isBlocked: false }
      : sweepBeams(
          timed,
          cut,
          (at) => (asScanned ? [0, 0] : echoMotionMs(scene, at)),
          (elevationDeg) => lossesOf(elevationDeg, { volume: timed, settings, knowledge, ancillary, notes }),
        );
  if (beams.every(({ altitudeM }) => altitudeM.every(Number.isNaN)))
    throw new InputError('This line lies outside what the radar covers');

  const streaks = streaksOver(cut, trailAt, groundM, beams);
  const lean = leanOf(streaks, cut);
  return {
    site: scan.site,
    timeMs: scan.timeMs,
    line,
    lengthM: cut.lengthM,
    columns: {
      lat: Float64Array.from(cut.columns, ({ lat }) => lat),
      lon: Float64Array.from(cut.columns, ({ lon }) => lon),
      alongM: Float32Array.from(cut.columns, ({ alongM }) => alongM),
      groundM,
      freezingLevelM: liftM.map((byM) => (atmosphere.freezingLevelM ?? NaN) + byM),
      aloftMmH: onMap((cell) => correction.aloftMmH[cell]),
      surfaceMmH: onMap((cell) => correction.surfaceMmH[cell]),
    },
    basis: basisOf(scene, ancillary),
    beams,
    streaks,
    lean,
    ...sectionNotes({ streaks, lean }, { scan: timed, scene, report, asScanned, isBlocked }),
  };
}
