// A scan's result as it is stored: its maps, and the report of what was done and assumed.

import { qualityOf } from './amounts/quality.ts';
import { METHOD_VERSION } from './dependencies.ts';
import { evaporationWarnings } from './fall/evaporation-warnings.ts';
import { freezingWarnings } from './fall/freezing-warnings.ts';
import type { Fall } from './fall/method.ts';
import { gridMotion } from './fall/motion.ts';
import type { Scene } from './fall/scene.ts';
import { unusedSettingWarnings } from './fall/unused-settings.ts';
import { placeGrid } from './geo/placement.ts';
import { lessonsOf } from './learn/knowledge.ts';
import { NOT_CORRECTED } from './model/correction.ts';
import type { Correction } from './model/correction.ts';
import { reportWinds } from './wind/sources.ts';

/** `strandedBy` is why rain that should have drifted was laid straight down. */
export function correctionOf(
  scene: Scene,
  fall: Fall,
  observation: { warnings: string[]; assumptions?: string[] },
  corrected: boolean,
  strandedBy: string | null,
): Correction {
  const { aloft, analysis, knowledge, winds, settings } = scene;
  const sources = corrected ? [aloft, winds, scene, fall] : [aloft];
  const volumeM3H = (sumMmH: number): number => (sumMmH * scene.placement.cellAreaM2) / 1000;
  return {
    grid: aloft.grid,
    timeMs: analysis.timeMs,
    aloftMmH: aloft.rateMmH,
    surfaceMmH: fall.surfaceMmH,
    landingMmH: fall.landingMmH,
    quality: qualityOf(aloft, scene.depthM, fall.surfaceMmH, settings),
    motion: winds.motion && gridMotion(winds.motion.map, placeGrid(aloft.grid, analysis.site)),
    report: {
      method: settings.method,
      methodVersion: METHOD_VERSION,
      meaning: fall.meaning,
      corrected,
      wind: reportWinds(winds),
      learned: aloft.heightAbove === 'antenna' ? lessonsOf(knowledge) : [],
      amounts: aloft.amounts ?? [],
      lean: fall.lean,
      budget: {
        aloftM3H: volumeM3H(fall.sums.aloft),
        landedM3H: volumeM3H(fall.sums.landed),
        evaporatedM3H: volumeM3H(fall.sums.evaporated),
        leftGridM3H: volumeM3H(fall.sums.left),
      },
      meanDriftM: fall.meanDriftM,
      meanFallTimeS: fall.meanFallTimeS,
      warnings: [
        ...(strandedBy === null ? [] : [`${NOT_CORRECTED} ${strandedBy}`]),
        ...observation.warnings,
        ...scene.atmosphere.warnings,
        ...freezingWarnings(scene),
        ...evaporationWarnings(fall.sums, settings),
        ...(corrected ? unusedSettingWarnings(settings) : []),
        ...sources.flatMap((source) => source.warnings),
      ],
      assumptions: [observation, ...sources].flatMap((source) => source.assumptions ?? []),
    },
  };
}
