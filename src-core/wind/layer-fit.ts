import { inWorkspace } from '../kernels/workspace.ts';
import type { Held } from '../kernels/workspace.ts';
import type { Velocity } from '../model/wind.ts';
import { SECTORS as FINE_SECTORS } from './radial-samples.ts';
import type { RadialSamples } from './radial-samples.ts';
import { scaled, VectorFit } from './vector-fit.ts';
import type { Information } from './vector-fit.ts';

export interface LayerFit extends Velocity {
  errorMs: number;
  information: Information;
  /** How far the share of samples near the fit exceeds what the best fit to noise would give; at most 1. */
  agreement: number;
}

const SECTORS = 24;
/** Among thousands of winds, one fits noise by about this many standard errors. */
const LUCK = 3;
/** However well a narrow sector fits, the real wind varies by this much across it. */
const LEAST_SECTOR_SCATTER_MS = 1;
/** A sector counts in full with this many samples. */
const FULL_SECTOR = 6;

/** Unfolds a layer's samples against `start`, then fits one wind to them by robust least squares. */
export function fitLayer(samples: RadialSamples, members: Held<Int32Array>, start: Velocity): LayerFit {
  const geometry = new VectorFit();
  let [fullSectors, squares] = [0, 0];
  const [uMs, vMs, nearShare] = inWorkspace((space) => {
    const wind = space.hold(Float64Array.of(start.uMs, start.vMs));
    const [weight, east, north, residualMs] = [0, 0, 0, 0].map(() => space.doubles(SECTORS));
    const sectors = { count: SECTORS, width: FINE_SECTORS / SECTORS, weight, east, north, residualMs };
    const share = space.run('fitLayer', {
      samples,
      members,
      count: members.length,
      fullSector: FULL_SECTOR,
      wind,
      sectors,
    });

    // Neighbouring gates share their errors, so the error comes from whole sectors, not from gate counts.
    const [easts, norths, residualsMs] = [east.view(), north.view(), residualMs.view()];
    weight.view().forEach((count, sector) => {
      if (count === 0) return;
      const fullness = count / (count + FULL_SECTOR);
      geometry.addComponent(easts[sector] / count, norths[sector] / count, 0, fullness / 2);
      fullSectors += fullness;
      squares += fullness * (residualsMs[sector] / count) ** 2;
    });
    return [...wind.view(), share];
  });
  const scatterMs = Math.hypot(LEAST_SECTOR_SCATTER_MS, Math.sqrt(squares / Math.max(fullSectors - 2, 0.5)));
  return {
    uMs,
    vMs,
    errorMs: scatterMs * geometry.worstError(),
    information: scaled(geometry, 1 / scatterMs ** 2),
    agreement: nearShare - LUCK / Math.sqrt(members.length),
  };
}
