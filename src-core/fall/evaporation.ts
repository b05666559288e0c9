// Evaporation of single drops by vapour diffusion with ventilation. The air is not moistened by it.

import { airDensityKgM3, ZERO_CELSIUS_K } from './atmosphere.ts';
import type { Air, Atmosphere } from './atmosphere.ts';
import { DIAMETERS_MM, mergedClasses } from './drop-sizes.ts';
import { dropSpeedMs, thinAirFactor } from './fall-speed.ts';

const VAPOUR_J_PER_KG_K = 461.5;
const WATER_KG_M3 = 1000;
const STEP_M = 50;
const GROUND_STEP_M = 100;
const HUMIDITY_STEP = 0.02;
const GONE_MM = 0.05;

/** D dD/dt in m2/s for a drop of the given diameter and speed; negative while it evaporates. */
export function shrinkRate(air: Air): (diameterM: number, speedMs: number) => number {
  const { temperatureK: t, pressurePa, humidity } = air;
  const celsius = t - ZERO_CELSIUS_K;
  const saturationPa = 611.21 * Math.exp((17.502 * celsius) / (240.97 + celsius));
  const latentJPerKg = 2.499e6 * (ZERO_CELSIUS_K / t) ** (0.167 + 3.67e-4 * t);
  const conductivity = (0.441635 + 0.0071 * t) * 1e-2;
  const diffusivityM2S = 2.11e-5 * (t / ZERO_CELSIUS_K) ** 1.94 * (1e5 / pressurePa);
  const viscosityM2S = ((0.379565 + 0.0049 * t) * 1e-5) / airDensityKgM3(air);
  const heatTerm = ((latentJPerKg / (VAPOUR_J_PER_KG_K * t) - 1) * latentJPerKg) / (conductivity * t);
  const vapourTerm = (VAPOUR_J_PER_KG_K * t) / (diffusivityM2S * saturationPa);
  const stillAirRate = (4 * (humidity - 1)) / (WATER_KG_M3 * (heatTerm + vapourTerm));
  const schmidtRoot = Math.cbrt(viscosityM2S / diffusivityM2S);
  return (diameterM, speedMs) => {
    const x = schmidtRoot * Math.sqrt((speedMs * diameterM) / viscosityM2S);
    return stillAirRate * (x < 1.4 ? 1 + 0.108 * x * x : 0.78 + 0.308 * x);
  };
}

/** The change in the square of the diameter, in mm2, per metre fallen. */
type Layer = (diameterMm: number) => number;

function layerAt(atmosphere: Atmosphere, altitudeM: number, moister: number): Layer {
  // Snow's sublimation is not modelled.
  if (altitudeM > (atmosphere.freezingLevelM ?? Infinity)) return () => 0;
  const air = atmosphere.at(altitudeM);
  const humidity = Math.max(0, Math.min(1, air.humidity + moister));
  const [rate, faster] = [shrinkRate({ ...air, humidity }), thinAirFactor(air)];
  return (diameterMm) => {
    const speedMs = dropSpeedMs(diameterMm) * faster;
    return (2e6 * rate(diameterMm / 1000, speedMs)) / speedMs;
  };
}

/** The share of a drop's mass that is left after falling through layers, highest first. */
function massLeft(diameterMm: number, layers: Layer[], stepM: number): number {
  let squareMm2 = diameterMm ** 2;
  for (const layer of layers) {
    const halfwayMm2 = squareMm2 + (stepM / 2) * layer(Math.sqrt(squareMm2));
    squareMm2 += stepM * layer(Math.sqrt(Math.max(halfwayMm2, GONE_MM ** 2)));
    if (squareMm2 <= GONE_MM ** 2) return 0;
  }
  return (squareMm2 / diameterMm ** 2) ** 1.5;
}

const SAMPLED_MM = Array.from({ length: 48 }, (_, k) => 0.1 * 1.1 ** k);

/**
 * The share of each size class that survives a fall through `depthM` of air onto ground at `groundM`,
 * laid out as `mergedClasses` says. Nearby depths and grounds share a table, which `indexAt` adds on first use.
 * `moister` is added to the humidity all the way down.
 */
export function survivalTables(atmosphere: Atmosphere): {
  tables: Float32Array[];
  indexAt: (groundM: number, depthM: number, moister?: number) => number;
} {
  const layers = new Map<number, Layer>();
  const indices = new Map<number, number>();
  const tables: Float32Array[] = [];
  const positions = DIAMETERS_MM.map((diameterMm) => Math.log(diameterMm / SAMPLED_MM[0]) / Math.log(1.1));
  const keyOf = (level: number, shift: number): number => 256 * level + shift;
  const build = (bottom: number, steps: number, shift: number): Float32Array => {
    const column = Array.from({ length: steps }, (_, k) => {
      const index = bottom + steps - 1 - k;
      const layer =
        layers.get(keyOf(index, shift)) ?? layerAt(atmosphere, (index + 0.5) * STEP_M, shift * HUMIDITY_STEP);
      layers.set(keyOf(index, shift), layer);
      return layer;
    });
    const left = SAMPLED_MM.map((diameterMm) => massLeft(diameterMm, column, STEP_M));
    return mergedClasses(
      positions.map((position) => {
        const k = Math.floor(position);
        return left[k] + (position - k) * (left[k + 1] - left[k]);
      }),
    );
  };
  const indexAt = (groundM: number, depthM: number, moister = 0): number => {
    const bottom = (Math.round(groundM / GROUND_STEP_M) * GROUND_STEP_M) / STEP_M;
    const steps = Math.round(depthM / STEP_M);
    const shift = Math.round(moister / HUMIDITY_STEP);
    const key = keyOf(bottom * 4096 + steps, shift);
    let index = indices.get(key);
    if (index === undefined) indices.set(key, (index = tables.push(build(bottom, steps, shift)) - 1));
    return index;
  };
  return { tables, indexAt };
}
