// The two proofs of the full method, shared by the tests and by the script that prints their figures.

import type { Volume } from '../../src-core/model/scan.ts';
import { parseSettings } from '../../src-core/model/settings.ts';
import type { MethodName } from '../../src-core/model/settings.ts';
import {
  analyse,
  correct,
  learn,
  neighbourIndices,
  observe,
  seriesIndices,
} from '../../src-core/pipeline.ts';
import type { simulateCase } from '../../src-core/simulate/cases.ts';
import { totalOf } from '../../src-core/totals/accumulate.ts';
import { scoreField } from '../../src-core/verify/field-score.ts';
import { lowerSweepCheck } from '../../src-core/verify/lower-sweep.ts';
import { realVolumes } from './real-scans.ts';

/** As a file without sweep times would give it. */
export const untimed = (volume: Volume): Volume => ({
  ...volume,
  sweeps: volume.sweeps.map((sweep) => ({
    ...sweep,
    timed: false,
    startMs: volume.timeMs,
    rayTimesS: sweep.rayTimesS.map(() => 0),
  })),
});

/** Analyses a series once, and gives the lower-sweep check of any of its volumes, as `verify` makes it. */
export function seriesChecker(volumes: Volume[]) {
  const settings = parseSettings();
  const analyses = volumes.map((volume) => analyse(volume, settings));
  const timesMs = volumes.map((volume) => volume.timeMs);
  return (index: number) => {
    const around = seriesIndices(timesMs, index);
    const neighbours = neighbourIndices(timesMs, index).map((other) => analyses[other]);
    return lowerSweepCheck(
      volumes[index],
      neighbours,
      settings,
      {},
      {
        others: around.filter((other) => other !== index).map((other) => analyses[other]),
        knowledge: learn(around.map((other) => analyses[other])),
      },
    );
  };
}

const checkers = new Map<string, ReturnType<typeof seriesChecker>>();

export async function checkRealVolume(source: string, index: number) {
  if (!checkers.has(source)) checkers.set(source, seriesChecker(await realVolumes(source)));
  return checkers.get(source)!(index);
}

/** The RMSE in mm of each method's 15-minute totals against the truth, over the cells that all of them saw throughout. */
export function simulatedErrors(storm: ReturnType<typeof simulateCase>, methods: MethodName[]) {
  const observing = parseSettings(storm.settings);
  const analyses = storm.volumes.map((volume) => analyse(volume, observing));
  const knowledge = learn(analyses);
  const observations = storm.volumes.map((volume, index) =>
    observe(volume, observing, analyses[index], knowledge),
  );
  const timesMs = storm.volumes.map((volume) => volume.timeMs);
  const ancillary = storm.sounding ? { soundings: [storm.sounding] } : {};
  const totals = methods.map((method) => {
    const settings = parseSettings({ ...storm.settings, method });
    const corrections = observations.map((observation, index) => {
      const neighbours = neighbourIndices(timesMs, index).map((other) => observations[other].analysis);
      return correct({ observation, neighbours, knowledge, settings, ancillary }, 'fail');
    });
    const parts = storm.windows.map((window) => totalOf(corrections, settings, window));
    return parts.flatMap(({ surfaceMm, coverage }) =>
      [...surfaceMm].map((mm, cell) => (coverage[cell] > 0.99 ? mm : NaN)),
    );
  });
  const truth = storm.windows.flatMap((window) => [
    ...storm.truth.totalMm(observations[0].aloft.grid, window),
  ]);
  const cells = [...truth.keys()].filter((cell) => totals.every((total) => total[cell] >= 0));
  return { cells: cells.length, rmseMm: totals.map((total) => scoreField(total, truth, cells).rmseMmH) };
}
