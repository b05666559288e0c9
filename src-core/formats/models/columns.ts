// From planes on pressure levels to columns of air by altitude.

import type { ModelColumn } from '../../model/weather-model.ts';
import type { SoundingLevel } from '../../model/wind.ts';
import type { SampledPlane } from './index.ts';
import type { Quantity } from './plane.ts';

/** A model time, and its share in the air that is wanted. */
export interface Frame {
  planes: SampledPlane[];
  weight: number;
}

const ZERO_CELSIUS_K = 273.15;
/** Anything past these is a code for a missing value. */
const BOUNDS: Record<Quantity, [number, number]> = {
  u: [-200, 200],
  v: [-200, 200],
  heightM: [-1500, 20_000],
  groundM: [-500, 9000],
  temperatureK: [150, 350],
  humidityPercent: [-20, 200],
  vapour: [-0.001, 0.1],
};

const standardAltitudeM = (pressureHpa: number): number => 44_331 * (1 - (pressureHpa / 1013.25) ** 0.190263);

function relativePercent(vapour: number, celsius: number, pressureHpa: number): number {
  const vapourHpa = (vapour * pressureHpa) / (0.622 + 0.378 * vapour);
  return (100 * vapourHpa) / (6.1121 * Math.exp((17.502 * celsius) / (240.97 + celsius)));
}

/** NaN where any frame lacks the value. Of two runs that hold one time, the later is used. */
function blended(frames: Frame[]): (quantity: Quantity, pressureHpa: number, place: number) => number {
  const tables = frames.map(({ planes }) => {
    const table: Partial<Record<Quantity, Map<number, Float32Array>>> = {};
    for (const { quantity, pressureHpa, values } of planes.toSorted((a, b) => a.runMs - b.runMs))
      (table[quantity] ??= new Map()).set(pressureHpa, values);
    return table;
  });
  return (quantity, pressureHpa, place) =>
    frames.reduce((sum, { weight }, k) => {
      const value = tables[k][quantity]?.get(pressureHpa)?.[place] ?? NaN;
      return sum + (value >= BOUNDS[quantity][0] && value <= BOUNDS[quantity][1] ? weight * value : NaN);
    }, 0);
}

/** `groundsM` holds the ground at each place, for a model that gives none of its own. */
export function columnsOf(frames: Frame[], groundsM: number[]): ModelColumn[] {
  const valueOf = blended(frames);
  const known = (value: number): number | null => (Number.isNaN(value) ? null : value);
  const pressuresHpa = [...new Set(frames[0].planes.map(({ pressureHpa }) => pressureHpa))];
  const hasHeights = frames.every(({ planes }) => planes.some(({ quantity }) => quantity === 'heightM'));
  return groundsM.map((givenM, place) => {
    const groundM = known(valueOf('groundM', 0, place)) ?? givenM;
    const levels = pressuresHpa.flatMap((pressureHpa): SoundingLevel[] => {
      const at = (quantity: Quantity): number => valueOf(quantity, pressureHpa, place);
      const altitudeM = hasHeights ? at('heightM') : standardAltitudeM(pressureHpa);
      const wind = { uMs: at('u'), vMs: at('v') };
      // Models fill the levels under their ground with made-up values.
      if (!(altitudeM > groundM) || Number.isNaN(wind.uMs + wind.vMs)) return [];
      const celsius = at('temperatureK') - ZERO_CELSIUS_K;
      const percent = known(at('humidityPercent')) ?? relativePercent(at('vapour'), celsius, pressureHpa);
      const humidityPercent = known(Math.max(0, Math.min(100, percent)));
      return [{ altitudeM, pressureHpa, temperatureC: known(celsius), humidityPercent, wind }];
    });
    return { groundM, levels: levels.sort((a, b) => a.altitudeM - b.altitudeM) };
  });
}
