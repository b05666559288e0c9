// How far each cell's amount can be trusted: the product of a few factors, each from 0 to 1. It ranks places, and is
// no probability.

import type { AmountStep } from '../model/amounts.ts';
import type { Field } from '../model/grid.ts';
import { inRuns } from '../model/in-runs.ts';
import { ECHO_CLASSES } from '../model/products.ts';
import { packQuality } from '../model/quality.ts';
import type { Quality } from '../model/quality.ts';
import type { Settings } from '../model/settings.ts';
import { SECTORS } from '../quality/cells.ts';
import { gridValues } from '../rain/aloft.ts';
import type { RainAloft } from '../rain/aloft.ts';
import { elevationToDeg } from '../rain/beam.ts';
import { gridCells } from '../rain/polar-cells.ts';
import type { PolarCells } from '../rain/polar-cells.ts';
import { reflectivitySweeps, SAME_ELEVATION_DEG } from '../rain/polar-to-grid.ts';
import { AZIMUTH_BINS } from '../rain/ray-index.ts';
import { trustSweep } from './beam-codes.ts';
import type { Beam } from './beam.ts';
import { lossesOf } from './blockage.ts';
import { removedFrom } from './step.ts';
import type { Given } from './step.ts';

/** Rain that was seen this high has half the trust of rain seen at the ground. */
const HALF_TRUST_M = 2500;
/** Of rain that was not measured in its place: filled in, or carried in by the wind from beside it. */
const SECOND_HAND = 0.5;
const UNKNOWN_HEIGHT = 0.5;
const DEEP_SHADOW = 0.1;

const FILL_TRUST = new Float32Array(256).fill(1);
for (const filled of ['ground clutter', 'interference'] as const)
  FILL_TRUST[ECHO_CLASSES.indexOf(filled)] = SECOND_HAND;

const isOn = (step: AmountStep, { amounts, amountSteps }: Settings): boolean =>
  amounts !== 'off' && amountSteps.includes(step);

/** The trust in each cell's gates: in those that were filled, and the steps' own if they changed the `beams`. */
export function gridTrust(given: Given, cells: PolarCells, beams?: Beam[]): Field {
  const { volume, removed, settings } = given;
  if (!removed && !beams) return new Float32Array(cells.ring.length).fill(1);
  const sweeps =
    beams?.map((beam) => {
      const classes = removedFrom(beam.sweep, given);
      return trustSweep(beam, classes && { classes, trust: FILL_TRUST });
    }) ??
    reflectivitySweeps(volume).map((sweep) => {
      const codes = removedFrom(sweep, given) ?? new Uint8Array(sweep.moments.reflectivity.codes.length);
      return {
        ...sweep,
        moments: { reflectivity: { ...sweep.moments.reflectivity, codes, table: FILL_TRUST } },
      };
    });
  return gridValues({ ...volume, sweeps }, cells, settings);
}

/** A shadow that is left as it was has the trust of the share of the rain that shows in it. */
function doubtShadows(trust: Field, { grid, heightM }: RainAloft, given: Given): void {
  const { volume, settings } = given;
  const elevationsDeg = reflectivitySweeps(volume).map(({ elevationDeg }) => elevationDeg);
  const unheard = { ...given, notes: { warnings: [], assumptions: [] } };
  const losses = elevationsDeg.map((elevationDeg) => lossesOf(elevationDeg, unheard));
  const { ring, ringM, azimuthBin } = gridCells(grid, volume.site);
  for (let cell = 0; heightM && cell < trust.length; cell++) {
    const sector = Math.floor((azimuthBin[cell] * SECTORS) / AZIMUTH_BINS);
    if (losses[0][sector].length === 0) continue;
    const groundM = (ring[cell] + 0.5) * ringM;
    const cellDeg = elevationToDeg(groundM, heightM[cell]) + SAME_ELEVATION_DEG;
    const beam = Math.max(
      0,
      elevationsDeg.findLastIndex((deg) => deg <= cellDeg),
    );
    const lossDb = losses[beam][sector].findLast(({ fromM }) => fromM <= groundM)?.lossDb ?? 0;
    trust[cell] *= Math.max(DEEP_SHADOW, 10 ** (-lossDb / 10 / settings.zr.b));
  }
}

/** Adds the doubts that no step has weighed. */
export function withDoubts(aloft: RainAloft, given: Given): RainAloft {
  const trust = aloft.trust ?? gridTrust(given, gridCells(aloft.grid, given.volume.site));
  if (!isOn('blockage', given.settings)) doubtShadows(trust, aloft, given);
  return { ...aloft, trust };
}

function basisOf({ heightAbove, heightM }: RainAloft, settings: Settings): string {
  if (heightAbove === 'ground') {
    return heightM
      ? 'Quality rests on the height of the grid alone. A grid does not show blockage, attenuation or clutter.'
      : `The grid does not say how its rain was measured, so its quality is ${UNKNOWN_HEIGHT} wherever it is known.`;
  }
  const unjudged = [
    ...(isOn('attenuation', settings) ? [] : ['attenuation']),
    ...(settings.qc === 'on' ? [] : ['clutter']),
  ];
  const basis =
    'Quality falls with the height of the beam, in shadows, and wherever an amount was restored or filled in.';
  return unjudged.length > 0 ? `${basis} With these settings it ignores ${unjudged.join(' and ')}.` : basis;
}

interface Rating extends Pick<RainAloft, 'rateMmH' | 'heightM' | 'trust'> {
  depthM: Field;
  surfaceMmH: Field;
  values: Field;
}

function rate(
  { rateMmH, heightM, trust, depthM, surfaceMmH, values }: Rating,
  from: number,
  to: number,
): void {
  for (let cell = from; cell < to; cell++) {
    let own = trust && trust[cell] < 1 ? trust[cell] : 1;
    if (Number.isNaN(rateMmH[cell])) own = Number.isNaN(surfaceMmH[cell]) ? NaN : SECOND_HAND;
    if (!heightM) values[cell] = own * UNKNOWN_HEIGHT;
    else {
      // High ground under a high beam makes it no narrower, and no less likely to be in snow.
      const highM = depthM[cell] > heightM[cell] ? depthM[cell] : heightM[cell];
      values[cell] = (own * HALF_TRUST_M ** 2) / (HALF_TRUST_M ** 2 + highM * highM);
    }
  }
}

/** `depthM` is the height of the rain aloft above the ground. */
export function qualityOf(aloft: RainAloft, depthM: Field, surfaceMmH: Field, settings: Settings): Quality {
  const { rateMmH, heightM, trust } = aloft;
  const values = new Float32Array(rateMmH.length);
  inRuns(values.length, rate, { rateMmH, heightM, trust, depthM, surfaceMmH, values });
  return packQuality(values, basisOf(aloft, settings));
}
