// From scans to rain on the ground:
//
//     analyse   each scan's sweeps -> small evidence
//     learn     the evidence of the scans around it -> what is known of the radar and the air
//     observe   the scan and what is known -> clean rain aloft, in the right amount, on a grid
//     correct   find the wind, and let the rain fall

import { amountsAloft } from './amounts/amounts.ts';
import { withDoubts } from './amounts/quality.ts';
import { correctionOf } from './correction-of.ts';
import type { Fall } from './fall/method.ts';
import { METHODS } from './fall/methods.ts';
import { buildScene } from './fall/scene.ts';
import type { Scene } from './fall/scene.ts';
import { learn } from './learn/knowledge.ts';
import type { Knowledge } from './learn/knowledge.ts';
import { rainRings } from './learn/rain-rings.ts';
import { sweepTimesUnder, withSweepTimes } from './learn/sweep-times.ts';
import type { Ancillary, Correction, WindReport } from './model/correction.ts';
import { InputError } from './model/errors.ts';
import type { Scan } from './model/scan.ts';
import type { Settings } from './model/settings.ts';
import { cleaned } from './quality/cleaned.ts';
import { gridAloft } from './rain/aloft.ts';
import type { RainAloft } from './rain/aloft.ts';
import { outputGrid } from './rain/output-grid.ts';
import { lawText } from './rain/z-r.ts';
import { analyseGrid, analyseVolume } from './wind/analysis.ts';
import type { ScanAnalysis } from './wind/analysis.ts';
import { chooseWinds, reportWinds, seesLittleWeather } from './wind/sources.ts';
import type { Winds } from './wind/sources.ts';

export { METHOD_VERSION, neighbourIndices, OBSERVATION_SETTINGS, seriesIndices } from './dependencies.ts';
export { cleaned, learn };
export type { Knowledge, ScanAnalysis };

/** All that is needed of a scan, once its sweeps are let go. */
export interface Observation {
  analysis: ScanAnalysis;
  aloft: RainAloft;
  warnings: string[];
  assumptions?: string[];
}

export interface CorrectionInput {
  observation: Observation;
  neighbours: ScanAnalysis[];
  /** Without it, what can be learned from the scan and its neighbours. */
  knowledge?: Knowledge;
  settings: Settings;
  ancillary: Ancillary;
  /** In a mosaic: the radar's winds, bettered by the other radars'. */
  shareWinds?: (own: Winds) => Winds;
}

/** What to do with rain that cannot be corrected: refuse, or lay it straight down with a warning. */
export type WithoutWind = 'fail' | 'leave';

/** Winds and motion always come from cleaned echo, whatever is asked of the rain. */
export function analyse(scan: Scan, settings: Settings): ScanAnalysis {
  if (scan.kind === 'grid') return analyseGrid(scan, settings.nyquist);
  const { volume, removed, sighting, sectors } = cleaned(scan);
  return { ...analyseVolume(volume, removed, settings.nyquist), sighting, sectors, rings: rainRings(volume) };
}

export function observe(
  scan: Scan,
  settings: Settings,
  analysis = analyse(scan, settings),
  knowledge = learn([analysis]),
  ancillary: Ancillary = {},
): Observation {
  const grid = outputGrid(scan, settings);
  const assumptions = scan.kind === 'volume' || scan.quantity === 'dBZ' ? [lawText(settings)] : [];
  if (scan.kind === 'grid')
    return { analysis, aloft: gridAloft(scan, grid, settings), warnings: scan.warnings, assumptions };
  const { volume, removed, warnings } =
    settings.qc === 'on' ? cleaned(scan, knowledge) : { volume: scan, removed: null, warnings: [] };
  const timed = withSweepTimes(volume, sweepTimesUnder(settings, knowledge));
  const given = { volume: timed, removed, settings, knowledge, ancillary };
  const aloft = withDoubts(amountsAloft(given, grid), given);
  return { analysis, aloft, warnings: [...scan.warnings, ...warnings], assumptions };
}

export function windReport(
  analysis: ScanAnalysis,
  neighbours: ScanAnalysis[],
  settings: Settings,
  ancillary: Ancillary,
  knowledge = learn([analysis, ...neighbours]),
): WindReport {
  return reportWinds(chooseWinds(analysis, neighbours, settings, ancillary, knowledge.sign));
}

/** What keeps the rain from being corrected, if anything. */
function obstacle({ aloft, winds }: Scene): string | null {
  if (!aloft.heightM) return 'The grid does not say how high its rain lies. Give --height M.';
  return winds.source === 'none' ? winds.warnings.join(' ') : null;
}

export function letFall(
  input: CorrectionInput,
  withoutWind: WithoutWind,
): { scene: Scene; fall: Fall; correction: Correction } {
  const { observation, neighbours, settings, ancillary } = input;
  const { analysis, aloft } = observation;
  const knowledge = input.knowledge ?? learn([analysis, ...neighbours]);
  const own = chooseWinds(analysis, neighbours, settings, ancillary, knowledge.sign);
  const winds = input.shareWinds?.(own) ?? own;
  const scene = buildScene(aloft, analysis, knowledge, winds, settings, ancillary);

  const cause = settings.method === 'none' ? null : obstacle(scene);
  const stranded = cause !== null && aloft.rateMmH.some((rate) => rate > 0);
  if (stranded && withoutWind === 'fail' && !(aloft.heightM && seesLittleWeather(analysis)))
    throw new InputError(`${cause} For uncorrected rain, use --method none.`);
  const corrected = settings.method !== 'none' && cause === null;
  const fall = METHODS[corrected ? settings.method : 'none'](scene);

  const correction = correctionOf(scene, fall, observation, corrected, stranded ? cause : null);
  return { scene, fall, correction };
}

export function correct(input: CorrectionInput, withoutWind: WithoutWind): Correction {
  return letFall(input, withoutWind).correction;
}
