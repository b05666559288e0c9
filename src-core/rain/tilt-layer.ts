// A PPI on the output grid: each cell holds the gate over its centre, untouched by quality control.

import type { Field, Grid } from '../model/grid.ts';
import { DRY_DBZ } from '../model/products.ts';
import { NO_ECHO } from '../model/scan.ts';
import type { Moment, MomentName, Sweep, Volume } from '../model/scan.ts';
import { GATE, nearestTilt, withPasses } from '../model/tilts.ts';
import type { ShownTilt, Tilt } from '../model/tilts.ts';
import { gridCells } from './polar-cells.ts';
import { rayIndex } from './ray-index.ts';
import { SweepSampler } from './sweep-sampler.ts';

export interface TiltLayer {
  /** NaN wherever nothing was measured, except that reflectivity has `DRY_DBZ` for no echo. */
  values: Field;
  tilt: ShownTilt;
}

/** Null where no sweep holds the moment. */
export function tiltLayer(
  volume: Volume,
  name: MomentName,
  wanted: Tilt | undefined,
  grid: Grid,
  rangeM: number,
): TiltLayer | null {
  const holding = volume.sweeps.filter(({ moments }) => moments[name]).sort((a, b) => a.startMs - b.startMs);
  const sweep = nearestTilt(withPasses<Sweep>(holding), wanted);
  const moment = sweep?.moments[name];
  if (!sweep || !moment) return null;

  const cells = gridCells(grid, volume.site);
  const samplerOf = (of: Moment): SweepSampler => new SweepSampler(sweep, of, of.table, cells);
  const [own, echo] = [samplerOf(moment), samplerOf(sweep.moments.reflectivity ?? moment)];
  const rays = rayIndex(sweep);
  const [values, gates] = [0, 0].map(() => new Float32Array(cells.ring.length).fill(NaN));
  cells.ring.forEach((ring, cell) => {
    const bin = cells.azimuthBin[cell];
    if (ring * cells.ringM >= rangeM || !own.reaches(ring) || rays[bin] < 0) return;
    const value = own.nearest(ring, bin);
    if (Number.isFinite(value)) [values[cell], gates[cell]] = [value, GATE.measured];
    // Many files give the other moments no data wherever there is no echo.
    else if (value !== NO_ECHO && echo.nearest(ring, bin) !== NO_ECHO) gates[cell] = GATE.noData;
    else [values[cell], gates[cell]] = [name === 'reflectivity' ? DRY_DBZ : NaN, GATE.noEcho];
  });
  const { elevationDeg, pass, nyquistMs } = sweep;
  const startMs = sweep.timed ? sweep.startMs : null;
  return { values, tilt: { elevationDeg, pass, quantity: moment.quantity, startMs, nyquistMs, gates } };
}
