// What a reader of a section must be told.

import { freezingLevelOf } from '../fall/atmosphere.ts';
import type { Scene } from '../fall/scene.ts';
import type { Ancillary, CorrectionReport } from '../model/correction.ts';
import type { Notes } from '../model/errors.ts';
import type { Scan } from '../model/scan.ts';
import type { Section } from '../model/section.ts';
import { speedAndDirection } from '../model/wind.ts';
import { nearestSounding } from '../wind/sounded.ts';

const SIMULATED = 'This is a simulated storm, not an observation.';
const PAPER =
  "The streaks end where rain lands now, as in totals. The paper method's map shows where it will land later.";

function beamNotes(scan: Scan, { wind }: CorrectionReport, asScanned: boolean): string[] {
  if (scan.kind === 'grid')
    return ["The levels are the grid's own, which its producer filled from the beams."];
  const measured = `Reflectivity is as measured, with clutter and no cap, in beams ${Number(scan.beamWidthDeg.toFixed(2))}° wide under standard refraction.`;
  const falseLean = 'so a moving storm seems to lean more or less than it does.';
  if (scan.sweeps.length === 1) return [measured];
  if (scan.sweeps.every(({ startMs }) => startMs === scan.timeMs))
    return [measured, `No sweep times are known, ${falseLean}`];
  if (asScanned || !wind.motion) return [measured, `Each tilt is left where it was seen, ${falseLean}`];
  const { speedMs, fromDeg } = speedAndDirection(wind.motion);
  const times = scan.sweeps.every(({ timed }) => timed) ? '' : " The sweeps' times are estimates.";
  return [
    measured,
    `Each tilt is moved to the scan's time with the echo, at about ${Math.round(speedMs)} m/s from ${Math.round(fromDeg) % 360}°.${times}`,
  ];
}

function freezingBasis({ atmosphere, settings, analysis }: Scene, ancillary: Ancillary): string | null {
  if (atmosphere.freezingLevelM === null) return null;
  if (settings.freezingLevel !== null) return 'as given';
  if (atmosphere.fromModel.freezingLevel) return 'from the model';
  return freezingLevelOf(nearestSounding(ancillary, analysis.timeMs)) === null
    ? 'from the echo'
    : 'from the sounding';
}

export function basisOf(scene: Scene, ancillary: Ancillary): Section['basis'] {
  const { terrainM, assumptions, warnings } = scene.ground;
  const hasGaps = assumptions.length + warnings.length > 0;
  const terrain = ancillary.terrain
    ? `from elevation tiles${hasGaps ? ', with gaps' : ''}`
    : 'from a coarse world grid';
  const isFlat = scene.groundM.every((altitudeM) => altitudeM === scene.groundM[0]);
  return {
    ground: terrainM ? terrain : isFlat ? 'taken as flat' : 'from the model',
    freezingLevel: freezingBasis(scene, ancillary),
  };
}

function freezingNote({ atmosphere, settings }: Scene): string {
  if (atmosphere.freezingLevelM === null)
    return 'No melting level is known, so none is drawn, and everything falls as rain.';
  const found = atmosphere.assumptions.find((text) => text.includes('puts the freezing level'));
  return found ?? `The freezing level is as given, at ${settings.freezingLevel} m.`;
}

function streakNotes(
  { corrected, lean, method }: CorrectionReport,
  { streaks }: Pick<Section, 'streaks'>,
): string[] {
  if (!corrected) return ['This scan is not corrected for drift, so there are no fall streaks.'];
  if (streaks.length === 0) return ['The map has no rain on this line, so there are no fall streaks.'];
  const share =
    lean === null ? '' : `, at ${Math.round(100 * lean)}% of the lean that the wind alone would give`;
  return [
    `Fall streaks are computed for drops of middling size, relative to the moving echo${share}.`,
    ...(method === 'paper' ? [PAPER] : []),
  ];
}

export function sectionNotes(
  section: Pick<Section, 'streaks' | 'lean'>,
  given: {
    scan: Scan;
    scene: Scene;
    report: CorrectionReport;
    asScanned: boolean;
    isBlocked: boolean;
  },
): Notes {
  const { scan, scene, report, asScanned, isBlocked } = given;
  const across = 'The rain leans mostly across this section, so its streaks look more upright than they are.';
  const isMarked = report.warnings.some((warning) => /simulated/i.test(warning));
  const isFlat = typeof scene.settings.ground === 'number';
  return {
    warnings: [
      ...new Set([
        ...(section.lean?.isMostlyAcross ? [across] : []),
        ...report.warnings,
        ...(scan.simulated && !isMarked ? [SIMULATED] : []),
      ]),
    ],
    assumptions: [
      ...streakNotes(report, section),
      ...beamNotes(scan, report, asScanned),
      ...(isBlocked ? ['Where a beam is known to be blocked, what lies behind is unknown.'] : []),
      freezingNote(scene),
      ...(isFlat
        ? [`The ground is flat, as given, at ${scene.settings.ground} m.`]
        : scene.ground.assumptions),
    ],
  };
}
