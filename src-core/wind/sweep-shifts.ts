// How far the same rain shaft lies apart in two sweeps of one volume. Part of that is the echo's
// motion between the sweeps' times, and part is the shaft's lean between their heights.

import { inWorkspace } from '../kernels/workspace.ts';
import type { Placed, Workspace } from '../kernels/workspace.ts';
import type { Volume } from '../model/scan.ts';
import { heightOverGroundRangeM } from '../rain/beam.ts';
import { squareCells } from '../rain/polar-cells.ts';

import { reflectivitySweeps } from '../rain/polar-to-grid.ts';
import type { ReflectivitySweep } from '../rain/polar-to-grid.ts';
import { SweepSampler } from '../rain/sweep-sampler.ts';
import { brightnessTable, PIXEL_M } from './echo-frame.ts';
import { blankImage, detail } from './image.ts';
import type { HeldImage } from './image.ts';
import { patchesOver, refineShift } from './match.ts';
import type { PatchContent } from './match.ts';
import type { PlacedVector } from './vector-map.ts';

/** From the echo in the upper sweep to the same echo in the lower one, in metres. */
export interface SweepShift extends PlacedVector {
  /** Above the antenna. */
  lowerM: number;
  upperM: number;
  lowerDeg: number;
  upperDeg: number;
  /** The lower sweep's time minus the upper one's; null where the file does not give them. */
  elapsedS: number | null;
  energy: number;
  correlation: number;
}

const PIXELS = 192;
const PATCH_PIXELS = 16;
const DETAIL_PIXELS = 5;
const HIGHEST_M = 4500;
const NEAREST_M = 8000;
const LEAST_ENERGY = 0.004;
const LEAST_CORRELATION = 0.5;
const SWEEPS_APART = 2;

interface SweepView {
  sampler: SweepSampler;
  image: HeldImage;
  patches: PatchContent[];
}

function viewOf(space: Workspace, sweep: ReflectivitySweep, byRing: Placed): SweepView {
  const cells = squareCells(PIXELS, PIXEL_M);
  const moment = sweep.moments.reflectivity;
  const sampler = new SweepSampler(sweep, moment, brightnessTable(moment.table), cells);
  // Steep sweeps are soon too high to matter, so only the square that holds their low part is drawn.
  const lastRing = sampler.heightM.findLastIndex((heightM) => heightM < HIGHEST_M);
  const half = Math.min(PIXELS / 2, Math.ceil((lastRing * cells.ringM) / PIXEL_M) + PATCH_PIXELS);
  const drawn = blankImage(space, 2 * half, 2 * half);
  space.run('drawSweep', {
    sampler: sampler.forKernel(sweep.startMs),
    byRing,
    rings: Math.ceil((Math.SQRT2 * half * PIXEL_M) / cells.ringM),
    cellsAcross: PIXELS,
    size: drawn.width,
    out: drawn.values,
  });
  const image = detail(space, drawn, DETAIL_PIXELS, blankImage(space, PIXELS, PIXELS));
  return {
    sampler,
    image,
    patches: patchesOver(image, PATCH_PIXELS).filter(({ energy }) => energy > LEAST_ENERGY),
  };
}

function shiftsBetween(lower: SweepView, upper: SweepView, timed: boolean): SweepShift[] {
  const { azimuthBin } = squareCells(PIXELS, PIXEL_M);
  const heightM = (view: SweepView, groundM: number): number =>
    heightOverGroundRangeM(groundM, view.sampler.sweep.elevationDeg);
  return upper.patches.flatMap(({ patch, energy, x, y }) => {
    const [eastM, northM] = [(x + 0.5 - PIXELS / 2) * PIXEL_M, (PIXELS / 2 - y - 0.5) * PIXEL_M];
    const groundM = Math.hypot(eastM, northM);
    if (groundM < NEAREST_M || heightM(upper, groundM) > HIGHEST_M) return [];
    const match = refineShift(upper.image, lower.image, patch, 0, 0, 5);
    if (!match || match.correlation < LEAST_CORRELATION) return [];
    const bin = azimuthBin[Math.round(y) * PIXELS + Math.round(x)];
    const seenS = ({ sampler }: SweepView): number => sampler.sweep.startMs / 1000 + sampler.timeS(bin);
    const { xx, xy, yy } = match.information;
    return [
      {
        eastM,
        northM,
        east: match.dx * PIXEL_M,
        north: -match.dy * PIXEL_M,
        information: { xx: xx / PIXEL_M ** 2, xy: -xy / PIXEL_M ** 2, yy: yy / PIXEL_M ** 2 },
        lowerM: heightM(lower, groundM),
        upperM: heightM(upper, groundM),
        lowerDeg: lower.sampler.sweep.elevationDeg,
        upperDeg: upper.sampler.sweep.elevationDeg,
        elapsedS: timed ? seenS(lower) - seenS(upper) : null,
        energy,
        correlation: match.correlation,
      },
    ];
  });
}

/** One stamp on every sweep is the volume's, and no time of theirs. */
export function hasSweepTimes({ sweeps }: Volume): boolean {
  return sweeps.some((sweep) => sweep.timed && (sweeps.length === 1 || sweep.startMs !== sweeps[0].startMs));
}

/** The elevations of a volume that gives no sweep times; none for one that does. */
export function untimedElevationsDeg(volume: Volume): number[] {
  return hasSweepTimes(volume) ? [] : [...new Set(volume.sweeps.map((sweep) => sweep.elevationDeg))];
}

export function sweepShifts(volume: Volume): SweepShift[] {
  const timed = hasSweepTimes(volume);
  const sweeps = reflectivitySweeps(volume).filter(
    (sweep) =>
      (sweep.timed || !timed) && heightOverGroundRangeM(2 * NEAREST_M, sweep.elevationDeg) < HIGHEST_M,
  );
  if (sweeps.length < 2) return [];
  return inWorkspace((space) => {
    const byRing = space.place('drawSweep', 'byRing', squareCells(PIXELS, PIXEL_M).byRing);
    const views = sweeps.map((sweep) => viewOf(space, sweep, byRing));
    return views.flatMap((lower, index) =>
      views.slice(index + 1, index + 1 + SWEEPS_APART).flatMap((upper) => shiftsBetween(lower, upper, timed)),
    );
  });
}
