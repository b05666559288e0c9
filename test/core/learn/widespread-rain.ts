// Even rain round a simulated radar, and volumes whose echo is a plain function of height.

import { NO_ECHO } from '../../../src-core/model/scan.ts';
import type { Volume } from '../../../src-core/model/scan.ts';
import { packValues } from '../../../src-core/model/moment.ts';
import { beamHeightM } from '../../../src-core/rain/beam.ts';
import { letRainFall } from '../../../src-core/simulate/particles.ts';
import type { Scene } from '../../../src-core/simulate/scene.ts';
import { scanVolumes } from '../../../src-core/simulate/virtual-radar.ts';
import { QUIET_RADAR, smallScene, START_MS, uniformWind } from '../simulate/small-scene.ts';

export const RAIN_MM_H = 3;
const ELEVATIONS_DEG = [0.5, 1.5, 2.4, 4, 6, 10, 15, 20, 30];
const [RAYS, GATES, GATE_M] = [120, 240, 500];

/** RAIN_MM_H on the ground everywhere, with the simulator's bright band if there is a freezing level. */
export function simulatedRain(freezingLevelM?: number, elevationsDeg = ELEVATIONS_DEG): Volume {
  const bounds = { westM: -150_000, eastM: 150_000, southM: -150_000, northM: 150_000 };
  const scene: Scene = smallScene({
    volumes: 1,
    freezingLevelM,
    wind: uniformWind(8, 3),
    source: { heightM: 6000, bounds, at: () => () => RAIN_MM_H },
    resolution: { spacingM: 15_000, layers: 6, sizes: 12, stepS: 900 },
    radar: {
      ...QUIET_RADAR,
      elevationsDeg,
      rays: RAYS,
      gates: GATES,
      gateSpacingM: GATE_M,
      noiseDb: 1,
      noiseMs: 0.5,
    },
  });
  return scanVolumes(scene, letRainFall(scene))[0];
}

/** Seen by a beam of no width. */
export function echoVolume(dbzAt: (heightM: number, rangeM: number, ray: number) => number): Volume {
  const sweeps = ELEVATIONS_DEG.map((elevationDeg) => {
    const dbz = Float32Array.from({ length: RAYS * GATES }, (_, at) => {
      const rangeM = ((at % GATES) + 0.5) * GATE_M;
      const value = dbzAt(beamHeightM(rangeM, elevationDeg), rangeM, Math.floor(at / GATES));
      return value > -10 ? value : NO_ECHO;
    });
    const layout = { quantity: 'DBZH', gates: GATES, firstGateM: GATE_M / 2, gateSpacingM: GATE_M };
    return {
      elevationDeg,
      startMs: START_MS,
      azimuthsDeg: Float32Array.from({ length: RAYS }, (_, ray) => ((ray + 0.5) * 360) / RAYS),
      rayTimesS: new Float32Array(RAYS),
      timed: true,
      nyquistMs: null,
      moments: { reflectivity: { ...layout, ...packValues(dbz, 0.01) } },
    };
  });
  const { site } = QUIET_RADAR;
  return {
    kind: 'volume',
    site,
    timeMs: START_MS,
    format: 'planted',
    warnings: [],
    beamWidthDeg: 0.1,
    sweeps,
  };
}
