import { ECHO_FALL_MS } from '../wind/shaft-fit.ts';
import { airDensityKgM3 } from './atmosphere.ts';
import type { Air, Atmosphere } from './atmosphere.ts';

const SNOW_MS = 1;
const MELTED_MS = 5;
export const MELTING_DEPTH_M = 500;
/** In usual air, drops fall faster by the factor e over this height. */
const THIN_AIR_M = 25_000;
const REFERENCE_DENSITY_KG_M3 = 1.204;

/** Terminal speed at sea level: the fit of Brandes et al. (2002), which holds from 0.1 to 8 mm. */
export function dropSpeedMs(diameterMm: number): number {
  const d = Math.max(0.1, Math.min(8, diameterMm));
  return -0.1021 + d * (4.932 + d * (-0.9551 + d * (0.07934 - d * 0.002362)));
}

/** Drops fall faster in thin air, all sizes by the same factor. */
export function thinAirFactor(air: Air): number {
  return (REFERENCE_DENSITY_KG_M3 / airDensityKgM3(air)) ** 0.4;
}

/**
 * The time to fall one metre is `snowSPerM + rainShare / V`, for a drop whose speed at sea level is V.
 * Split so, one pass down the column serves every size of drop.
 */
export interface Slowness {
  snowSPerM: number;
  rainShare: number;
}

function snowShareAt(freezingLevelM: number | null, altitudeM: number): number {
  const belowM = (freezingLevelM ?? Infinity) - altitudeM;
  const speedMs = SNOW_MS + (MELTED_MS - SNOW_MS) * Math.max(0, Math.min(1, belowM / MELTING_DEPTH_M));
  return (1 / speedMs - 1 / MELTED_MS) / (1 / SNOW_MS - 1 / MELTED_MS);
}

/** Of what makes the echo, in seconds per metre and in usual air, by height above an antenna. */
export function echoSlowness(antennaM: number, freezingLevelM: number | null): (heightM: number) => number {
  return (heightM) => {
    const snowShare = snowShareAt(freezingLevelM, antennaM + heightM);
    return (
      snowShare / SNOW_MS + ((1 - snowShare) * Math.exp(-(antennaM + heightM) / THIN_AIR_M)) / ECHO_FALL_MS
    );
  };
}

export function slownessAt(atmosphere: Atmosphere, altitudeM: number): Slowness {
  const snowShare = snowShareAt(atmosphere.freezingLevelM, altitudeM);
  return {
    snowSPerM: snowShare / SNOW_MS,
    rainShare: (1 - snowShare) / thinAirFactor(atmosphere.at(altitudeM)),
  };
}
