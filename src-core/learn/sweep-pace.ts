// How much time the shifts between sweeps show. Time shifts an echo alike at all ranges; lean, by the depth of fall.

import { trustOf, USUAL_LEAN, USUAL_LEAN_ERROR } from '../wind/shaft-fit.ts';
import type { Shaft } from '../wind/shaft-fit.ts';
import { misfit, product, VectorFit } from '../wind/vector-fit.ts';

/** How far one step may stray from the pace: low sweeps are slower, and some are made twice. */
const STEP_SPREAD_S = 12;
const PASSES = 8;

/** A shaft, and how far along the antenna's round its two sweeps lie, in any unit. */
export interface Span {
  shaft: Shaft;
  lower: number;
  upper: number;
}

/** How a shaft's shift grows with the time from its lower sweep to its upper one, and with the lean. */
function slopes({ wind, motion, fallS }: Shaft): { perS: [number, number]; perLean: [number, number] } {
  return {
    perS: [-motion.uMs, -motion.vMs],
    perLean: [(wind.uMs - motion.uMs) * fallS, (wind.vMs - motion.vMs) * fallS],
  };
}

function residualM(shaft: Shaft, laterS: number, lean: number): [number, number] {
  const { perS, perLean } = slopes(shaft);
  return [
    shaft.east - perS[0] * laterS - perLean[0] * lean,
    shaft.north - perS[1] * laterS - perLean[1] * lean,
  ];
}

/** The seconds that one unit takes, fitted together with the lean, since each can pass for the other. */
export function fitPace(
  spans: Span[],
  usualS: number,
  usualErrorS: number,
): { paceS: number; paceErrorS: number; lean: number } {
  let [paceS, paceErrorS, lean] = [usualS, usualErrorS, USUAL_LEAN];
  for (let pass = 0; pass < PASSES; pass++) {
    const fit = new VectorFit();
    fit.addComponent(1, 0, usualS, 1 / usualErrorS ** 2);
    fit.addComponent(0, 1, USUAL_LEAN, 1 / USUAL_LEAN_ERROR ** 2);
    for (const { shaft, lower, upper } of spans) {
      const { perS, perLean } = slopes(shaft);
      const steps = upper - lower;
      const trust = pass === 0 ? 1 : trustOf(shaft, ...residualM(shaft, paceS * steps, lean));
      // The two independent components of the shift.
      const { xx, xy, yy } = shaft.information;
      const parts =
        xx > 0
          ? [
              [1, xy / xx, xx],
              [0, 1, yy - (xy * xy) / xx],
            ]
          : [[0, 1, yy]];
      for (const [east, north, precision] of parts) {
        const along = ([x, y]: number[]): number => east * x + north * y;
        fit.addComponent(
          steps * along(perS),
          along(perLean),
          along([shaft.east, shaft.north]),
          trust * precision,
        );
      }
    }
    [paceS, lean] = fit.solve();
    paceErrorS = Math.sqrt(fit.yy / (fit.xx * fit.yy - fit.xy ** 2));
  }
  return { paceS, paceErrorS, lean };
}

/** For spans counted in elevations: each one's time after the lowest, letting one step after another leave the pace as far as its shifts ask. */
export function fitSteps(spans: Span[], count: number, paceS: number, lean: number): number[] {
  const afterS = Array.from({ length: count }, (_, place) => paceS * place);
  for (let pass = 0; pass < PASSES; pass++) {
    for (let top = 1; top < count; top++) {
      let precision = 1 / STEP_SPREAD_S ** 2;
      let pull = (paceS - (afterS[top] - afterS[top - 1])) * precision;
      for (const { shaft, lower, upper } of spans) {
        if (lower >= top || upper < top) continue;
        const { perS } = slopes(shaft);
        const left = residualM(shaft, afterS[upper] - afterS[lower], lean);
        const trust = trustOf(shaft, ...left);
        precision += trust * misfit(...perS, shaft.information);
        pull += trust * product(...perS, shaft.information, ...left);
      }
      for (let place = top; place < count; place++) afterS[place] += pull / precision;
    }
  }
  return afterS;
}
