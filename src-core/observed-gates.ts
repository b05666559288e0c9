// `observe` reads about half of a volume's gates. A copy of those alone is small enough to keep until its turn.

import { reachOnMapM } from './amounts/reach.ts';
import type { Moment, MomentName, Sweep, Volume } from './model/scan.ts';
import type { Settings } from './model/settings.ts';
import { judgedTopM } from './quality/layer.ts';
import { beamHeightM, slantRangeM } from './rain/beam.ts';
import { reflectivitySweeps } from './rain/polar-to-grid.ts';
import { TWIN_WITHIN_DEG } from './rain/twin-sweep.ts';

/** More than the longest ring of quality control. */
const SPARE_M = 5000;

function nearestGates(moment: Moment, rays: number, count: number): Moment {
  const gates = Math.max(1, Math.min(moment.gates, Math.ceil(count)));
  const codes = new (moment.codes instanceof Uint16Array ? Uint16Array : Uint8Array)(rays * gates);
  for (let ray = 0; ray < rays; ray++)
    codes.set(moment.codes.subarray(ray * moment.gates, ray * moment.gates + gates), ray * gates);
  return { ...moment, gates, codes };
}

/** Along the beam. */
function readRangesM(
  sweep: Sweep,
  lowestDeg: number,
  settings: Settings,
): Partial<Record<MomentName, number>> {
  const deg = sweep.elevationDeg - TWIN_WITHIN_DEG;
  const mappedM = slantRangeM(reachOnMapM(deg, lowestDeg, settings), sweep.elevationDeg);
  let judgedM = 0;
  while (beamHeightM(judgedM, deg) < judgedTopM(deg)) judgedM += SPARE_M;
  return {
    reflectivity: Infinity,
    velocity: judgedM,
    correlation: Math.max(judgedM, mappedM),
    phase: mappedM,
    specificPhase: mappedM,
  };
}

/** Gives the same observation under these settings. It shares no codes with `volume`. */
export function observedGates(volume: Volume, settings: Settings): Volume {
  const lowestDeg = reflectivitySweeps(volume).at(0)?.elevationDeg ?? 0;
  const sweeps = volume.sweeps.map((sweep) => {
    const moments: Sweep['moments'] = {};
    for (const [name, rangeM] of Object.entries(readRangesM(sweep, lowestDeg, settings)) as [
      MomentName,
      number,
    ][]) {
      const moment = sweep.moments[name];
      if (!moment) continue;
      const count = (rangeM + SPARE_M - moment.firstGateM) / moment.gateSpacingM;
      moments[name] = nearestGates(moment, sweep.azimuthsDeg.length, count >= 0 ? count : moment.gates);
    }
    return { ...sweep, moments };
  });
  return { ...volume, sweeps };
}
