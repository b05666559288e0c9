// Lack & Fox: one fall speed per cell, and a wind that falls linearly to zero at the ground.

import type { Field } from '../model/grid.ts';
import { latticeField } from '../model/lattice.ts';
import type { PowerLaw } from '../model/setting-parsers.ts';
import { windAtHeight } from '../wind/profile.ts';
import { knownSum } from '../model/field-arithmetic.ts';
import { LIGHT_RAIN_MM_H } from './drop-sizes.ts';
import { landWhole } from './landing.ts';
import type { Displacement } from './landing.ts';
import type { Fall, FallDetails, FallPath } from './method.ts';
import { gridMotion } from './motion.ts';
import { toGridAxes } from './node-vectors.ts';
import type { Scene } from './scene.ts';
import { windsAloft } from './wind-field.ts';

/** The mean of a linear profile, as a share of the wind at its top. */
const LINEAR_MEAN = 0.5;
const PATH_STEPS = 12;

/** The paper's equation 1, Vf = 4.5 R^(1/9), or another relation of that form. */
function fallSpeedMs(rateMmH: number, { a, b }: PowerLaw): number {
  return a * Math.exp(b * Math.log(rateMmH > 0 ? rateMmH : LIGHT_RAIN_MM_H));
}

/** The paper's literal reading shares Z among cells. Since R is concave in Z, that makes water. */
function landReflectivity(scene: Scene, moved: Displacement): Field {
  const { b } = scene.settings.zr;
  const { field } = landWhole(
    scene,
    scene.aloft.rateMmH.map((rate) => rate ** b),
    moved,
  );
  return field.map((value) => value ** (1 / b));
}

export function paper(scene: Scene): Fall {
  const { aloft, settings, placement, winds, depthM } = scene;
  const { grid, rateMmH } = aloft;
  const atCells = (nodes: Float32Array): Field => latticeField(placement.lattice, nodes, grid);

  const fallTimeS = depthM.map((heightM, cell) => heightM / fallSpeedMs(rateMmH[cell], settings.fallSpeed));
  const carried = (speed: Float32Array): Field =>
    atCells(speed).map((value, cell) => LINEAR_MEAN * value * fallTimeS[cell]);
  const { wind } = windsAloft(scene);
  const inCells = toGridAxes(scene, wind);
  const moved = { columns: carried(inCells.columns), rows: carried(inCells.rows) };
  const { field, sums } = landWhole(scene, rateMmH, moved);
  const literal = settings.share === 'reflectivity';
  const surfaceMmH = literal ? landReflectivity(scene, moved) : field;

  // The footprint lands one fall time from now. What lands now is the same pattern, that far back along its track.
  let landingMmH = surfaceMmH;
  if (winds.motion) {
    const { columnsPerS, rowsPerS } = gridMotion(winds.motion.map, placement);
    const earlier = (shift: Field, perS: Float32Array): Field =>
      atCells(perS).map((speed, cell) => shift[cell] - speed * fallTimeS[cell]);
    const now = { columns: earlier(moved.columns, columnsPerS), rows: earlier(moved.rows, rowsPerS) };
    landingMmH = literal ? landReflectivity(scene, now) : landWhole(scene, rateMmH, now).field;
  }

  let known: FallDetails | undefined;
  const details = (): FallDetails =>
    (known ??= {
      driftEastM: carried(wind.east),
      driftNorthM: carried(wind.north),
      fallTimeS,
      uncertaintyM: fallTimeS.map(
        (timeS, cell) => timeS * windAtHeight(winds.levels, depthM[cell] / 2).errorMs,
      ),
    });
  const path = (column: number, row: number): FallPath => {
    const cell = row * grid.columns + column;
    const [eastM, northM] = [details().driftEastM[cell], details().driftNorthM[cell]];
    const points = Array.from({ length: PATH_STEPS + 1 }, (_, step) => {
      const stillUp = 1 - step / PATH_STEPS;
      const gone = 1 - stillUp ** 2;
      return {
        eastM: gone * eastM,
        northM: gone * northM,
        heightM: stillUp * depthM[cell],
        elapsedS: (1 - stillUp) * fallTimeS[cell],
      };
    });
    return { points, shownEastM: eastM, shownNorthM: northM };
  };

  const total = sums.aloft;
  const rainMean = (values: Field): number =>
    total > 0 ? knownSum(values.map((value, cell) => value * rateMmH[cell])) / total : 0;
  return {
    meaning: 'Where the rain now aloft will land, minutes from now',
    surfaceMmH,
    landingMmH,
    sums: { ...sums, landed: knownSum(surfaceMmH) },
    lean: null,
    meanDriftM: rainMean(carried(wind.east.map((east, node) => Math.hypot(east, wind.north[node])))),
    meanFallTimeS: rainMean(fallTimeS),
    footprintMmH: () => surfaceMmH,
    details,
    path,
    warnings: literal
      ? ['Sharing reflectivity among cells makes water, so the water budget does not close.']
      : [],
    assumptions: [
      'The wind is taken to fall linearly to zero at the ground, and all drops in a cell to fall at one speed.',
    ],
  };
}
