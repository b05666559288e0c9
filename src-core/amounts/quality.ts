// How far each cell's amount can be trusted: the product of a few factors, each from 0 to 1. It ranks places, and is
// no probability.

import type { Field } from '../model/grid.ts';
import { ECHO_CLASSES } from '../model/products.ts';
import { packQuality } from '../model/quality.ts';
import type { Quality } from '../model/quality.ts';
import type { Volume } from '../model/scan.ts';
import type { Settings } from '../model/settings.ts';
import { gridVolume } from '../rain/aloft.ts';
import type { RainAloft } from '../rain/aloft.ts';

/** Rain that was seen this high has half the trust of rain seen at the ground. */
const HALF_TRUST_M = 2500;
/** Of rain that was not measured in its place: filled in, or carried in by the wind from beside it. */
const SECOND_HAND = 0.5;
const UNKNOWN_HEIGHT = 0.5;

const FILL_TRUST = new Float32Array(256).fill(1);
for (const filled of ['ground clutter', 'interference'] as const)
  FILL_TRUST[ECHO_CLASSES.indexOf(filled)] = SECOND_HAND;

/** `removed` holds each sweep's echo classes from quality control. */
export function withFillsDoubted(
  aloft: RainAloft,
  volume: Volume,
  removed: (Uint8Array | null)[],
  settings: Settings,
): RainAloft {
  const sweeps = volume.sweeps.map((sweep, index) => {
    const [{ reflectivity }, codes] = [sweep.moments, removed[index]];
    return reflectivity && codes
      ? { ...sweep, moments: { reflectivity: { ...reflectivity, codes, table: FILL_TRUST } } }
      : sweep;
  });
  const trust = gridVolume({ ...volume, sweeps }, aloft.grid, settings, (table) => table).values;
  const steps = aloft.trust;
  for (let cell = 0; steps && cell < trust.length; cell++) trust[cell] *= steps[cell];
  return { ...aloft, trust };
}

function basisOf({ heightAbove, heightM }: RainAloft, { amounts, amountSteps, qc }: Settings): string {
  if (heightAbove === 'ground') {
    return heightM
      ? 'Quality rests on the height of the grid alone. A grid does not show blockage, attenuation or clutter.'
      : `The grid does not say how its rain was measured, so its quality is ${UNKNOWN_HEIGHT} wherever it is known.`;
  }
  const unjudged = [
    ...(amounts !== 'off' && amountSteps.includes('attenuation') ? [] : ['attenuation']),
    ...(qc === 'on' ? [] : ['clutter']),
  ];
  const basis =
    'Quality falls with the height of the beam, and wherever an amount was restored or filled in.';
  return unjudged.length > 0 ? `${basis} With these settings it ignores ${unjudged.join(' and ')}.` : basis;
}

/** `depthM` is the height of the rain aloft above the ground. */
export function qualityOf(aloft: RainAloft, depthM: Field, surfaceMmH: Field, settings: Settings): Quality {
  const { rateMmH, heightM, trust } = aloft;
  const values = new Float32Array(rateMmH.length);
  for (let cell = 0; cell < values.length; cell++) {
    // High ground under a high beam makes it no narrower, and no less likely to be in snow.
    const high = heightM ? Math.max(depthM[cell], heightM[cell]) / HALF_TRUST_M : NaN;
    const byHeight = heightM ? 1 / (1 + high * high) : UNKNOWN_HEIGHT;
    if (Number.isNaN(rateMmH[cell]))
      values[cell] = Number.isNaN(surfaceMmH[cell]) ? NaN : SECOND_HAND * byHeight;
    else values[cell] = byHeight * (trust && trust[cell] < 1 ? trust[cell] : 1);
  }
  return packQuality(values, basisOf(aloft, settings));
}
